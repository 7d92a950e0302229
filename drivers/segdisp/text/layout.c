// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text on a row: it stands still if it can, and scrolls otherwise. Pure. The text
 * is read anew for each step, which costs far less than a frame on the wire.
 */

#include <linux/string.h>

#include "layout.h"
#include "place.h"

/* Text scrolls over the longest run of full positions, the leftmost on a tie. */
static void layout_find_run(struct segdisp_layout *layout, const struct segdisp_glass *glass)
{
	layout->width = 0;

	for (unsigned int i = 0, run = 0; i < glass->len; i++) {
		run = segdisp_glass_is_full(glass, i) ? run + 1 : 0;
		if (run > layout->width) {
			layout->first = i + 1 - run;
			layout->width = run;
		}
	}
}

/*
 * The marks that moving text can keep. One that is missing from the last
 * position does no harm, since no digit stands to its right, unless that
 * position is the only one.
 */
static u8 layout_moving_marks(const struct segdisp_layout *layout,
			      const struct segdisp_glass *glass)
{
	u8 marks = segdisp_glass_marks(glass, layout->first);

	for (unsigned int i = 1; i + 1 < layout->width; i++)
		marks &= segdisp_glass_marks(glass, layout->first + i);

	return marks;
}

/* Lays the text out again, after a change of the alignment or of the font. */
void segdisp_layout_fit(struct segdisp_layout *layout, const struct segdisp_glass *glass)
{
	bool stands = segdisp_place(glass, layout->text, layout->align_right, layout->still);

	for (unsigned int i = 0; i < glass->len && !stands; i++)
		layout->still[i] = SEGDISP_BLANK;

	layout_find_run(layout, glass);
	layout->scrolls = layout->width && !stands;
	if (!layout->scrolls)
		return;

	layout->spelling = (SEGDISP_POINT | SEGDISP_COLON) & ~layout_moving_marks(layout, glass);
	layout->len = segdisp_spell_len(layout->text, layout->spelling);
	layout->step %= layout->len + 1;
}

/* Removes the next character that is no digit, sign, mark or blank, and returns its bytes. */
static struct segdisp_text layout_next_word_part(struct segdisp_text *text)
{
	while (text->len) {
		const u8 *bytes = text->bytes;

		if (!strchr("0123456789+-.,: ", segdisp_text_take(text)))
			return (struct segdisp_text){ bytes, text->bytes - bytes };
	}

	return *text;
}

static bool layout_same_words(struct segdisp_text a, struct segdisp_text b)
{
	while (a.len || b.len) {
		struct segdisp_text one = layout_next_word_part(&a);
		struct segdisp_text other = layout_next_word_part(&b);

		if (one.len != other.len || memcmp(one.bytes, other.bytes, one.len))
			return false;
	}

	return true;
}

/* Whether the text has stood for long enough to show its end for one step */
static bool layout_was_read(const struct segdisp_layout *layout, unsigned int age)
{
	unsigned int needed = layout->len > layout->width ? layout->len - layout->width : 0;

	/* On a busy machine, the steps may lag behind the time. */
	return age > needed && layout->moves >= needed;
}

/**
 * segdisp_layout_replace() - lay out another text
 * @layout: the layout, whose old text must still be there
 * @glass: the row
 * @text: the new text
 * @age: for how many whole steps' time the old one has stood unchanged
 *
 * A number that kept changing would never get past its first digits if each change
 * started the scroll anew. So such a change is an update, and the scroll goes on.
 *
 * Return: true for an update.
 */
bool segdisp_layout_replace(struct segdisp_layout *layout, const struct segdisp_glass *glass,
			    struct segdisp_text text, unsigned int age)
{
	bool update = layout->scrolls && !layout_was_read(layout, age) &&
		      layout_same_words(layout->text, text);

	if (!update)
		layout->step = 0;
	layout->moves = 0;
	layout->text = text;
	segdisp_layout_fit(layout, glass);

	return update && layout->scrolls;
}

/* Takes one step. The text must scroll. */
void segdisp_layout_advance(struct segdisp_layout *layout)
{
	layout->step = (layout->step + 1) % (layout->len + 1);
	if (layout->moves < layout->len)
		layout->moves++;
}

static void layout_paint(const struct segdisp_layout *layout, const struct segdisp_glass *glass,
			 int start, struct segdisp_glyph *view)
{
	struct segdisp_text text = layout->text;

	for (int at = start; text.len && at < (int)layout->width; at++) {
		struct segdisp_glyph glyph = segdisp_spell_take(&text, layout->spelling);

		if (at >= 0) {
			glyph.marks &= segdisp_glass_marks(glass, layout->first + at);
			view[layout->first + at] = glyph;
		}
	}
}

static void layout_scroll(const struct segdisp_layout *layout, const struct segdisp_glass *glass,
			  bool held, struct segdisp_glyph *view)
{
	/* The start of a number must not pass for all of it. */
	if (held) {
		layout_paint(layout, glass, 0, view);
		view[layout->first + layout->width - 1] =
			(struct segdisp_glyph){ .entry = SEGDISP_UNKNOWN };
		return;
	}

	for (int start = -(int)layout->step; start < (int)layout->width; start += layout->len + 1)
		layout_paint(layout, glass, start, view);
}

/**
 * segdisp_layout_view() - what the row shows
 * @layout: the layout
 * @glass: the row
 * @held: the text may not scroll
 * @view: receives a glyph for each position of the row
 */
void segdisp_layout_view(const struct segdisp_layout *layout, const struct segdisp_glass *glass,
			 bool held, struct segdisp_glyph *view)
{
	memcpy(view, layout->still, glass->len * sizeof(*view));
	if (layout->scrolls)
		layout_scroll(layout, glass, held, view);

	for (unsigned int i = 0; i < glass->len; i++) {
		if (view[i].dark && view[i].entry == ':')
			view[i].entry = ' ';
		view[i].marks &= ~view[i].dark;
	}
}
