// SPDX-License-Identifier: GPL-2.0-only
/* Who owns which line, for a chip on its own and for chips on shared lines. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/time64.h>
#include <segdisp/property.h>

#include "../of/overlay.h"
#include "frame.h"

#define MIN_CLOCK_HZ	1000

/* For a chip with a longest phase, which a slower clock would come close to */
#define MIN_TIMED_HZ	10000

static int bus_start(struct segdisp_bus *bus)
{
	int idle = !bus->lines->clocks_active_low;
	int err;

	err = segdisp_clock_start(bus);
	if (!err && bus->read_clock)
		err = gpiod_direction_output(bus->read_clock, idle);
	if (!err && bus->data_in)
		err = gpiod_direction_input(bus->data_in);

	bus->started = !err;

	return err;
}

static int bus_require_lines(struct device *dev, const struct segdisp_lines *lines)
{
	int err;

	err = segdisp_require_gpio(dev, lines->clock);
	if (err)
		return err;

	return segdisp_require_gpio(dev, lines->data);
}

/* Claims the lines and leaves them as they are, until a chip is known to be good. */
static int bus_claim_lines(struct segdisp_bus *bus)
{
	const struct segdisp_lines *lines = bus->lines;
	struct device *dev = bus->dev;
	int err;

	err = segdisp_clock_get(bus);
	if (err)
		return err;

	err = segdisp_get_gpio(dev, lines->data, GPIOD_ASIS, &bus->data);
	if (err)
		return err;

	err = segdisp_get_gpio(dev, lines->read_clock, GPIOD_ASIS, &bus->read_clock);
	if (err)
		return err;

	err = segdisp_get_gpio(dev, lines->data_in, GPIOD_ASIS, &bus->data_in);
	if (err)
		return err;

	return bus->data ? 0 : segdisp_gpio_error(dev, dev_fwnode(dev), lines->data, -EINVAL);
}

static void bus_release(void *data)
{
	struct segdisp_bus *bus = data;

	if (bus->lines->framing->release)
		bus->lines->framing->release(bus);
}

static struct segdisp_bus *bus_create(struct device *dev, const struct segdisp_lines *lines)
{
	struct segdisp_bus *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->lines = lines;
	mutex_init(&bus->join_lock);
	INIT_LIST_HEAD(&bus->selects);

	/* Added first, so that the selects stay idle until the clocks are let go. */
	err = devm_add_action(dev, bus_release, bus);
	if (err)
		return ERR_PTR(err);

	err = bus_claim_lines(bus);
	if (err)
		return ERR_PTR(err);

	return bus;
}

/**
 * segdisp_bus_probe() - drive a node of shared lines, and create its chips
 * @pdev: the node's device, whose match data is a &struct segdisp_lines
 *
 * Return: 0 or an error. Everything is managed.
 */
int segdisp_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct segdisp_lines *lines = device_get_match_data(dev);
	struct segdisp_bus *bus;
	int err;

	if (!lines)
		return -ENODEV;

	err = bus_require_lines(dev, lines);
	if (err)
		return err;

	bus = bus_create(dev, lines);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	dev_set_drvdata(dev, bus);

	err = segdisp_bus_accept_overlays(dev);
	if (err)
		return err;

	return devm_of_platform_populate(dev);
}
EXPORT_SYMBOL_GPL(segdisp_bus_probe);

static int port_read_clock(struct segdisp_port *port, const char *name, u32 hz, u32 max_hz,
			   struct segdisp_phase *phase)
{
	u32 min_hz = port->times->max_phase_ns ? MIN_TIMED_HZ : MIN_CLOCK_HZ;
	u32 shortest = port->times->min_phase_ns;
	int err;

	err = segdisp_read_u32(port->dev, dev_fwnode(port->dev), name, min_hz, max_hz, &hz);
	if (err)
		return err;

	/* The datasheets round their shortest phases up to 10 ns. */
	phase->ns = roundup(DIV_ROUND_UP(NSEC_PER_SEC / 2, hz), 10);

	/* If an edge is ever quicker than all before it, the datasheet's limit still holds. */
	if (shortest && phase->ns > shortest)
		phase->credit_ns = min(phase->ns - shortest, phase->ns / 2);

	return 0;
}

static int port_check_lines(struct segdisp_port *port)
{
	const struct segdisp_lines *lines = port->lines;
	const char * const shared[] = {
		lines->clock, lines->data, lines->read_clock, lines->data_in,
	};
	struct device *dev = port->dev;
	int err;

	err = lines->select ? segdisp_require_gpio(dev, lines->select) : 0;
	if (err)
		return err;

	if (!port->bus)
		return bus_require_lines(dev, lines);

	for (size_t i = 0; i < ARRAY_SIZE(shared); i++) {
		if (shared[i] && gpiod_count(dev, shared[i]) > 0)
			return segdisp_refuse(dev, dev_fwnode(dev),
					      "%s-gpios is shared; it belongs in the bus node",
					      shared[i]);
	}

	return 0;
}

/* Reads the description of the port, and touches no pin. */
int segdisp_port_init(struct segdisp_port *port)
{
	const char *bus_compatible = port->lines->bus_compatible;
	const struct segdisp_times *times = port->times;
	struct device *parent = port->dev->parent;
	int err;

	if (bus_compatible && of_device_is_compatible(dev_of_node(parent), bus_compatible))
		port->bus = dev_get_drvdata(parent);

	err = port_check_lines(port);
	if (err)
		return err;

	err = port_read_clock(port, "write-clock-hz", times->write_hz, times->max_write_hz,
			      &port->write);
	if (err)
		return err;

	return port_read_clock(port, "read-clock-hz", times->read_hz, times->max_read_hz,
			       &port->read);
}

static int port_join(struct segdisp_port *port)
{
	struct segdisp_bus *bus = port->bus;
	int err;

	err = port->lines->framing->join ? port->lines->framing->join(port) : 0;
	if (err)
		return err;

	err = bus->started ? 0 : bus_start(bus);
	if (err)
		return dev_err_probe(port->dev, err, "cannot set the lines of %pfw idle\n",
				     dev_fwnode(bus->dev));

	port->sleeps = gpiod_cansleep(port->select) || gpiod_cansleep(bus->clock->gpio) ||
		       gpiod_cansleep(bus->data) || gpiod_cansleep(bus->read_clock) ||
		       gpiod_cansleep(bus->data_in);

	return 0;
}

static void port_leave(struct segdisp_port *port)
{
	if (port->lines->framing->leave)
		port->lines->framing->leave(port);
}

/*
 * Takes the lines and sets them idle: every select first, and then the clocks.
 * Frames to the other chips go on meanwhile, since this can wait for memory.
 */
int segdisp_port_attach(struct segdisp_port *port)
{
	struct segdisp_bus *bus = port->bus;
	int err;

	if (!bus)
		bus = bus_create(port->dev, port->lines);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	port->bus = bus;
	port->edge_ns = U32_MAX;

	mutex_lock(&bus->join_lock);
	err = port_join(port);
	if (err)
		port_leave(port);
	mutex_unlock(&bus->join_lock);

	return err;
}

void segdisp_port_detach(struct segdisp_port *port)
{
	mutex_lock(&port->bus->join_lock);
	port_leave(port);
	mutex_unlock(&port->bus->join_lock);
}
