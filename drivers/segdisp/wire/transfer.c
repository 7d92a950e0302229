// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carries a run of words to or from a chip. If a phase turns out too long, the
 * frame ends, and a new one takes up at the word that was lost.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <segdisp/trace.h>

#include "frame.h"

/* How long frames may break off without having carried a word */
#define PATIENCE_MS		1200

/* The same, for a controller that has been found too slow before */
#define SHORT_PATIENCE_MS	50

/* The pause between such frames doubles, from the first of these to the second. */
#define MIN_PAUSE_US		100U
#define MAX_PAUSE_US		10000U

static void transfer_account(const struct segdisp_frame *frame, u64 began)
{
	struct segdisp_port *port = frame->port;

	port->frames++;
	port->clocks += frame->bits;

	/* A level shifter that works one way hides it, so this is no error. */
	if (frame->missing_acks && !port->missing_acks)
		dev_warn(port->dev, "the chip does not acknowledge; is it connected?\n");
	port->missing_acks += frame->missing_acks;
	if (frame->missing_acks)
		port->missed = true;

	if (frame->late_ns) {
		port->overruns++;
		trace_segdisp_overrun(port->name, frame->late_ns);
	} else {
		port->too_slow = false;
	}

	if (trace_segdisp_frame_enabled())
		trace_segdisp_frame(port->name, frame->wire,
				    min_t(unsigned int, frame->bits, SEGDISP_FRAME_MAX_BITS),
				    ktime_get_ns() - began, frame->error);
}

/* Sends one frame, and moves @xfer past each word that surely arrived. */
static int transfer_frame(struct segdisp_port *port, struct segdisp_transfer *xfer)
{
	/* The clock has been resting, and may go on doing so until its first fall. */
	struct segdisp_frame frame = { .port = port, .late_at = U64_MAX, .data = -1 };
	struct segdisp_bus *bus = port->bus;
	u64 began;

	rt_mutex_lock(&bus->clock->lock);
	began = segdisp_edge_wait(&frame, bus->clock->free_at);
	port->lines->framing->begin(&frame);
	if (xfer->head)
		xfer->head(&frame, xfer, xfer->first);
	while (xfer->first < xfer->end && !frame.error) {
		xfer->word(&frame, xfer, xfer->first);
		if (!frame.error)
			xfer->first++;
	}
	port->lines->framing->end(&frame);

	/* Not every expander reports a failed write, so see that it still answers. */
	if (port->sleeps)
		segdisp_edge_get(&frame, bus->clock->gpio);
	rt_mutex_unlock(&bus->clock->lock);

	transfer_account(&frame, began);

	return frame.error;
}

/* Sends frames until one has carried a word. Returns -EAGAIN if that one broke off too. */
static int transfer_advance(struct segdisp_port *port, struct segdisp_transfer *xfer)
{
	unsigned int patience_ms = port->warned ? SHORT_PATIENCE_MS : PATIENCE_MS;
	unsigned int first = xfer->first, pause = MIN_PAUSE_US;
	ktime_t deadline = 0;

	for (;;) {
		int err = transfer_frame(port, xfer);

		if (err != -ETIME)
			return err;

		deadline = deadline ?: ktime_add_ms(ktime_get(), patience_ms);

		/* Time that passed before there were several tries says nothing of the wire. */
		if (xfer->first == first && pause == MAX_PAUSE_US &&
		    ktime_after(ktime_get(), deadline))
			return err;

		/* Whatever took the CPU may finish, and we return with a fresh time slice. */
		usleep_range(pause, 2 * pause);
		if (xfer->first != first)
			return -EAGAIN;

		pause = min(2 * pause, MAX_PAUSE_US);
	}
}

static void transfer_waive_limit(struct segdisp_port *port)
{
	if (!port->warned)
		dev_warn(port->dev,
			 "GPIO controller too slow for clock phases of at most %u us; carrying on\n",
			 port->times->max_phase_ns / 1000);
	port->warned = true;
	port->too_slow = true;
}

/**
 * segdisp_transfer() - carry a run of words, in one frame if nothing interrupts it
 * @port: the chip
 * @xfer: the words; used up by the call
 *
 * Context: may sleep. Other chips get the bus between frames.
 * Return: 0, -ETIME if frames keep breaking off, or an error of the GPIO controller.
 */
int segdisp_transfer(struct segdisp_port *port, struct segdisp_transfer *xfer)
{
	for (;;) {
		int err = transfer_advance(port, xfer);

		if (err == -ETIME && port->sleeps && !port->too_slow)
			transfer_waive_limit(port);
		else if (err != -EAGAIN)
			return err;
	}
}
EXPORT_SYMBOL_GPL(segdisp_transfer);
