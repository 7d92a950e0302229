// SPDX-License-Identifier: GPL-2.0-only
/* Holtek HT1621, HT1622 and HT1623 segment LCD controllers, and their clones. */

#include <linux/interrupt.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <segdisp/property.h>
#include <segdisp/version.h>

#include "ht162x.h"

static int ht162x_read_source(struct ht162x *ht)
{
	static const char * const names[] = { "rc", "external", "crystal" };
	const u8 commands[] = { HT162X_RC, HT162X_EXT, ht->variant->crystal };
	struct device *dev = ht->disp.dev;
	int index;

	index = segdisp_read_choice(dev, dev_fwnode(dev), "holtek,clock-source", names,
				    ARRAY_SIZE(names) - !ht->variant->crystal);
	if (index < 0)
		return index;

	ht->source = commands[index];

	return 0;
}

static int ht162x_read_bias_property(struct ht162x *ht, const char *name, u32 max, u32 *value)
{
	struct device *dev = ht->disp.dev;

	if (!ht->variant->has_bias && device_property_present(dev, name))
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "%s is set on an %s; allowed: only on an ht1621",
				      name, ht->variant->name);

	return segdisp_read_u32(dev, dev_fwnode(dev), name, 2, max, value);
}

static int ht162x_read_geometry(struct ht162x *ht)
{
	u32 bias = 3, commons = ht->variant->coms;
	int err;

	err = ht162x_read_bias_property(ht, "holtek,bias", 3, &bias);
	if (err)
		return err;

	err = ht162x_read_bias_property(ht, "holtek,commons", 4, &commons);
	if (err)
		return err;

	ht->bias = ht->variant->has_bias ? HT1621_BIAS(bias, commons) : 0;
	ht->disp.geometry = (struct segdisp_geometry){
		.axes = { "SEG", "COM" },
		.pins = { ht->variant->segs, commons },
		.stride = BITS_PER_BYTE,
		.bytes = ht->variant->segs,
	};

	return 0;
}

static irqreturn_t ht162x_irq(int irq, void *data)
{
	ht162x_timebase_edge(data);
	ht162x_watchdog_edge(data);

	return IRQ_HANDLED;
}

static int ht162x_get_irq(struct ht162x *ht)
{
	struct device *dev = ht->disp.dev;
	int err;

	err = segdisp_get_gpio(dev, "irq", GPIOD_IN, &ht->irq_gpio);
	if (err || !ht->irq_gpio)
		return err;

	ht->irq = gpiod_to_irq(ht->irq_gpio);
	if (ht->irq < 0)
		return dev_err_probe(dev, ht->irq, "%pfw: irq-gpios is a pin with no interrupt\n",
				     dev_fwnode(dev));

	return ht162x_timebase_init(ht);
}

static int ht162x_request_irq(struct ht162x *ht)
{
	struct device *dev = ht->disp.dev;
	unsigned long edge;
	int ret;

	if (!ht->irq_gpio)
		return 0;

	edge = gpiod_is_active_low(ht->irq_gpio) ? IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING;

	/* A bite must not need the scheduler. Only an expander's interrupt comes in a thread. */
	ret = devm_request_any_context_irq(dev, ht->irq, ht162x_irq, edge | IRQF_NO_THREAD,
					   ht->disp.name, ht);
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot request the interrupt of irq-gpios\n");

	return 0;
}

/* Reads the whole description, and drives no pin. */
static int ht162x_describe(struct ht162x *ht)
{
	int err;

	err = ht162x_read_source(ht);
	if (err)
		return err;

	err = ht162x_read_geometry(ht);
	if (err)
		return err;

	err = ht162x_watchdog_init(ht);
	if (err)
		return err;

	err = segdisp_init(&ht->disp, &ht162x_lines, &ht162x_times);
	if (err)
		return err;

	err = segdisp_parts_init(&ht->disp);
	if (err)
		return err;

	return ht162x_get_irq(ht);
}

static int ht162x_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ht162x *ht;
	int err;

	ht = devm_kzalloc(dev, sizeof(*ht), GFP_KERNEL);
	if (!ht)
		return -ENOMEM;

	ht->variant = device_get_match_data(dev);
	if (!ht->variant)
		return -ENODEV;

	ht->disp.dev = dev;
	ht->disp.chip = ht->variant->name;
	ht->disp.ops = &ht162x_ops;
	atomic64_set(&ht->bite_from, HT162X_NEVER);

	err = ht162x_describe(ht);
	if (err)
		return err;

	err = segdisp_attach(&ht->disp);
	if (err)
		return err;

	err = ht162x_watchdog_inspect(ht);
	if (err)
		return err;

	err = segdisp_start(&ht->disp);
	if (err)
		return err;

	err = ht162x_tone_register(ht);
	if (err)
		return err;

	err = ht162x_watchdog_register(ht);
	if (err)
		return err;

	err = ht162x_request_irq(ht);
	if (err)
		return err;

	return segdisp_publish(&ht->disp);
}

static int ht162x_suspend(struct device *dev)
{
	ht162x_tone_suspend(to_ht162x(dev_get_drvdata(dev)));

	return segdisp_suspend(dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ht162x_pm_ops, ht162x_suspend, segdisp_resume);

#define HT162X_CHIP(maker, part, seg_pins, com_pins, ...) {			\
	.compatible = maker "," part,						\
	.data = &(const struct ht162x_variant){					\
		.name = part, .segs = seg_pins, .coms = com_pins, __VA_ARGS__	\
	},									\
},

static const struct of_device_id ht162x_of_match[] = {
#include "chips.h"
	{ }
};
MODULE_DEVICE_TABLE(of, ht162x_of_match);

static struct platform_driver ht162x_driver = {
	.probe = ht162x_probe,
	.shutdown = segdisp_shutdown,
	.driver = {
		.name = "ht162x",
		.of_match_table = ht162x_of_match,
		.pm = pm_sleep_ptr(&ht162x_pm_ops),
	},
};

static const struct of_device_id ht162x_bus_of_match[] = {
	{ .compatible = "holtek,ht162x-bus", .data = &ht162x_lines },
	{ }
};
MODULE_DEVICE_TABLE(of, ht162x_bus_of_match);

static struct platform_driver ht162x_bus_driver = {
	.probe = segdisp_bus_probe,
	.driver = {
		.name = "ht162x-bus",
		.of_match_table = ht162x_bus_of_match,
	},
};

static struct platform_driver * const ht162x_drivers[] = { &ht162x_driver, &ht162x_bus_driver };

module_driver(ht162x_drivers, segdisp_register_drivers, segdisp_unregister_drivers);

MODULE_DESCRIPTION("Holtek HT1621, HT1622 and HT1623 segment LCD controllers");
MODULE_VERSION(SEGDISP_VERSION);
MODULE_IMPORT_NS("SEGDISP");
MODULE_LICENSE("GPL");
