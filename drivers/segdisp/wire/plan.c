// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the frames for a change. Pure. */

#include <linux/export.h>
#include <linux/string.h>
#include <segdisp/plan.h>

static unsigned int plan_next_change(const struct segdisp_plan *plan, unsigned int word)
{
	/* After the last change, that is much quicker. */
	if (!memcmp(plan->held + word, plan->wanted + word, plan->words - word))
		return plan->words;

	while (plan->held[word] == plan->wanted[word])
		word++;

	return word;
}

/**
 * segdisp_plan_next() - advance to the next frame
 * @plan: the plan
 *
 * A gap between two changes is either sent again as it is, or costs a new
 * frame. No choice affects another, so the cheaper one at each gap gives the
 * fewest clocks in all.
 *
 * Return: false if no change is left.
 */
bool segdisp_plan_next(struct segdisp_plan *plan)
{
	unsigned int word = plan_next_change(plan, plan->end);

	if (word == plan->words)
		return false;

	plan->first = word;
	do {
		plan->end = word + 1;
		word = plan_next_change(plan, plan->end);
	} while (word < plan->words &&
		 (word - plan->end) * plan->word_clocks <= plan->frame_clocks);

	return true;
}
EXPORT_SYMBOL_GPL(segdisp_plan_next);
