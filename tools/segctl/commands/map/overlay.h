/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_OVERLAY_H
#define SEGCTL_OVERLAY_H

#include "display/display.h"
#include "survey.h"

char *overlay_source(const struct display *display, const struct survey *survey, const char *label);

#endif
