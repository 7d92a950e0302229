// SPDX-License-Identifier: GPL-2.0-only
/* Icons, each of them one cell and one LED device. */

#include <linux/leds.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "core.h"

/**
 * struct segdisp_icon - an icon
 * @node: in the display's list
 * @disp: the display
 * @cell: its cell
 * @cell_label: what it is called if it has no function
 * @init: its description, for the LED core
 * @name: the name that the LED core makes of that
 * @led: its device
 */
struct segdisp_icon {
	struct list_head node;
	struct segdisp *disp;
	unsigned int cell;
	char cell_label[sizeof(":cell-255-255")];
	struct led_init_data init;
	char name[LED_MAX_NAME_SIZE];
	struct led_classdev led;
};

static int icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct segdisp_icon *icon = container_of(led, struct segdisp_icon, led);
	struct segdisp *disp = icon->disp;
	int err;

	segdisp_lock(disp);
	segdisp_cell_assign(disp->icons_lit, icon->cell, brightness);
	err = segdisp_draw(disp);
	segdisp_unlock(disp);

	return err;
}

/* A write to the RAM file can change an icon without the LED core's knowledge. */
static enum led_brightness icon_get(struct led_classdev *led)
{
	struct segdisp_icon *icon = container_of(led, struct segdisp_icon, led);

	/* It reads one bit, and must not wait for the wire. */
	return data_race(segdisp_cell_test(icon->disp->icons_lit, icon->cell));
}

static void icon_put_node(void *node)
{
	fwnode_handle_put(node);
}

/* Makes the name ahead of registration, to find a bad one before any pin moves. */
static int icon_read_name(struct segdisp_icon *icon, struct fwnode_handle *node)
{
	struct segdisp *disp = icon->disp;
	const char *function = NULL, *label = NULL;
	unsigned int stride = disp->geometry.stride;
	u32 number;
	int err;

	err = segdisp_read_string(disp->dev, node, "function", &function) ?:
	      segdisp_read_string(disp->dev, node, "label", &label) ?:
	      segdisp_read_u32(disp->dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &number) ?:
	      segdisp_read_u32(disp->dev, node, "function-enumerator", 0, INT_MAX, &number) ?:
	      segdisp_read_u32(disp->dev, node, "max-brightness", 1, 1, &number) ?:
	      devm_add_action_or_reset(disp->dev, icon_put_node, fwnode_handle_get(node));
	if (err)
		return err;

	snprintf(icon->cell_label, sizeof(icon->cell_label), ":cell-%u-%u",
		 (u8)(icon->cell / stride), (u8)(icon->cell % stride));
	icon->init.default_label = icon->cell_label;
	icon->init.devicename = disp->name;
	icon->init.devname_mandatory = true;

	/* Given a colour alone, the LED core would make a name that ends in nothing. */
	if (function || label || !fwnode_property_present(node, "color"))
		icon->init.fwnode = node;

	/* Older kernels cut a long name short, so one that just fits is suspect too. */
	if (led_compose_name(disp->dev, &icon->init, icon->name) ||
	    strlen(icon->name) == sizeof(icon->name) - 1)
		return segdisp_refuse(disp->dev, node,
				      "%s is too long; allowed: %zu bytes for the LED's whole name",
				      label ? "label" : "function", sizeof(icon->name) - 2);

	return 0;
}

int segdisp_icon_add(struct segdisp *disp, struct fwnode_handle *node, unsigned int cell)
{
	enum { STATE_OFF, STATE_ON, STATE_KEEP };
	static const char * const states[] = { "off", "on", "keep" };
	struct segdisp_icon *icon, *other;
	int err, state;

	if (segdisp_cell_test(disp->icon_cells, cell))
		return segdisp_refuse(disp->dev, node,
				      "reg is <%u %u>, a duplicate; allowed: one icon for a cell",
				      cell / disp->geometry.stride, cell % disp->geometry.stride);

	icon = devm_kzalloc(disp->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->disp = disp;
	icon->cell = cell;

	err = icon_read_name(icon, node) ?:
	      segdisp_read_string(disp->dev, node, "linux,default-trigger",
				  &icon->led.default_trigger);
	if (err)
		return err;

	list_for_each_entry(other, &disp->icons, node) {
		if (!strcmp(other->name, icon->name))
			return segdisp_refuse(disp->dev, node,
					      "function gives the name \"%*pE\", a duplicate; add a function-enumerator",
					      (int)strlen(icon->name), icon->name);
	}

	/* RAM is random at power-up, so there is nothing to keep. */
	state = segdisp_read_choice(disp->dev, node, "default-state", states, ARRAY_SIZE(states));
	if (state < 0)
		return state;

	segdisp_cell_assign(disp->icon_cells, cell, true);
	segdisp_cell_assign(disp->icons_lit, cell, state == STATE_ON);
	list_add_tail(&icon->node, &disp->icons);

	return 0;
}

int segdisp_icons_register(struct segdisp *disp)
{
	struct segdisp_icon *icon;
	int err;

	list_for_each_entry(icon, &disp->icons, node) {
		icon->led.max_brightness = 1;
		icon->led.brightness_set_blocking = icon_set;
		icon->led.brightness_get = icon_get;

		err = devm_led_classdev_register_ext(disp->dev, &icon->led, &icon->init);
		if (err)
			return dev_err_probe(disp->dev, err, "cannot register %s\n", icon->name);
	}

	return 0;
}
