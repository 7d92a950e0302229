// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framing by start and stop conditions, for chips with only a clock and a data line.
 *
 * Many modules have 10 nF on both, so a released line needs over 100 us to rise.
 * The lines are therefore driven, except where the chip pulls the data line. Only
 * its own bits have to rise, and the read clock gives them the time.
 */

#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "frame.h"

/* The longest that a chip holds the data line: a byte, between two acknowledgements */
#define MAX_HELD_CLOCKS	10

/* Returns when the change has lasted for @ns, and for a phase, as slow lines need. */
static u64 start_stop_signal(struct segdisp_frame *frame, int level, u32 ns)
{
	struct segdisp_port *port = frame->port;

	frame->data = level;

	return segdisp_edge_set(frame, port->bus->data, level) + max(ns, port->write.ns);
}

/* Whoever had the lines before may have stopped in a frame, with the chip pulling low. */
static void start_stop_take_data(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;

	segdisp_edge_turn(frame, SEGDISP_RELEASE);
	segdisp_edge_wait(frame, ktime_get_ns() + port->read.ns);
	for (int i = 0; i < MAX_HELD_CLOCKS && !segdisp_edge_get(frame, port->bus->data); i++)
		segdisp_frame_read(frame, 1);

	if (!frame->error)
		segdisp_edge_turn(frame, SEGDISP_DRIVE_HIGH);
	/* The line may not have risen by itself, and a start needs it to have been high. */
	if (!frame->error)
		segdisp_edge_wait(frame, start_stop_signal(frame, 1, 0));
}

static void start_stop_begin(struct segdisp_frame *frame)
{
	if (!frame->port->bus->driving)
		start_stop_take_data(frame);

	if (!frame->error)
		frame->next_at = start_stop_signal(frame, 0, frame->port->times->lead_ns);
}

static void start_stop_end(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;
	struct segdisp_bus *bus = port->bus;

	/* The data line can rise only from a 0, which takes a clock of its own. */
	segdisp_frame_write(frame, 0, 1);
	segdisp_edge_wait(frame, max(frame->next_at, frame->rose_at + port->times->tail_ns));
	if (!frame->error) {
		bus->clock->free_at = start_stop_signal(frame, 1, port->times->gap_ns);
		if (!frame->missing_acks)
			return;
		segdisp_edge_wait(frame, bus->clock->free_at);
	}

	/* The chip may be out of step and pulling low, until the next frame frees the line. */
	segdisp_edge_turn(frame, SEGDISP_RELEASE);
	bus->driving = false;
	bus->clock->free_at = segdisp_edge_clock(frame, bus->clock->gpio, true) + port->write.ns;
}

/**
 * segdisp_frame_acknowledge() - give the clock in which the chip answers a byte
 * @frame: as passed to a callback of &struct segdisp_transfer
 *
 * It does nothing for a chip that gives no answer. A missing one is counted, if
 * the byte was ours.
 */
void segdisp_frame_acknowledge(struct segdisp_frame *frame)
{
	struct segdisp_bus *bus = frame->port->bus;
	bool ours = bus->driving, was_high = ours && frame->data;

	if (!frame->port->lines->acknowledges || frame->error)
		return;

	/* The chip pulls low as the clock falls. But a 0 that rose sooner would be a stop. */
	if (was_high) {
		segdisp_edge_wait(frame, frame->next_at);
		segdisp_edge_turn(frame, SEGDISP_RELEASE);
	}
	segdisp_edge_write(frame, false);
	if (bus->driving) {
		segdisp_edge_wait(frame, frame->next_at - frame->port->write.ns / 2);
		segdisp_edge_turn(frame, SEGDISP_RELEASE);
	}

	segdisp_edge_write(frame, true);
	segdisp_edge_wait(frame, frame->next_at);
	if (frame->error)
		return;

	if (segdisp_edge_get(frame, bus->data)) {
		frame->missing_acks += ours;
		return;
	}

	__clear_bit(frame->bits - 1, frame->wire);
	/* After a 0, a slow line is still low whether or not a chip pulls it. */
	if (was_high && !frame->error)
		frame->port->answers = true;
}
EXPORT_SYMBOL_GPL(segdisp_frame_acknowledge);

const struct segdisp_framing segdisp_start_stop_framing = {
	.begin = start_stop_begin,
	.end = start_stop_end,
	.by_data = true,
};
EXPORT_SYMBOL_GPL(segdisp_start_stop_framing);
