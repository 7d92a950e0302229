// SPDX-License-Identifier: GPL-2.0-only
/* The segments of a digit, and which numerals it can show with them. */

#include "glass.h"
#include "segdisp/text/layout.h"

const char *segment_name(int segments, int index)
{
	static const char *const names[SEGMENTS_MAX] = {
		"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "a2", "d2",
	};

	if (segments == 7 && index == 6)
		return "g";
	if (segments == 16 && index == 0)
		return "a1";
	if (segments == 16 && index == 3)
		return "d1";
	return names[index];
}

static bool is_in(int numeral, const struct digit *digit, int segment)
{
	return segdisp_font_plain_digit(digit->kind, '0' + numeral) & BIT(segment);
}

/* Lights what the digit has of the 7-segment shape of @numeral. */
void digit_light(const struct digit *digit, int numeral, struct picture *picture)
{
	for (int s = 0; s < digit->kind; s++)
		if (is_in(numeral, digit, s) && digit->segment[s] != NO_CELL)
			picture_set(picture, digit->segment[s], true);
}

/* Whether @picture lights exactly that shape. */
bool digit_reads(const struct digit *digit, int numeral, const struct picture *picture)
{
	for (int s = 0; s < digit->kind; s++)
		if (is_in(numeral, digit, s) != picture_get(picture, digit->segment[s]))
			return false;
	return true;
}

bool digit_shows(const struct digit *digit, int numeral)
{
	struct picture lit = {};

	digit_light(digit, numeral, &lit);
	return digit_reads(digit, numeral, &lit);
}

bool digit_is_full(const struct digit *digit)
{
	struct glass glass;

	glass_from_digits(&glass, digit, 1);
	return segdisp_glass_is_full(&glass.row, 0);
}

/* The positions over which text scrolls. */
int row_longest_run(const struct row *row)
{
	struct segdisp_layout layout = {};
	struct glass glass;

	glass_from_digits(&glass, row->digit, row->count);
	segdisp_layout_fit(&layout, &glass.row);
	return layout.width;
}
