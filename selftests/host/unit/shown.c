// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "font.h"
#include "layout.h"
#include "shown.h"

static void draw(const struct question *question, struct segdisp_layout *layout,
		 struct shown *shown)
{
	struct segdisp_shape shape = { .len = question->shape.width };
	struct segdisp_glyph *view = malloc(shape.len * sizeof(*view));
	struct segdisp_font font;

	for (unsigned int i = 0; i < shape.len; i++)
		shape.marks[i] = (question->shape.has_point[i] ? SEGDISP_POINT : 0) |
				 (question->shape.has_colon[i] ? SEGDISP_COLON : 0);

	segdisp_layout_fit(layout, &shape, question->right);
	shown->period = layout->scrolls ? layout->len + 1 : 0;
	if (question->step == REF_HELD)
		segdisp_layout_hold(layout, &shape, view);
	else
		segdisp_layout_view(layout, &shape, question->step % (layout->len + 1), view);

	segdisp_font_init(&font, question->segments);
	for (unsigned int i = 0; i < shape.len; i++) {
		shown->at[i].entry = view[i].entry;
		shown->at[i].point = view[i].marks & SEGDISP_POINT;
		shown->at[i].colon = view[i].marks & SEGDISP_COLON;
		shown->lit[i] = segdisp_font_lookup(&font, view[i].entry);
	}
	free(view);
}

/* Each buffer is allocated at its exact size, so that ASan sees a byte too far. */
void ask_driver(const struct question *question, struct shown *shown)
{
	u8 *written = memcpy(malloc(question->size), question->written, question->size);
	struct segdisp_text text = { .bytes = written, .len = question->size };

	memset(shown, 0, sizeof(*shown));
	shown->error = segdisp_text_trim(&text);
	if (!shown->error) {
		u8 *kept = memcpy(malloc(text.len), text.bytes, text.len);
		struct segdisp_layout layout = { .text = { .bytes = kept, .len = text.len } };

		require(text.len <= REF_TEXT_MAX, "too long a text is accepted", question);
		memcpy(shown->message, kept, text.len);
		draw(question, &layout, shown);
		free(kept);
	}
	free(written);
}

void ask_reference(const struct question *question, struct shown *shown)
{
	unsigned char font[REF_FONT_MAX];

	memset(shown, 0, sizeof(*shown));
	shown->error = ref_accept(question->written, question->size, shown->message);
	if (shown->error)
		return;

	shown->period = ref_layout(&question->shape, shown->message, question->right,
				   question->step, shown->at);
	ref_default_font(question->segments, font);
	for (int i = 0; i < question->shape.width; i++)
		for (int segment = 0; segment < question->segments; segment++)
			shown->lit[i] |= ref_segment_lit(question->segments, font,
							 shown->at[i].entry, segment) << segment;
}

void parse_shape(const char *drawing, struct ref_shape *shape)
{
	memset(shape, 0, sizeof(*shape));
	for (; *drawing; drawing++) {
		if (*drawing == '.')
			shape->has_point[shape->width - 1] = true;
		else if (*drawing == ':')
			shape->has_colon[shape->width - 1] = true;
		else
			shape->width++;
	}
}

void require(bool holds, const char *what, const struct question *question)
{
	if (holds)
		return;

	fprintf(stderr, "%s: row ", what);
	for (int i = 0; i < question->shape.width; i++)
		fprintf(stderr, "8%s%s", question->shape.has_point[i] ? "." : "",
			question->shape.has_colon[i] ? ":" : "");
	fprintf(stderr, ", %d segments, align %s, step %d, text ", question->segments,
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
	require(!memcmp(shown->lit, wanted.lit, sizeof(wanted.lit)), "the segments differ",
		question);
}
