// SPDX-License-Identifier: GPL-2.0-only
/* The HM1623 LED and key controller, and its relatives from the TM1618 to the TM1640. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <segdisp/property.h>
#include <segdisp/version.h>

#include "hm1623.h"

#define LED_CHIP(maker, part, bytes, grids, modes, wiring, ...) {		\
	.compatible = maker "," part,						\
	.data = &(const struct hm1623_variant){					\
		.name = part, .grid_bytes = bytes, .min_grids = grids,		\
		.segs = modes, .lines = &hm1623_##wiring##_lines, __VA_ARGS__	\
	},									\
},

static const struct of_device_id hm1623_of_match[] = {
#include "chips.h"
	{ }
};
MODULE_DEVICE_TABLE(of, hm1623_of_match);

static const struct segdisp_ops hm1623_ops = {
	.restore = hm1623_restore,
	.draw = hm1623_draw,
	.control = hm1623_control,
	.scan = hm1623_scan,
};

static u32 hm1623_max_grids(const struct hm1623_variant *variant)
{
	u32 modes = HM1623_MAX_MODES;

	while (!variant->segs[modes - 1])
		modes--;

	return variant->min_grids + modes - 1;
}

static u16 hm1623_segs(const struct hm1623_variant *variant, u32 grids)
{
	return variant->segs[grids - variant->min_grids];
}

static void hm1623_set_geometry(struct hm1623 *hm, u32 grids, u16 segs)
{
	const struct hm1623_variant *variant = hm->variant;

	hm->disp.geometry = (struct segdisp_geometry){
		.axes = { "GRID", "SEG" },
		.pins = { grids, fls(segs) },
		.gaps = (BIT(fls(segs)) - 1) ^ segs,
		.stride = variant->grid_bytes * BITS_PER_BYTE,
		.bytes = variant->grid_bytes * hm1623_max_grids(variant),
	};
}

static int hm1623_refuse_extent(struct hm1623 *hm)
{
	const struct hm1623_variant *variant = hm->variant;
	char allowed[HM1623_MAX_MODES * sizeof(", 16 of 16")];
	const u32 *extent = hm->disp.geometry.extent;
	size_t len = 0;

	for (u32 grids = variant->min_grids; grids <= hm1623_max_grids(variant); grids++)
		len += scnprintf(allowed + len, sizeof(allowed) - len, "%s%u of %d",
				 len ? ", " : "", grids, fls(hm1623_segs(variant, grids)));

	return segdisp_refuse(hm->disp.dev, dev_fwnode(hm->disp.dev),
			      "no value of hmsemi,grids holds %u grids of %u segments; allowed: %s",
			      extent[0], extent[1], allowed);
}

/* The fewer the grids, the longer each is lit. */
static int hm1623_fit_grids(struct hm1623 *hm)
{
	const struct hm1623_variant *variant = hm->variant;
	const u32 *extent = hm->disp.geometry.extent;
	u32 grids = hm1623_max_grids(variant);

	if (extent[0])
		grids = max_t(u32, extent[0], variant->min_grids);

	if (extent[1] > fls(hm1623_segs(variant, grids)))
		return hm1623_refuse_extent(hm);

	hm1623_set_geometry(hm, grids, hm1623_segs(variant, grids));

	return 0;
}

/* Such a line belongs to another chip, so the node has the wrong compatible or the wrong name. */
static int hm1623_check_lines(struct hm1623 *hm)
{
	static const char * const strobe_only[] = { "stb", "din", "dout", NULL };
	static const char * const two_wire_only[] = { "dio", NULL };
	const struct segdisp_lines *lines = hm->variant->lines;
	const char * const *name = lines->select ? two_wire_only : strobe_only;
	struct device *dev = hm->disp.dev;

	for (; *name; name++) {
		if (gpiod_count(dev, *name) > 0)
			return segdisp_refuse(dev, dev_fwnode(dev),
					      "%s-gpios is no line of a %s; its data line is %s-gpios",
					      *name, hm->disp.chip, lines->data);
	}

	return 0;
}

static int hm1623_read_display(struct hm1623 *hm)
{
	const struct hm1623_variant *variant = hm->variant;
	struct device *dev = hm->disp.dev;
	u32 grids = 0;
	int err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "hmsemi,grids", variant->min_grids,
			       hm1623_max_grids(variant), &grids);
	if (err)
		return err;

	/* With no mode given, a cell is good for now if any mode has it. */
	if (grids)
		hm1623_set_geometry(hm, grids, hm1623_segs(variant, grids));
	else
		hm1623_set_geometry(hm, hm1623_max_grids(variant), variant->segs[0]);

	err = segdisp_init(&hm->disp, variant->lines, &variant->times);
	if (err)
		return err;

	return grids ? 0 : hm1623_fit_grids(hm);
}

static int hm1623_probe(struct platform_device *pdev)
{
	struct hm1623 *hm;
	int err;

	hm = devm_kzalloc(&pdev->dev, sizeof(*hm), GFP_KERNEL);
	if (!hm)
		return -ENOMEM;

	hm->variant = device_get_match_data(&pdev->dev);
	if (!hm->variant)
		return -ENODEV;

	/* A node that lists the HM1623 behind a relative was written for an HM1623. */
	if (of_device_is_compatible(dev_of_node(&pdev->dev), hm1623_of_match->compatible))
		hm->variant = hm1623_of_match->data;

	hm->is_clone = device_property_string_array_count(&pdev->dev, "compatible") > 1;
	hm->disp.dev = &pdev->dev;
	hm->disp.chip = hm->variant->name;
	hm->disp.ops = &hm1623_ops;
	hm->disp.levels = HM1623_DUTIES;
	hm->disp.matrix = (struct segdisp_matrix){
		.name = "hm1623-keypad",
		.first_row = hm->variant->keys.first_row,
		.rows = hm->variant->keys.rows,
		.columns = hm->variant->keys.columns,
	};

	err = hm1623_check_lines(hm);
	if (err)
		return err;

	err = hm1623_read_display(hm);
	if (err)
		return err;

	return segdisp_register(&hm->disp);
}

static DEFINE_SIMPLE_DEV_PM_OPS(hm1623_pm_ops, segdisp_suspend, segdisp_resume);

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
	{ .compatible = "hmsemi,hm1623-bus", .data = &hm1623_strobe_lines },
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

MODULE_DESCRIPTION("HM1623, TM1637, TM1638 and related LED and key controllers");
MODULE_VERSION(SEGDISP_VERSION);
MODULE_IMPORT_NS("SEGDISP");
MODULE_LICENSE("GPL");
