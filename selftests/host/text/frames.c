// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the driver's frame planner for a chip with the given costs.
 *
 * Usage: frames FRAME WORD show PATTERN    prints the frames for a change such as "x..x"
 *        frames FRAME WORD every WORDS     every change to a small RAM, against every way
 *                                          of sending it
 *        frames FRAME WORD random WORDS SEED COUNT    against the reference
 *
 * The last two print how many changes they tried.
 */
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "segdisp/plan.h"
#include "reference.h"

static struct ref_costs costs;

/* Plays the frames to a copy of the RAM, which must end as wanted. Returns their clocks. */
static int planned_clocks(const char *pattern, bool print)
{
	unsigned int words = strlen(pattern), done = 0;
	u8 *held = malloc(words), *wanted = malloc(words), *chip = malloc(words);
	struct segdisp_plan plan = {
		.held = held, .wanted = wanted, .words = words,
		.frame_clocks = costs.frame, .word_clocks = costs.word,
	};
	int clocks = 0;

	for (unsigned int i = 0; i < words; i++) {
		held[i] = dice_below(1 << costs.word);
		wanted[i] = held[i] ^ (pattern[i] == 'x') << dice_below(costs.word);
	}
	memcpy(chip, held, words);

	while (segdisp_plan_next(&plan)) {
		if (plan.first < done || plan.first >= plan.end || plan.end > words)
			errx(1, "%s: a frame from %u up to %u", pattern, plan.first, plan.end);
		if (print)
			printf("%u-%u ", plan.first, plan.end - 1);
		memcpy(chip + plan.first, wanted + plan.first, plan.end - plan.first);
		clocks += costs.frame + costs.word * (plan.end - plan.first);
		done = plan.end;
	}
	if (memcmp(chip, wanted, words))
		errx(1, "%s: a change is not sent", pattern);

	free(held);
	free(wanted);
	free(chip);
	return clocks;
}

static int reference_clocks(const char *pattern)
{
	int words = strlen(pattern);
	bool changed[REF_WORDS_MAX];

	for (int i = 0; i < words; i++)
		changed[i] = pattern[i] == 'x';
	return ref_fewest_clocks(costs, changed, words);
}

/* Tries each set of words that holds the changed ones. Each run in it is a frame. */
static int brute_force_clocks(unsigned int changed, int words)
{
	int fewest = INT_MAX;

	for (unsigned int sent = changed; sent < 1U << words; sent = (sent + 1) | changed) {
		int clocks = costs.frame * __builtin_popcount(sent & ~(sent << 1)) +
			     costs.word * __builtin_popcount(sent);

		if (clocks < fewest)
			fewest = clocks;
	}
	return fewest;
}

static void require_fewest(const char *who, const char *pattern, int clocks, int fewest)
{
	if (clocks != fewest)
		errx(1, "%s: %s takes %d clocks, and the fewest are %d", pattern, who, clocks,
		     fewest);
}

static int try_every(int words)
{
	char pattern[REF_WORDS_MAX + 1] = "";
	int changed;

	for (changed = 0; changed < 1 << words; changed++) {
		int fewest = brute_force_clocks(changed, words);

		for (int i = 0; i < words; i++)
			pattern[i] = changed >> i & 1 ? 'x' : '.';
		require_fewest("the driver", pattern, planned_clocks(pattern, false), fewest);
		require_fewest("the reference", pattern, reference_clocks(pattern), fewest);
	}
	return changed;
}

static int try_random(int words, int count)
{
	char pattern[REF_WORDS_MAX + 1] = "";
	int tried;

	for (tried = 0; tried < count; tried++) {
		int rarity = 1 + dice_below(dice_one_in(4) ? words : 5);

		for (int i = 0; i < words; i++)
			pattern[i] = dice_one_in(rarity) ? 'x' : '.';
		require_fewest("the driver", pattern, planned_clocks(pattern, false),
			       reference_clocks(pattern));
	}
	return tried;
}

int main(int argc, char **argv)
{
	costs = (struct ref_costs){ .frame = atoi(argv[1]), .word = atoi(argv[2]) };

	if (!strcmp(argv[3], "show")) {
		printf("in %d\n", planned_clocks(argv[4], true));
	} else if (!strcmp(argv[3], "every")) {
		printf("%d\n", try_every(atoi(argv[4])));
	} else if (!strcmp(argv[3], "random")) {
		dice_seed(atol(argv[5]));
		printf("%d\n", try_random(atoi(argv[4]), atoi(argv[6])));
	}
	return 0;
}
