// SPDX-License-Identifier: GPL-2.0-only
/* Who owns which line, for a chip on its own and for chips on shared lines. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/time64.h>

#include "../display.h"

/* Slower, a phase would come close to the longest that some chips allow. */
#define MIN_CLOCK_HZ	10000

struct bus_parked {
	struct list_head node;
	struct gpio_desc *select;
};

static void bus_unpark(struct segdisp_bus *bus)
{
	struct bus_parked *parked, *next;

	list_for_each_entry_safe(parked, next, &bus->parked, node) {
		gpiod_put(parked->select);
		kfree(parked);
	}
	INIT_LIST_HEAD(&bus->parked);
}

static int bus_park_child(struct segdisp_port *port, struct fwnode_handle *child)
{
	struct segdisp_bus *bus = port->bus;
	struct bus_parked *parked;
	struct gpio_desc *select;
	int err;

	select = fwnode_gpiod_get_index(child, bus->protocol->select, 0, GPIOD_OUT_LOW,
					dev_name(bus->dev));
	err = PTR_ERR_OR_ZERO(select);
	/* Its driver holds the line, or will say what is wrong with it. */
	if (err == -EBUSY || err == -ENOENT || err == -EINVAL)
		return 0;
	if (err)
		return segdisp_gpio_error(port->dev, child, bus->protocol->select, err);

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
static int bus_park(struct segdisp_port *port)
{
	struct fwnode_handle *child;
	int err = 0;

	if (port->bus->dev == port->dev)
		return 0;

	fwnode_for_each_available_child_node(dev_fwnode(port->bus->dev), child)
		err = bus_park_child(port, child) ?: err;

	return err;
}

static int bus_start(struct segdisp_bus *bus)
{
	int idle = !bus->protocol->clocks_active_low;
	int err;

	err = gpiod_direction_output(bus->clock, idle);
	if (!err && bus->read_clock)
		err = gpiod_direction_output(bus->read_clock, idle);
	if (!err && bus->data_in)
		err = gpiod_direction_input(bus->data_in);

	bus->started = !err;

	return err;
}

static int bus_require_lines(struct device *dev, const struct segdisp_protocol *protocol)
{
	return segdisp_require_gpio(dev, protocol->clock) ?:
	       segdisp_require_gpio(dev, protocol->data);
}

static void bus_release(void *bus)
{
	bus_unpark(bus);
}

/* Claims the lines and leaves them as they are, until a chip is known to be good. */
static struct segdisp_bus *bus_create(struct device *dev, const struct segdisp_protocol *protocol)
{
	struct segdisp_bus *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->protocol = protocol;
	rt_mutex_init(&bus->lock);
	INIT_LIST_HEAD(&bus->parked);

	/* Added first, so that the selects stay idle until the clocks are let go. */
	err = devm_add_action(dev, bus_release, bus) ?:
	      segdisp_get_gpio(dev, protocol->clock, GPIOD_ASIS, &bus->clock) ?:
	      segdisp_get_gpio(dev, protocol->data, GPIOD_ASIS, &bus->data) ?:
	      segdisp_get_gpio(dev, protocol->read_clock, GPIOD_ASIS, &bus->read_clock) ?:
	      segdisp_get_gpio(dev, protocol->data_in, GPIOD_ASIS, &bus->data_in);
	if (err)
		return ERR_PTR(err);

	if (!bus->clock || !bus->data)
		return ERR_PTR(segdisp_gpio_error(dev, dev_fwnode(dev),
						  bus->clock ? protocol->data : protocol->clock,
						  -EINVAL));

	return bus;
}

/**
 * segdisp_bus_probe() - drive a node of shared lines, and create its chips
 * @pdev: the node's device, whose match data is the protocol of its chips
 *
 * Return: 0 or an error. Everything is managed.
 */
int segdisp_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct segdisp_protocol *protocol = device_get_match_data(dev);
	struct segdisp_bus *bus;
	int err;

	if (!protocol)
		return -ENODEV;

	err = bus_require_lines(dev, protocol);
	if (err)
		return err;

	bus = bus_create(dev, protocol);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	dev_set_drvdata(dev, bus);

	err = segdisp_bus_accept_overlays(dev);
	if (err)
		return err;

	return devm_of_platform_populate(dev);
}
EXPORT_SYMBOL_GPL(segdisp_bus_probe);

static int port_read_clock(struct device *dev, const char *name, u32 hz, u32 max_hz, u32 *phase_ns)
{
	int err = segdisp_read_u32(dev, dev_fwnode(dev), name, MIN_CLOCK_HZ, max_hz, &hz);

	/* The datasheets round their shortest phases up to 10 ns. */
	if (!err)
		*phase_ns = roundup(DIV_ROUND_UP(NSEC_PER_SEC / 2, hz), 10);

	return err;
}

static int port_check_child(struct device *dev, const struct segdisp_protocol *protocol)
{
	const char * const shared[] = {
		protocol->clock, protocol->data, protocol->read_clock, protocol->data_in,
	};

	for (size_t i = 0; i < ARRAY_SIZE(shared); i++) {
		if (shared[i] && gpiod_count(dev, shared[i]) > 0)
			return segdisp_refuse(dev, dev_fwnode(dev),
					      "%s-gpios is shared; it belongs in the bus node",
					      shared[i]);
	}

	return 0;
}

/* Reads the description of the port, and touches no pin. */
int segdisp_port_init(struct segdisp_port *port, struct device *dev,
		      const struct segdisp_protocol *protocol)
{
	port->dev = dev;
	port->protocol = protocol;
	if (of_device_is_compatible(dev_of_node(dev->parent), protocol->bus_compatible))
		port->bus = dev_get_drvdata(dev->parent);

	return segdisp_require_gpio(dev, protocol->select) ?:
	       (port->bus ? port_check_child(dev, protocol) : bus_require_lines(dev, protocol)) ?:
	       port_read_clock(dev, "write-clock-hz", protocol->write_hz, protocol->max_write_hz,
			       &port->write_ns) ?:
	       port_read_clock(dev, "read-clock-hz", protocol->read_hz, protocol->max_read_hz,
			       &port->read_ns);
}

static void port_leave(struct segdisp_port *port)
{
	if (!IS_ERR(port->select))
		gpiod_put(port->select);

	if (port->bus->started)
		bus_park(port);
}

static int port_join(struct segdisp_port *port)
{
	struct segdisp_bus *bus = port->bus;
	int err;

	/* No clock runs while the lock is held, so the selects may float meanwhile. */
	bus_unpark(bus);

	port->select = gpiod_get(port->dev, port->protocol->select, GPIOD_OUT_LOW);
	if (IS_ERR(port->select))
		return segdisp_gpio_error(port->dev, dev_fwnode(port->dev), port->protocol->select,
					  PTR_ERR(port->select));

	err = bus_park(port);
	if (err)
		return err;

	err = bus->started ? 0 : bus_start(bus);
	if (err)
		return dev_err_probe(port->dev, err, "cannot set the lines of %pfw idle\n",
				     dev_fwnode(bus->dev));

	port->sleeps = gpiod_cansleep(port->select) || gpiod_cansleep(bus->clock) ||
		       gpiod_cansleep(bus->data) || gpiod_cansleep(bus->read_clock) ||
		       gpiod_cansleep(bus->data_in);

	return 0;
}

void segdisp_port_detach(struct segdisp_port *port)
{
	rt_mutex_lock(&port->bus->lock);
	port_leave(port);
	rt_mutex_unlock(&port->bus->lock);
}

/* Takes the lines and sets them idle: every select first, and then the clocks. */
int segdisp_port_attach(struct segdisp_port *port)
{
	struct segdisp_bus *bus = port->bus ?: bus_create(port->dev, port->protocol);
	int err;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	port->bus = bus;

	rt_mutex_lock(&bus->lock);
	err = port_join(port);
	if (err)
		port_leave(port);
	rt_mutex_unlock(&bus->lock);

	return err;
}
