// SPDX-License-Identifier: GPL-2.0-only
/* What the user tells segctl map, to and from text. */

#include "answer.h"
#include "lib/unicode.h"

#define BLANKS	" \t"

static const char *const plain_answers[] = {
	[CELL_OPEN] = "", [CELL_SKIPPED] = "skip", [CELL_UNKNOWN] = "unknown",
	[CELL_UNUSED] = "none",
};

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, BLANKS);
}

static char *parse_icon(struct answer *answer, const char *name)
{
	char *printable __free(heap) = unicode_printable(name);

	if (!*name || strlen(name) > ICON_NAME_MAX)
		return format("an icon needs a name of 1 to %d bytes, as in 'icon battery'",
			      ICON_NAME_MAX);
	if (strpbrk(name, "/:") || !streq(name, printable))
		return format("an icon becomes a file, so leave out /, : and control codes");
	snprintf(answer->icon, sizeof(answer->icon), "%s", name);
	return NULL;
}

static char *parse_part(struct answer *answer, const struct panel *panel, int digit,
			const char *part)
{
	static const char *const points[] = { ".", "p", "dp", "point" };
	static const char *const colons[] = { ":", "colon" };
	const int segments = panel_row_of(panel, digit)->segments;
	char *names __free(heap) = NULL;

	if (word_index(part, points, ARRAY_SIZE(points)) >= 0) {
		answer->points |= BIT_ULL(digit);
		return NULL;
	}
	if (word_index(part, colons, ARRAY_SIZE(colons)) >= 0) {
		answer->colons |= BIT_ULL(digit);
		return NULL;
	}
	for (int s = 0; s < segments; s++) {
		if (!strcasecmp(part, segment_name(segments, s))) {
			answer->finding = CELL_SEGMENT;
			answer->digit = digit;
			answer->segment = s;
			return NULL;
		}
		append(&names, "%s ", segment_name(segments, s));
	}
	return format("digit %d has no part '%s'; after the number put one of: %s. :", digit + 1,
		      part, names);
}

char *answer_parse(struct answer *answer, const struct panel *panel, const char *text)
{
	const int plain = word_index(text, plain_answers, ARRAY_SIZE(plain_answers));
	char *complaint = NULL;
	int parts = 0;

	*answer = (struct answer){ .finding = CELL_MARKS };
	if (plain >= 0) {
		answer->finding = plain == CELL_OPEN ? CELL_UNUSED : plain;
		return NULL;
	}

	for (; *text && !complaint; parts++) {
		char *part __free(heap) = NULL;
		const char *rest;
		int number;

		if (!strncasecmp(text, "icon", 4) && strchr(BLANKS, text[4])) {
			complaint = parse_icon(answer, skip_blanks(text + 4));
			text += strlen(text);
			continue;
		}
		rest = scan_number(text, &number);
		if (!rest)
			return format("'%s' is no answer; 'help' lists them", text);
		if (number < 1 || number > panel_digits(panel))
			return format("there is no digit %d of %d; the leftmost is 1",
				      number, panel_digits(panel));
		rest = skip_blanks(rest);
		part = format("%.*s", (int)strcspn(rest, BLANKS), rest);
		complaint = parse_part(answer, panel, number - 1, part);
		text = skip_blanks(rest + strlen(part));
	}
	if (!complaint && answer->finding == CELL_SEGMENT && parts > 1)
		return format("a segment cannot share its cell; call all of it an icon");
	return complaint;
}

char *answer_format(const struct answer *answer, const struct panel *panel)
{
	char *text = NULL;

	if (answer->finding == CELL_SEGMENT)
		return format("%d%s", answer->digit + 1,
			      segment_name(panel_row_of(panel, answer->digit)->segments,
					   answer->segment));
	if (answer->finding != CELL_MARKS)
		return format("%s", plain_answers[answer->finding]);

	for (int d = 0; d < panel_digits(panel); d++) {
		if (answer->points & BIT_ULL(d))
			append(&text, "%s%d.", text ? " " : "", d + 1);
		if (answer->colons & BIT_ULL(d))
			append(&text, "%s%d:", text ? " " : "", d + 1);
	}
	if (*answer->icon)
		append(&text, "%sicon %s", text ? " " : "", answer->icon);
	return text;
}

/* Reads "6" or "10x16". Returns what follows, or NULL. */
static const char *scan_row(const char *text, int *count, int *segments)
{
	*segments = 7;
	text = scan_number(skip_blanks(text), count);
	if (text && (*skip_blanks(text) | 0x20) == 'x')
		text = scan_number(skip_blanks(skip_blanks(text) + 1), segments);
	return text ? skip_blanks(text) : NULL;
}

/* Gives @panel the rows of "6", "4+4", "10x16" or "0", with no cells yet. */
char *layout_parse(struct panel *panel, const char *text)
{
	int room = panel->majors * panel->minors;

	panel_clear(panel);
	if (streq(text, "0"))
		return NULL;

	for (const char *rest = text;; rest++) {
		int count, segments;

		rest = scan_row(rest, &count, &segments);
		if (!rest || (*rest && *rest != '+') || !count)
			return format("'%s' is no count of digits; try 6, 4+4 or 10x16", text);
		if (segments != 7 && segments != 14 && segments != 16)
			return format("a digit has 7, 14 or 16 segments, not %d", segments);
		if (count > room / segments)
			return format("%s is more than the chip's %d cells can drive", text,
				      panel->majors * panel->minors);
		room -= count * segments;
		panel->row[panel->rows].count = count;
		for (int d = 0; d < count; d++)
			panel->row[panel->rows].digit[d].kind = segments;
		panel->row[panel->rows++].segments = segments;
		if (!*rest)
			return NULL;
	}
}

char *layout_format(const struct panel *panel)
{
	char *text = NULL;

	for (int r = 0; r < panel->rows; r++)
		append(&text, "%s%dx%d", r ? "+" : "", panel->row[r].count, panel->row[r].segments);
	return text ?: format("0");
}
