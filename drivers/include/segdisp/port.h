/* SPDX-License-Identifier: GPL-2.0-only */
/* What the wire layer offers: a chip's connection to a bus, and transfers over it. */
#ifndef SEGDISP_PORT_H
#define SEGDISP_PORT_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct platform_device;
struct segdisp_clock;
struct segdisp_framing;

/* A select line of the chip's own is active for as long as a frame lasts. */
extern const struct segdisp_framing segdisp_select_framing;

/*
 * The same, for a chip that obeys the last bits on the bus whenever its select goes idle.
 * That happens only after a whole frame. The first frame, and the one after an error,
 * must mean nothing to the chip, since unknown bits have gone before it.
 */
extern const struct segdisp_framing segdisp_latch_framing;

/* While the clock is high, a fall of the data line starts a frame, and a rise stops it. */
extern const struct segdisp_framing segdisp_start_stop_framing;

/**
 * struct segdisp_lines - how a family of chips is wired
 * @framing: how its frames begin and end
 * @bus_compatible: that of the node that holds shared lines, or NULL if none can be shared
 * @select: name of the select line, if the framing has one
 * @clock: name of the clock, which idles high; the chip latches as it rises
 * @data: name of the data line
 * @read_clock: name of an optional clock for reading, or NULL
 * @data_in: name of an optional line for reading, or NULL
 * @clocks_active_low: the binding describes the clocks as active low
 * @shares_clock: other chips that say so may be on its clock, each with its own data line
 * @acknowledges: the chip pulls the data line low for one more clock after each byte
 * @lets_go_late: it may go on doing so for the low phase that follows
 */
struct segdisp_lines {
	const struct segdisp_framing *framing;
	const char *bus_compatible;
	const char *select;
	const char *clock;
	const char *data;
	const char *read_clock;
	const char *data_in;
	bool clocks_active_low;
	bool shares_clock;
	bool acknowledges;
	bool lets_go_late;
};

/**
 * struct segdisp_times - the timing of a chip
 * @power_up_us: from a good supply to the first frame
 * @write_hz: the default clock for writing
 * @max_write_hz: the most that a description may ask for
 * @read_hz: the default clock for reading
 * @max_read_hz: the most that a description may ask for
 * @min_phase_ns: the shortest phase of a clock, or 0 if that depends on the supply
 * @max_phase_ns: the longest phase of the write clock, or 0 for no limit
 * @gap_ns: idle between frames
 * @lead_ns: from the start of a frame to the first clock fall
 * @tail_ns: from the last clock rise to the end of the frame
 * @setup_ns: from data to the clock rise
 * @turn_ns: from releasing data to the first clock fall of a read
 */
struct segdisp_times {
	u32 power_up_us;
	u32 write_hz;
	u32 max_write_hz;
	u32 read_hz;
	u32 max_read_hz;
	u32 min_phase_ns;
	u32 max_phase_ns;
	u32 gap_ns;
	u32 lead_ns;
	u32 tail_ns;
	u32 setup_ns;
	u32 turn_ns;
};

/**
 * struct segdisp_phase - how long a phase of a clock lasts
 * @ns: from one edge to the next
 * @credit_ns: the most of that which may be spent on setting an edge
 */
struct segdisp_phase {
	u32 ns;
	u32 credit_ns;
};

/**
 * struct segdisp_bus - lines that one or several chips use
 * @dev: the bus node, or the chip if it is alone
 * @lines: how all its chips are wired
 * @clock: the write clock, whose lock guards the lines and @driving
 * @data: the data line
 * @read_clock: may be NULL
 * @data_in: may be NULL
 * @join_lock: held while a chip joins or leaves
 * @selects: the select lines of its chips, with a driver or without
 * @started: the lines are set up
 * @driving: @data is an output
 */
struct segdisp_bus {
	struct device *dev;
	const struct segdisp_lines *lines;
	struct segdisp_clock *clock;
	struct gpio_desc *data;
	struct gpio_desc *read_clock;
	struct gpio_desc *data_in;
	struct mutex join_lock;	/* guards selects and started */
	struct list_head selects;
	bool started;
	bool driving;
};

/**
 * struct segdisp_port - one chip on a bus; its user serialises the transfers
 * @dev: the chip
 * @name: what the trace calls it
 * @lines: how it is wired
 * @times: its timing
 * @bus: its bus
 * @select: its select line, or NULL
 * @write: each phase of the clock while writing
 * @read: each phase while reading
 * @edge_ns: the least time in which an edge has been set and read back
 * @sleeps: one of the lines is on a controller that sleeps
 * @too_slow: that controller cannot keep max_phase_ns, so overruns are let pass
 * @warned: the log has said so
 * @answers: the chip has been heard to acknowledge
 * @missed: it has not acknowledged every byte since its user cleared this
 * @frames: frames begun
 * @clocks: clock pulses sent
 * @overruns: frames in which a phase was too long
 * @missing_acks: bytes that the chip did not acknowledge
 *
 * Its user sets the members up to @times before segdisp_port_init().
 */
struct segdisp_port {
	struct device *dev;
	const char *name;
	const struct segdisp_lines *lines;
	const struct segdisp_times *times;
	struct segdisp_bus *bus;
	struct gpio_desc *select;
	struct segdisp_phase write;
	struct segdisp_phase read;
	u32 edge_ns;
	bool sleeps;
	bool too_slow;
	bool warned;
	bool answers;
	bool missed;
	unsigned long frames;
	unsigned long clocks;
	unsigned long overruns;
	unsigned long missing_acks;
};

struct segdisp_frame;

/**
 * struct segdisp_transfer - a run of words, which a new frame can take up again
 * @head: sends what opens a frame that starts at word @index; optional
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

/* A level shifter that works one way hides every answer, and is no reason to doubt the chip. */
static inline bool segdisp_port_missed(const struct segdisp_port *port)
{
	return port->answers && port->missed;
}

void segdisp_wire_calibrate(void);

int segdisp_bus_probe(struct platform_device *pdev);
int segdisp_port_init(struct segdisp_port *port);
int segdisp_port_attach(struct segdisp_port *port);
void segdisp_port_detach(struct segdisp_port *port);

int segdisp_transfer(struct segdisp_port *port, struct segdisp_transfer *xfer);
void segdisp_frame_write(struct segdisp_frame *frame, u32 bits, unsigned int count);
int segdisp_frame_read(struct segdisp_frame *frame, unsigned int count);
void segdisp_frame_acknowledge(struct segdisp_frame *frame);

#endif
