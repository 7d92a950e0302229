// SPDX-License-Identifier: GPL-2.0-only
/* The brightness of the whole display, as an LED device. */

#include <linux/leds.h>
#include <segdisp/property.h>

#include "parts.h"

static int brightness_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct segdisp *disp = dev_get_drvdata(led->dev->parent);
	int err;

	segdisp_lock(disp);
	WRITE_ONCE(disp->brightness, min_t(u32, brightness, led->max_brightness));
	err = segdisp_control(disp);
	segdisp_unlock(disp);

	return err;
}

/* The LED core's own record misses a value that is set while another is queued. */
static enum led_brightness brightness_get(struct led_classdev *led)
{
	struct segdisp *disp = dev_get_drvdata(led->dev->parent);

	return READ_ONCE(disp->brightness);
}

int segdisp_brightness_init(struct segdisp *disp)
{
	struct device *dev = disp->dev;
	u32 level = disp->default_level ?: disp->levels;
	int err;

	if (!disp->levels)
		return 0;

	disp->max_brightness = disp->levels;
	err = segdisp_read_u32(dev, dev_fwnode(dev), "max-brightness", 1, disp->levels,
			       &disp->max_brightness);
	if (err)
		return err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "default-brightness", 0, disp->levels, &level);
	disp->brightness = min(level, disp->max_brightness);

	return err;
}

int segdisp_brightness_register(struct segdisp *disp)
{
	struct led_classdev *led;

	if (!disp->levels)
		return 0;

	led = devm_kzalloc(disp->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->name = disp->name;
	led->max_brightness = disp->max_brightness;
	led->brightness_set_blocking = brightness_set;
	led->brightness_get = brightness_get;

	return devm_led_classdev_register(disp->dev, led);
}
