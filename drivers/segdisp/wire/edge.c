// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns bits into timed edges.
 *
 * Each edge is set and read back, since a GPIO write may be posted, and only
 * then is it known to have happened. Waiting for a deadline, and not for a delay,
 * lets the work between two edges count as waiting.
 *
 * Interrupts are never masked, and other tasks may run at every clock, so a phase
 * can turn out too long. No further bit is then clocked.
 */

#include <linux/bottom_half.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched/rt.h>
#include <segdisp/compat.h>

#include "frame.h"

/*
 * A longer wait sleeps. On a busy machine each sleep can cost a whole time slice,
 * so the phases of every default write clock are shorter than this.
 */
#define MAX_SPIN_NS	25000

/* A real-time task has the CPU back at once, so its sleep costs only the two switches. */
#define MAX_RT_SPIN_NS	8000

/* How far the time can lag behind: a whole microsecond on a Pi Zero. */
static u32 edge_time_step;

/* A clock that ticks faster than it can be read lags by less than the reading takes. */
void __init segdisp_wire_calibrate(void)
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

	edge_time_step = coarse ? step : 0;
}

/* A time by which everything done so far has surely happened. */
static u64 edge_now(void)
{
	return ktime_get_ns() + edge_time_step;
}

/* This and edge_set() are inlined, since what runs between them lengthens every phase. */
static __always_inline u64 edge_wait(const struct segdisp_frame *frame, u64 until)
{
	u32 spin_ns = rt_task(current) ? MAX_RT_SPIN_NS : MAX_SPIN_NS;
	u64 now = ktime_get_ns();

	/* A chip with a longest phase cannot wait for the scheduler. */
	if (until > now + spin_ns && !frame->port->times->max_phase_ns) {
		u32 us = DIV_ROUND_UP((u32)(until - now), NSEC_PER_USEC);

		usleep_range(us, us + us / 8);
	}

	for (; now < until; now = ktime_get_ns())
		cpu_relax();

	return now;
}

u64 segdisp_edge_wait(const struct segdisp_frame *frame, u64 until)
{
	return edge_wait(frame, until);
}

int segdisp_edge_get(struct segdisp_frame *frame, struct gpio_desc *gpio)
{
	int value = frame->port->sleeps ? gpiod_get_value_cansleep(gpio) : gpiod_get_value(gpio);

	if (value < 0)
		frame->error = value;

	return value > 0;
}

/* Returns a time by which the pin has the value. */
static __always_inline u64 edge_set(struct segdisp_frame *frame, struct gpio_desc *gpio, int value)
{
	/* A controller that sleeps has waited for its write to arrive. */
	if (frame->port->sleeps && gpiod_cansleep(gpio)) {
		int err = gpiod_set_value_cansleep(gpio, value);

		if (err)
			frame->error = err;
	} else {
		gpiod_set_value(gpio, value);
		value = gpiod_get_raw_value(gpio);
		if (value < 0)
			frame->error = value;
	}

	return edge_now();
}

u64 segdisp_edge_set(struct segdisp_frame *frame, struct gpio_desc *gpio, int value)
{
	return edge_set(frame, gpio, value);
}

u64 segdisp_edge_clock(struct segdisp_frame *frame, struct gpio_desc *clock, bool high)
{
	return segdisp_edge_set(frame, clock, high != frame->port->lines->clocks_active_low);
}

/*
 * When a phase may end, if its edge was set between @before and @after. The next
 * edge will take at least as long as the quickest so far, and can start that much
 * sooner. Whatever held this one up is not taken off, and so shortens no phase.
 */
static u64 edge_phase_end(struct segdisp_port *port, const struct segdisp_phase *phase, u64 before,
			  u64 after)
{
	port->edge_ns = min_t(u64, port->edge_ns, after - edge_time_step - before);

	return after + phase->ns - min(port->edge_ns, phase->credit_ns);
}

static void edge_note_bit(struct segdisp_frame *frame, bool bit)
{
	if (frame->bits < SEGDISP_FRAME_MAX_BITS)
		__assign_bit(frame->bits, frame->wire, bit);
	frame->bits++;
}

/* Starts to time a phase of the write clock, which began no sooner than @since. */
static void edge_limit(struct segdisp_frame *frame, u64 since)
{
	u32 longest = frame->port->times->max_phase_ns;

	frame->late_at = longest ? since + longest : U64_MAX;
}

static void edge_check(struct segdisp_frame *frame, u64 now)
{
	if (now <= frame->late_at)
		return;

	frame->late_ns = max(frame->late_ns, now - frame->late_at);
	if (!frame->port->too_slow && !frame->error)
		frame->error = -ETIME;
}

/*
 * The check before the edge keeps a late edge from the chip. The one after it
 * covers a stall in between: the chip may then have latched a wrong bit, but
 * it gets no further one, and the word is sent again.
 */
void segdisp_edge_write(struct segdisp_frame *frame, bool high)
{
	struct segdisp_port *port = frame->port;
	struct gpio_desc *clock = port->bus->clock->gpio;
	bool value = high != port->lines->clocks_active_low;
	u64 before = edge_wait(frame, frame->next_at), after;

	edge_check(frame, before);
	if (frame->error)
		return;

	after = edge_set(frame, clock, value);
	edge_check(frame, after);
	edge_limit(frame, before);
	frame->next_at = edge_phase_end(port, &port->write, before, after);
	frame->clock_low = !high;
	if (high) {
		frame->rose_at = after;
		edge_note_bit(frame, frame->data);
	}
}

/*
 * Only an interrupt handler, which is short, should come between the check and this
 * edge. But a GPIO driver may sleep for a change of direction, and then the check after
 * the edge must do. On PREEMPT_RT any of its locks may sleep, so preemption stays on:
 * this holds off the threads of softirqs and interrupts, but no other task.
 */
static void edge_latch(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;

	if (!port->times->max_phase_ns || port->sleeps || port->bus->clock->turns) {
		segdisp_edge_write(frame, true);
	} else {
		local_bh_disable();
		segdisp_edge_write(frame, true);
		local_bh_enable();
	}
}

void segdisp_edge_turn(struct segdisp_frame *frame, enum segdisp_turn turn)
{
	struct segdisp_bus *bus = frame->port->bus;
	int err;

	/* The raw call does not program the pull again. Low is safe on an open drain too. */
	if (turn == SEGDISP_DRIVE)
		err = gpiod_direction_output_raw(bus->data, 0);
	else if (turn == SEGDISP_DRIVE_HIGH)
		err = gpiod_direction_output(bus->data, 1);
	else
		err = gpiod_direction_input(bus->data);

	if (err)
		frame->error = err;
	else
		bus->driving = turn != SEGDISP_RELEASE;
	frame->data = -1;
}

/* The clock has just fallen. */
static void edge_change_data(struct segdisp_frame *frame, int bit)
{
	struct segdisp_port *port = frame->port;
	u32 setup_ns = port->times->setup_ns;
	u64 set_at;

	/* However late this change comes, a slow line must settle before the clock rises. */
	if (port->lines->framing->by_data)
		setup_ns = max(setup_ns, port->write.ns / 2);

	/* After a read, that fall makes the chip let go. And on a slow board it takes a while. */
	if (!port->bus->driving || port->lines->framing->by_data)
		segdisp_edge_wait(frame, frame->next_at - port->write.ns / 2);

	if (!port->bus->driving && bit && port->lines->lets_go_late)
		segdisp_edge_wait(frame, frame->next_at);

	if (!port->bus->driving)
		segdisp_edge_turn(frame, SEGDISP_DRIVE);
	if (frame->error)
		return;

	set_at = segdisp_edge_set(frame, port->bus->data, bit);
	frame->data = bit;
	frame->next_at = max(frame->next_at, set_at + setup_ns);
}

/**
 * segdisp_frame_write() - clock bits out, the lowest first
 * @frame: as passed to a callback of &struct segdisp_transfer
 * @bits: the bits
 * @count: how many
 */
void segdisp_frame_write(struct segdisp_frame *frame, u32 bits, unsigned int count)
{
	for (; count && !frame->error; count--, bits >>= 1) {
		/* A key poll must not wait for the end of a frame, on any kind of kernel. */
		cond_resched();

		/* Data changes while the clock is low, which keeps any hold time. */
		segdisp_edge_write(frame, false);
		if (frame->error)
			break;

		if (frame->data != (bits & 1))
			edge_change_data(frame, bits & 1);
		if (!frame->error)
			edge_latch(frame);
	}
}
EXPORT_SYMBOL_GPL(segdisp_frame_write);

static u64 edge_read(struct segdisp_frame *frame, struct gpio_desc *clock, bool high)
{
	u64 before = segdisp_edge_wait(frame, frame->next_at);
	u64 after = segdisp_edge_clock(frame, clock, high);

	frame->next_at = edge_phase_end(frame->port, &frame->port->read, before, after);

	return after;
}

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
	struct gpio_desc *clock = bus->read_clock ?: bus->clock->gpio;
	int bits = 0;

	if (bus->driving && !frame->error) {
		segdisp_edge_wait(frame, frame->next_at);
		segdisp_edge_turn(frame, SEGDISP_RELEASE);
		/* A change of direction is a posted write too. */
		segdisp_edge_get(frame, bus->data);
		frame->next_at = edge_now() + port->times->turn_ns;
	}

	for (unsigned int i = 0; i < count && !frame->error; i++) {
		int bit;

		cond_resched();
		edge_read(frame, clock, false);
		frame->rose_at = edge_read(frame, clock, true);
		/* Some of these chips are said to show the bit only after the rise. */
		if (port->lines->framing->by_data)
			segdisp_edge_wait(frame, frame->next_at);
		bit = segdisp_edge_get(frame, bus->data_in ?: bus->data);
		edge_note_bit(frame, bit);
		bits |= bit << i;
	}

	/* The write clock rests during a read, for however long that takes. */
	edge_limit(frame, frame->next_at);

	return frame->error ? frame->error : bits;
}
EXPORT_SYMBOL_GPL(segdisp_frame_read);
