// SPDX-License-Identifier: GPL-2.0-only
/* Finds where a text can stand still, so that no number shows as a different one. Pure. */

#include "place.h"

/**
 * struct line - a text in one spelling
 * @lead: the blanks at its start
 * @len: the glyphs from there to the last that is no blank
 * @trail: the blanks after that
 * @has_digit: one of the glyphs is a digit
 * @at: those glyphs
 */
struct line {
	int lead;
	int len;
	int trail;
	bool has_digit;
	struct segdisp_glyph at[SEGDISP_MAX_POSITIONS];
};

/* Returns false if the line is longer than @width even without the blanks at its ends. */
static bool line_spell(struct line *line, struct segdisp_text text, u8 spelling, int width)
{
	*line = (struct line){ };

	while (text.len) {
		struct segdisp_glyph glyph = segdisp_spell_take(&text, spelling);

		if (segdisp_is_blank(glyph)) {
			line->lead += !line->len;
			line->trail += !!line->len;
			continue;
		}

		if (line->len + line->trail >= width)
			return false;

		for (; line->trail; line->trail--)
			line->at[line->len++] = SEGDISP_BLANK;
		line->at[line->len++] = glyph;
		line->has_digit |= segdisp_is_digit(glyph.entry);
	}

	return true;
}

/* Whether glyph @i is a zero with a digit after it, and nothing of its number @shown before it */
static bool line_zero_leads(const struct line *line, int i, const struct segdisp_glyph *shown)
{
	if (line->at[i].entry != '0' || line->at[i].marks || i + 1 == line->len ||
	    !segdisp_is_digit(line->at[i + 1].entry))
		return false;

	/* A point or colon is part of it even where it has a position of its own. */
	return !i || (!shown[i - 1].marks && !segdisp_is_digit(shown[i - 1].entry) &&
		      shown[i - 1].entry != SEGDISP_UNKNOWN && shown[i - 1].entry != ':');
}

static bool line_is_sign(const struct line *line, int i)
{
	return line->at[i].entry == '-' && (!i || segdisp_is_blank(line->at[i - 1]));
}

/* Moves a minus left from the narrow position @from, across any more that are dark. */
static bool place_sign(const struct segdisp_glass *glass, int from, struct segdisp_glyph *view)
{
	for (int at = from - 1; at >= 0 && segdisp_is_blank(view[at]); at--) {
		if (segdisp_glass_takes(glass, at, '-')) {
			view[at].entry = '-';
			return true;
		}
	}

	return false;
}

/* Puts the line on the row from @start. If @lenient, a sign may move and a zero stay dark. */
static bool place_at(const struct segdisp_glass *glass, const struct line *line, int start,
		     bool lenient, struct segdisp_glyph *view)
{
	if (line->len && (start < 0 || start + line->len > (int)glass->len))
		return false;

	for (unsigned int at = 0; at < glass->len; at++)
		view[at] = SEGDISP_BLANK;

	for (int i = 0, at = start; i < line->len; i++, at++) {
		struct segdisp_glyph glyph = line->at[i];

		if (glyph.marks & ~SEGDISP_BLINK & ~segdisp_glass_marks(glass, at))
			return false;

		if (!segdisp_glass_takes(glass, at, glyph.entry)) {
			if (!lenient)
				return false;
			if (!line_zero_leads(line, i, view + start) &&
			    !(line_is_sign(line, i) && place_sign(glass, at, view)))
				return false;
			glyph.entry = ' ';
		}
		view[at] = glyph;
	}

	return true;
}

static bool place_near(const struct segdisp_glass *glass, const struct line *line, int home,
		       bool lenient, struct segdisp_glyph *view)
{
	for (int by = 0; by < (int)glass->len; by++) {
		if (place_at(glass, line, home + by, lenient, view) ||
		    (by && place_at(glass, line, home - by, lenient, view)))
			return true;
	}

	return false;
}

static bool place_spelled(const struct segdisp_glass *glass, struct segdisp_text text, u8 spelling,
			  bool align_right, struct segdisp_glyph *view)
{
	int width = glass->len, spare, home;
	struct line line;

	if (!line_spell(&line, text, spelling, width))
		return false;

	/* A number loses the padding that does not fit, from its end first. Words scroll in. */
	spare = width - line.lead - line.len - line.trail;
	if (spare < 0 && !line.has_digit)
		return false;

	if (spare < 0)
		home = line.lead + line.len > width ? width - line.len : line.lead;
	else
		home = line.lead + (align_right ? spare : 0);

	return place_near(glass, &line, home, false, view) ||
	       place_near(glass, &line, home, true, view);
}

/**
 * segdisp_place() - put a text on a row, if it can stand still there
 * @glass: the row
 * @text: the text
 * @align_right: prefer the right end
 * @view: receives a glyph for each position of the row
 *
 * Return: false if there is no place for it.
 */
bool segdisp_place(const struct segdisp_glass *glass, struct segdisp_text text, bool align_right,
		   struct segdisp_glyph *view)
{
	static const u8 spellings[] = {
		SEGDISP_BLINK, 0, SEGDISP_COLON, SEGDISP_COLON | SEGDISP_POINT,
	};
	bool too_long = text.len > glass->len && segdisp_spell_len(text, 0) > glass->len;

	for (size_t i = too_long ? 0 : 1; i < sizeof(spellings); i++) {
		if (!place_spelled(glass, text, spellings[i], align_right, view))
			continue;

		for (unsigned int at = 0; at < glass->len; at++) {
			if (view[at].marks & SEGDISP_BLINK)
				view[at].marks = 0;
		}

		return true;
	}

	return false;
}
