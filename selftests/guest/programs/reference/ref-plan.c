// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest way to write some words of RAM, found by trying every frame. */
#include <limits.h>

#include "reference.h"

int ref_fewest_clocks(struct ref_costs costs, const bool *changed, int words)
{
	/* For the words from each one on. */
	int fewest[REF_WORDS_MAX + 1];

	fewest[words] = 0;
	for (int first = words - 1; first >= 0; first--) {
		fewest[first] = changed[first] ? INT_MAX : fewest[first + 1];
		for (int end = first + 1; end <= words; end++) {
			int clocks = costs.frame + costs.word * (end - first) + fewest[end];

			if (clocks < fewest[first])
				fewest[first] = clocks;
		}
	}
	return fewest[0];
}
