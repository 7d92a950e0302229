// SPDX-License-Identifier: GPL-2.0-only
/* Choosing text that stands still on a row. */

#include <ctype.h>

#include "base/unicode.h"
#include "display.h"
#include "fit.h"

/* The tens of %I are 1 or dark, and the driver lets a leading zero stay dark. */
static bool takes(const struct digit *digit, const char *text, const char *c)
{
	if (*c == ' ' || (c == text && *c == '0' && isdigit((unsigned char)c[1])))
		return true;
	if (isdigit((unsigned char)*c))
		return digit_shows(digit, *c - '0');
	return skip_prefix(c, "%I") ? digit_shows(digit, 1) : digit_is_full(digit);
}

static bool stands_at(const struct row *row, const char *text, int first)
{
	int at = first;

	for (const char *c = text; *c; c++) {
		const struct digit *digit = &row->digit[at];

		if (*c == ':' || *c == '.') {
			if (at == first || strchr(":.", c[-1]) ||
			    (*c == ':' ? digit[-1].colon[0] : digit[-1].point) == NO_CELL)
				return false;
			continue;
		}

		/* Any other character takes a position. */
		if ((*c & 0xc0) != 0x80 && (at++ == row->count || !takes(digit, text, c)))
			return false;
	}
	return true;
}

/*
 * The position from which @text stands with each mark on a cell of its own, or -1.
 * It may be a format for strftime() whose conversions give two characters.
 */
int row_place(const struct row *row, const char *text, bool from_right)
{
	for (int i = 0; i < row->count; i++) {
		const int first = from_right ? row->count - 1 - i : i;

		if (stands_at(row, text, first))
			return first;
	}
	return -1;
}

/* A mark without a cell takes a position. */
bool row_fits(const struct row *row, const char *text)
{
	return utf8_length(text) <= row_longest_run(row) || row_place(row, text, false) >= 0;
}

static const char *first_that_stands(const struct row *row, const char *const *formats,
				     const char *fallback)
{
	while (*formats && row_place(row, *formats, false) < 0)
		formats++;
	return *formats ?: fallback;
}

/* The most of the time that the row shows without scrolling. */
const char *row_time_format(const struct row *row)
{
	static const char *const formats[] = {
		"%H:%M:%S", "%H.%M.%S", "%H-%M-%S", "%I:%M:%S", "%I.%M.%S",
		"%H:%M", "%H.%M", "%H-%M", "%H%M", "%I:%M", "%I.%M", "%I%M", NULL
	};

	return first_that_stands(row, formats, "%H%M");
}

/* A dash comes before a point, so that on six digits the date does not look like the time. */
const char *row_date_format(const struct row *row)
{
	static const char *const formats[] = { "%d-%m-%y", "%d-%m", "%d.%m", "%d%m", NULL };

	return first_that_stands(row, formats, "%d-%m");
}

char *format_time(const char *pattern, time_t now)
{
	/* The blank tells an empty result from one that does not fit. */
	char *padded __free(heap) = format(" %s", pattern);
	char text[MESSAGE_SIZE_MAX + 2];

	if (!strftime(text, sizeof(text), padded, localtime(&now)))
		die(STATUS_USAGE, "--format gives over %d bytes; shorten it", MESSAGE_SIZE_MAX);
	return transliterate(text + 1);
}
