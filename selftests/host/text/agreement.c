// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares the driver's text code with the reference.
 *
 * Usage: agreement random SEED COUNT   random rows, texts and steps
 *        agreement bytes               every text of up to two bytes
 *        agreement unicode             every code point of the first plane, and a few more
 *
 * Prints how many texts stood, scrolled and were refused.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "segments.h"
#include "shown.h"

static const int segment_counts[] = { 7, 14, 16 };
static int stood, scrolled, refused;

/* What segments reads of these cells lights them again, and no others. */
static void require_round_trip(const struct question *question, const struct shown *shown)
{
	u8 cells[SHOWN_CELLS / 8] = { }, again[SHOWN_CELLS / 8] = { };
	struct segdisp_shape shapes[REF_WIDTH_MAX];
	char line[SEGDISP_SEGMENTS_TEXT_MAX];
	struct segdisp_text text = { .bytes = (u8 *)line };
	struct driver_row row;

	open_driver_row(question, &row);
	for (int cell = 0; cell < question->shape.width * POSITION_CELLS; cell++)
		segdisp_cell_assign(cells, cell, shown->cells[cell]);
	segdisp_glass_read(&row.glass, cells, shapes);
	text.len = segdisp_segments_print(&row.glass, shapes, line);
	require(!segdisp_segments_parse(&row.glass, text, shapes), "segments is refused", question);
	segdisp_glass_paint(&row.glass, shapes, again);
	require(!memcmp(cells, again, sizeof(cells)), "writing segments back changes it", question);
}

static void compare(const struct question *question)
{
	struct shown shown;

	require_agreement(question, &shown);
	if (question->step)
		require_round_trip(question, &shown);
	if (shown.error)
		refused++;
	else if (shown.period)
		scrolled++;
	else
		stood++;
}

static void compare_random(int count)
{
	char written[DICE_TEXT_MAX];

	while (count--) {
		struct question question = { .written = written };
		int width = 1 + dice_below(dice_one_in(20) ? REF_WIDTH_MAX : 10);

		random_shape(width, &question.shape);
		question.rotated = dice_one_in(4);
		question.right = dice_one_in(2);
		question.step = dice_one_in(4) ? REF_HELD : dice_below(2 * REF_TEXT_MAX);
		question.size = dice_text(written, width);
		if (dice_one_in(4) && !ref_accept(written, question.size, question.before))
			dice_blink(written, question.size);
		compare(&question);
	}
}

static void compare_bytes(const char *written, int size, int segments)
{
	struct question question = { .written = written, .size = size };

	parse_shape("88.8:8", segments, &question.shape);
	compare(&question);
}

static void compare_short_texts(void)
{
	compare_bytes("", 0, 7);
	for (int first = 0; first < 256; first++) {
		for (int i = 0; i < COUNT(segment_counts); i++)
			compare_bytes((char[]){ first }, 1, segment_counts[i]);
		for (int second = 0; second < 256; second++)
			compare_bytes((char[]){ first, second }, 2, 7);
	}
}

/* Overlong forms, surrogates and what lies past the last plane are among them. */
static void compare_unicode(void)
{
	for (int c = 0; c < 0x10000; c++) {
		char bytes[] = { 0xe0 | c >> 12, 0x80 | (c >> 6 & 0x3f), 0x80 | (c & 0x3f) };

		compare_bytes(bytes, sizeof(bytes), 7);
	}
	for (int lead = 0xf0; lead < 256; lead++)
		for (int second = 0; second < 256; second++)
			compare_bytes((char[]){ lead, second, 0x82, 0xb0 }, 4, 7);
}

int main(int argc, char **argv)
{
	if (!strcmp(argv[1], "random")) {
		dice_seed(atol(argv[2]));
		compare_random(atoi(argv[3]));
	} else if (!strcmp(argv[1], "bytes")) {
		compare_short_texts();
	} else if (!strcmp(argv[1], "unicode")) {
		compare_unicode();
	}
	printf("%d %d %d\n", stood, scrolled, refused);
	return 0;
}
