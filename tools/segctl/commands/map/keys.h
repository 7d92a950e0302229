/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_KEYS_H
#define SEGCTL_KEYS_H

#include "display/display.h"
#include "survey.h"

void keys_ask(const struct display *display, struct survey *survey);

#endif
