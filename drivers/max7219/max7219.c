// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MAX7219 and MAX7221 LED controllers. A chain of them is one shift register
 * with a word for each chip, and the rise of LOAD makes every chip obey its word.
 */

#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <segdisp/display.h>
#include <segdisp/property.h>
#include <segdisp/version.h>

#define MAX7219_DIGITS		8
#define MAX7219_INTENSITIES	16
#define MAX7219_MAX_CHAIN	8
#define MAX7219_WORD_BITS	16

#define MAX7219_NO_OP		0x0000
#define MAX7219_DIGIT(n, bits)	(((n) + 1) << 8 | (bits))
#define MAX7219_DECODE_NONE	0x0900
#define MAX7219_INTENSITY(n)	(0x0a00 | (n))
#define MAX7219_SCAN_ALL	0x0b07
#define MAX7219_SHUTDOWN	0x0c00
#define MAX7219_NORMAL		0x0c01
#define MAX7219_TEST_OFF	0x0f00

/* Word 0 is for the chip that is nearest to the host. */
struct max7219_frame {
	struct segdisp_transfer xfer;
	u16 words[MAX7219_MAX_CHAIN];
};

static const struct segdisp_lines max7219_lines = {
	.framing = &segdisp_latch_framing,
	.bus_compatible = "maxim,max7219-bus",
	.select = "cs",
	.clock = "clk",
	.data = "din",
};

/* Nothing is read. The datasheet gives no time for power-up. */
static const struct segdisp_times max7219_times = {
	.power_up_us = 1000,
	.write_hz = 500000,
	.max_write_hz = 10000000,
	.read_hz = 500000,
	.max_read_hz = 10000000,
	.min_phase_ns = 50,
	.gap_ns = 50,
	.lead_ns = 25,
	.setup_ns = 25,
};

static unsigned int max7219_chips(const struct segdisp *disp)
{
	return disp->geometry.bytes / MAX7219_DIGITS;
}

/* The word that goes first ends in the farthest chip. */
static void max7219_word(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			 unsigned int index)
{
	u16 word = container_of(xfer, struct max7219_frame, xfer)->words[xfer->end - 1 - index];

	segdisp_frame_write(frame, bitrev16(word), MAX7219_WORD_BITS);
}

static int max7219_send(struct segdisp *disp, struct max7219_frame *frame)
{
	frame->xfer = (struct segdisp_transfer){ .word = max7219_word, .end = max7219_chips(disp) };

	return segdisp_transfer(&disp->port, &frame->xfer);
}

/* Gives each of @words to every chip. */
static int max7219_command(struct segdisp *disp, const u16 *words, unsigned int count)
{
	struct max7219_frame frame;
	int err = 0;

	for (unsigned int i = 0; i < count && !err; i++) {
		memset16(frame.words, words[i], ARRAY_SIZE(frame.words));
		err = max7219_send(disp, &frame);
	}

	return err;
}

/* Each frame brings every chip the next digit that it needs, or with @all its next digit. */
static int max7219_write_digits(struct segdisp *disp, bool all)
{
	struct max7219_frame frames[MAX7219_DIGITS] = { };
	unsigned int count = 0;
	int err = 0;

	for (unsigned int chip = 0; chip < max7219_chips(disp); chip++) {
		const u8 *wanted = disp->picture + chip * MAX7219_DIGITS;
		const u8 *held = disp->held + chip * MAX7219_DIGITS;
		unsigned int changes = 0;

		for (unsigned int n = 0; n < MAX7219_DIGITS; n++) {
			if (all || wanted[n] != held[n])
				frames[changes++].words[chip] = MAX7219_DIGIT(n, wanted[n]);
		}
		count = max(count, changes);
	}

	for (unsigned int i = 0; i < count && !err; i++)
		err = max7219_send(disp, &frames[i]);

	return err;
}

static int max7219_draw(struct segdisp *disp)
{
	return max7219_write_digits(disp, false);
}

/*
 * Display test would beat shutdown. And a halt leaves no-ops in the chain, for whatever
 * raises LOAD once the driver has let go of it.
 */
static int max7219_settle(struct segdisp *disp)
{
	static const u16 dark[] = { MAX7219_TEST_OFF, MAX7219_SHUTDOWN };
	static const u16 no_op = MAX7219_NO_OP;
	int err = segdisp_level(disp) ? 0 : max7219_command(disp, dark, ARRAY_SIZE(dark));

	return err || disp->running ? err : max7219_command(disp, &no_op, 1);
}

/*
 * A chip is lit only once it has its digits. It always scans all eight, since a
 * module's current would overheat the driver of a digit among fewer than four.
 */
static int max7219_restore(struct segdisp *disp)
{
	static const u16 set_up[] = { MAX7219_NO_OP, MAX7219_TEST_OFF, MAX7219_DECODE_NONE };
	u32 level = segdisp_level(disp);
	const u16 light[] = { MAX7219_INTENSITY(level - 1), MAX7219_SCAN_ALL, MAX7219_NORMAL };
	int err;

	err = max7219_command(disp, set_up, ARRAY_SIZE(set_up));
	if (err)
		return err;

	err = max7219_write_digits(disp, true);
	if (err)
		return err;

	err = level ? max7219_command(disp, light, ARRAY_SIZE(light)) : 0;
	if (err)
		return err;

	return max7219_settle(disp);
}

static int max7219_control(struct segdisp *disp)
{
	return segdisp_level_stands(disp) ? 0 : max7219_settle(disp);
}

static const struct segdisp_ops max7219_ops = {
	.restore = max7219_restore,
	.draw = max7219_draw,
	.control = max7219_control,
};

static int max7219_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct segdisp *disp;
	u32 chips = 1;
	int err;

	disp = devm_kzalloc(dev, sizeof(*disp), GFP_KERNEL);
	if (!disp)
		return -ENOMEM;

	disp->chip = device_get_match_data(dev);
	if (!disp->chip)
		return -ENODEV;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "#daisy-chained-devices", 1,
			       MAX7219_MAX_CHAIN, &chips);
	if (err)
		return err;

	disp->dev = dev;
	disp->ops = &max7219_ops;
	disp->levels = MAX7219_INTENSITIES;
	disp->default_level = MAX7219_INTENSITIES / 2;
	disp->geometry = (struct segdisp_geometry){
		.axes = { "GRID", "SEG" },
		.pins = { chips * MAX7219_DIGITS, BITS_PER_BYTE },
		.stride = BITS_PER_BYTE,
		.bytes = chips * MAX7219_DIGITS,
	};

	err = segdisp_init(disp, &max7219_lines, &max7219_times);
	if (err)
		return err;

	return segdisp_register(disp);
}

#define MAX7219_CHIP(maker, part)	{ .compatible = maker "," part, .data = part },

static const struct of_device_id max7219_of_match[] = {
#include "chips.h"
	{ }
};
MODULE_DEVICE_TABLE(of, max7219_of_match);

static DEFINE_SIMPLE_DEV_PM_OPS(max7219_pm_ops, segdisp_suspend, segdisp_resume);

static struct platform_driver max7219_driver = {
	.probe = max7219_probe,
	.shutdown = segdisp_shutdown,
	.driver = {
		.name = "max7219",
		.of_match_table = max7219_of_match,
		.pm = pm_sleep_ptr(&max7219_pm_ops),
	},
};

static const struct of_device_id max7219_bus_of_match[] = {
	{ .compatible = "maxim,max7219-bus", .data = &max7219_lines },
	{ }
};
MODULE_DEVICE_TABLE(of, max7219_bus_of_match);

static struct platform_driver max7219_bus_driver = {
	.probe = segdisp_bus_probe,
	.driver = {
		.name = "max7219-bus",
		.of_match_table = max7219_bus_of_match,
	},
};

static struct platform_driver * const max7219_drivers[] = { &max7219_driver, &max7219_bus_driver };

module_driver(max7219_drivers, segdisp_register_drivers, segdisp_unregister_drivers);

MODULE_DESCRIPTION("MAX7219 and MAX7221 LED controllers");
MODULE_VERSION(SEGDISP_VERSION);
MODULE_IMPORT_NS("SEGDISP");
MODULE_LICENSE("GPL");
