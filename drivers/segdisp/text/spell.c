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

/* A clock that is not set shows dashes for its digits. */
static bool spell_is_figure(u8 entry)
{
	return segdisp_is_digit(entry) || entry == '-';
}

/* Whether a space and exactly two figures come next */
static bool spell_blinks(struct segdisp_text text)
{
	return spell_next(&text) == ' ' && spell_is_figure(spell_next(&text)) &&
	       spell_is_figure(spell_next(&text)) && !spell_is_figure(spell_next(&text));
}

static u8 spell_dark(const struct segdisp_text *text)
{
	return text->bytes[0] == SEGDISP_DARK_COLON ? SEGDISP_COLON : 0;
}

/* Removes one position's worth from @text, which must not be empty. */
struct segdisp_glyph segdisp_spell_take(struct segdisp_text *text, u8 spelling)
{
	struct segdisp_glyph glyph = { .dark = spell_dark(text) };
	u8 mark;

	glyph.entry = segdisp_text_take(text);
	mark = spell_mark(glyph.entry);
	if (mark & ~spelling) {
		glyph.entry = ' ';
		glyph.marks = mark;
	} else if (mark == SEGDISP_POINT) {
		/* The font's point is a segment that could belong to a digit. */
		glyph.entry = SEGDISP_UNKNOWN;
	} else if (spelling & SEGDISP_BLINK && spell_is_figure(glyph.entry) &&
		   spell_blinks(*text)) {
		segdisp_text_take(text);
		glyph.marks = SEGDISP_BLINK;
	}

	/* Each mark is one byte. */
	while (text->len) {
		mark = spell_dark(text) | spell_mark(text->bytes[0]);
		if (!(mark & ~spelling & ~glyph.marks))
			break;

		glyph.marks |= mark;
		glyph.dark |= spell_dark(text);
		segdisp_text_take(text);
	}

	return glyph;
}

/* The positions that @text takes */
unsigned int segdisp_spell_len(struct segdisp_text text, u8 spelling)
{
	unsigned int len;

	for (len = 0; text.len; len++)
		segdisp_spell_take(&text, spelling);

	return len;
}
