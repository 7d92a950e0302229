/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM1650 and its kin. */
#ifndef SIM_TM1650_H
#define SIM_TM1650_H

#include "pin.h"

struct tm1650 {
	bool on, asleep, seven_segments;
	u32 duty;			/* in sixteenths */
	u8 command;			/* the first byte of the frame */
	u32 bytes;			/* of the frame, with their ninth clocks */
	u8 code, sending;		/* the key code; that of the read in progress */
	u32 closed;			/* bit 4 * (KI - 1) + DIG - 1 for each key */
	s64 steady_at;			/* since when the scans have found just those */

	/* The ways in which chips are reported to differ */
	bool no_ack, low_ninth;
	u32 late_ns;			/* from the ninth fall until it lets go */
	u8 garble;			/* bits of the key code that are inverted */
};

extern const struct family tm1650_family, fd650_family, fd655_family, fd6551_family;

#endif
