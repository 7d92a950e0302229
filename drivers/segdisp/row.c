// SPDX-License-Identifier: GPL-2.0-only
/* The text of a row: drawing it into the row's layer, and scrolling it. */

#include <linux/slab.h>
#include <linux/string.h>

#include "row.h"

#define DEFAULT_STEP_MS	500

static void row_paint_digit(struct segdisp_row *row, const struct segdisp_digit *digit,
			    struct segdisp_glyph glyph)
{
	unsigned long segments = segdisp_font_lookup(&row->font, glyph.entry);
	unsigned int i;

	for_each_set_bit(i, &segments, SEGDISP_MAX_SEGMENTS)
		segdisp_cell_assign(row->lit, digit->segments[i], true);

	if (glyph.marks & SEGDISP_POINT)
		segdisp_cell_assign(row->lit, digit->point, true);

	if (glyph.marks & SEGDISP_COLON) {
		segdisp_cell_assign(row->lit, digit->colon[0], true);
		segdisp_cell_assign(row->lit, digit->colon[1], true);
	}
}

static void row_paint(struct segdisp_row *row)
{
	struct segdisp_glyph view[SEGDISP_MAX_POSITIONS];
	struct segdisp *disp = row->disp;

	if (row->step_ms)
		segdisp_layout_view(&row->layout, &row->glass->shape, row->step, view);
	else
		segdisp_layout_hold(&row->layout, &row->glass->shape, view);

	for (unsigned int i = 0; i < disp->geometry.bytes; i++) {
		disp->raw[i] &= ~row->glass->cells[i];
		row->lit[i] = 0;
	}

	for (unsigned int i = 0; i < row->glass->shape.len; i++)
		row_paint_digit(row, &row->glass->digits[i], view[i]);
}

static bool row_scrolls(const struct segdisp_row *row)
{
	return row->layout.scrolls && row->step_ms;
}

static void row_schedule(struct segdisp_row *row)
{
	if (row_scrolls(row))
		mod_delayed_work(segdisp_wq, &row->scroll_work, msecs_to_jiffies(row->step_ms));
	else
		cancel_delayed_work(&row->scroll_work);
}

static void row_scroll(struct work_struct *work)
{
	struct segdisp_row *row = container_of(work, struct segdisp_row, scroll_work.work);

	segdisp_lock(row->disp);
	/* If it is pending, a new text came while we waited, and has not had its time. */
	if (row_scrolls(row) && !delayed_work_pending(&row->scroll_work)) {
		row_schedule(row);
		row->step = (row->step + 1) % (row->layout.len + 1);
		row_paint(row);
		segdisp_draw(row->disp);
	}
	segdisp_unlock(row->disp);
}

struct row_text {
	struct segdisp_row *row;
	char *bytes;
	size_t len;
};

/* Leaves in @arg the bytes that are to be freed. */
static int row_set_text(struct segdisp *disp, void *arg)
{
	struct row_text *text = arg;
	struct segdisp_row *row = text->row;

	/* A script that repeats its text must not keep it from scrolling. */
	if (!row->bytes || text->len != row->layout.text.len ||
	    memcmp(text->bytes, row->bytes, text->len)) {
		swap(row->bytes, text->bytes);
		row->layout.text = (struct segdisp_text){ .bytes = row->bytes, .len = text->len };
		segdisp_layout_fit(&row->layout, &row->glass->shape, row->align_right);
		row->step = 0;
		row_schedule(row);
	}

	row_paint(row);

	return segdisp_draw(disp);
}

/* Shows a text. Any error but -EIO has changed nothing. */
int segdisp_row_write(struct segdisp_row *row, const char *bytes, size_t len)
{
	struct segdisp_text text = { .bytes = bytes, .len = len };
	struct row_text copy = { .row = row };
	int err;

	err = segdisp_text_trim(&text);
	if (err)
		return err;

	/* Nothing waits for memory while the display is locked. */
	copy.len = text.len;
	copy.bytes = kmemdup_nul(text.bytes, text.len, GFP_KERNEL);
	if (!copy.bytes)
		return -ENOMEM;

	err = segdisp_call(row->disp, row_set_text, &copy);
	kfree(copy.bytes);

	return err;
}

/* A row without text may be showing raw RAM, which a new setting must not erase. */
void segdisp_row_redraw(struct segdisp_row *row)
{
	if (!row->layout.text.len)
		return;

	segdisp_layout_fit(&row->layout, &row->glass->shape, row->align_right);
	row_paint(row);
}

void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms)
{
	if (ms == row->step_ms)
		return;

	WRITE_ONCE(row->step_ms, ms);
	if (!ms)
		row->step = 0;

	segdisp_row_redraw(row);
	row_schedule(row);
}

/* Gives up the text if the row has a cell in these bytes. Its other cells stay lit. */
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count)
{
	if (!memchr_inv(row->glass->cells + offset, 0, count))
		return;

	memset(row->lit + offset, 0, count);
	row->layout.text.len = 0;
	segdisp_layout_fit(&row->layout, &row->glass->shape, row->align_right);
	row_schedule(row);
}

static int row_add(struct segdisp *disp, const struct segdisp_panel_row *glass)
{
	struct segdisp_row *row = kzalloc(sizeof(*row), GFP_KERNEL);

	if (!row)
		return -ENOMEM;

	row->disp = disp;
	row->glass = glass;
	row->step_ms = DEFAULT_STEP_MS;
	segdisp_font_init(&row->font, glass->segments);
	INIT_DELAYED_WORK(&row->scroll_work, row_scroll);
	list_add_tail(&row->node, &disp->rows);

	return 0;
}

static void rows_free(void *data)
{
	struct segdisp_row *row, *next;
	struct segdisp *disp = data;

	/* The scrolling of one row draws them all. */
	list_for_each_entry(row, &disp->rows, node)
		cancel_delayed_work_sync(&row->scroll_work);

	list_for_each_entry_safe(row, next, &disp->rows, node) {
		kfree(row->bytes);
		kfree(row);
	}
}

int segdisp_rows_init(struct segdisp *disp)
{
	const char *message = disp->panel.message;
	struct segdisp_panel_row *glass;
	struct segdisp_row *row;
	int err;

	INIT_LIST_HEAD(&disp->rows);
	err = devm_add_action(disp->dev, rows_free, disp);
	if (err)
		return err;

	list_for_each_entry(glass, &disp->panel.rows, node) {
		err = row_add(disp, glass);
		if (err)
			return err;
	}

	/* Only now, since a text may start to scroll. */
	list_for_each_entry(row, &disp->rows, node) {
		if (*message && !row->glass->index)
			return segdisp_row_write(row, message, strlen(message));
	}

	return 0;
}
