// SPDX-License-Identifier: GPL-2.0-only
/* HM1623 LED and key controller, and the TM1623, TM1628 and PT6964. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../segdisp/of/property.h"
#include "hm1623.h"

/* Three pins serve as either a grid or a segment. */
#define GRIDS_PLUS_SEGS	18

static void hm1623_set_geometry(struct hm1623 *hm, u32 grids, u32 segs)
{
	hm->disp.geometry = (struct segdisp_geometry){
		.axes = { "GRID", "SEG" },
		.pins = { grids, segs },
		.stride = 2 * BITS_PER_BYTE,
		.bytes = HM1623_RAM_BYTES,
	};
}

/* The fewer the grids, the longer each is lit. */
static int hm1623_fit_grids(struct hm1623 *hm)
{
	const u32 *extent = hm->disp.extent;
	u32 grids = extent[0] ? max_t(u32, extent[0], HM1623_MIN_GRIDS) : HM1623_MAX_GRIDS;

	if (grids + extent[1] > GRIDS_PLUS_SEGS)
		return segdisp_refuse(hm->disp.dev, dev_fwnode(hm->disp.dev),
				      "no value of hmsemi,grids holds %u grids of %u segments; allowed: 4 of 14, 5 of 13, 6 of 12, 7 of 11",
				      extent[0], extent[1]);

	hm1623_set_geometry(hm, grids, GRIDS_PLUS_SEGS - grids);

	return 0;
}

static int hm1623_read_display(struct hm1623 *hm)
{
	struct device *dev = hm->disp.dev;
	u32 grids = 0;
	int err;

	hm->brightness = HM1623_MAX_BRIGHTNESS;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "default-brightness", 0,
			       HM1623_MAX_BRIGHTNESS, &hm->brightness) ?:
	      segdisp_read_u32(dev, dev_fwnode(dev), "hmsemi,grids", HM1623_MIN_GRIDS,
			       HM1623_MAX_GRIDS, &grids);
	if (err)
		return err;

	/* With no mode given, a cell is good for now if any mode has it. */
	hm1623_set_geometry(hm, grids ?: HM1623_MAX_GRIDS,
			    GRIDS_PLUS_SEGS - (grids ?: HM1623_MIN_GRIDS));

	err = segdisp_init(&hm->disp, &hm1623_protocol);
	if (err || grids)
		return err;

	return hm1623_fit_grids(hm);
}

static int hm1623_set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct hm1623 *hm = container_of(led, struct hm1623, led);
	int err;

	segdisp_lock(&hm->disp);
	WRITE_ONCE(hm->brightness, min_t(u32, brightness, HM1623_MAX_BRIGHTNESS));
	err = segdisp_control(&hm->disp);
	segdisp_unlock(&hm->disp);

	return err;
}

/* The LED core's own record misses a value that is set while another is queued. */
static enum led_brightness hm1623_get_brightness(struct led_classdev *led)
{
	return READ_ONCE(container_of(led, struct hm1623, led)->brightness);
}

static int hm1623_register_brightness(struct hm1623 *hm)
{
	hm->led.name = hm->disp.name;
	hm->led.max_brightness = HM1623_MAX_BRIGHTNESS;
	hm->led.brightness_set_blocking = hm1623_set_brightness;
	hm->led.brightness_get = hm1623_get_brightness;

	return devm_led_classdev_register(hm->disp.dev, &hm->led);
}

static int hm1623_probe(struct platform_device *pdev)
{
	struct hm1623 *hm;

	hm = devm_kzalloc(&pdev->dev, sizeof(*hm), GFP_KERNEL);
	if (!hm)
		return -ENOMEM;

	hm->disp.dev = &pdev->dev;
	hm->disp.chip = "hm1623";
	hm->disp.ops = &hm1623_ops;

	return hm1623_read_display(hm) ?:
	       hm1623_keys_init(hm) ?:
	       segdisp_attach(&hm->disp) ?:
	       segdisp_start(&hm->disp) ?:
	       hm1623_register_brightness(hm) ?:
	       hm1623_keys_register(hm) ?:
	       segdisp_publish(&hm->disp);
}

static DEFINE_SIMPLE_DEV_PM_OPS(hm1623_pm_ops, segdisp_suspend, segdisp_resume);

static const struct of_device_id hm1623_of_match[] = {
	{ .compatible = "hmsemi,hm1623" },
	{ }
};
MODULE_DEVICE_TABLE(of, hm1623_of_match);

static struct platform_driver hm1623_driver = {
	.probe = hm1623_probe,
	.shutdown = segdisp_shutdown,
	.driver = {
		.name = "hm1623",
		.of_match_table = hm1623_of_match,
		.pm = pm_sleep_ptr(&hm1623_pm_ops),
	},
};

static const struct of_device_id hm1623_bus_of_match[] = {
	{ .compatible = "hmsemi,hm1623-bus", .data = &hm1623_protocol },
	{ }
};
MODULE_DEVICE_TABLE(of, hm1623_bus_of_match);

static struct platform_driver hm1623_bus_driver = {
	.probe = segdisp_bus_probe,
	.driver = {
		.name = "hm1623-bus",
		.of_match_table = hm1623_bus_of_match,
	},
};

static struct platform_driver * const hm1623_drivers[] = { &hm1623_driver, &hm1623_bus_driver };

module_driver(hm1623_drivers, segdisp_register_drivers, segdisp_unregister_drivers);

MODULE_DESCRIPTION("HM1623 LED and key controller");
MODULE_LICENSE("GPL");
