/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_FONT_H
#define SEGDISP_FONT_H

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

/*
 * A position is of a kind: 7, 14 or 16 segments. A shape is a mask of them, in the
 * order of the binding. On 16, a and d are left halves, and these follow the rest.
 */
#define SEGDISP_MAX_SEGMENTS	16
#define SEGDISP_A_RIGHT		14
#define SEGDISP_D_RIGHT		15

#define SEG7(name)		BIT(BIT_SEG7_##name)
#define SEG14(name)		BIT(BIT_SEG14_##name)

/* The maps of a row, which users may replace. One that no position uses is NULL. */
struct segdisp_font {
	struct seg7_conversion_map *seg7;
	struct seg14_conversion_map *seg14;
};

void segdisp_font_init(const struct segdisp_font *font);
u16 segdisp_font_shape(const struct segdisp_font *font, unsigned int kind, u8 entry);
u16 segdisp_font_plain_digit(unsigned int kind, u8 digit);

#endif
