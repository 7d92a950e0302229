/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_REPLY_H
#define SEGCTL_REPLY_H

#include "display/display.h"

void reply_check(const struct display *display, const char *wiring);

#endif
