// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns bits into timed edges.
 *
 * Each edge is set and read back, since a GPIO write may be posted, and only
 * then does the time to the next edge start to count. Waiting for a deadline,
 * and not for a delay, lets the work between two edges count as waiting.
 *
 * Interrupts are never masked, and other tasks may run at every clock, so a phase
 * can turn out too long. The frame then ends, and a new one takes up at the word
 * that was lost.
 */

#include <linux/bottom_half.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/preempt.h>
#include <linux/timekeeping.h>

#include "../display.h"

/* How long frames may break off without having carried a word */
#define PATIENCE_MS		1200

/* The same, for a controller that has been found too slow before */
#define SHORT_PATIENCE_MS	50

/* The pause between such frames doubles, from the first of these to the second. */
#define MIN_PAUSE_US		100U
#define MAX_PAUSE_US		10000U

/**
 * struct segdisp_frame - a frame in progress; its times are in ns
 * @port: the chip
 * @next_at: the earliest time for the next edge
 * @late_at: the latest for the next edge of the write clock
 * @rose_at: when a clock last rose
 * @clock_low: the write clock is low
 * @overrun: a phase was too long
 * @error: once set, no further bit is clocked
 */
struct segdisp_frame {
	struct segdisp_port *port;
	u64 next_at;
	u64 late_at;
	u64 rose_at;
	bool clock_low;
	bool overrun;
	int error;
};

/* How far the time can lag behind: a whole microsecond on a Pi Zero. */
static u32 frame_time_step;

/* A clock that ticks faster than it can be read lags by less than the reading takes. */
void __init segdisp_frame_calibrate(void)
{
	u64 then = ktime_get_ns(), step = U32_MAX;
	bool coarse = false;

	for (unsigned int ticks = 0; ticks < 64;) {
		u64 now = ktime_get_ns();

		if (now == then) {
			coarse = true;
		} else {
			step = min(step, now - then);
			ticks++;
		}
		then = now;
	}

	frame_time_step = coarse ? step : 0;
}

/* A time by which everything done so far has surely happened. */
static u64 frame_now(void)
{
	return ktime_get_ns() + frame_time_step;
}

static u64 frame_wait(u64 until)
{
	u64 now;

	while ((now = ktime_get_ns()) < until)
		cpu_relax();

	return now;
}

static int frame_get(struct segdisp_frame *frame, struct gpio_desc *gpio)
{
	int value = frame->port->sleeps ? gpiod_get_value_cansleep(gpio) : gpiod_get_value(gpio);

	if (value < 0)
		frame->error = value;

	return value > 0;
}

/* Returns a time by which the pin has the value. */
static u64 frame_set(struct segdisp_frame *frame, struct gpio_desc *gpio, int value)
{
	/* A controller that sleeps has waited for its write to arrive. */
	if (frame->port->sleeps && gpiod_cansleep(gpio)) {
		frame->error = gpiod_set_value_cansleep(gpio, value) ?: frame->error;
	} else {
		gpiod_set_value(gpio, value);
		frame_get(frame, gpio);
	}

	return frame_now();
}

static u64 frame_set_clock(struct segdisp_frame *frame, struct gpio_desc *clock, bool high)
{
	return frame_set(frame, clock, high != frame->port->protocol->clocks_active_low);
}

/* Starts to time a phase of the write clock, which began no sooner than @since. */
static void frame_limit(struct segdisp_frame *frame, u64 since)
{
	u32 longest = frame->port->protocol->max_phase_ns;

	frame->late_at = longest ? since + longest : U64_MAX;
}

static void frame_check(struct segdisp_frame *frame, u64 now)
{
	if (now <= frame->late_at)
		return;

	frame->overrun = true;
	if (!frame->port->too_slow && !frame->error)
		frame->error = -ETIME;
}

/*
 * The check before the edge keeps a late edge from the chip. The one after it
 * covers a stall in between: the chip may then have latched a wrong bit, but
 * it gets no further one, and the word is sent again.
 */
static void frame_write_edge(struct segdisp_frame *frame, bool high)
{
	struct segdisp_port *port = frame->port;
	u64 before = frame_wait(frame->next_at), after;

	frame_check(frame, before);
	if (frame->error)
		return;

	after = frame_set_clock(frame, port->bus->clock, high);
	frame_check(frame, after);
	frame_limit(frame, before);
	frame->next_at = after + port->write_ns;
	frame->clock_low = !high;
	if (high) {
		frame->rose_at = after;
		port->clocks++;
	}
}

/* Only an interrupt handler, which is short, may come between the check and this edge. */
static void frame_latch(struct segdisp_frame *frame)
{
	if (!frame->port->protocol->max_phase_ns || frame->port->sleeps) {
		frame_write_edge(frame, true);
	} else if (IS_ENABLED(CONFIG_PREEMPT_RT)) {
		/* Here softirqs run in tasks, and holding them off stops no other task. */
		frame_wait(frame->next_at);
		preempt_disable();
		frame_write_edge(frame, true);
		preempt_enable();
	} else {
		local_bh_disable();
		frame_write_edge(frame, true);
		local_bh_enable();
	}
}

static void frame_drive(struct segdisp_frame *frame, bool drive)
{
	struct segdisp_bus *bus = frame->port->bus;
	int err;

	err = drive ? gpiod_direction_output(bus->data, 1) : gpiod_direction_input(bus->data);
	if (err)
		frame->error = err;
	else
		bus->driving = drive;
}

/**
 * segdisp_frame_write() - clock bits out, the lowest first
 * @frame: as passed to a callback of &struct segdisp_transfer
 * @bits: the bits
 * @count: how many
 */
void segdisp_frame_write(struct segdisp_frame *frame, u32 bits, unsigned int count)
{
	struct segdisp_port *port = frame->port;

	for (; count && !frame->error; count--, bits >>= 1) {
		u64 settled;

		/* Data changes while the clock is low, which keeps any hold time. */
		frame_write_edge(frame, false);
		if (frame->error)
			break;

		/* After a read, this fall is what makes the chip let go of the line. */
		if (!port->bus->driving) {
			frame_wait(frame->next_at - port->write_ns / 2);
			frame_drive(frame, true);
			if (frame->error)
				break;
		}

		settled = frame_set(frame, port->bus->data, bits & 1) + port->protocol->setup_ns;
		frame->next_at = max(frame->next_at, settled);
		frame_latch(frame);
	}
}
EXPORT_SYMBOL_GPL(segdisp_frame_write);

/**
 * segdisp_frame_read() - release the data line and clock bits in, the lowest first
 * @frame: as passed to a callback of &struct segdisp_transfer
 * @count: how many, at most 31
 *
 * Return: the bits, or a negative error if the frame has broken off.
 */
int segdisp_frame_read(struct segdisp_frame *frame, unsigned int count)
{
	struct segdisp_port *port = frame->port;
	struct segdisp_bus *bus = port->bus;
	struct gpio_desc *clock = bus->read_clock ?: bus->clock;
	int bits = 0;

	if (bus->driving && !frame->error) {
		frame_wait(frame->next_at);
		frame_drive(frame, false);
		/* A change of direction is a posted write too. */
		frame_get(frame, bus->data);
		frame->next_at = frame_now() + port->protocol->turn_ns;
	}

	for (unsigned int i = 0; i < count && !frame->error; i++) {
		frame_wait(frame->next_at);
		frame_wait(frame_set_clock(frame, clock, false) + port->read_ns);
		frame->rose_at = frame_set_clock(frame, clock, true);
		frame->next_at = frame->rose_at + port->read_ns;
		bits |= frame_get(frame, bus->data_in ?: bus->data) << i;
		port->clocks++;
	}

	/* The write clock rests during a read, for however long that takes. */
	frame_limit(frame, frame->next_at);

	return frame->error ?: bits;
}
EXPORT_SYMBOL_GPL(segdisp_frame_read);

static void frame_begin(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;

	rt_mutex_lock(&port->bus->lock);
	port->frames++;

	frame_wait(port->bus->free_at);
	if (!port->bus->driving)
		frame_drive(frame, true);

	/* The clock has been resting, and may go on doing so until its first fall. */
	frame->late_at = U64_MAX;
	frame->next_at = frame_set(frame, port->select, 1) + port->protocol->lead_ns;
}

static void frame_end(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;
	struct segdisp_bus *bus = port->bus;

	frame_wait(max(frame->next_at, frame->rose_at + port->protocol->tail_ns));
	bus->free_at = frame_set(frame, port->select, 0) + port->protocol->gap_ns;

	/* Not every expander reports a failed write, so see that it still answers. */
	if (port->sleeps)
		frame_get(frame, bus->clock);

	/* A frame that broke off: the clock may rise now that no chip listens. */
	if (frame->clock_low) {
		frame_wait(bus->free_at);
		bus->free_at = frame_set_clock(frame, bus->clock, true) + port->write_ns;
	}

	rt_mutex_unlock(&bus->lock);

	if (frame->overrun)
		port->overruns++;
	else
		port->too_slow = false;
}

/* Sends one frame, and moves @xfer past each word that surely arrived. */
static int frame_send(struct segdisp_port *port, struct segdisp_transfer *xfer)
{
	struct segdisp_frame frame = { .port = port };

	frame_begin(&frame);
	xfer->head(&frame, xfer, xfer->first);
	while (xfer->first < xfer->end && !frame.error) {
		xfer->word(&frame, xfer, xfer->first);
		if (!frame.error)
			xfer->first++;
	}
	frame_end(&frame);

	return frame.error;
}

/* Sends frames until one has carried a word. Returns -EAGAIN if that one broke off too. */
static int frame_advance(struct segdisp_port *port, struct segdisp_transfer *xfer)
{
	ktime_t deadline = ktime_add_ms(ktime_get(),
					port->warned ? SHORT_PATIENCE_MS : PATIENCE_MS);
	unsigned int first = xfer->first, pause = MIN_PAUSE_US;

	for (;;) {
		int err = frame_send(port, xfer);

		if (err != -ETIME)
			return err;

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

static void frame_waive_limit(struct segdisp_port *port)
{
	if (!port->warned)
		dev_warn(port->dev,
			 "GPIO controller too slow for clock phases of at most %u us; carrying on\n",
			 port->protocol->max_phase_ns / 1000);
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
		int err = frame_advance(port, xfer);

		if (err == -ETIME && port->sleeps && !port->too_slow)
			frame_waive_limit(port);
		else if (err != -EAGAIN)
			return err;
	}
}
EXPORT_SYMBOL_GPL(segdisp_transfer);
