// SPDX-License-Identifier: GPL-2.0-only
/* The Pi's 40-pin header. Its positions count from 1. */

#include "header.h"

#define GND	PIN_GROUND

static const signed char uses[HEADER_PINS] = {
	PIN_3V3, PIN_5V, 2, PIN_5V, 3, GND, 4, 14, GND, 15,
	17, 18, 27, GND, 22, 23, PIN_3V3, 24, 10, GND,
	9, 25, 11, 8, GND, 7, 0, 1, 5, GND,
	6, 12, 13, GND, 19, 16, 26, 20, GND, 21,
};

/* The GPIO at that position, or a negative number for anything else. */
int header_use(int position)
{
	return position >= 1 && position <= HEADER_PINS ? uses[position - 1] : GND;
}

/* 0 if the GPIO is not on the header. */
int header_position(int gpio)
{
	for (int position = 1; position <= HEADER_PINS; position++)
		if (header_use(position) == gpio)
			return position;
	return 0;
}
