// SPDX-License-Identifier: GPL-2.0-only
/* Choosing text that stands still on a row. */

#include <ctype.h>

#include "base/unicode.h"
#include "fit.h"
#include "glass.h"
#include "segdisp/text/place.h"

/* @text with @numeral for each digit of its conversions. The tens of %I are at most 1. */
static char *sample_of(const char *text, char numeral)
{
	char *sample = format("%s", text);

	for (char *c = sample; (c = strchr(c, '%')); c++) {
		if (!isalpha((unsigned char)c[1]))
			continue;
		c[0] = c[1] == 'I' ? '1' : numeral;
		c[1] = numeral;
	}
	return sample;
}

/* Whether the driver lights each mark of @text as it is written, on just those @digits. */
static bool stands_on(const struct digit *digits, int count, const char *text)
{
	struct segdisp_glyph view[DIGITS_MAX];
	struct glass glass;

	glass_from_digits(&glass, digits, count);
	for (char numeral = '0'; numeral <= '9'; numeral++) {
		char *sample __free(heap) = sample_of(text, numeral);
		struct segdisp_text rest = driver_text(sample);

		if (!segdisp_place(&glass.row, rest, false, view))
			return false;
		for (int d = 0; d < count; d++)
			if (segdisp_spell_take(&rest, 0).marks != view[d].marks)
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
	const int len = segdisp_spell_len(driver_text(text), 0), last = row->count - len;

	for (int i = 0; i <= last; i++) {
		const int first = from_right ? last - i : i;

		if (stands_on(row->digit + first, len, text))
			return first;
	}
	return -1;
}

/* Whether the driver lets @text stand still. A mark without a cell may take a position. */
bool row_fits(const struct row *row, const char *text)
{
	struct segdisp_glyph view[DIGITS_MAX];
	struct glass glass;

	glass_from_digits(&glass, row->digit, row->count);
	return segdisp_place(&glass.row, driver_text(text), false, view);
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

/* NULL if that is too long for a display. */
char *format_time(const char *pattern, time_t now)
{
	/* The blank tells an empty result from one that does not fit. */
	char *padded __free(heap) = format(" %s", pattern);
	char text[SEGDISP_TEXT_MAX + 2];

	/* The zone may have been changed since the last time. */
	tzset();
	if (!strftime(text, sizeof(text), padded, localtime(&now)))
		return NULL;
	return transliterate(text + 1);
}
