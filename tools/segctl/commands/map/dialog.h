/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DIALOG_H
#define SEGCTL_DIALOG_H

#include "display/display.h"
#include "store.h"

bool dialog_run(const struct display *display, struct survey *survey, struct store *store);

#endif
