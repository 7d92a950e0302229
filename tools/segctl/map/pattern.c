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
#define CANDIDATES	200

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
	return proposal->group[cell] >= 0;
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
		    (digit->segment[s] != NO_CELL || survey->finding[cell] >= CELL_UNUSED ||
		     is_guess(proposal, cell)))
			return false;
	}

	for (int s = 0; s < segments; s++) {
		if (digit->segment[s] == NO_CELL)
			proposal->group[from->segment[s] + shift] = 0;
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
	memset(proposal->group, 0xff, sizeof(proposal->group));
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

/* Numerals where the digits have seven segments, since they are the easiest to compare. */
static struct trial random_trial(struct proposal *proposal)
{
	static const uint8_t numerals[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
	};
	const struct panel *panel = &proposal->panel;
	struct trial trial = {};
	bool readable = true;

	for (int d = 0; d < panel_digits(panel); d++) {
		const int segments = panel_row_of(panel, d)->segments;
		const int dice = rand_r(&proposal->seed), numeral = dice % ARRAY_SIZE(numerals);
		const unsigned int shape = segments == 7 ? numerals[numeral] : dice;

		if (d && panel_row_of(panel, d) != panel_row_of(panel, d - 1))
			append(&trial.reading, "\" over \"");
		if (!(proposal->digits & BIT_ULL(d))) {
			append(&trial.reading, " ");
			continue;
		}
		append(&trial.reading, "%d", numeral);
		readable &= segments == 7;
		for (int s = 0; s < segments; s++)
			picture_set(&trial.picture, panel_digit(panel, d)->segment[s],
				    shape & BIT(s));
	}
	if (!readable) {
		free(trial.reading);
		trial.reading = NULL;
	}
	return trial;
}

/* How many pairs of guessed cells, alike so far, @picture tells apart. */
static int pairs_split(const struct proposal *proposal, const struct picture *picture)
{
	/* Group 0 also stands for all the cells outside the guess, which stay dark. */
	int count[CELLS_MAX + 1][2] = { { 1, 0 } }, pairs = 0;

	for (int cell = 0; cell < CELLS_MAX; cell++)
		if (is_guess(proposal, cell))
			count[proposal->group[cell]][picture_get(picture, cell)]++;
	for (int group = 0; group <= CELLS_MAX; group++)
		pairs += count[group][0] * count[group][1];
	return pairs;
}

/* Renumbers the groups, each split into its lit and its dark cells. Returns their number. */
static int split_groups(struct proposal *proposal, const struct picture *picture)
{
	short renamed[CELLS_MAX + 1][2] = {};
	int groups = 0;

	for (int cell = 0; cell < CELLS_MAX; cell++) {
		const bool lit = picture_get(picture, cell);
		short *group = &proposal->group[cell];

		if (!is_guess(proposal, cell) || (!*group && !lit))
			continue;
		renamed[*group][lit] = renamed[*group][lit] ?: ++groups;
		*group = renamed[*group][lit];
	}
	return groups;
}

/*
 * Gives pictures until each guessed cell has been lit in a sequence that no
 * other had. If all of them looked right, no guess can be wrong.
 */
bool pattern_next_trial(struct proposal *proposal, struct trial *trial)
{
	static const struct picture dark;
	int guesses = 0, best = 0;

	for (int cell = 0; cell < CELLS_MAX; cell++)
		guesses += is_guess(proposal, cell);
	if (split_groups(proposal, &dark) == guesses)
		return false;

	*trial = (struct trial){};
	for (int i = 0; i < CANDIDATES || !best; i++) {
		const struct trial candidate = random_trial(proposal);
		const int pairs = pairs_split(proposal, &candidate.picture);

		free(pairs > best ? trial->reading : candidate.reading);
		if (pairs > best) {
			best = pairs;
			*trial = candidate;
		}
	}
	split_groups(proposal, &trial->picture);
	return true;
}

void pattern_accept(const struct proposal *proposal, struct survey *survey)
{
	const struct panel *panel = &proposal->panel;
	const int before = survey->entries;

	for (int d = 0; d < panel_digits(panel); d++) {
		for (int s = 0; s < SEGMENTS_MAX; s++) {
			const struct answer answer = { CELL_SEGMENT, .digit = d, .segment = s };
			const int cell = panel_digit(panel, d)->segment[s];

			if (cell != NO_CELL && is_guess(proposal, cell))
				survey_add(survey, cell, &answer, survey->entries > before);
		}
	}
}

/* Whether one grid has lit the same segment of two digits. */
bool pattern_is_transposed(const struct survey *survey)
{
	const struct panel *panel = &survey->panel;

	for (int d = 0; d < panel_digits(panel) && panel->chip->is_led; d++) {
		for (int other = 0; other < d; other++) {
			const short *a = panel_digit(panel, d)->segment;
			const short *b = panel_digit(panel, other)->segment;

			for (int s = 0; s < SEGMENTS_MAX; s++)
				if (a[s] != NO_CELL && b[s] != NO_CELL &&
				    cell_major(panel, a[s]) == cell_major(panel, b[s]))
					return true;
		}
	}
	return false;
}
