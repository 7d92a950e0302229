// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one picture that text, icons and raw RAM share, and keeping the chip in
 * step with it. Each writer has a layer of its own, so that a cell which several
 * of them share is lit while any one wants it.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/string.h>

#include "row.h"

/* After a failure, everything is sent again this soon. */
#define RETRY_MS	250U

/* How long a halt keeps trying */
#define HALT_MS		5000

void segdisp_schedule_refresh(struct segdisp *disp)
{
	unsigned int ms = disp->stale ? min_not_zero(disp->refresh_ms, RETRY_MS) : disp->refresh_ms;

	if (ms && disp->running)
		mod_delayed_work(segdisp_wq, &disp->refresh_work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&disp->refresh_work);
}

static void picture_compose(struct segdisp *disp)
{
	struct segdisp_row *row;

	raw_spin_lock(&disp->peek_lock);
	segdisp_layers(bitmap_or, disp->picture, disp->raw, disp->icons_lit);
	list_for_each_entry(row, &disp->rows, node)
		segdisp_layers(bitmap_or, disp->picture, disp->picture, row->lit);
	raw_spin_unlock(&disp->peek_lock);
}

static int picture_send(struct segdisp *disp, int (*op)(struct segdisp *disp))
{
	bool all = disp->stale || op == disp->ops->restore;
	int err = all ? 0 : op(disp);

	if (all || (!err && segdisp_port_missed(&disp->port))) {
		disp->port.missed = false;
		err = disp->ops->restore(disp);
	}

	if (err && !disp->stale)
		dev_err_ratelimited(disp->dev, "cannot reach the chip: %pe\n", ERR_PTR(err));

	/* A chip that has stopped answering is no error of the writer's. */
	disp->stale = err || segdisp_port_missed(&disp->port);
	disp->error = err;
	if (disp->stale)
		segdisp_schedule_refresh(disp);
	if (err)
		return -EIO;

	memcpy(disp->held, disp->picture, sizeof(disp->held));
	disp->held_level = segdisp_level(disp);

	return 0;
}

static int picture_update(struct segdisp *disp, int (*op)(struct segdisp *disp))
{
	lockdep_assert_held(&disp->lock);

	picture_compose(disp);

	return disp->running ? picture_send(disp, op) : 0;
}

/* Call after a change to a layer. */
int segdisp_draw(struct segdisp *disp)
{
	return picture_update(disp, disp->ops->draw);
}

/* Sends everything again. */
int segdisp_restore(struct segdisp *disp)
{
	return picture_update(disp, disp->ops->restore);
}

/**
 * segdisp_control() - bring the chip's controls up to date
 * @disp: the display, locked
 *
 * Return: 0, or -EIO. The change then stands, and is sent again soon.
 */
int segdisp_control(struct segdisp *disp)
{
	u32 level = segdisp_level(disp);

	/* The chip may have been reset unnoticed, and a level would then light random RAM. */
	if (level && level != disp->held_level)
		return segdisp_restore(disp);

	return picture_update(disp, disp->ops->control);
}
EXPORT_SYMBOL_GPL(segdisp_control);

/* Stops all that the chip does, except for showing its picture if @retain. */
void segdisp_halt(struct segdisp *disp, bool retain)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), HALT_MS);

	lockdep_assert_held(&disp->lock);

	if (!disp->running)
		return;

	disp->running = false;
	disp->retained = retain;

	while (picture_send(disp, disp->ops->control)) {
		if (ktime_after(ktime_get(), deadline)) {
			if (disp->ops->abandon)
				disp->ops->abandon(disp);
			else
				dev_err(disp->dev, "cannot halt the chip; may be left on: display\n");
			break;
		}
		msleep(RETRY_MS);
	}
}
