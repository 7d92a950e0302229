// SPDX-License-Identifier: GPL-2.0-only
/* The segments of a digit, and which numerals it can show with them. */

#include <sys/param.h>

#include "panel.h"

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

/* Whether the 7-segment shape of @numeral lights up exactly. */
bool digit_shows(const struct digit *digit, int numeral)
{
	static const char *const shapes[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	struct picture lit = {};

	for (int s = 0; s < digit->kind; s++) {
		if (!strchr(shapes[numeral], *segment_name(digit->kind, s)))
			continue;
		if (digit->segment[s] == NO_CELL)
			return false;
		picture_set(&lit, digit->segment[s], true);
	}

	for (int s = 0; s < digit->kind; s++)
		if (picture_get(&lit, digit->segment[s]) &&
		    !strchr(shapes[numeral], *segment_name(digit->kind, s)))
			return false;
	return true;
}

bool digit_is_full(const struct digit *digit)
{
	for (int numeral = 0; numeral < 10; numeral++)
		if (!digit_shows(digit, numeral))
			return false;
	return true;
}

/* The positions over which text scrolls. */
int row_longest_run(const struct row *row)
{
	int longest = 0;

	for (int d = 0, run = 0; d < row->count; d++) {
		run = digit_is_full(&row->digit[d]) ? run + 1 : 0;
		longest = MAX(longest, run);
	}
	return longest;
}
