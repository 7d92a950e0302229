// SPDX-License-Identifier: GPL-2.0-only
/*
 * A number that keeps changing brings each of its positions into view. Each trial
 * counts up on random glass, at a random rate, and the lit row is read at each step.
 *
 * Usage: updates SEED COUNT. Prints how many trials scrolled, and how many changes
 * were updates, and how many started anew.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

#define STEP_MS		500
#define TICK_MS		50
#define CYCLES		3

static int scrolled, updates, restarts;

/* A letter stands for each position of the number, so that the view tells which is where. */
static unsigned int places_in_view(const struct driver_row *row, int length)
{
	struct segdisp_layout lettered = row->layout;
	struct segdisp_glyph view[REF_WIDTH_MAX];
	unsigned int places = 0;

	lettered.text = (struct segdisp_text){ (const u8 *)"abcdefghijklmnopqrstuvwxyz", length };
	segdisp_layout_view(&lettered, &row->glass, false, view);
	for (unsigned int i = 0; i < row->glass.len; i++)
		if (view[i].entry != ' ')
			places |= 1 << (view[i].entry - 'a');
	return places;
}

static void trial(struct question *question)
{
	int length = question->shape.width + 1 + dice_below(8), most_ticks = 1 + dice_below(100);
	int now = 0, changed_at = 0, next_change = 0, next_step = STEP_MS;
	char texts[2][32] = { }, *text = texts[0];
	bool steady = dice_one_in(2);
	struct ref_shape as_seen;
	struct driver_row row;
	unsigned int seen = 0;

	shape_as_seen(question, &as_seen);
	open_driver_row(question, &row);
	for (; now < CYCLES * (length + 1) * STEP_MS; now += TICK_MS) {
		if (now == next_change) {
			int age = (now - changed_at) / STEP_MS, step = row.layout.step;
			bool wanted = ref_is_update(&as_seen, text, text, age);

			text = texts[text == texts[0]];
			for (int i = 0; i < length; i++)
				text[i] = '0' + dice_below(10);
			question->written = text;
			question->size = length;
			require(segdisp_layout_replace(&row.layout, &row.glass,
						       (struct segdisp_text){ (u8 *)text, length },
						       age) == wanted,
				"an update is not told from a new text", question);
			if (!row.layout.scrolls)
				return;

			require(row.layout.step == (wanted ? step : 0), "the step is lost",
				question);
			updates += wanted;
			restarts += !wanted;
			next_step = wanted ? next_step : now + STEP_MS;
			changed_at = now;
			next_change += TICK_MS * (steady ? most_ticks : 1 + dice_below(most_ticks));
		}
		if (now + TICK_MS == next_step) {
			seen |= places_in_view(&row, length);
			segdisp_layout_advance(&row.layout);
			next_step += STEP_MS;
		}
	}

	require(seen == (1U << length) - 1, "a position never comes into view", question);
	scrolled++;
}

int main(int argc, char **argv)
{
	struct question question = { };

	dice_seed(atol(argv[1]));
	for (int count = atoi(argv[2]); count; count--) {
		random_shape(1 + dice_below(8), &question.shape);
		question.rotated = dice_one_in(2);
		trial(&question);
	}
	printf("%d %d %d\n", scrolled, updates, restarts);
	return 0;
}
