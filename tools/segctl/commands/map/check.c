// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pictures that test every answer. Each cell that lights something is lit in a
 * sequence of its own, and the unused cells are lit in all. A part that is on another
 * cell than was said, or on none, then differs in at least one picture.
 */

#include "check.h"

#define CANDIDATES	150
#define PICTURES_MAX	31

/* How many pairs of cells @picture leaves confused, if it is added. It may be NULL. */
static int confusions(const struct check *check, const struct survey *survey,
		      const struct picture *picture)
{
	/* The first stands for no cell at all, and the second for the unused ones. */
	uint32_t code[CELLS_MAX + 2] = { 0, BIT(check->pictures + !!picture) - 1 };
	bool is_colon[CELLS_MAX + 2] = {};
	int count = 2, confused = 0;

	for (int cell = 0; cell < CELLS_MAX; cell++) {
		if (survey->answer[cell].finding <= CELL_UNUSED)
			continue;
		is_colon[count] = survey->answer[cell].colons;
		code[count++] = check->code[cell] |
				(picture && picture_get(picture, cell)) << check->pictures;
	}

	/* A colon looks lit through either of its cells, so each could hide another cell. */
	for (int a = 1; a < count; a++) {
		for (int b = 0; b < a; b++)
			confused += code[a] == code[b];
		for (int b = 1; b < count && is_colon[a]; b++)
			confused += b != a && !(code[b] & ~code[a]);
	}
	return confused;
}

/* Numerals are the easiest to compare, so only a @wild picture has other shapes. */
static struct picture random_picture(struct check *check, const struct survey *survey, bool wild)
{
	const struct panel *panel = &survey->panel;
	struct picture picture = {};

	for (int d = 0; d < panel_digits(panel) && !wild; d++) {
		const int numeral = rand_r(&check->seed) % 11;

		if (numeral < 10 && panel_digit(panel, d)->kind == 7)
			digit_light(panel_digit(panel, d), numeral, &picture);
	}

	for (int cell = 0; cell < CELLS_MAX; cell++) {
		const struct answer *answer = &survey->answer[cell];

		if (answer->finding == CELL_UNUSED)
			picture_set(&picture, cell, true);
		else if (answer->segments ? wild || panel_digit(panel, answer->digit)->kind > 7 :
					    answer->finding == CELL_MARKS)
			picture_set(&picture, cell, rand_r(&check->seed) >> 8 & 1);
	}
	return picture;
}

/* Returns false once the pictures so far have tested everything. */
bool check_next(struct check *check, const struct survey *survey, struct picture *picture)
{
	const int before = confusions(check, survey, NULL);
	int best = before;

	if (!before || check->pictures == PICTURES_MAX)
		return false;

	for (int i = 0; i < CANDIDATES || best == before; i++) {
		const struct picture candidate = random_picture(check, survey, i >= CANDIDATES);
		const int left = confusions(check, survey, &candidate);

		if (left < best) {
			best = left;
			*picture = candidate;
		}
	}

	for (int cell = 0; cell < CELLS_MAX; cell++)
		check->code[cell] |= picture_get(picture, cell) << check->pictures;
	check->pictures++;
	return true;
}

/*
 * Half of the cells of @whole, or false if it has only one. The unused cells go
 * together for as long as there are others, since they are many and seldom wrong.
 */
bool check_half(const struct survey *survey, const struct picture *whole, struct picture *half)
{
	int cells[2][CELLS_MAX], count[2] = {};
	bool used;

	for (int cell = 0; cell < CELLS_MAX; cell++) {
		used = survey->answer[cell].finding > CELL_UNUSED;
		if (picture_get(whole, cell))
			cells[used][count[used]++] = cell;
	}

	*half = (struct picture){};
	used = count[true];
	for (int i = 0; i < (count[used] + (used && count[false])) / 2; i++)
		picture_set(half, cells[used][i], true);
	return count[false] + count[true] > 1;
}
