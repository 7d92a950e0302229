/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_SPELL_H
#define SEGDISP_SPELL_H

#include "glass.h"
#include "text.h"

/*
 * A spelling is a mask of the marks that take positions of their own, and of this.
 * In a spelling, it joins the space in "12 34" to the digit before it. That glyph then
 * has it as a mark, which is a dark colon where the glass has one, and else a blank.
 */
#define SEGDISP_BLINK	BIT(2)

/* In a spelling, a colon may light the point of a position that has no colon. */
#define SEGDISP_BORROW	BIT(3)

#define SEGDISP_BLANK	((struct segdisp_glyph){ .entry = ' ' })

static inline bool segdisp_is_blank(struct segdisp_glyph glyph)
{
	return glyph.entry == ' ' && !glyph.marks;
}

struct segdisp_glyph segdisp_spell_take(struct segdisp_text *text, u8 spelling);
unsigned int segdisp_spell_len(struct segdisp_text text, u8 spelling);

#endif
