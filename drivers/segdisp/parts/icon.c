// SPDX-License-Identifier: GPL-2.0-only
/* Icons, each of them an LED device. The brightness of a bar is how many cells it lights. */

#include <linux/leds.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>
#include <segdisp/property.h>

#include "parts.h"

struct segdisp_icon {
	struct list_head node;
	struct segdisp *disp;
	const struct segdisp_panel_icon *glass;
	struct led_classdev led;
};

/**
 * struct icon_naming - how an icon gets its name
 * @init: its description, for the LED core
 * @fallback: what it is called if it has no function
 * @name: what the LED core makes of those
 */
struct icon_naming {
	struct led_init_data init;
	char fallback[sizeof(":cell-255-255")];
	char name[LED_MAX_NAME_SIZE];
};

static void icon_light(struct segdisp_icon *icon, unsigned int level)
{
	for (unsigned int i = 0; i < icon->glass->len; i++)
		segdisp_cell_assign(icon->disp->icons_lit, icon->glass->cells[i], i < level);
}

static int icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct segdisp_icon *icon = container_of(led, struct segdisp_icon, led);
	struct segdisp *disp = icon->disp;
	int err;

	segdisp_lock(disp);
	icon_light(icon, brightness);
	err = segdisp_draw(disp);
	segdisp_unlock(disp);

	return err;
}

/* A write to the RAM file can change an icon without the LED core's knowledge. */
static enum led_brightness icon_get(struct led_classdev *led)
{
	struct segdisp_icon *icon = container_of(led, struct segdisp_icon, led);
	unsigned int level = 0;

	for (unsigned int i = 0; i < icon->glass->len; i++) {
		/* It only reads bits, and must not wait for the wire. */
		level += data_race(segdisp_cell_test(icon->disp->icons_lit, icon->glass->cells[i]));
	}

	return level;
}

/* Returns false if the name is too long. */
static bool icon_name(const struct segdisp_icon *icon, struct icon_naming *naming)
{
	struct segdisp *disp = icon->disp;
	struct fwnode_handle *node = icon->glass->fwnode;
	unsigned int stride = disp->geometry.stride;

	snprintf(naming->fallback, sizeof(naming->fallback), ":cell-%u-%u",
		 (u8)(icon->glass->cells[0] / stride), (u8)(icon->glass->cells[0] % stride));
	naming->init = (struct led_init_data){
		.default_label = naming->fallback,
		.devicename = disp->name,
		.devname_mandatory = true,
	};

	/* Given a colour alone, the LED core would make a name that ends in nothing. */
	if (fwnode_property_present(node, "function") || fwnode_property_present(node, "label") ||
	    !fwnode_property_present(node, "color"))
		naming->init.fwnode = node;

	/* Older kernels cut a long name short, so one that just fits is suspect too. */
	return !led_compose_name(disp->dev, &naming->init, naming->name) &&
	       strlen(naming->name) < sizeof(naming->name) - 1;
}

/* The LED core would find a bad name only after the pins have moved, or rename a duplicate. */
static int icon_check_name(const struct segdisp_icon *icon)
{
	const struct fwnode_handle *node = icon->glass->fwnode;
	const char *source = fwnode_property_present(node, "label") ? "label" : "function";
	struct device *dev = icon->disp->dev;
	struct icon_naming own, taken;
	struct segdisp_icon *other;

	if (!icon_name(icon, &own))
		return segdisp_refuse(dev, node,
				      "%s is too long; allowed: %zu bytes for the LED's whole name",
				      source, sizeof(own.name) - 2);

	list_for_each_entry(other, &icon->disp->icons, node) {
		if (other != icon && icon_name(other, &taken) && !strcmp(own.name, taken.name))
			return segdisp_refuse(dev, node,
					      "%s gives the name \"%*pE\", a duplicate; add a function-enumerator",
					      source, (int)strlen(own.name), own.name);
	}

	return 0;
}

/* The LED core reads these itself, but passes over a wrong one. */
static int icon_check_properties(struct device *dev, const struct fwnode_handle *node, u32 levels)
{
	const char *string;
	u32 number;
	int err;

	err = segdisp_read_string(dev, node, "function", &string);
	if (err)
		return err;

	err = segdisp_read_string(dev, node, "label", &string);
	if (err)
		return err;

	err = segdisp_read_u32(dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &number);
	if (err)
		return err;

	err = segdisp_read_u32(dev, node, "function-enumerator", 0, INT_MAX, &number);
	if (err)
		return err;

	return segdisp_read_u32(dev, node, "max-brightness", levels, levels, &number);
}

static int icon_read(struct segdisp_icon *icon)
{
	enum { STATE_OFF, STATE_ON, STATE_KEEP };
	static const char * const states[] = { "off", "on", "keep" };
	struct fwnode_handle *node = icon->glass->fwnode;
	struct device *dev = icon->disp->dev;
	int err, state;

	err = icon_check_properties(dev, node, icon->glass->len);
	if (err)
		return err;

	err = segdisp_read_string(dev, node, "linux,default-trigger", &icon->led.default_trigger);
	if (err)
		return err;

	err = icon_check_name(icon);
	if (err)
		return err;

	/* RAM is random at power-up, so there is nothing to keep. */
	state = segdisp_read_choice(dev, node, "default-state", states, ARRAY_SIZE(states));
	if (state < 0)
		return state;

	icon_light(icon, state == STATE_ON ? icon->glass->len : 0);

	return 0;
}

static int icon_add(struct segdisp *disp, const struct segdisp_panel_icon *glass)
{
	struct segdisp_icon *icon = kzalloc(sizeof(*icon), GFP_KERNEL);

	if (!icon)
		return -ENOMEM;

	icon->disp = disp;
	icon->glass = glass;
	icon->led.max_brightness = glass->len;
	icon->led.brightness_set_blocking = icon_set;
	icon->led.brightness_get = icon_get;
	list_add_tail(&icon->node, &disp->icons);

	return icon_read(icon);
}

static void icons_free(void *data)
{
	struct segdisp_icon *icon, *next;
	struct segdisp *disp = data;

	list_for_each_entry_safe(icon, next, &disp->icons, node)
		kfree(icon);
}

/* Reads what makes each icon an LED, and touches no pin. */
int segdisp_icons_init(struct segdisp *disp)
{
	struct segdisp_panel_icon *glass;
	int err;

	INIT_LIST_HEAD(&disp->icons);
	err = devm_add_action(disp->dev, icons_free, disp);
	if (err)
		return err;

	list_for_each_entry(glass, &disp->panel->icons, node) {
		err = icon_add(disp, glass);
		if (err)
			return err;
	}

	return 0;
}

int segdisp_icons_register(struct segdisp *disp)
{
	struct icon_naming naming;
	struct segdisp_icon *icon;
	int err;

	list_for_each_entry(icon, &disp->icons, node) {
		icon_name(icon, &naming);
		err = devm_led_classdev_register_ext(disp->dev, &icon->led, &naming.init);
		if (err)
			return dev_err_probe(disp->dev, err, "cannot register %s\n", naming.name);
	}

	return 0;
}
