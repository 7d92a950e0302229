// SPDX-License-Identifier: GPL-2.0-only
/* The brightness of the whole display, as an LED device. */

#include <linux/device.h>

#include "../segdisp/of/property.h"
#include "hm1623.h"

static int brightness_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct hm1623 *hm = container_of(led, struct hm1623, led);
	int err;

	segdisp_lock(&hm->disp);
	WRITE_ONCE(hm->brightness, min_t(u32, brightness, hm->variant->brightness_steps));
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
	struct device *dev = hm->disp.dev;

	hm->brightness = hm->variant->brightness_steps;

	return segdisp_read_u32(dev, dev_fwnode(dev), "default-brightness", 0,
				hm->variant->brightness_steps, &hm->brightness);
}

int hm1623_brightness_register(struct hm1623 *hm)
{
	hm->led.name = hm->disp.name;
	hm->led.max_brightness = hm->variant->brightness_steps;
	hm->led.brightness_set_blocking = brightness_set;
	hm->led.brightness_get = brightness_get;

	return devm_led_classdev_register(hm->disp.dev, &hm->led);
}
