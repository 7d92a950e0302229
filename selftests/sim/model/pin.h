/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a chip meets the board. */
#ifndef SIM_PIN_H
#define SIM_PIN_H

#include "env.h"

enum pin {
	PIN_SELECT,	/* CS or STB */
	PIN_CLOCK,	/* WR or CLK */
	PIN_DATA,	/* DATA or DIN */
	PIN_RD,
	PIN_IRQ,
	PIN_DOUT,
	PIN_VDD,
	PINS
};

enum drive { DRIVE_NONE, DRIVE_LOW, DRIVE_HIGH };

struct wire {
	bool level;
	s64 changed_at;
};

#endif
