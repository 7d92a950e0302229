/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_VALUE_H
#define SEGCTL_VALUE_H

#include "module.h"

char *value_meant(const struct param *param, const char *value);

#endif
