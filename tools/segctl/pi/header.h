/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_HEADER_H
#define SEGCTL_HEADER_H

#include "base/util.h"

#define HEADER_PINS	40
#define HEADER_GPIO_MAX	27

enum { PIN_3V3 = -1, PIN_5V = -2, PIN_GROUND = -3 };

int header_use(int position);
int header_position(int gpio);

static inline bool header_has(int gpio)
{
	return gpio >= 0 && gpio <= HEADER_GPIO_MAX;
}

#endif
