// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing digits from their neighbours. On most glass every digit is wired
 * alike, so its cells are another digit's, moved along the RAM.
 */

#include <limits.h>

#include "pattern.h"

#define NO_SHIFT	INT_MIN
/* Fewer segments are quicker to ask for than to try out. */
#define GUESSES_MIN	4

static int known_segments(const struct digit *digit)
{
	int count = 0;

	for (int s = 0; s < SEGMENTS_MAX; s++)
		count += digit->segment[s] != NO_CELL;
	return count;
}

static bool is_whole(const struct panel *panel, int d)
{
	return known_segments(panel_digit(panel, d)) == panel_row_of(panel, d)->segments;
}

/* How far the known segments of digit @d lie from those of @model, if they all agree. */
static int shift_from(const struct panel *panel, int model, int d)
{
	const struct digit *from = panel_digit(panel, model), *to = panel_digit(panel, d);
	int shift = NO_SHIFT;

	if (model == d || !is_whole(panel, model) ||
	    panel_row_of(panel, model)->segments != panel_row_of(panel, d)->segments)
		return NO_SHIFT;

	for (int s = 0; s < SEGMENTS_MAX; s++) {
		if (to->segment[s] == NO_CELL)
			continue;
		if (shift != NO_SHIFT && shift != to->segment[s] - from->segment[s])
			return NO_SHIFT;
		shift = to->segment[s] - from->segment[s];
	}
	return shift;
}

static bool is_guess(const struct proposal *proposal, int cell)
{
	return picture_get(&proposal->guessed, cell);
}

/* Guesses that digit @d is @model moved by @shift, unless an answer speaks against it. */
static bool guess(struct proposal *proposal, const struct survey *survey, int d, int model,
		  int shift)
{
	struct panel *panel = &proposal->panel;
	const int segments = panel_row_of(panel, d)->segments;
	struct digit *digit = panel_digit(panel, d);
	const struct digit *from = panel_digit(panel, model);

	for (int s = 0; s < segments; s++) {
		const int cell = from->segment[s] + shift;

		if (cell < 0 || !panel_has_cell(panel, cell))
			return false;
		if (cell != digit->segment[s] &&
		    (digit->segment[s] != NO_CELL || is_guess(proposal, cell) ||
		     survey->answer[cell].finding >= CELL_UNUSED))
			return false;
	}

	for (int s = 0; s < segments; s++) {
		if (digit->segment[s] == NO_CELL)
			picture_set(&proposal->guessed, from->segment[s] + shift, true);
		digit->segment[s] = from->segment[s] + shift;
	}
	proposal->digits |= BIT_ULL(d);
	return true;
}

static bool has_twin(const struct panel *panel, int model)
{
	for (int d = 0; d < panel_digits(panel); d++)
		if (is_whole(panel, d) && shift_from(panel, model, d) != NO_SHIFT)
			return true;
	return false;
}

/* One segment fits any model, so it takes two until a model has been seen twice. */
static void guess_begun_digit(struct proposal *proposal, const struct survey *survey, int d)
{
	const struct panel *panel = &survey->panel;
	const int known = known_segments(panel_digit(panel, d));

	if (panel_row_of(panel, d)->segments - known < GUESSES_MIN)
		return;
	for (int model = 0; model < panel_digits(panel); model++) {
		const int shift = shift_from(panel, model, d);

		if (shift != NO_SHIFT && (known > 1 || has_twin(panel, model)) &&
		    guess(proposal, survey, d, model, shift))
			return;
	}
}

/* Carries the step between two neighbours on to the next digit of their row. */
static void extend(struct proposal *proposal, const struct survey *survey, uint64_t refused,
		   int direction)
{
	const struct panel *panel = &proposal->panel;
	const int count = panel_digits(panel);

	for (int i = 2; i < count; i++) {
		const int d = direction > 0 ? i : count - 1 - i;
		const int near = d - direction, far = near - direction;
		const int shift = shift_from(panel, far, near);

		if (shift != NO_SHIFT && is_whole(panel, near) && !is_whole(panel, d) &&
		    panel_row_of(panel, d) == panel_row_of(panel, far) && !(refused & BIT_ULL(d)))
			proposal->extended |= guess(proposal, survey, d, near, shift);
	}
}

/* @refused has a bit for each digit that is not to be guessed. */
bool pattern_propose(struct proposal *proposal, const struct survey *survey, uint64_t refused,
		     bool may_extend)
{
	memset(proposal, 0, sizeof(*proposal));
	proposal->panel = survey->panel;

	for (int d = 0; d < panel_digits(&survey->panel); d++)
		if (!(refused & BIT_ULL(d)))
			guess_begun_digit(proposal, survey, d);
	if (may_extend) {
		extend(proposal, survey, refused, 1);
		extend(proposal, survey, refused, -1);
	}
	return proposal->digits;
}

/* The guessed digits, each with another numeral. Final pictures will test the guesses fully. */
struct picture pattern_picture(const struct proposal *proposal)
{
	struct picture picture = {};

	for (int d = 0; d < panel_digits(&proposal->panel); d++)
		if (proposal->digits & BIT_ULL(d))
			digit_light(panel_digit(&proposal->panel, d), 2 + d % 6, &picture);
	return picture;
}

void pattern_accept(const struct proposal *proposal, struct survey *survey)
{
	const struct panel *panel = &proposal->panel;
	const int before = survey->entries;

	for (int d = 0; d < panel_digits(panel); d++) {
		const short *cells = panel_digit(panel, d)->segment;

		for (int s = 0; s < SEGMENTS_MAX; s++) {
			struct answer answer = { CELL_SEGMENT, .digit = d };

			if (!is_guess(proposal, cells[s]) || survey->answer[cells[s]].segments)
				continue;
			for (int tied = 0; tied < SEGMENTS_MAX; tied++)
				answer.segments |= (cells[tied] == cells[s]) << tied;
			survey_add(survey, cells[s], &answer, survey->entries > before);
		}
	}
}
