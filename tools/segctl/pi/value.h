/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_VALUE_H
#define SEGCTL_VALUE_H

#include "base/util.h"

char *value_range(const char *help);
char *value_meant(const char *range, const char *value);

#endif
