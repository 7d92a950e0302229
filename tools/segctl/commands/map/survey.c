// SPDX-License-Identifier: GPL-2.0-only
/* What segctl map has been told so far. */

#include "survey.h"

/* Another cell that already lights a part of @answer, or NO_CELL. */
int survey_rival(const struct survey *survey, int cell, const struct answer *answer)
{
	uint64_t dots = 0;

	for (int other = 0; answer->finding > CELL_UNUSED && other < CELLS_MAX; other++) {
		const struct answer *taken = &survey->answer[other];

		if (other == cell || taken->finding <= CELL_UNUSED)
			continue;
		if (answers_clash(answer, taken) || answer->colons & taken->colons & dots)
			return other;
		dots |= taken->colons;
	}
	return NO_CELL;
}

char *survey_complaint(const struct survey *survey, int rival)
{
	const struct panel *panel = &survey->panel;
	char *part __free(heap) = answer_format(&survey->answer[rival], panel);

	return format("%s is already cell %d,%d", part, cell_major(panel, rival),
		      cell_minor(panel, rival));
}

/* @answer must have no rival. */
void survey_add(struct survey *survey, int cell, const struct answer *answer, bool joined)
{
	if (survey->entries == survey->room) {
		survey->room = 2 * survey->room + CELLS_MAX;
		survey->log = must(reallocarray(survey->log, survey->room, sizeof(*survey->log)));
	}
	survey->log[survey->entries++] = (struct entry){ cell, joined, *answer };
	survey->answer[cell] = *answer;
	survey->unchecked = true;
}

/* A bar has its parts in the order of their numbers, with no gap for a missing one. */
static void place_icon(struct survey *survey, int cell)
{
	const struct answer *answer = &survey->answer[cell];
	struct panel *panel = &survey->panel;
	struct icon *icon = panel->icon;
	int at;

	while (icon < panel->icon + panel->icons && !streq(icon->name, answer->icon))
		icon++;
	if (icon == panel->icon + panel->icons) {
		panel->icons++;
		icon->cells = 0;
		snprintf(icon->name, sizeof(icon->name), "%s", answer->icon);
	}
	at = icon->cells++;
	for (; at && survey->answer[icon->cell[at - 1]].level > answer->level; at--)
		icon->cell[at] = icon->cell[at - 1];
	icon->cell[at] = cell;
}

static void place(struct survey *survey, int cell)
{
	const struct answer *answer = &survey->answer[cell];
	struct panel *panel = &survey->panel;

	for (int s = 0; s < SEGMENTS_MAX; s++)
		if (answer->segments & BIT(s))
			panel_digit(panel, answer->digit)->segment[s] = cell;

	for (int d = 0; d < panel_digits(panel); d++) {
		struct digit *digit = panel_digit(panel, d);

		if (answer->points & BIT_ULL(d))
			digit->point = cell;
		if (answer->colons & BIT_ULL(d))
			digit->colon[digit->colon[0] != NO_CELL] = cell;
	}
	if (*answer->icon)
		place_icon(survey, cell);
}

/* Puts the answers on the panel, in the order in which they were given. */
void survey_build(struct survey *survey)
{
	int latest[CELLS_MAX];

	memset(survey->answer, 0, sizeof(survey->answer));
	for (int i = 0; i < survey->entries; i++) {
		latest[survey->log[i].cell] = i;
		survey->answer[survey->log[i].cell] = survey->log[i].answer;
	}

	panel_forget_cells(&survey->panel);
	for (int i = 0; i < survey->entries; i++)
		if (latest[survey->log[i].cell] == i)
			place(survey, survey->log[i].cell);
}

/* Takes back the last step. Returns its cell, or NO_CELL if it had several. */
int survey_back(struct survey *survey)
{
	const struct entry *last = &survey->log[survey->entries - 1];

	while (--survey->entries && survey->log[survey->entries].joined)
		;
	survey->unchecked = true;
	return last->joined ? NO_CELL : last->cell;
}

/* Whether @answer means the same on @after as it did on @before. */
static bool survives(const struct answer *answer, const struct panel *before,
		     const struct panel *after)
{
	const int digits = panel_digits(after);

	if (!answer->segments)
		return digits == DIGITS_MAX || !((answer->points | answer->colons) >> digits);
	return answer->digit < digits && panel_row_of(before, answer->digit)->segments ==
					 panel_row_of(after, answer->digit)->segments;
}

/* Cells whose answers the new digits cannot have are asked again. Returns NULL or a complaint. */
char *survey_set_layout(struct survey *survey, const char *text)
{
	static struct panel after;
	char *complaint;

	after = survey->panel;
	complaint = layout_parse(&after, text);
	if (complaint)
		return complaint;

	for (struct entry *entry = survey->log; entry < survey->log + survey->entries; entry++)
		if (!survives(&entry->answer, &survey->panel, &after))
			entry->answer = (struct answer){ .finding = CELL_SKIPPED };
	survey->panel = after;
	return NULL;
}

/* Whether one grid has lit the same segment of two digits. */
static bool is_transposed(const struct survey *survey)
{
	const struct panel *panel = &survey->panel;
	const int stride = panel->chip->stride;

	for (int cell = 0; cell < CELLS_MAX && panel->chip->is_led; cell++)
		for (int other = cell - cell % stride; other < cell; other++)
			if (survey->answer[cell].segments & survey->answer[other].segments)
				return true;
	return false;
}

/* The cells with @finding, in the order in which they finish a digit soonest. */
int survey_list(const struct survey *survey, enum finding finding, int *cells)
{
	const struct panel *panel = &survey->panel;
	const bool turned = is_transposed(survey);
	int count = 0;

	for (int i = 0; i < panel->majors * panel->minors; i++) {
		int cell = turned ? panel_cell(panel, i % panel->majors, i / panel->majors) :
				    panel_cell(panel, i / panel->minors, i % panel->minors);

		if (cell != NO_CELL && survey->answer[cell].finding == finding)
			cells[count++] = cell;
	}
	return count;
}

static struct answer lacking(const struct panel *panel, int d)
{
	struct answer answer = { CELL_SEGMENT, .digit = d };

	for (int s = 0; s < panel_row_of(panel, d)->segments; s++)
		if (panel_digit(panel, d)->segment[s] == NO_CELL)
			answer.segments |= BIT(s);
	return answer;
}

/* The segments that have no cell, or NULL. */
char *survey_missing(const struct survey *survey)
{
	char *list = NULL;

	for (int d = 0; d < panel_digits(&survey->panel); d++) {
		const struct answer answer = lacking(&survey->panel, d);
		char *names __free(heap) = answer_format(&answer, &survey->panel);

		if (names)
			append(&list, "%s%s", list ? " " : "", names);
	}
	return list;
}

/* The number of a digit that has no segment at all, or 0. */
int survey_empty_digit(const struct survey *survey)
{
	const struct panel *panel = &survey->panel;

	for (int d = 0; d < panel_digits(panel); d++)
		if (lacking(panel, d).segments == BIT(panel_row_of(panel, d)->segments) - 1)
			return d + 1;
	return 0;
}
