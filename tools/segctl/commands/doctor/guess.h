/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_GUESS_H
#define SEGCTL_GUESS_H

#include "pi/module.h"

char *guess_value(const struct param *param, const char *value);

#endif
