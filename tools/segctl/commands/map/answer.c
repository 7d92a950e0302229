// SPDX-License-Identifier: GPL-2.0-only
/* What the user tells segctl map, to and from text. */

#include <sys/param.h>

#include "answer.h"
#include "base/unicode.h"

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

/* "battery 2" is the second part of the bar battery. */
static char *parse_bar(struct answer *answer, const char *text)
{
	char *name __free(heap) = format("%s", text);
	char *blank = strrchr(name, ' ');
	const char *end = NULL;
	int level;

	if (blank)
		end = scan_number(blank + 1, &level);
	if (!end || *end || level < 1 || level > CELLS_MAX)
		return format("a part of a bar needs a name and its place, as in 'bar battery 1'");
	*blank = '\0';
	answer->level = level;
	return parse_icon(answer, trim(name));
}

/* Reads "c", or "bc" for two on one cell. Returns 0 if that is not what it is. */
static unsigned int parse_segments(const char *part, int kind)
{
	for (int s = 0; s < kind; s++) {
		const size_t len = strlen(segment_name(kind, s));

		if (strncasecmp(part, segment_name(kind, s), len))
			continue;
		if (!part[len])
			return BIT(s);
		kind = parse_segments(part + len, kind);
		return kind ? kind | BIT(s) : 0;
	}
	return 0;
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
	if (parse_segments(part, segments)) {
		if (answer->segments && answer->digit != digit)
			return format("two digits cannot share a cell; call all of it an icon");
		answer->finding = CELL_SEGMENT;
		answer->digit = digit;
		answer->segments |= parse_segments(part, segments);
		return NULL;
	}
	for (int s = 0; s < segments; s++)
		append(&names, "%s ", segment_name(segments, s));
	return format("digit %d has no part '%s'; after the number put one of: %s. :", digit + 1,
		      part, names);
}

char *answer_parse(struct answer *answer, const struct panel *panel, const char *text)
{
	const int plain = word_index(text, plain_answers, ARRAY_SIZE(plain_answers));
	char *complaint = NULL;

	*answer = (struct answer){ .finding = CELL_MARKS };
	if (plain >= 0) {
		answer->finding = plain == CELL_OPEN ? CELL_UNUSED : plain;
		return NULL;
	}

	while (*text && !complaint) {
		char *part __free(heap) = NULL;
		const char *rest;
		int number;

		if (!strncasecmp(text, "icon", 4) && strchr(BLANKS, text[4])) {
			complaint = parse_icon(answer, skip_blanks(text + 4));
			break;
		}
		if (!strncasecmp(text, "bar", 3) && strchr(BLANKS, text[3])) {
			complaint = parse_bar(answer, skip_blanks(text + 3));
			break;
		}
		rest = scan_number(text, &number);
		if (!rest)
			return format("'%s' is no answer; 'help' lists them", text);
		if (number < 1 || number > panel_digits(panel))
			return format("no digit %d of %d: the leftmost is 1; 'digits' recounts",
				      number, panel_digits(panel));
		rest = skip_blanks(rest);
		part = format("%.*s", (int)strcspn(rest, BLANKS), rest);
		complaint = parse_part(answer, panel, number - 1, part);
		text = skip_blanks(rest + strlen(part));
	}
	if (!complaint && answer->segments && (answer->points || answer->colons || *answer->icon))
		return format("a segment cannot share its cell with a mark; call it an icon");
	return complaint;
}

char *answer_format(const struct answer *answer, const struct panel *panel)
{
	char *text = NULL;

	if (answer->finding < CELL_SEGMENT)
		return format("%s", plain_answers[answer->finding]);

	for (int s = 0; s < SEGMENTS_MAX; s++)
		if (answer->segments & BIT(s))
			append(&text, "%s%d%s", text ? " " : "", answer->digit + 1,
			       segment_name(panel_row_of(panel, answer->digit)->segments, s));
	for (int d = 0; d < panel_digits(panel); d++) {
		if (answer->points & BIT_ULL(d))
			append(&text, "%s%d.", text ? " " : "", d + 1);
		if (answer->colons & BIT_ULL(d))
			append(&text, "%s%d:", text ? " " : "", d + 1);
	}
	if (*answer->icon)
		append(&text, "%s%s %s", text ? " " : "", answer->level ? "bar" : "icon",
		       answer->icon);
	if (answer->level)
		append(&text, " %d", answer->level);
	return text;
}

/* Whether two cells claim one part. A colon is left out, since it may have two. */
bool answers_clash(const struct answer *a, const struct answer *b)
{
	return (a->segments & b->segments && a->digit == b->digit) || a->points & b->points ||
	       (*a->icon && (a->level == b->level || !a->level || !b->level) &&
		streq(a->icon, b->icon));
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
	const int cells = panel->majors *
			  __builtin_popcount(~panel->gaps & (BIT(panel->minors) - 1));
	int room = cells;

	panel_clear(panel);
	if (streq(text, "0"))
		return NULL;

	for (const char *rest = text;; rest++) {
		int count, segments, need;

		rest = scan_row(rest, &count, &segments);
		if (!rest || (*rest && *rest != '+') || !count)
			return format("'%s' is no count of digits; try 6, 4+4 or 10x16", text);
		if (segments != 7 && segments != 14 && segments != 16)
			return format("a digit has 7, 14 or 16 segments, not %d", segments);
		/* An answer has a bit for each digit. */
		if (count > DIGITS_MAX - panel_digits(panel))
			return format("%s is too many; map takes at most %d digits", text,
				      DIGITS_MAX);
		/* A row may start with a minus and a 1, which take a cell each. */
		need = MAX(count - 2, 1) * (segments - 1) + count;
		if (need > room)
			return format("%s is more than the chip's %d cells can drive", text,
				      cells);
		room -= need;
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
