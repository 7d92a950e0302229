/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_FACE_H
#define SEGCTL_FACE_H

#include "display/display.h"

#define BLINK_MS	500

void face_check(const char *what, const char *pattern, bool may_be_fixed);
int face_period_ms(const char *pattern);
char *face_blink(const struct display *display, int row, const char *text, const char *shape,
		 bool lit);

#endif
