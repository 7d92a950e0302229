/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_OVERLAY_H
#define SEGCTL_OVERLAY_H

#include "lib/display.h"

void overlay_write(const struct display *display, const struct panel *glass, const char *label,
		   const char *stem);

#endif
