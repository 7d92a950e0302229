// SPDX-License-Identifier: GPL-2.0-only
/* Finds where a text can stand still, so that no number shows as a different one. Pure. */

#include "place.h"

/**
 * struct line - a text in one spelling
 * @lead: the blanks at its start
 * @len: the glyphs from there to the last that is no blank
 * @trail: the blanks after that
 * @blinks: the glyphs with %SEGDISP_BLINK
 * @gaps: how many of those are to find no colon, and so take a position more
 * @has_digit: one of the glyphs is a digit
 * @borrows: the spelling has %SEGDISP_BORROW
 * @at: those glyphs
 */
struct line {
	int lead;
	int len;
	int trail;
	int blinks;
	int gaps;
	bool has_digit;
	bool borrows;
	struct segdisp_glyph at[SEGDISP_MAX_POSITIONS];
};

/* Fills an empty line. Returns false if it is over @width even without the blanks at its ends. */
static bool line_spell(struct line *line, struct segdisp_text text, u8 spelling, int width)
{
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
		line->blinks += glyph.marks == SEGDISP_BLINK;
		line->has_digit |= segdisp_is_digit(glyph.entry);
	}

	return true;
}

/* If glyph @i is a leading zero, returns how many its number has up to there. Else 0. */
static int line_leading_zeros(const struct line *line, int i)
{
	int before = i;
	u8 entry;

	if (i + 1 == line->len || !segdisp_is_digit(line->at[i + 1].entry))
		return 0;

	while (before >= 0 && line->at[before].entry == '0' && !line->at[before].marks)
		before--;
	if (before < 0)
		return i + 1;

	/* A point or colon is part of a number even where it has a position of its own. */
	entry = line->at[before].entry;
	if (line->at[before].marks || segdisp_is_digit(entry) || entry == SEGDISP_UNKNOWN ||
	    entry == ':')
		return 0;

	return i - before;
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

/* Does without position @at for glyph @i, if that is a sign or a leading zero. */
static bool place_around(const struct segdisp_glass *glass, const struct line *line, int i, int at,
			 struct segdisp_glyph *view)
{
	int zeros = line_leading_zeros(line, i);

	/* A lit zero before a dark one would be a number of its own. */
	for (int back = 1; back < zeros; back++)
		view[at - back] = SEGDISP_BLANK;

	return zeros || (line_is_sign(line, i) && place_sign(glass, at, view));
}

/* Puts the line on the row from @start. If @lenient, a sign may move and a zero stay dark. */
static bool place_at(const struct segdisp_glass *glass, const struct line *line, int start,
		     bool lenient, struct segdisp_glyph *view)
{
	int gaps = line->gaps;

	if (line->len && (start < 0 || start + line->len + gaps > (int)glass->len))
		return false;

	for (unsigned int at = 0; at < glass->len; at++)
		view[at] = SEGDISP_BLANK;

	for (int i = 0, at = start; i < line->len; i++, at++) {
		struct segdisp_glyph glyph = line->at[i];
		u8 marks = segdisp_glass_marks(glass, at);

		glyph.marks &= ~SEGDISP_BLINK;
		if (line->borrows && glyph.marks == SEGDISP_COLON && !(marks & SEGDISP_COLON)) {
			glyph.marks = SEGDISP_POINT;
			glyph.dark = glyph.dark ? SEGDISP_POINT : 0;
		}
		if (glyph.marks & ~marks)
			return false;

		if (!segdisp_glass_takes(glass, at, glyph.entry)) {
			if (!lenient || !place_around(glass, line, i, at, view))
				return false;
			glyph.entry = ' ';
		}
		view[at] = glyph;

		if (line->at[i].marks == SEGDISP_BLINK && !(marks & SEGDISP_COLON)) {
			if (!gaps--)
				return false;
			at++;
		}
	}

	return !gaps;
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

static bool place_line(const struct segdisp_glass *glass, const struct line *line, bool align_right,
		       struct segdisp_glyph *view)
{
	int width = glass->len, len = line->len + line->gaps;
	int spare = width - line->lead - len - line->trail, home;

	/* A number loses the padding that does not fit, from its end first. Words scroll in. */
	if (spare < 0 && !line->has_digit)
		return false;

	if (spare < 0)
		home = line->lead + len > width ? width - len : line->lead;
	else
		home = line->lead + (align_right ? spare : 0);

	return place_near(glass, line, home, false, view) ||
	       place_near(glass, line, home, true, view);
}

static bool place_spelled(const struct segdisp_glass *glass, struct segdisp_text text, u8 spelling,
			  bool align_right, struct segdisp_glyph *view)
{
	struct line line = { .borrows = spelling & SEGDISP_BORROW };

	if (!line_spell(&line, text, spelling, glass->len))
		return false;

	/* As many spaces as can be are colons. */
	do {
		if (place_line(glass, &line, align_right, view))
			return true;
	} while (++line.gaps < line.blinks);

	return false;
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
	bool too_long = text.len > glass->len && segdisp_spell_len(text, 0) > glass->len;

	if (too_long && place_spelled(glass, text, SEGDISP_BLINK, align_right, view))
		return true;

	if (place_spelled(glass, text, 0, align_right, view) ||
	    place_spelled(glass, text, SEGDISP_COLON, align_right, view) ||
	    place_spelled(glass, text, SEGDISP_COLON | SEGDISP_POINT, align_right, view))
		return true;

	/* Where some positions are narrow, a shorter text can be too long as well. */
	if (!too_long && place_spelled(glass, text, SEGDISP_BLINK, align_right, view))
		return true;

	return place_spelled(glass, text, SEGDISP_BORROW, align_right, view);
}
