// SPDX-License-Identifier: GPL-2.0-only
/* The face of a clock: its format, and its blinking. */

#include <ctype.h>

#include "base/unicode.h"
#include "display/fit.h"
#include "face.h"

/* The letter of the next conversion, which is the NUL if that is cut short. NULL if none. */
static const char *next_conversion(const char *pattern)
{
	const char *c = strchr(pattern, '%');

	if (!c)
		return NULL;
	c += 1 + strspn(c + 1, "_-0^#");
	c += strspn(c, "0123456789");
	return c + (*c == 'E' || *c == 'O');
}

/* strftime() would copy a mistake to the glass. A fixed text may have a plain % in it. */
void face_check(const char *what, const char *pattern, bool may_be_fixed)
{
	char *sample __free(heap) = format_time(pattern, time(NULL));
	bool changes = false;

	if (!sample)
		die(STATUS_USAGE, "%s gives over %d bytes; shorten it", what, SEGDISP_TEXT_MAX);

	for (const char *c = pattern; (c = next_conversion(c)); c += !!*c) {
		const bool known = *c && strchr("aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%", *c);

		if (!known && (isalpha((unsigned char)*c) || !may_be_fixed))
			die(STATUS_USAGE, "%s has '%%%.1s', which strftime(3) does not know",
			    what, c);
		changes |= *c != '%';
	}
	if (!changes && !may_be_fixed)
		die(STATUS_USAGE, "%s has no part of the time in it; try %%H:%%M or %%m-%%d", what);
}

/* The text can change only at the multiples of this. */
int face_period_ms(const char *pattern)
{
	for (const char *c = pattern; (c = next_conversion(c)) && *c; c++)
		if (strchr("crsSTX", *c))
			return 1000;
	return 60000;
}

static char *without(const char *text, const char *marks, bool keep_places)
{
	char *rest = format("%s", text), *end = rest;

	for (; *text; text++)
		if (!strchr(marks, *text) || keep_places)
			*end++ = strchr(marks, *text) ? ' ' : *text;
	*end = '\0';
	return rest;
}

/*
 * The text of one half of a second. @shape is the text, or a format with its length.
 *
 * If each mark has a cell of its own, both halves fill the row, so that the driver has no
 * choice of where to put the digits. Otherwise the dark half has blanks for its marks. The
 * driver leaves those digits where they are only if it had the lit half just before.
 */
char *face_blink(const struct display *display, int row, const char *text, const char *shape,
		 bool lit)
{
	const struct row *glass = &display->panel.row[row];
	char *file __free(heap) = row_file(row, "align");
	char *align __free(heap) = file_read(display->dir, file, NULL);
	const int first = row_place(glass, shape, skip_prefix(align ?: "", "right"));
	const char *marks = strchr(text, ':') ? ":" : strchr(text, '.') ? "." : "-";
	char *bare __free(heap) = without(text, ":.", false);
	char *digits __free(heap) = without(text, ":", false);
	char *shown __free(heap) = NULL;

	/* With padding that does not fit, the blank for a point would pass for a dark colon. */
	while (first < 0 && *marks == '.' && *text == ' ' && utf8_length(text) > glass->count)
		text++;
	/* A text that scrolls cannot blink. The driver may have a point or an icon for a colon. */
	if (lit || !(first >= 0 || row_fits(glass, digits)))
		marks = "";
	shown = without(text, marks, first < 0 || *marks == '-');
	if (first < 0)
		return format("%s", shown);
	return format("%*s%s%*s", first, "", shown, glass->count - first - utf8_length(bare), "");
}
