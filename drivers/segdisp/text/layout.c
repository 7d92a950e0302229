// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts text on a row, so that a number is never shown as a different number.
 * Pure. The text is read anew for each question, which costs far less than a
 * frame on the wire and needs no memory.
 */

#include "layout.h"

#define ALL_MARKS	(SEGDISP_POINT | SEGDISP_COLON)

static const struct segdisp_glyph layout_blank = { .entry = ' ' };

static u8 layout_mark(u8 entry)
{
	if (entry == '.' || entry == ',')
		return SEGDISP_POINT;

	return entry == ':' ? SEGDISP_COLON : 0;
}

/* Removes one position's worth from @text, which must not be empty. */
static struct segdisp_glyph layout_take(struct segdisp_text *text, u8 apart)
{
	struct segdisp_glyph glyph = { .entry = segdisp_text_take(text) };
	u8 mark = layout_mark(glyph.entry);

	if (mark & ~apart) {
		glyph.entry = ' ';
		glyph.marks = mark;
	} else if (mark == SEGDISP_POINT) {
		/* The font's point is a segment that could belong to a digit. */
		glyph.entry = SEGDISP_UNKNOWN;
	}

	while (text->len) {
		struct segdisp_text rest = *text;

		mark = layout_mark(segdisp_text_take(&rest));
		if (!(mark & ~apart & ~glyph.marks))
			break;

		glyph.marks |= mark;
		*text = rest;
	}

	return glyph;
}

static void layout_measure(struct segdisp_layout *layout, u8 apart)
{
	struct segdisp_text text = layout->text;

	layout->apart = apart;
	for (layout->len = 0; text.len; layout->len++)
		layout_take(&text, apart);
}

/* Takes @start if nothing but blanks is lost there. */
static bool layout_try(struct segdisp_layout *layout, const struct segdisp_shape *shape, int start)
{
	struct segdisp_text text = layout->text;

	for (int at = start; text.len; at++) {
		struct segdisp_glyph glyph = layout_take(&text, layout->apart);

		if (glyph.entry == ' ' && !glyph.marks)
			continue;
		if (at < 0 || at >= (int)shape->len || (glyph.marks & ~shape->marks[at]))
			return false;
	}

	layout->start = start;

	return true;
}

static bool layout_slide(struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 bool align_right)
{
	int home = align_right ? shape->len - layout->len : 0;

	for (int by = 0; by < (int)shape->len; by++) {
		if (layout_try(layout, shape, home + by) || layout_try(layout, shape, home - by))
			return true;
	}

	return false;
}

/*
 * The marks that moving text can keep. One that is missing from the last
 * position does no harm, since no digit stands to its right, unless that
 * position is the only one.
 */
static u8 layout_moving_marks(const struct segdisp_shape *shape)
{
	u8 marks = shape->marks[0];

	for (unsigned int i = 1; i + 1 < shape->len; i++)
		marks &= shape->marks[i];

	return marks;
}

/**
 * segdisp_layout_fit() - decide where a text stands, or that it scrolls
 * @layout: has its text set, and receives the rest
 * @shape: the row
 * @align_right: prefer the right end
 */
void segdisp_layout_fit(struct segdisp_layout *layout, const struct segdisp_shape *shape,
			bool align_right)
{
	static const u8 attempts[] = { 0, SEGDISP_COLON, ALL_MARKS };

	layout->scrolls = false;
	for (size_t i = 0; i < sizeof(attempts); i++) {
		layout_measure(layout, attempts[i]);
		if (layout->len <= shape->len && layout_slide(layout, shape, align_right))
			return;
	}

	layout->scrolls = true;
	layout->start = 0;
	layout_measure(layout, ALL_MARKS & ~layout_moving_marks(shape));
}

static void layout_clear(const struct segdisp_shape *shape, struct segdisp_glyph *view)
{
	for (unsigned int i = 0; i < shape->len; i++)
		view[i] = layout_blank;
}

static void layout_paint(const struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 int start, struct segdisp_glyph *view)
{
	struct segdisp_text text = layout->text;

	for (int at = start; text.len && at < (int)shape->len; at++) {
		struct segdisp_glyph glyph = layout_take(&text, layout->apart);

		if (at >= 0) {
			glyph.marks &= shape->marks[at];
			view[at] = glyph;
		}
	}
}

/**
 * segdisp_layout_view() - what the row shows
 * @layout: from segdisp_layout_fit()
 * @shape: the row
 * @step: how far the text has scrolled, from 0 up to and including its length
 * @view: receives a glyph for each position of the row
 */
void segdisp_layout_view(const struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 unsigned int step, struct segdisp_glyph *view)
{
	layout_clear(shape, view);

	if (!layout->scrolls) {
		layout_paint(layout, shape, layout->start, view);
		return;
	}

	for (int start = -(int)step; start < (int)shape->len; start += layout->len + 1)
		layout_paint(layout, shape, start, view);
}

/**
 * segdisp_layout_hold() - what the row shows while it may not scroll
 * @layout: from segdisp_layout_fit()
 * @shape: the row
 * @view: receives a glyph for each position of the row
 */
void segdisp_layout_hold(const struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 struct segdisp_glyph *view)
{
	layout_clear(shape, view);
	layout_paint(layout, shape, layout->start, view);

	/* The start of a number must not pass for all of it. */
	if (layout->scrolls)
		view[shape->len - 1] = (struct segdisp_glyph){ .entry = SEGDISP_UNKNOWN };
}
