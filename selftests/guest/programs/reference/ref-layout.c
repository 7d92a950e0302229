// SPDX-License-Identifier: GPL-2.0-only
/* Where characters, points and colons stand in a row. */
#include <string.h>

#include "reference.h"

/* No text decodes to these: a blank that may be a colon, and one that was a colon before. */
#define UNLIT_COLON	1
#define KEPT_COLON	2

struct line {
	int length;
	bool colons_as_points;
	struct ref_position at[REF_TEXT_MAX + 1];
	bool unlit[REF_TEXT_MAX + 1];
};

static const struct ref_position blank = { .entry = ' ' };

static void append(struct line *line, char entry)
{
	line->unlit[line->length] = false;
	line->at[line->length++] = (struct ref_position){ .entry = entry };
}

static void spell(const char *entries, bool own_colons, bool own_points, struct line *line)
{
	line->length = 0;
	for (; *entries; entries++) {
		bool point = *entries == '.' || *entries == ',';
		bool colon = *entries == ':' || *entries == KEPT_COLON;

		if (*entries == UNLIT_COLON) {
			line->unlit[line->length - 1] = true;
		} else if (point && own_points) {
			append(line, '_');
		} else if (point) {
			if (line->length == 0 || line->at[line->length - 1].point)
				append(line, ' ');
			line->at[line->length - 1].point = true;
		} else if (colon && !own_colons) {
			if (line->length == 0 || line->at[line->length - 1].colon)
				append(line, ' ');
			line->at[line->length - 1].colon = true;
		} else {
			append(line, colon ? ':' : *entries);
		}
		if (*entries == KEPT_COLON)
			line->at[line->length - 1].dark = own_colons ? 'e' : ':';
	}
}

static bool is_blank(struct ref_position position)
{
	return position.entry == ' ' && !position.point && !position.colon;
}

static bool is_digit(char entry)
{
	return entry >= '0' && entry <= '9';
}

static bool is_bare_zero(const struct line *line, int i)
{
	return line->at[i].entry == '0' && !line->at[i].point && !line->at[i].colon &&
	       !line->unlit[i];
}

static bool is_leading_zero(const struct line *line, int i)
{
	if (!is_bare_zero(line, i) || i + 1 == line->length || !is_digit(line->at[i + 1].entry))
		return false;
	return !i || is_leading_zero(line, i - 1) ||
	       !(line->at[i - 1].point || line->at[i - 1].colon ||
		 strchr("0123456789_:", line->at[i - 1].entry));
}

static bool move_minus(const struct ref_shape *shape, int position, struct ref_position *shown)
{
	do {
		if (--position < 0 || !is_blank(shown[position]))
			return false;
	} while (!ref_takes(shape, position, '-'));

	shown[position].entry = '-';
	return true;
}

/*
 * Whether nothing but blanks is lost when the line starts at that position, and
 * exactly @gaps of its unlit colons find no cell, and are blanks.
 */
static bool place_at(const struct ref_shape *shape, const struct line *line, int start, int gaps,
		     bool lenient, struct ref_position *shown)
{
	for (int i = 0; i < shape->width; i++)
		shown[i] = blank;

	for (int i = 0; i < line->length; i++) {
		struct ref_position wanted = line->at[i];
		int position = start + i;

		if (position < 0 || position >= shape->width) {
			if (!is_blank(wanted))
				return false;
			continue;
		}
		if (line->colons_as_points && wanted.colon && !wanted.point &&
		    shape->digit[position].colon[0] == REF_NONE)
			wanted = (struct ref_position){ wanted.entry, true, false,
							wanted.dark ? '.' : 0 };
		if (wanted.point && shape->digit[position].point == REF_NONE)
			return false;
		if (wanted.colon && shape->digit[position].colon[0] == REF_NONE)
			return false;
		if (!ref_takes(shape, position, wanted.entry)) {
			bool is_sign = wanted.entry == '-' && (!i || is_blank(line->at[i - 1]));

			if (!lenient || !(is_sign ? move_minus(shape, position, shown) :
						    is_leading_zero(line, i)))
				return false;
			for (int back = 1; back <= i && is_leading_zero(line, i - back); back++)
				shown[position - back] = blank;
			wanted.entry = ' ';
		}
		shown[position] = wanted;
		if (line->unlit[i] && shape->digit[position].colon[0] == REF_NONE) {
			start++;
			gaps--;
		}
	}
	return gaps == 0;
}

static void drop_padding(struct line *line, int width)
{
	while (line->length > width && is_blank(line->at[line->length - 1]))
		line->length--;
	while (line->length > width && is_blank(line->at[0])) {
		line->length--;
		memmove(line->at, line->at + 1, line->length * sizeof(*line->at));
		memmove(line->unlit, line->unlit + 1, line->length);
	}
}

enum attempt { AS_WRITTEN, OWN_COLONS, OWN_MARKS, COLONS_AS_POINTS };

static bool place(const struct ref_shape *shape, const char *entries, enum attempt attempt,
		  int gaps, bool right, struct ref_position *shown)
{
	struct line line;
	int start;

	spell(entries, attempt == OWN_COLONS || attempt == OWN_MARKS, attempt == OWN_MARKS, &line);
	line.colons_as_points = attempt == COLONS_AS_POINTS;
	if (strpbrk(entries, "0123456789"))
		drop_padding(&line, shape->width - gaps);
	if (line.length + gaps > shape->width)
		return false;

	start = right ? shape->width - line.length - gaps : 0;
	for (int lenient = 0; lenient < 2; lenient++) {
		for (int slide = 0; slide <= shape->width; slide++) {
			if (place_at(shape, &line, start + slide, gaps, lenient, shown))
				return true;
			if (place_at(shape, &line, start - slide, gaps, lenient, shown))
				return true;
		}
	}
	return false;
}

static bool place_blinking(const struct ref_shape *shape, const char *entries, bool right,
			   struct ref_position *shown)
{
	char blinking[REF_TEXT_MAX + 1];
	int count = 0;

	strcpy(blinking, entries);
	for (int i = 0; entries[i]; i++) {
		if (i && strchr("0123456789-", entries[i - 1]) && entries[i] == ' ' &&
		    strspn(entries + i + 1, "0123456789-") == 2) {
			blinking[i] = UNLIT_COLON;
			count++;
		}
	}
	for (int gaps = 0; gaps < count && gaps < shape->width; gaps++)
		if (place(shape, blinking, AS_WRITTEN, gaps, right, shown))
			return true;
	return false;
}

/* Returns the length of the longest run of full positions, and sets where it starts. */
static int longest_run(const struct ref_shape *shape, int *first)
{
	int longest = 0;

	for (int start = 0; start < shape->width; start++) {
		int end = start;

		while (end < shape->width && ref_is_full(shape, end))
			end++;
		if (end - start > longest) {
			longest = end - start;
			*first = start;
		}
		start = end;
	}
	return longest;
}

static int scroll(const struct ref_shape *shape, const char *entries, int step,
		  struct ref_position *shown)
{
	int first = 0, width = longest_run(shape, &first);
	const struct ref_digit *digit = &shape->digit[first];
	bool own_colons = false, own_points = false;
	struct line line;

	for (int i = 0; i < shape->width; i++)
		shown[i] = blank;
	if (!width)
		return 0;

	for (int i = 0; i == 0 || i < width - 1; i++) {
		own_colons |= digit[i].colon[0] == REF_NONE;
		own_points |= digit[i].point == REF_NONE;
	}
	spell(entries, own_colons, own_points, &line);
	append(&line, ' ');

	shown += first;
	for (int i = 0; i < width; i++) {
		if (step != REF_HELD)
			shown[i] = line.at[(step + i) % line.length];
		else if (i == width - 1)
			shown[i] = (struct ref_position){ .entry = '_' };
		else
			shown[i] = i < line.length ? line.at[i] : blank;

		shown[i].point &= digit[i].point != REF_NONE;
		shown[i].colon &= digit[i].colon[0] != REF_NONE;
	}
	return line.length;
}

static int lay_out(const struct ref_shape *shape, const char *entries, bool right, int step,
		   struct ref_position *shown)
{
	struct line line;

	spell(entries, false, false, &line);
	if (line.length > shape->width && place_blinking(shape, entries, right, shown))
		return 0;
	if (place(shape, entries, AS_WRITTEN, 0, right, shown) ||
	    place(shape, entries, OWN_COLONS, 0, right, shown) ||
	    place(shape, entries, OWN_MARKS, 0, right, shown) ||
	    place_blinking(shape, entries, right, shown) ||
	    place(shape, entries, COLONS_AS_POINTS, 0, right, shown))
		return 0;
	return scroll(shape, entries, step, shown);
}

void ref_follow(char *placed, const char *text)
{
	int i = 0;

	while (text[i] && (text[i] == placed[i] || (text[i] == ' ' && placed[i] == ':')))
		i++;
	if (text[i] || placed[i])
		strcpy(placed, text);
}

int ref_layout(const struct ref_shape *shape, const char *placed, const char *text, bool right,
	       int step, struct ref_position *shown)
{
	char entries[REF_TEXT_MAX + 1], lit[REF_TEXT_MAX + 1];
	int period;

	ref_decode(placed, entries);
	ref_decode(text, lit);
	for (int i = 0; entries[i]; i++)
		if (entries[i] != lit[i])
			entries[i] = KEPT_COLON;

	period = lay_out(shape, entries, right, step, shown);
	for (struct ref_position *at = shown; at < shown + shape->width; at++)
		*at = (struct ref_position){
			.entry = at->dark == 'e' ? ' ' : at->entry,
			.point = at->point && at->dark != '.',
			.colon = at->colon && at->dark != ':',
		};
	return period;
}

/* It takes all characters that the font lacks for one. */
static void words_of(const char *text, char *words)
{
	ref_decode(text, words);
	for (const char *entry = words; *entry; entry++)
		if (!strchr("0123456789+-.,: ", *entry))
			*words++ = *entry;
	*words = '\0';
}

bool ref_is_update(const struct ref_shape *shape, const char *old, const char *text, int age)
{
	char old_words[REF_TEXT_MAX + 1], words[REF_TEXT_MAX + 1];
	struct ref_position shown[REF_WIDTH_MAX];
	int first, length = ref_layout(shape, old, old, false, 0, shown) - 1;
	int steps_to_end = length - longest_run(shape, &first);

	words_of(old, old_words);
	words_of(text, words);
	return length >= 0 && ref_layout(shape, text, text, false, 0, shown) &&
	       !strcmp(old_words, words) && (age == 0 || age <= steps_to_end);
}
