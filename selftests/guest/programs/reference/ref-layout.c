// SPDX-License-Identifier: GPL-2.0-only
/* Where characters, points and colons stand in a row. */
#include "reference.h"

struct line {
	int length;
	struct ref_position at[REF_TEXT_MAX + 1];
};

static const struct ref_position blank = { .entry = ' ' };

static void append(struct line *line, char entry)
{
	line->at[line->length++] = (struct ref_position){ .entry = entry };
}

static void spell(const char *entries, bool own_colons, bool own_points, struct line *line)
{
	line->length = 0;
	for (; *entries; entries++) {
		bool point = *entries == '.' || *entries == ',';
		bool colon = *entries == ':';

		if (point && own_points) {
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
			append(line, *entries);
		}
	}
}

/* Whether nothing but blanks is lost when the line starts at that position. */
static bool place_at(const struct ref_shape *shape, const struct line *line, int start,
		     struct ref_position *shown)
{
	for (int i = 0; i < shape->width; i++)
		shown[i] = blank;

	for (int i = 0; i < line->length; i++) {
		struct ref_position wanted = line->at[i];
		int position = start + i;

		if (position < 0 || position >= shape->width) {
			if (wanted.entry != ' ' || wanted.point || wanted.colon)
				return false;
			continue;
		}
		if (wanted.point && !shape->has_point[position])
			return false;
		if (wanted.colon && !shape->has_colon[position])
			return false;
		shown[position] = wanted;
	}
	return true;
}

static bool place(const struct ref_shape *shape, const struct line *line, bool right,
		  struct ref_position *shown)
{
	int start = right ? shape->width - line->length : 0;

	if (line->length > shape->width)
		return false;
	for (int slide = 0; slide <= shape->width; slide++) {
		if (place_at(shape, line, start + slide, shown))
			return true;
		if (place_at(shape, line, start - slide, shown))
			return true;
	}
	return false;
}

static bool scrolls_in_cells(const bool *has_cell, int width)
{
	if (width == 1)
		return has_cell[0];
	for (int i = 0; i < width - 1; i++)
		if (!has_cell[i])
			return false;
	return true;
}

static int scroll(const struct ref_shape *shape, const char *entries, int step,
		  struct ref_position *shown)
{
	struct line line;

	spell(entries, !scrolls_in_cells(shape->has_colon, shape->width),
	      !scrolls_in_cells(shape->has_point, shape->width), &line);
	append(&line, ' ');

	for (int i = 0; i < shape->width; i++) {
		if (step != REF_HELD)
			shown[i] = line.at[(step + i) % line.length];
		else if (i == shape->width - 1)
			shown[i] = (struct ref_position){ .entry = '_' };
		else
			shown[i] = i < line.length ? line.at[i] : blank;

		if (!shape->has_point[i])
			shown[i].point = false;
		if (!shape->has_colon[i])
			shown[i].colon = false;
	}
	return line.length;
}

int ref_layout(const struct ref_shape *shape, const char *text, bool right, int step,
	       struct ref_position *shown)
{
	char entries[REF_TEXT_MAX + 1];
	struct line line;

	ref_decode(text, entries);

	spell(entries, false, false, &line);
	if (place(shape, &line, right, shown))
		return 0;
	spell(entries, true, false, &line);
	if (place(shape, &line, right, shown))
		return 0;
	spell(entries, true, true, &line);
	if (place(shape, &line, right, shown))
		return 0;
	return scroll(shape, entries, step, shown);
}
