// SPDX-License-Identifier: GPL-2.0-only
/* From characters to glyphs: points and colons join the position before them. Pure. */

#include "spell.h"

static u8 spell_mark(u8 entry)
{
	if (entry == '.' || entry == ',')
		return SEGDISP_POINT;

	return entry == ':' ? SEGDISP_COLON : 0;
}

static u8 spell_next(struct segdisp_text *text)
{
	return text->len ? segdisp_text_take(text) : 0;
}

/* Whether a space and exactly two digits come next */
static bool spell_blinks(struct segdisp_text text)
{
	return spell_next(&text) == ' ' && segdisp_is_digit(spell_next(&text)) &&
	       segdisp_is_digit(spell_next(&text)) && !segdisp_is_digit(spell_next(&text));
}

/* Removes one position's worth from @text, which must not be empty. */
struct segdisp_glyph segdisp_spell_take(struct segdisp_text *text, u8 spelling)
{
	struct segdisp_glyph glyph = { .entry = segdisp_text_take(text) };
	u8 mark = spell_mark(glyph.entry);

	if (mark & ~spelling) {
		glyph.entry = ' ';
		glyph.marks = mark;
	} else if (mark == SEGDISP_POINT) {
		/* The font's point is a segment that could belong to a digit. */
		glyph.entry = SEGDISP_UNKNOWN;
	} else if (spelling & SEGDISP_BLINK && segdisp_is_digit(glyph.entry) &&
		   spell_blinks(*text)) {
		segdisp_text_take(text);
		glyph.marks = SEGDISP_BLINK;
	}

	for (;;) {
		struct segdisp_text rest = *text;

		mark = spell_mark(spell_next(&rest));
		if (!(mark & ~spelling & ~glyph.marks))
			return glyph;

		glyph.marks |= mark;
		*text = rest;
	}
}

/* The positions that @text takes */
unsigned int segdisp_spell_len(struct segdisp_text text, u8 spelling)
{
	unsigned int len;

	for (len = 0; text.len; len++)
		segdisp_spell_take(&text, spelling);

	return len;
}
