// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controller, and the ways in which a test can make it misbehave. */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "sim.h"

#define LATENCY_MAX_NS	(10 * NSEC_PER_MSEC)
#define STALL_MAX_US	(10 * USEC_PER_SEC)
#define HOLD_NS		(130 * NSEC_PER_USEC)

/* Not udelay(), which runs long and has a low limit. */
static void spin(u64 ns)
{
	u64 until = ktime_get_ns() + ns;

	while (ktime_get_ns() < until)
		cpu_relax();
}

static void access_delay(struct sim *sim)
{
	u32 ns = READ_ONCE(sim->latency_ns);

	/* A driver that is built on regmap takes a lock that sleeps there. */
	WARN_ON_ONCE(IS_ENABLED(CONFIG_PREEMPT_RT) && !preemptible());

	if (sim->gc.can_sleep) {
		u32 us = max_t(u32, DIV_ROUND_UP(ns, NSEC_PER_USEC), 1);

		might_sleep();
		usleep_range(us, us + 1);
	} else if (ns) {
		spin(ns);
	}
}

static bool request_fails(struct sim *sim)
{
	return sim->fail_countdown && !--sim->fail_countdown;
}

static int sim_request(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;
	bool fails;

	if (sim->request_ms)
		msleep(sim->request_ms);

	sim_enter(sim, &flags);
	fails = request_fails(sim);
	if (!fails) {
		__set_bit(line, sim->requested);
		__set_bit(line, sim->used);
	}
	sim_leave(sim, flags);
	return fails ? -EIO : 0;
}

/* An output stays as it is, so that an unbind does not select a chip. */
static void sim_free(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;
	s64 now = sim_enter(sim, &flags);

	__clear_bit(line, sim->requested);
	board_pull(&sim->board, line, PULL_NONE, now);
	sim_leave(sim, flags);
}

static int sim_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;
	int value;
	s64 now;

	access_delay(sim);

	/* Reading a clock back is one load on real hardware, and should cost little more here. */
	if (!sim->fail_io && board_read_is_plain(&sim->board, line))
		return board_level(&sim->board, line);

	now = sim_enter(sim, &flags);
	value = sim->fail_io ? -EIO : board_read(&sim->board, line, now);
	sim_leave(sim, flags);
	return value;
}

/* The direction as last written, even if that write is still posted. */
static bool is_output(const struct board *board, unsigned int line)
{
	enum drive drive = board->lines[line].host;
	u32 i;

	for (i = 0; i < board->queued; i++)
		if (board->queue[i].line == line)
			drive = board->queue[i].drive;
	return drive != DRIVE_NONE;
}

static bool is_held(struct sim_hold *hold, s64 now)
{
	if (now >= hold->until && hold->countdown && !--hold->countdown) {
		hold->until = now + (s64)hold->ms[hold->next++] * NSEC_PER_MSEC;
		if (hold->next < ARRAY_SIZE(hold->ms))
			hold->countdown = hold->every;
	}
	return now < hold->until;
}

static int write_line(struct sim *sim, unsigned int line, enum drive drive, bool turn)
{
	struct sim_stall *stall = &sim->stall;
	unsigned long flags;
	u64 stall_ns = 0;
	s64 now;

	/* Many drivers change a direction through pinctrl, which takes a mutex. */
	WARN_ON_ONCE(turn && in_interrupt() && !IS_ENABLED(CONFIG_PREEMPT_RT));

	access_delay(sim);
	now = sim_enter(sim, &flags);
	if (turn && (request_fails(sim) || sim->fail_io)) {
		sim_leave(sim, flags);
		return -EIO;
	}

	if (drive != DRIVE_NONE && stall->countdown && !--stall->countdown) {
		stall->countdown = stall->every;
		stall_ns = (u64)stall->us * NSEC_PER_USEC;
	}
	if (drive != DRIVE_NONE && is_held(&sim->hold, now))
		stall_ns = HOLD_NS;
	if (stall_ns && !stall->after) {
		sim_leave(sim, flags);
		spin(stall_ns);
		stall_ns = 0;
		now = sim_enter(sim, &flags);
	}
	/* Setting the value of an input does not make it an output. */
	if (turn || is_output(&sim->board, line))
		board_drive(&sim->board, line, drive, now);
	sim_leave(sim, flags);

	if (stall_ns)
		spin(stall_ns);
	return 0;
}

int sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	return write_line(gpiochip_get_data(gc), line, value ? DRIVE_HIGH : DRIVE_LOW, false);
}

static int sim_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return write_line(gpiochip_get_data(gc), line, value ? DRIVE_HIGH : DRIVE_LOW, true);
}

static int sim_direction_input(struct gpio_chip *gc, unsigned int line)
{
	return write_line(gpiochip_get_data(gc), line, DRIVE_NONE, true);
}

static int sim_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;
	bool output;

	sim_enter(sim, &flags);
	output = is_output(&sim->board, line);
	sim_leave(sim, flags);
	return output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* Like a Pi, it has pulls and leaves open drain to gpiolib. */
static int sim_set_config(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;
	enum pull pull;
	s64 now;

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_BIAS_DISABLE:
		pull = PULL_NONE;
		break;
	case PIN_CONFIG_BIAS_PULL_UP:
		pull = PULL_UP;
		break;
	case PIN_CONFIG_BIAS_PULL_DOWN:
		pull = PULL_DOWN;
		break;
	default:
		return -ENOTSUPP;
	}
	now = sim_enter(sim, &flags);
	board_pull(&sim->board, line, pull, now);
	sim_leave(sim, flags);
	return 0;
}

static bool parse_stall(const char *command, struct sim_stall *stall)
{
	u32 n[3] = { };
	bool after = text_match(command, "stall # # after", n) ||
		     text_match(command, "stall # # after #", n);

	if (!after && !text_match(command, "stall # # before", n) &&
	    !text_match(command, "stall # # before #", n))
		return false;
	if (n[1] > STALL_MAX_US)
		return false;
	*stall = (struct sim_stall) {
		.countdown = n[0], .us = n[1], .every = n[2], .after = after,
	};
	return true;
}

static bool parse_hold(const char *command, struct sim_hold *hold)
{
	u32 n[5] = { };

	if (!text_match(command, "hold # #", n) && !text_match(command, "hold # # # # #", n))
		return false;
	*hold = (struct sim_hold) {
		.countdown = n[0], .every = n[0], .ms = { n[1], n[2], n[3], n[4] },
	};
	return true;
}

int sim_gpio_control(struct sim *sim, const char *command)
{
	unsigned long flags;
	s64 now = sim_enter(sim, &flags);
	int err = 0;
	u32 n;

	if (text_match(command, "latency #", &n) && n <= LATENCY_MAX_NS)
		WRITE_ONCE(sim->latency_ns, n);
	else if (text_match(command, "slow-request #", &n) && n <= MSEC_PER_SEC)
		sim->request_ms = n;
	else if (text_match(command, "fail-request #", &n))
		sim->fail_countdown = n;
	else if (text_match(command, "fail-io #", &n) && n <= 1)
		sim->fail_io = n;
	else if (!parse_stall(command, &sim->stall) && !parse_hold(command, &sim->hold))
		err = board_control(&sim->board, command, now);
	sim_leave(sim, flags);
	return err;
}

void sim_gpio_init(struct sim *sim, bool can_sleep)
{
	struct gpio_chip *gc = &sim->gc;

	gc->label = SIM_NAME;
	gc->parent = sim->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = BOARD_LINES;
	gc->can_sleep = can_sleep;
	gc->request = sim_request;
	gc->free = sim_free;
	gc->get = sim_get;
	gc->set = sim_gpio_set_for(gc);
	gc->get_direction = sim_get_direction;
	gc->direction_input = sim_direction_input;
	gc->direction_output = sim_direction_output;
	gc->set_config = sim_set_config;
}
