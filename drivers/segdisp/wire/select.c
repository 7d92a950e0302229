// SPDX-License-Identifier: GPL-2.0-only
/* Framing by a select line, which each chip on a bus has to itself. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <segdisp/property.h>

#include "frame.h"

struct select_parked {
	struct list_head node;
	struct gpio_desc *select;
};

static void select_unpark(struct segdisp_bus *bus)
{
	struct select_parked *parked, *next;

	list_for_each_entry_safe(parked, next, &bus->parked, node) {
		gpiod_put(parked->select);
		kfree(parked);
	}
	INIT_LIST_HEAD(&bus->parked);
}

static int select_park_child(struct segdisp_port *port, struct fwnode_handle *child)
{
	struct segdisp_bus *bus = port->bus;
	struct select_parked *parked;
	struct gpio_desc *select;
	int err;

	select = fwnode_gpiod_get_index(child, bus->lines->select, 0, GPIOD_OUT_LOW,
					dev_name(bus->dev));
	err = PTR_ERR_OR_ZERO(select);
	/* Its driver holds the line, or will say what is wrong with it. */
	if (err == -EBUSY || err == -ENOENT || err == -EINVAL)
		return 0;
	if (err)
		return segdisp_gpio_error(port->dev, child, bus->lines->select, err);

	parked = kmalloc(sizeof(*parked), GFP_KERNEL);
	if (!parked) {
		gpiod_put(select);
		return -ENOMEM;
	}

	parked->select = select;
	list_add(&parked->node, &bus->parked);

	return 0;
}

/*
 * A select line that nobody drives may float, and its chip would then obey the
 * frames of its neighbours. So the bus holds those of chips without a driver.
 */
static int select_park(struct segdisp_port *port)
{
	struct fwnode_handle *child;
	int err = 0;

	if (port->bus->dev == port->dev)
		return 0;

	/* One that fails is no reason to let the others float. */
	fwnode_for_each_available_child_node(dev_fwnode(port->bus->dev), child) {
		int failure = select_park_child(port, child);

		if (failure)
			err = failure;
	}

	return err;
}

static int select_join(struct segdisp_port *port)
{
	const char *name = port->lines->select;

	/* No clock runs while the lock is held, so the selects may float meanwhile. */
	select_unpark(port->bus);

	port->select = gpiod_get(port->dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(port->select))
		return segdisp_gpio_error(port->dev, dev_fwnode(port->dev), name,
					  PTR_ERR(port->select));

	return select_park(port);
}

static void select_leave(struct segdisp_port *port)
{
	if (!IS_ERR(port->select))
		gpiod_put(port->select);

	if (port->bus->started)
		select_park(port);
}

static void select_begin(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;

	if (!port->bus->driving)
		segdisp_edge_drive(frame, true);

	frame->next_at = segdisp_edge_set(frame, port->select, 1) + port->times->lead_ns;
}

static void select_end(struct segdisp_frame *frame)
{
	struct segdisp_port *port = frame->port;
	struct segdisp_bus *bus = port->bus;

	segdisp_edge_wait(frame, max(frame->next_at, frame->rose_at + port->times->tail_ns));
	bus->free_at = segdisp_edge_set(frame, port->select, 0) + port->times->gap_ns;

	/* A frame that broke off: the clock may rise now that no chip listens. */
	if (frame->clock_low) {
		segdisp_edge_wait(frame, bus->free_at);
		bus->free_at = segdisp_edge_clock(frame, bus->clock, true) + port->write.ns;
	}
}

const struct segdisp_framing segdisp_select_framing = {
	.join = select_join,
	.leave = select_leave,
	.release = select_unpark,
	.begin = select_begin,
	.end = select_end,
};
EXPORT_SYMBOL_GPL(segdisp_select_framing);
