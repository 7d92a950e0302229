// SPDX-License-Identifier: GPL-2.0-only
/* The text of the file segments: a hex number for each position, and its marks. Pure. */

#include <linux/errno.h>
#include <linux/string.h>

#include "segments.h"

/* Where libraries for 7 segments have the point or the colon */
#define SEG7_MARK	BIT(7)

static const char hex_digits[] = "0123456789abcdef";

/* Removes the next character if it is in @set, in either case. Returns its index there, or -1. */
static int segments_take(struct segdisp_text *text, const char *set)
{
	struct segdisp_text rest = *text;
	u8 entry = rest.len ? segdisp_text_take(&rest) : SEGDISP_UNKNOWN;
	const char *found = strchr(set, entry >= 'A' && entry <= 'Z' ? entry - 'A' + 'a' : entry);

	if (!found)
		return -1;

	*text = rest;

	return found - set;
}

static void segments_skip_blanks(struct segdisp_text *text)
{
	while (segments_take(text, " ") >= 0)
		;
}

/* Returns the next number, or -1 if there is none or it exceeds @max. */
static int segments_take_number(struct segdisp_text *text, int max)
{
	struct segdisp_text rest = *text;
	int number = -1, digit;

	if (segments_take(&rest, "0") >= 0 && segments_take(&rest, "x") >= 0)
		*text = rest;

	while ((digit = segments_take(text, hex_digits)) >= 0) {
		number = number < 0 ? digit : number << 4 | digit;
		if (number > max)
			return -1;
	}

	return number;
}

/**
 * segdisp_segments_parse() - read what a user asks a row to light
 * @glass: the row; its font is not used
 * @text: the trimmed text
 * @shapes: receives one for each position of the row
 *
 * Return: 0 or -EINVAL.
 */
int segdisp_segments_parse(const struct segdisp_glass *glass, struct segdisp_text text,
			   struct segdisp_shape *shapes)
{
	memset(shapes, 0, glass->len * sizeof(*shapes));
	segments_skip_blanks(&text);

	for (unsigned int i = 0; text.len && i < glass->len; i++) {
		bool seven = glass->at[i].kind == 7;
		int mark, number = segments_take_number(&text, seven ? 0xff : 0xffff);

		if (number < 0)
			return -EINVAL;

		shapes[i].segments = number & GENMASK(glass->at[i].kind - 1, 0);
		if (seven && number & SEG7_MARK)
			shapes[i].marks = segdisp_glass_marks(glass, i) & SEGDISP_POINT ?:
					  SEGDISP_COLON;

		while ((mark = segments_take(&text, ".:")) >= 0)
			shapes[i].marks |= mark ? SEGDISP_COLON : SEGDISP_POINT;

		segments_skip_blanks(&text);
		segments_take(&text, ",");
		segments_skip_blanks(&text);
	}

	return text.len ? -EINVAL : 0;
}

/* Writes fewer than SEGDISP_SEGMENTS_TEXT_MAX bytes, with no NUL, and returns how many. */
size_t segdisp_segments_print(const struct segdisp_glass *glass,
			      const struct segdisp_shape *shapes, char *buf)
{
	size_t len = 0;

	for (unsigned int i = 0; i < glass->len; i++) {
		if (i)
			buf[len++] = ' ';
		for (int shift = glass->at[i].kind == 7 ? 4 : 12; shift >= 0; shift -= 4)
			buf[len++] = hex_digits[shapes[i].segments >> shift & 0xf];
		if (shapes[i].marks & SEGDISP_POINT)
			buf[len++] = '.';
		if (shapes[i].marks & SEGDISP_COLON)
			buf[len++] = ':';
	}

	return len;
}
