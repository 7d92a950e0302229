/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PLAN_H
#define SEGDISP_PLAN_H

#include <linux/types.h>

/**
 * struct segdisp_plan - the cheapest frames that turn one RAM into another
 * @held: the chip's words as they are
 * @wanted: as they shall be
 * @words: how many there are
 * @frame_clocks: what a frame costs before its first word
 * @word_clocks: what each word costs
 * @first: the first word of the current frame
 * @end: the word after its last; 0 to begin with
 */
struct segdisp_plan {
	const u8 *held;
	const u8 *wanted;
	unsigned int words;
	unsigned int frame_clocks;
	unsigned int word_clocks;
	unsigned int first;
	unsigned int end;
};

bool segdisp_plan_next(struct segdisp_plan *plan);

#endif
