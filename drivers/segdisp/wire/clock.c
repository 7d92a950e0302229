// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock line of a bus. A chip that is framed by its data line ignores the
 * clock between frames, so buses of such chips may have one clock between them.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "frame.h"

/* Guards the list, and the members of each clock up to its own lock. */
static DEFINE_MUTEX(clocks_lock);
static LIST_HEAD(shared_clocks);

static struct segdisp_clock *clock_find(struct segdisp_bus *bus)
{
	struct segdisp_clock *clock;
	struct segdisp_pin pin;

	if (!bus->lines->shares_clock ||
	    segdisp_read_pin(dev_fwnode(bus->dev), bus->lines->clock, &pin))
		return NULL;

	list_for_each_entry(clock, &shared_clocks, node) {
		if (!memcmp(&pin, &clock->pin, sizeof(pin)))
			return clock;
	}

	return NULL;
}

static struct segdisp_clock *clock_create(struct segdisp_bus *bus)
{
	struct fwnode_handle *node = dev_fwnode(bus->dev);
	const char *name = bus->lines->clock;
	struct segdisp_clock *clock;
	struct gpio_desc *gpio;

	clock = kzalloc(sizeof(*clock), GFP_KERNEL);
	if (!clock)
		return ERR_PTR(-ENOMEM);

	gpio = fwnode_gpiod_get_index(node, name, 0, GPIOD_ASIS, name);
	if (IS_ERR(gpio)) {
		kfree(clock);
		return ERR_PTR(segdisp_gpio_error(bus->dev, node, name, PTR_ERR(gpio)));
	}

	segdisp_read_pin(node, name, &clock->pin);
	clock->gpio = gpio;
	clock->turns = clock->pin.flags & GPIO_SINGLE_ENDED;
	rt_mutex_init(&clock->lock);
	INIT_LIST_HEAD(&clock->node);
	if (bus->lines->shares_clock)
		list_add(&clock->node, &shared_clocks);

	return clock;
}

static void clock_put(void *data)
{
	struct segdisp_clock *clock = data;

	mutex_lock(&clocks_lock);
	if (!--clock->users) {
		list_del(&clock->node);
		gpiod_put(clock->gpio);
		kfree(clock);
	}
	mutex_unlock(&clocks_lock);
}

/* Claims the line for as long as the bus's device is bound, and leaves it as it is. */
int segdisp_clock_get(struct segdisp_bus *bus)
{
	struct segdisp_clock *clock;

	mutex_lock(&clocks_lock);
	clock = clock_find(bus) ?: clock_create(bus);
	if (!IS_ERR(clock))
		clock->users++;
	mutex_unlock(&clocks_lock);
	if (IS_ERR(clock))
		return PTR_ERR(clock);

	bus->clock = clock;

	return devm_add_action_or_reset(bus->dev, clock_put, clock);
}

/* Only the first of its buses does it, since the others' frames may be under way. */
int segdisp_clock_start(struct segdisp_bus *bus)
{
	struct segdisp_clock *clock = bus->clock;
	int err = 0;

	mutex_lock(&clocks_lock);
	if (!clock->started)
		err = gpiod_direction_output(clock->gpio, !bus->lines->clocks_active_low);
	clock->started = !err;
	mutex_unlock(&clocks_lock);

	return err;
}
