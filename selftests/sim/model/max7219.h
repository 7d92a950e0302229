/* SPDX-License-Identifier: GPL-2.0-only */
/* The MAX7219 and the MAX7221. One model is a whole chain of them. */
#ifndef SIM_MAX7219_H
#define SIM_MAX7219_H

#include "pin.h"

#define MAX_CHAIN	8

enum max_setting { MAX_DECODE, MAX_INTENSITY, MAX_SCAN_LIMIT, MAX_ON, MAX_TEST, MAX_SETTINGS };

struct max7219 {
	/* Both begin with the chip that is nearest to the host. */
	u32 shifted[MAX_CHAIN];
	u8 setting[MAX_CHAIN][MAX_SETTINGS];
	u32 clocks;			/* since LOAD fell */
	bool interrupted;		/* by a test, so the next rise of LOAD is ignored */
};

extern const struct family max7219_family, max7221_family;

#endif
