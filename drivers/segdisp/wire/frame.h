/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the wire layer share: a frame, its edges, and what frames it. */
#ifndef SEGDISP_FRAME_H
#define SEGDISP_FRAME_H

#include <linux/gpio/consumer.h>
#include <linux/rtmutex.h>
#include <segdisp/port.h>
#include <segdisp/property.h>

/* More than the longest frame, in which an HT1623's whole RAM is read and written */
#define SEGDISP_FRAME_MAX_BITS	832

/**
 * struct segdisp_clock - the write clock of one bus, or of several
 * @node: in the list of those that can be shared
 * @pin: which it is
 * @gpio: the line
 * @turns: it is open drain, so that setting it may change its direction
 * @users: its buses
 * @started: it is driven
 * @lock: held for each frame; guards the level of the line, and @free_at
 * @free_at: when the next frame may begin, in ns
 */
struct segdisp_clock {
	struct list_head node;
	struct segdisp_pin pin;
	struct gpio_desc *gpio;
	bool turns;
	unsigned int users;
	bool started;
	struct rt_mutex lock;
	u64 free_at;
};

/**
 * struct segdisp_frame - a frame in progress; its times are in ns
 * @port: the chip
 * @next_at: the earliest time for the next edge
 * @late_at: the latest for the next edge of the write clock
 * @rose_at: when a clock last rose
 * @late_ns: the most by which a phase was too long
 * @data: the level that this frame has last given the data line, or -1
 * @clock_low: the write clock is low
 * @error: once set, no further bit is clocked
 * @missing_acks: bytes that were not acknowledged
 * @bits: how many have been clocked
 * @wire: those bits, for the trace
 */
struct segdisp_frame {
	struct segdisp_port *port;
	u64 next_at;
	u64 late_at;
	u64 rose_at;
	u64 late_ns;
	int data;
	bool clock_low;
	int error;
	unsigned int missing_acks;
	unsigned int bits;
	DECLARE_BITMAP(wire, SEGDISP_FRAME_MAX_BITS);
};

/**
 * struct segdisp_framing - how a chip is told that a frame begins and ends
 * @join: take the lines that the chip has to itself, and log any error; optional
 * @leave: give them back, also after a failed @join; optional
 * @release: give back whatever the bus still holds; optional
 * @begin: drive the data line, open a frame, and set its @next_at for the first clock
 * @end: close it, leave the lines idle, and set the clock's @free_at
 * @by_data: the data line frames, so it moves only when the clock is surely low
 * @latches: a select that goes idle acts on the chip, so one that is new to the bus is active
 *
 * @join and @leave are called under the bus's @join_lock, and @begin and @end under
 * the lock of its clock.
 */
struct segdisp_framing {
	int (*join)(struct segdisp_port *port);
	void (*leave)(struct segdisp_port *port);
	void (*release)(struct segdisp_bus *bus);
	void (*begin)(struct segdisp_frame *frame);
	void (*end)(struct segdisp_frame *frame);
	bool by_data;
	bool latches;
};

/* What the data line is to do. SEGDISP_DRIVE leaves its level open, and is the quicker. */
enum segdisp_turn { SEGDISP_RELEASE, SEGDISP_DRIVE, SEGDISP_DRIVE_HIGH };

int segdisp_clock_get(struct segdisp_bus *bus);
int segdisp_clock_start(struct segdisp_bus *bus);

u64 segdisp_edge_wait(const struct segdisp_frame *frame, u64 until);
int segdisp_edge_get(struct segdisp_frame *frame, struct gpio_desc *gpio);
u64 segdisp_edge_set(struct segdisp_frame *frame, struct gpio_desc *gpio, int value);
u64 segdisp_edge_clock(struct segdisp_frame *frame, struct gpio_desc *clock, bool high);
void segdisp_edge_turn(struct segdisp_frame *frame, enum segdisp_turn turn);
void segdisp_edge_write(struct segdisp_frame *frame, bool high);

#endif
