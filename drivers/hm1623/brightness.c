// SPDX-License-Identifier: GPL-2.0-only
/* The brightness of the whole display, as an LED device. */

#include <linux/device.h>
#include <segdisp/property.h>

#include "hm1623.h"

static int brightness_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct hm1623 *hm = container_of(led, struct hm1623, led);
	int err;

	segdisp_lock(&hm->disp);
	WRITE_ONCE(hm->brightness, min_t(u32, brightness, led->max_brightness));
	err = segdisp_control(&hm->disp);
	segdisp_unlock(&hm->disp);

	return err;
}

/* The LED core's own record misses a value that is set while another is queued. */
static enum led_brightness brightness_get(struct led_classdev *led)
{
	return READ_ONCE(container_of(led, struct hm1623, led)->brightness);
}

/* Reads the description, and touches no pin. */
int hm1623_brightness_init(struct hm1623 *hm)
{
	u32 steps = hm->variant->brightness_steps, cap = steps, level = steps;
	struct device *dev = hm->disp.dev;
	int err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "max-brightness", 1, steps, &cap);
	if (err)
		return err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "default-brightness", 0, steps, &level);
	if (err)
		return err;

	hm->led.max_brightness = cap;
	hm->brightness = min(level, cap);

	return 0;
}

int hm1623_brightness_register(struct hm1623 *hm)
{
	hm->led.name = hm->disp.name;
	hm->led.brightness_set_blocking = brightness_set;
	hm->led.brightness_get = brightness_get;

	return devm_led_classdev_register(hm->disp.dev, &hm->led);
}
