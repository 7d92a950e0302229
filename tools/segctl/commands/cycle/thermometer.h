/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_THERMOMETER_H
#define SEGCTL_THERMOMETER_H

#include "reading.h"

void thermometer_print(const char *pattern);
const char *thermometer_parse(const struct reading *reading, int *millidegrees);

#endif
