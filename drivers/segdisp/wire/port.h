/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's connection: a select line of its own, on a bus of clock and data. */
#ifndef SEGDISP_PORT_H
#define SEGDISP_PORT_H

#include <linux/list.h>
#include <linux/rtmutex.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct platform_device;

/**
 * struct segdisp_protocol - the lines and the timing of a family of chips
 * @bus_compatible: that of the node that holds shared lines
 * @select: name of the GPIO that frames a transfer
 * @clock: name of the clock, which idles high; the chip latches as it rises
 * @data: name of the data line
 * @read_clock: name of an optional clock for reading, or NULL
 * @data_in: name of an optional line for reading, or NULL
 * @clocks_active_low: the binding describes the clocks as active low
 * @write_hz: the default clock for writing
 * @max_write_hz: the most that a description may ask for
 * @read_hz: the default clock for reading
 * @max_read_hz: the most that a description may ask for
 * @gap_ns: select idle between frames
 * @lead_ns: from select to the first clock fall
 * @tail_ns: from the last clock rise to the end of select
 * @setup_ns: from data to the clock rise
 * @turn_ns: from releasing data to the first clock fall of a read
 * @max_phase_ns: the longest phase of the write clock, or 0 for no limit
 */
struct segdisp_protocol {
	const char *bus_compatible;
	const char *select;
	const char *clock;
	const char *data;
	const char *read_clock;
	const char *data_in;
	bool clocks_active_low;
	u32 write_hz;
	u32 max_write_hz;
	u32 read_hz;
	u32 max_read_hz;
	u32 gap_ns;
	u32 lead_ns;
	u32 tail_ns;
	u32 setup_ns;
	u32 turn_ns;
	u32 max_phase_ns;
};

/**
 * struct segdisp_bus - lines that one or several chips use
 * @dev: the bus node, or the chip if it is alone
 * @protocol: that of all its chips
 * @clock: the write clock
 * @data: the data line
 * @read_clock: may be NULL
 * @data_in: may be NULL
 * @lock: held for each frame; guards the lines and the members below
 * @parked: select lines held idle for chips that have no driver
 * @started: the lines are set up
 * @driving: @data is an output
 * @free_at: when the next frame may begin, in ns
 */
struct segdisp_bus {
	struct device *dev;
	const struct segdisp_protocol *protocol;
	struct gpio_desc *clock;
	struct gpio_desc *data;
	struct gpio_desc *read_clock;
	struct gpio_desc *data_in;
	struct rt_mutex lock;
	struct list_head parked;
	bool started;
	bool driving;
	u64 free_at;
};

/**
 * struct segdisp_port - one chip on a bus; its user serialises the transfers
 * @dev: the chip
 * @protocol: its protocol
 * @bus: its bus
 * @select: its select line
 * @write_ns: each phase of the clock while writing
 * @read_ns: each phase while reading
 * @sleeps: one of the lines is on a controller that sleeps
 * @too_slow: that controller cannot keep max_phase_ns, so overruns are let pass
 * @warned: the log has said so
 * @frames: frames begun
 * @clocks: clock pulses sent
 * @overruns: frames in which a phase was too long
 */
struct segdisp_port {
	struct device *dev;
	const struct segdisp_protocol *protocol;
	struct segdisp_bus *bus;
	struct gpio_desc *select;
	u32 write_ns;
	u32 read_ns;
	bool sleeps;
	bool too_slow;
	bool warned;
	unsigned long frames;
	unsigned long clocks;
	unsigned long overruns;
};

struct segdisp_frame;

/**
 * struct segdisp_transfer - a run of words, which a new frame can take up again
 * @head: sends what opens a frame that starts at word @index
 * @word: writes or reads word @index
 * @first: the first word
 * @end: the word after the last
 *
 * Embed it in whatever the callbacks need. They may be called again for the
 * word at which a frame broke off.
 */
struct segdisp_transfer {
	void (*head)(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
		     unsigned int index);
	void (*word)(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
		     unsigned int index);
	unsigned int first;
	unsigned int end;
};

int segdisp_bus_probe(struct platform_device *pdev);

int segdisp_transfer(struct segdisp_port *port, struct segdisp_transfer *xfer);
void segdisp_frame_write(struct segdisp_frame *frame, u32 bits, unsigned int count);
int segdisp_frame_read(struct segdisp_frame *frame, unsigned int count);

#endif
