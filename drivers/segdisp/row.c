// SPDX-License-Identifier: GPL-2.0-only
/* What a row shows: drawing it into the row's layer, scrolling it, and ending it. */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "row.h"
#include "text/segments.h"

#define DEFAULT_STEP_MS	500

/* Nobody can read faster steps, and they would keep the wire busy. */
#define MIN_STEP_MS	20U

/* Replaces all that the row lights, whoever lit it. */
static void row_light(struct segdisp_row *row, const struct segdisp_shape *shapes)
{
	bool colon = !row->panel->index && row->glass.len > 1 && shapes[1].marks & SEGDISP_COLON;
	struct segdisp *disp = row->disp;

	segdisp_layers(bitmap_andnot, disp->raw, disp->raw, row->panel->cells);
	if (colon)
		memcpy(row->lit, disp->panel->colon_icons, sizeof(row->lit));
	else
		memset(row->lit, 0, sizeof(row->lit));

	segdisp_glass_paint(&row->glass, shapes, row->lit);
}

static void row_show(struct segdisp_row *row, const struct segdisp_glyph *view)
{
	struct segdisp_shape shapes[SEGDISP_MAX_POSITIONS];

	segdisp_glass_draw(&row->glass, view, shapes);
	row_light(row, shapes);
}

static void row_paint(struct segdisp_row *row)
{
	struct segdisp_glyph view[SEGDISP_MAX_POSITIONS];

	segdisp_layout_view(&row->layout, &row->glass, !row->step_ms, view);
	row_show(row, view);
}

static bool row_scrolls(const struct segdisp_row *row)
{
	return row->layout.scrolls && row->step_ms;
}

static unsigned int row_step_ms(const struct segdisp_row *row)
{
	return max(row->step_ms, MIN_STEP_MS);
}

static void row_schedule(struct segdisp_row *row)
{
	if (row_scrolls(row))
		mod_delayed_work(segdisp_wq, &row->scroll_work, msecs_to_jiffies(row_step_ms(row)));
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

/* For how many whole steps' time a text that scrolls has stood unchanged */
static unsigned int row_age(const struct segdisp_row *row)
{
	if (!row_scrolls(row))
		return 0;

	return min_t(u64, div_u64(ktime_ms_delta(ktime_get(), row->changed_at), row_step_ms(row)),
		     UINT_MAX);
}

/* Has what the row shows expire in @ms, or never if that is 0. */
void segdisp_row_arm(struct segdisp_row *row, unsigned int ms)
{
	raw_spin_lock(&row->disp->peek_lock);
	if (ms) {
		row->expires_at = ktime_add_ms(ktime_get_boottime(), ms);
		hrtimer_start(&row->expire_timer, row->expires_at, HRTIMER_MODE_ABS);
	} else if (row->expires_at) {
		row->expires_at = 0;
		hrtimer_try_to_cancel(&row->expire_timer);
	}
	raw_spin_unlock(&row->disp->peek_lock);
}

/* In ms, and 0 only if the row is not armed */
unsigned int segdisp_row_time_left(struct segdisp_row *row)
{
	ktime_t at;

	segdisp_peek(row->disp, &at, &row->expires_at, sizeof(at));

	return at ? max_t(s64, ktime_ms_delta(at, ktime_get_boottime()), 1) : 0;
}

/* Forgets the text, and leaves its cells lit. */
static void row_drop_text(struct segdisp_row *row)
{
	row->layout.text.len = 0;
	segdisp_peek(row->disp, &row->len, &row->layout.text.len, sizeof(row->len));
	segdisp_layout_fit(&row->layout, &row->glass);
	row_schedule(row);
}

/* Shows dashes, and returns true, if the row is armed for a boot time up to @now. */
bool segdisp_row_expire(struct segdisp_row *row, ktime_t now)
{
	struct segdisp_glyph view[SEGDISP_MAX_POSITIONS];
	bool due;

	raw_spin_lock(&row->disp->peek_lock);
	due = row->expires_at && row->expires_at <= now;
	if (due)
		row->expires_at = 0;
	raw_spin_unlock(&row->disp->peek_lock);
	if (!due)
		return false;

	for (unsigned int i = 0; i < row->glass.len; i++)
		view[i] = (struct segdisp_glyph){ .entry = '-' };
	row_drop_text(row);
	row_show(row, view);

	return true;
}

static void row_expire_work(struct work_struct *work)
{
	struct segdisp_row *row = container_of(work, struct segdisp_row, expire_work);

	segdisp_lock(row->disp);
	if (segdisp_row_expire(row, ktime_get_boottime()))
		segdisp_draw(row->disp);
	segdisp_unlock(row->disp);
}

static enum hrtimer_restart row_expire_timer(struct hrtimer *timer)
{
	struct segdisp_row *row = container_of(timer, struct segdisp_row, expire_timer);

	queue_work(segdisp_wq, &row->expire_work);

	return HRTIMER_NORESTART;
}

/**
 * struct row_write - what a write hands to the worker
 * @row: the row
 * @shapes: what it shall light, or NULL for a text
 * @bytes: that text, trimmed; afterwards, whichever bytes are to be freed
 * @len: its length
 * @line_end_at: the write's offset if it is a lone line end, or else 0
 * @unended_at: the offset at which it stops, or 0 if it ends its line
 */
struct row_write {
	struct segdisp_row *row;
	const struct segdisp_shape *shapes;
	char *bytes;
	size_t len;
	loff_t line_end_at;
	loff_t unended_at;
};

static void row_set_text(struct segdisp_row *row, struct row_write *write)
{
	struct segdisp_text text = { .bytes = write->bytes, .len = write->len };

	/* A script that repeats its text must not keep it from scrolling. */
	if (segdisp_text_repeats(row->layout.text, write->bytes, write->len)) {
		row->layout.text = text;
		segdisp_layout_fit(&row->layout, &row->glass);
	} else {
		if (!segdisp_layout_replace(&row->layout, &row->glass, text, row_age(row)))
			row_schedule(row);
		row->changed_at = ktime_get();
	}

	raw_spin_lock(&row->disp->peek_lock);
	swap(row->bytes, write->bytes);
	row->len = write->len;
	raw_spin_unlock(&row->disp->peek_lock);

	row_paint(row);
}

static void row_read(struct segdisp_row *row, const u8 *cells, struct segdisp_shape *shapes)
{
	struct segdisp *disp = row->disp;

	segdisp_glass_read(&row->glass, cells, shapes);

	/* A colon of several icons is lit only if they all are. */
	for (unsigned int i = 0; i < disp->geometry.bytes; i++) {
		if (!row->panel->index && disp->panel->colon_icons[i] & ~cells[i])
			shapes[1].marks &= ~SEGDISP_COLON;
	}
}

/* Raw RAM can light what no shape stands for, such as half a colon. The same shapes keep that. */
static void row_set_shapes(struct segdisp_row *row, const struct segdisp_shape *shapes)
{
	struct segdisp_shape old[SEGDISP_MAX_POSITIONS], new[SEGDISP_MAX_POSITIONS];
	struct segdisp *disp = row->disp;
	u8 raw[SEGDISP_RAM_MAX];

	memcpy(raw, disp->raw, sizeof(raw));
	row_drop_text(row);
	row_light(row, shapes);

	row_read(row, disp->picture, old);
	row_read(row, row->lit, new);
	for (unsigned int i = 0; i < row->glass.len; i++) {
		if (old[i].segments != new[i].segments || old[i].marks != new[i].marks)
			return;
	}
	memcpy(disp->raw, raw, sizeof(raw));
}

static int row_set(struct segdisp *disp, void *arg)
{
	struct row_write *write = arg;
	struct segdisp_row *row = write->row;
	bool ends_last_write = write->line_end_at && write->line_end_at == row->unended_at;

	/* An unbuffered program sends the end of its line in a write of its own. */
	row->unended_at = write->unended_at;
	if (ends_last_write)
		return 0;

	segdisp_row_arm(row, 0);
	if (write->shapes)
		row_set_shapes(row, write->shapes);
	else
		row_set_text(row, write);

	return segdisp_draw(disp);
}

/* The rest is what the user wrote, which is not empty. Any error but -EIO has changed nothing. */
static int row_write(struct row_write *write, const char *bytes, size_t len, loff_t offset)
{
	if (bytes[len - 1] != '\n')
		write->unended_at = offset + len;
	else if (len == 1 || (len == 2 && bytes[0] == '\r'))
		write->line_end_at = offset;

	return segdisp_call(write->row->disp, row_set, write);
}

int segdisp_row_write_text(struct segdisp_row *row, const char *bytes, size_t len, loff_t offset)
{
	struct segdisp_text text = { .bytes = bytes, .len = len };
	struct row_write write = { .row = row };
	int err;

	err = segdisp_text_trim(&text);
	if (err)
		return err;

	/* Nothing waits for memory while the display is locked. */
	write.len = text.len;
	write.bytes = kmemdup_nul(text.bytes, text.len, GFP_KERNEL);
	if (!write.bytes)
		return -ENOMEM;

	err = row_write(&write, bytes, len, offset);
	kfree(write.bytes);

	return err;
}

int segdisp_row_write_segments(struct segdisp_row *row, const char *bytes, size_t len,
			       loff_t offset)
{
	struct segdisp_text text = { .bytes = bytes, .len = len };
	struct segdisp_shape shapes[SEGDISP_MAX_POSITIONS];

	if (segdisp_text_trim(&text) || segdisp_segments_parse(&row->glass, text, shapes))
		return -EINVAL;

	return row_write(&(struct row_write){ .row = row, .shapes = shapes }, bytes, len, offset);
}

/* Puts into @buf what is lit, whoever lit it, and returns the length. */
size_t segdisp_row_get_segments(struct segdisp_row *row, char *buf)
{
	struct segdisp_shape shapes[SEGDISP_MAX_POSITIONS];
	struct segdisp *disp = row->disp;
	u8 picture[SEGDISP_RAM_MAX];

	static_assert(SEGDISP_SEGMENTS_TEXT_MAX <= SEGDISP_TEXT_MAX);

	segdisp_peek(disp, picture, disp->picture, sizeof(picture));
	row_read(row, picture, shapes);

	return segdisp_segments_print(&row->glass, shapes, buf);
}

/* Copies the text to @buf, which has room for the longest, and returns its length. */
size_t segdisp_row_get_text(struct segdisp_row *row, char *buf)
{
	size_t len;

	raw_spin_lock(&row->disp->peek_lock);
	for (len = 0; len < row->len; len++)
		buf[len] = row->bytes[len] == SEGDISP_DARK_COLON ? ' ' : row->bytes[len];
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

	segdisp_row_arm(row, 0);
	row_drop_text(row);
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
	hrtimer_setup(&row->expire_timer, row_expire_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&row->expire_work, row_expire_work);
	INIT_DELAYED_WORK(&row->scroll_work, row_scroll);
	list_add_tail(&row->node, &disp->rows);

	return row_init_glass(row);
}

static void rows_free(void *data)
{
	struct segdisp_row *row, *next;
	struct segdisp *disp = data;

	/* The work of one row draws them all. */
	list_for_each_entry(row, &disp->rows, node) {
		hrtimer_cancel(&row->expire_timer);
		cancel_work_sync(&row->expire_work);
		cancel_delayed_work_sync(&row->scroll_work);
	}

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
			return segdisp_row_write_text(row, message, strlen(message), 0);
	}

	return 0;
}
