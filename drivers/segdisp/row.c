// SPDX-License-Identifier: GPL-2.0-only
/* The text of a row: drawing it into the row's layer, and scrolling it. */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "row.h"

#define DEFAULT_STEP_MS	500

static void row_paint(struct segdisp_row *row)
{
	struct segdisp_glyph view[SEGDISP_MAX_POSITIONS];
	struct segdisp *disp = row->disp;
	bool colon;

	segdisp_layout_view(&row->layout, &row->glass, !row->step_ms, view);
	colon = !row->panel->index && row->glass.len > 1 && view[1].marks & SEGDISP_COLON;

	for (unsigned int i = 0; i < disp->geometry.bytes; i++) {
		disp->raw[i] &= ~row->panel->cells[i];
		row->lit[i] = colon ? disp->panel->colon_icons[i] : 0;
	}

	segdisp_glass_paint(&row->glass, view, row->lit);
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
		segdisp_layout_advance(&row->layout);
		row_paint(row);
		segdisp_draw(row->disp);
	}
	segdisp_unlock(row->disp);
}

/* For how many whole steps' time the text has stood unchanged */
static unsigned int row_age(const struct segdisp_row *row)
{
	if (!row->step_ms)
		return 0;

	return min_t(u64, div_u64(ktime_ms_delta(ktime_get(), row->changed_at), row->step_ms),
		     UINT_MAX);
}

/**
 * struct row_write - what a write hands to the worker
 * @row: the row
 * @bytes: its trimmed text; afterwards, whichever bytes are to be freed
 * @len: the length of that text
 * @line_end_at: its offset if it is a lone line end, or else 0
 * @unended_at: the offset at which it stops, or 0 if it ends its line
 */
struct row_write {
	struct segdisp_row *row;
	char *bytes;
	size_t len;
	loff_t line_end_at;
	loff_t unended_at;
};

static int row_set_text(struct segdisp *disp, void *arg)
{
	struct row_write *write = arg;
	struct segdisp_row *row = write->row;
	struct segdisp_text text = { .bytes = write->bytes, .len = write->len };
	bool ends_last_write = write->line_end_at && write->line_end_at == row->unended_at;

	/* An unbuffered program sends the end of its line in a write of its own. */
	row->unended_at = write->unended_at;
	if (ends_last_write)
		return 0;

	/* A script that repeats its text must not keep it from scrolling. */
	if (!row->bytes || text.len != row->layout.text.len ||
	    memcmp(text.bytes, row->bytes, text.len)) {
		if (!segdisp_layout_replace(&row->layout, &row->glass, text, row_age(row)))
			row_schedule(row);
		raw_spin_lock(&disp->peek_lock);
		swap(row->bytes, write->bytes);
		raw_spin_unlock(&disp->peek_lock);
		row->changed_at = ktime_get();
	}

	row_paint(row);

	return segdisp_draw(disp);
}

/* Shows the text of a write, which is not empty. Any error but -EIO has changed nothing. */
int segdisp_row_write(struct segdisp_row *row, const char *bytes, size_t len, loff_t offset)
{
	struct segdisp_text text = { .bytes = bytes, .len = len };
	struct row_write write = { .row = row };
	int err;

	err = segdisp_text_trim(&text);
	if (err)
		return err;

	if (bytes[len - 1] != '\n')
		write.unended_at = offset + len;
	else if (len == 1 || (len == 2 && bytes[0] == '\r'))
		write.line_end_at = offset;

	/* Nothing waits for memory while the display is locked. */
	write.len = text.len;
	write.bytes = kmemdup_nul(text.bytes, text.len, GFP_KERNEL);
	if (!write.bytes)
		return -ENOMEM;

	err = segdisp_call(row->disp, row_set_text, &write);
	kfree(write.bytes);

	return err;
}

/* Copies the text to @buf, which has room for the longest and a NUL, and returns its length. */
size_t segdisp_row_get_text(struct segdisp_row *row, char *buf)
{
	size_t len;

	raw_spin_lock(&row->disp->peek_lock);
	len = strscpy(buf, row->bytes ?: "", SEGDISP_TEXT_MAX + 1);
	raw_spin_unlock(&row->disp->peek_lock);

	return len;
}

/* A row without text may be showing raw RAM, which a new setting must not erase. */
void segdisp_row_redraw(struct segdisp_row *row)
{
	bool scrolled = row->layout.scrolls;

	if (!row->layout.text.len)
		return;

	segdisp_layout_fit(&row->layout, &row->glass);
	row_paint(row);
	if (row->layout.scrolls != scrolled)
		row_schedule(row);
}

void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms)
{
	if (ms == row->step_ms)
		return;

	WRITE_ONCE(row->step_ms, ms);
	if (!ms)
		row->layout.step = 0;

	segdisp_row_redraw(row);
	row_schedule(row);
}

/* Gives up these bytes, and the text if the row has a cell in them. Its other cells stay lit. */
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count)
{
	memset(row->lit + offset, 0, count);
	if (!memchr_inv(row->panel->cells + offset, 0, count))
		return;

	if (row->bytes)
		segdisp_peek(row->disp, row->bytes, "", 1);
	row->layout.text.len = 0;
	segdisp_layout_fit(&row->layout, &row->glass);
	row_schedule(row);
}

static int row_init_glass(struct segdisp_row *row)
{
	struct segdisp_glass *glass = &row->glass;
	struct segdisp_font *font = &glass->font;

	glass->at = row->panel->at;
	glass->len = row->panel->len;

	for (unsigned int i = 0; i < glass->len; i++) {
		bool seven = glass->at[i].kind == 7;

		if (seven && !font->seg7)
			font->seg7 = kmalloc(sizeof(*font->seg7), GFP_KERNEL);
		if (!seven && !font->seg14)
			font->seg14 = kmalloc(sizeof(*font->seg14), GFP_KERNEL);
		if (seven ? !font->seg7 : !font->seg14)
			return -ENOMEM;
	}

	segdisp_font_init(font);
	segdisp_glass_survey(glass);

	return 0;
}

static int row_add(struct segdisp *disp, const struct segdisp_panel_row *panel)
{
	struct segdisp_row *row = kzalloc(sizeof(*row), GFP_KERNEL);

	if (!row)
		return -ENOMEM;

	row->disp = disp;
	row->panel = panel;
	row->step_ms = DEFAULT_STEP_MS;
	INIT_LIST_HEAD(&row->readers);
	INIT_DELAYED_WORK(&row->scroll_work, row_scroll);
	list_add_tail(&row->node, &disp->rows);

	return row_init_glass(row);
}

static void rows_free(void *data)
{
	struct segdisp_row *row, *next;
	struct segdisp *disp = data;

	/* The scrolling of one row draws them all. */
	list_for_each_entry(row, &disp->rows, node)
		cancel_delayed_work_sync(&row->scroll_work);

	list_for_each_entry_safe(row, next, &disp->rows, node) {
		kfree(row->glass.font.seg7);
		kfree(row->glass.font.seg14);
		kfree(row->bytes);
		kfree(row);
	}
}

int segdisp_rows_init(struct segdisp *disp)
{
	const char *message = disp->panel->message;
	struct segdisp_panel_row *panel;
	struct segdisp_row *row;
	int err;

	INIT_LIST_HEAD(&disp->rows);
	err = devm_add_action(disp->dev, rows_free, disp);
	if (err)
		return err;

	list_for_each_entry(panel, &disp->panel->rows, node) {
		err = row_add(disp, panel);
		if (err)
			return err;
	}

	/* Only now, since a text may start to scroll. */
	list_for_each_entry(row, &disp->rows, node) {
		if (*message && !row->panel->index)
			return segdisp_row_write(row, message, strlen(message), 0);
	}

	return 0;
}
