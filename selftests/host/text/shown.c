// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

void open_driver_row(const struct question *question, struct driver_row *row)
{
	for (int i = 0; i < question->shape.width; i++) {
		const struct ref_digit *digit = &question->shape.digit[i];

		/* REF_NONE becomes SEGDISP_NO_CELL. */
		row->at[i] = (struct segdisp_position){
			.kind = digit->kind, .point = digit->point,
			.colon = { digit->colon[0], digit->colon[1] },
		};
		for (int segment = 0; segment < digit->kind; segment++)
			row->at[i].segments[segment] = digit->segment[segment];
	}
	if (question->rotated)
		segdisp_positions_rotate(row->at, question->shape.width);

	row->glass = (struct segdisp_glass){
		.at = row->at, .len = question->shape.width, .font = { &row->seg7, &row->seg14 },
	};
	row->layout = (struct segdisp_layout){ .align_right = question->right };
	segdisp_font_init(&row->glass.font);
	segdisp_glass_survey(&row->glass);
}

static void draw(const struct question *question, struct segdisp_text text, struct shown *shown)
{
	struct segdisp_glyph *view = malloc(question->shape.width * sizeof(*view));
	struct segdisp_shape shapes[REF_WIDTH_MAX];
	u8 cells[SHOWN_CELLS / 8] = { };
	struct driver_row row;

	open_driver_row(question, &row);
	segdisp_layout_replace(&row.layout, &row.glass, text, 0);
	shown->period = row.layout.scrolls ? row.layout.len + 1 : 0;
	for (int step = shown->period ? question->step % shown->period : 0; step > 0; step--)
		segdisp_layout_advance(&row.layout);
	segdisp_layout_view(&row.layout, &row.glass, question->step == REF_HELD, view);
	segdisp_glass_draw(&row.glass, view, shapes);
	segdisp_glass_paint(&row.glass, shapes, cells);

	for (int i = 0; i < question->shape.width; i++) {
		shown->at[i].entry = view[i].entry;
		shown->at[i].point = view[i].marks & SEGDISP_POINT;
		shown->at[i].colon = view[i].marks & SEGDISP_COLON;
	}
	for (int cell = 0; cell < question->shape.width * POSITION_CELLS; cell++)
		shown->cells[cell] = segdisp_cell_test(cells, cell);
	free(view);
}

/* Each buffer is allocated at its exact size, so that ASan sees a byte too far. */
void ask_driver(const struct question *question, struct shown *shown)
{
	u8 *written = memcpy(malloc(question->size), question->written, question->size);
	struct segdisp_text text = { .bytes = written, .len = question->size };
	struct segdisp_text before = { (const u8 *)question->before, strlen(question->before) };

	memset(shown, 0, sizeof(*shown));
	shown->error = segdisp_text_trim(&text);
	if (!shown->error) {
		u8 *kept = memcpy(malloc(text.len), text.bytes, text.len);

		require(text.len <= REF_TEXT_MAX, "too long a text is accepted", question);
		memcpy(shown->message, kept, text.len);
		segdisp_text_repeats(before, kept, text.len);
		draw(question, (struct segdisp_text){ kept, text.len }, shown);
		free(kept);
	}
	free(written);
}

void shape_as_seen(const struct question *question, struct ref_shape *seen)
{
	if (question->rotated)
		ref_rotate(&question->shape, seen);
	else
		*seen = question->shape;
}

void ask_reference(const struct question *question, struct shown *shown)
{
	char placed[REF_TEXT_MAX + 1];
	struct ref_shape seen;

	memset(shown, 0, sizeof(*shown));
	shown->error = ref_accept(question->written, question->size, shown->message);
	if (shown->error)
		return;

	shape_as_seen(question, &seen);
	ref_follow(strcpy(placed, question->before), shown->message);
	shown->period = ref_layout(&seen, placed, shown->message, question->right, question->step,
				   shown->at);
	ref_paint(&seen, shown->at, shown->cells);
}

void require(bool holds, const char *what, const struct question *question)
{
	if (holds)
		return;

	fprintf(stderr, "%s: row ", what);
	print_shape(&question->shape);
	fprintf(stderr, "%s, align %s, step %d, text ", question->rotated ? " rotated" : "",
		question->right ? "right" : "left", question->step);
	print_quoted(question->written, question->size);
	abort();
}

void require_agreement(const struct question *question, struct shown *shown)
{
	struct shown wanted;

	ask_driver(question, shown);
	ask_reference(question, &wanted);
	require(shown->error == wanted.error, "the error differs", question);
	require(!strcmp(shown->message, wanted.message), "the text kept differs", question);
	require(shown->period == wanted.period, "the scroll's length differs", question);
	require(!memcmp(shown->at, wanted.at, sizeof(wanted.at)), "the positions differ", question);
	require(!memcmp(shown->cells, wanted.cells, sizeof(wanted.cells)), "the cells differ",
		question);
}
