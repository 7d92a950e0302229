/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PINS_H
#define SEGCTL_PINS_H

#include "lib/util.h"

char *pins_describe(const char *node);
bool pins_explain_conflicts(const char *node);

#endif
