// SPDX-License-Identifier: GPL-2.0-only
/* Between our digits and the positions of the driver, whose code for text is linked in. */

#include "glass.h"

_Static_assert((u16)NO_CELL == SEGDISP_NO_CELL, "cells are copied as they are");

void glass_from_digits(struct glass *glass, const struct digit *digits, int count)
{
	static struct seg7_conversion_map seg7;
	static struct seg14_conversion_map seg14;

	for (int d = 0; d < count; d++) {
		const struct digit *digit = &digits[d];

		glass->at[d] = (struct segdisp_position){
			.point = digit->point,
			.colon = { digit->colon[0], digit->colon[digit->colon[1] != NO_CELL] },
			/* The device tree may have changed since the driver checked it. */
			.kind = digit->kind <= 7 ? 7 : digit->kind <= 14 ? 14 : 16,
		};
		memcpy(glass->at[d].segments, digit->segment, sizeof(digit->segment));
	}
	glass->row = (struct segdisp_glass){ glass->at, count, .font = { &seg7, &seg14 } };
	segdisp_font_init(&glass->row.font);
	segdisp_glass_survey(&glass->row);
}

void glass_to_digits(const struct glass *glass, struct digit *digits)
{
	for (unsigned int d = 0; d < glass->row.len; d++) {
		const struct segdisp_position *at = &glass->at[d];

		digits[d] = (struct digit){
			.kind = at->kind,
			.point = at->point,
			.colon = { at->colon[0],
				   at->colon[1] == at->colon[0] ? NO_CELL : at->colon[1] },
		};
		memcpy(digits[d].segment, at->segments, sizeof(at->segments));
	}
}
