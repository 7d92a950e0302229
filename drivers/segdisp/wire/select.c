// SPDX-License-Identifier: GPL-2.0-only
/* Framing by a select line, which each chip on a bus has to itself. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frame.h"

/**
 * struct select_line - a select line that the bus holds
 * @node: in the bus's list
 * @pin: which it is
 * @gpio: the line
 * @taken: a chip with a driver uses it
 *
 * A select line that nobody drives may float, and its chip would then obey the
 * frames of its neighbours. So the bus holds it for as long as the chip is
 * described, and lends it to the chip's driver.
 */
struct select_line {
	struct list_head node;
	struct segdisp_pin pin;
	struct gpio_desc *gpio;
	bool taken;
};

static bool select_is_of(const struct segdisp_bus *bus, const struct select_line *line,
			 const struct fwnode_handle *chip)
{
	struct segdisp_pin pin;

	return !segdisp_read_pin(chip, bus->lines->select, &pin) &&
	       !memcmp(&pin, &line->pin, sizeof(pin));
}

/* Returns the line of @chip. If that is new to the bus, the chip now obeys nothing. */
static struct select_line *select_hold(struct segdisp_bus *bus, struct fwnode_handle *chip)
{
	enum gpiod_flags level = bus->lines->framing->latches ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW;
	const char *name = bus->lines->select;
	struct select_line *line;
	struct gpio_desc *gpio;

	list_for_each_entry(line, &bus->selects, node) {
		if (select_is_of(bus, line, chip))
			return line;
	}

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return ERR_PTR(-ENOMEM);

	gpio = fwnode_gpiod_get_index(chip, name, 0, level, name);
	if (IS_ERR(gpio)) {
		kfree(line);
		return ERR_CAST(gpio);
	}

	segdisp_read_pin(chip, name, &line->pin);
	line->gpio = gpio;
	list_add(&line->node, &bus->selects);

	return line;
}

static int select_hold_all(struct segdisp_port *port)
{
	struct fwnode_handle *chip;
	int err = 0;

	/* One that fails is no reason to let the others float. */
	fwnode_for_each_available_child_node(dev_fwnode(port->bus->dev), chip) {
		int failure = PTR_ERR_OR_ZERO(select_hold(port->bus, chip));

		/* Of these, its own driver will say what is wrong. */
		if (failure && failure != -EBUSY && failure != -ENOENT && failure != -EINVAL)
			err = segdisp_gpio_error(port->dev, chip, port->lines->select, failure);
	}

	return err;
}

static bool select_is_described(struct segdisp_bus *bus, const struct select_line *line)
{
	struct fwnode_handle *chip;
	bool described = false;

	fwnode_for_each_available_child_node(dev_fwnode(bus->dev), chip)
		described |= select_is_of(bus, line, chip);

	return described;
}

/* Gives back the lines of chips that are gone, or with @all every one that is not in use. */
static void select_drop(struct segdisp_bus *bus, bool all)
{
	struct select_line *line, *next;

	list_for_each_entry_safe(line, next, &bus->selects, node) {
		if (line->taken || (!all && select_is_described(bus, line)))
			continue;

		gpiod_put(line->gpio);
		list_del(&line->node);
		kfree(line);
	}
}

static int select_join(struct segdisp_port *port)
{
	struct fwnode_handle *chip = dev_fwnode(port->dev);
	struct select_line *line;

	select_drop(port->bus, false);

	line = select_hold(port->bus, chip);
	if (IS_ERR(line) || line->taken)
		return segdisp_gpio_error(port->dev, chip, port->lines->select,
					  IS_ERR(line) ? PTR_ERR(line) : -EBUSY);

	line->taken = true;
	port->select = line->gpio;

	return port->bus->dev == port->dev ? 0 : select_hold_all(port);
}

static void select_leave(struct segdisp_port *port)
{
	struct select_line *line;

	list_for_each_entry(line, &port->bus->selects, node) {
		if (line->gpio == port->select)
			line->taken = false;
	}

	/* A line that is let go may rise, which a chip that latches must not see before a frame. */
	select_drop(port->bus, !port->bus->started && !port->lines->framing->latches);
}

static void select_release(struct segdisp_bus *bus)
{
	select_drop(bus, true);
}

static void select_begin(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;

	if (!port->bus->driving)
		segdisp_edge_turn(frame, SEGDISP_DRIVE);

	frame->next_at = segdisp_edge_set(frame, port->select, 1) + port->times->lead_ns;
}

static void select_end(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;
	struct segdisp_clock *clock = port->bus->clock;
	bool latches = port->lines->framing->latches;
	u64 end;

	/* Not every expander reports a failed write. */
	if (latches && port->sleeps)
		segdisp_edge_get(frame, clock->gpio);

	/* The clock stays high, so most of its last phase passes between frames. */
	end = segdisp_edge_wait(frame, max(frame->next_at - port->write.ns * 3 / 4,
					   frame->rose_at + port->times->tail_ns));
	if (!latches || !frame->error)
		end = segdisp_edge_set(frame, port->select, 0);
	clock->free_at = max(end + port->times->gap_ns, frame->next_at);

	/* A frame that broke off: the clock may rise now that no chip heeds it. */
	if (frame->clock_low) {
		segdisp_edge_wait(frame, clock->free_at);
		clock->free_at = segdisp_edge_clock(frame, clock->gpio, true) + port->write.ns;
	}
}

const struct segdisp_framing segdisp_select_framing = {
	.join = select_join,
	.leave = select_leave,
	.release = select_release,
	.begin = select_begin,
	.end = select_end,
};
EXPORT_SYMBOL_GPL(segdisp_select_framing);

const struct segdisp_framing segdisp_latch_framing = {
	.join = select_join,
	.leave = select_leave,
	.release = select_release,
	.begin = select_begin,
	.end = select_end,
	.latches = true,
};
EXPORT_SYMBOL_GPL(segdisp_latch_framing);
