// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TM1650 LED and key controller, and its kin. Their frames look like I2C,
 * but a chip answers to any address, so each needs two lines of its own.
 */

#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <segdisp/display.h>
#include <segdisp/version.h>

#define TM1650_CONTROL		0x48
#define TM1650_READ_KEYS	0x4f	/* an FD650 does not know 0x49 */
#define TM1650_LAST_DIGIT	0x6e	/* each digit before it is 2 less */
#define TM1650_OFF		0x00
#define TM1650_MAX_LEVELS	8

#define TM1650_KEY_NEVER	BIT(7)
#define TM1650_KEY_DOWN		BIT(6)
#define TM1650_KEY_KI		GENMASK(5, 3)
#define TM1650_KEY_ALWAYS	BIT(2)
#define TM1650_KEY_DIG		GENMASK(1, 0)
#define TM1650_KEY_ROWS		4
#define TM1650_KEY_COLUMNS	7	/* one more stands for KI1 and KI2 together */

/**
 * struct tm1650_variant - how the chips differ; chips.h has one for each
 * @name: for users
 * @grids: its digit pins
 * @segs: its segment pins
 * @on: the control byte for each step of brightness, and then zeros
 * @has_keys: its key codes are known
 */
struct tm1650_variant {
	const char *name;
	u8 grids;
	u8 segs;
	u8 on[TM1650_MAX_LEVELS];
	bool has_keys;
};

struct tm1650 {
	struct segdisp disp;
	const struct tm1650_variant *variant;
	u8 code;	/* of the last good scan; guarded by the display's lock */
};

struct tm1650_frame {
	struct segdisp_transfer xfer;
	u8 bytes[2];
};

static const struct segdisp_lines tm1650_lines = {
	.framing = &segdisp_start_stop_framing,
	.clock = "clk",
	.data = "dio",
	.acknowledges = true,
	.lets_go_late = true,
};

/* A reset takes 60 ms at 5 V, and longer below. The shortest phase is the FD6551's ninth. */
static const struct segdisp_times tm1650_times = {
	.power_up_us = 100000,
	.write_hz = 100000,
	.max_write_hz = 500000,
	.read_hz = 100000,
	.max_read_hz = 500000,
	.min_phase_ns = 1000,
	.gap_ns = 200,
	.lead_ns = 100,
	.tail_ns = 100,
	.setup_ns = 100,
};

static struct tm1650 *to_tm1650(struct segdisp *disp)
{
	return container_of(disp, struct tm1650, disp);
}

static void tm1650_byte(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
			unsigned int index)
{
	u8 *bytes = container_of(xfer, struct tm1650_frame, xfer)->bytes;

	if (index && bytes[0] == TM1650_READ_KEYS)
		bytes[index] = bitrev8(segdisp_frame_read(frame, BITS_PER_BYTE));
	else
		segdisp_frame_write(frame, bitrev8(bytes[index]), BITS_PER_BYTE);
	segdisp_frame_acknowledge(frame);
}

/* Returns the frame's second byte, which after TM1650_READ_KEYS is the chip's, or an error. */
static int tm1650_send(struct segdisp *disp, u8 command, u8 value)
{
	struct tm1650_frame frame = {
		.xfer = { .word = tm1650_byte, .end = ARRAY_SIZE(frame.bytes) },
		.bytes = { command, value },
	};

	return segdisp_transfer(&disp->port, &frame.xfer) ?: frame.bytes[1];
}

static int tm1650_write_digits(struct segdisp *disp, bool all)
{
	unsigned int count = disp->geometry.bytes;
	int ret = 0;

	for (unsigned int i = 0; i < count && ret >= 0; i++) {
		if (all || disp->picture[i] != disp->held[i])
			ret = tm1650_send(disp, TM1650_LAST_DIGIT - 2 * (count - 1 - i),
					  segdisp_level(disp) ? disp->picture[i] : 0);
	}

	return min(ret, 0);
}

/* A dark chip gets its picture when it is lit again. */
static int tm1650_draw(struct segdisp *disp)
{
	return segdisp_level(disp) ? tm1650_write_digits(disp, false) : 0;
}

static int tm1650_restore(struct segdisp *disp)
{
	u32 level = segdisp_level(disp);
	int ret;

	/* Only a chip that is on scans its keys, so one that has keys goes dark by its digits. */
	if (!level && !(disp->keypad && disp->running))
		return min(tm1650_send(disp, TM1650_CONTROL, TM1650_OFF), 0);

	/* RAM that did not arrive must not be lit. */
	ret = tm1650_write_digits(disp, true);
	if (ret || segdisp_port_missed(&disp->port))
		return ret;

	ret = tm1650_send(disp, TM1650_CONTROL, to_tm1650(disp)->variant->on[max(level, 1U) - 1]);
	if (ret < 0)
		return ret;

	/* Some of these chips take digits only while they are on. */
	return tm1650_write_digits(disp, true);
}

static int tm1650_control(struct segdisp *disp)
{
	return segdisp_level_stands(disp) ? 0 : tm1650_restore(disp);
}

/* Returns the code of the key that is down, 0 for none, or an error. */
static int tm1650_read_code(struct segdisp *disp)
{
	unsigned long missing = disp->port.missing_acks;
	int code = tm1650_send(disp, TM1650_READ_KEYS, 0);

	if (code < 0)
		return code;

	if (disp->port.answers && missing != disp->port.missing_acks)
		return -ENXIO;

	if (code & TM1650_KEY_NEVER || (code & TM1650_KEY_DOWN && !(code & TM1650_KEY_ALWAYS)))
		return -EPROTO;

	return code & TM1650_KEY_DOWN ? code : 0;
}

static int tm1650_scan(struct segdisp *disp, unsigned long *keys, unsigned int columns)
{
	struct tm1650 *tm = to_tm1650(disp);
	int code = tm1650_read_code(disp), again = code;
	unsigned int row, column;

	/* A chip that stops in mid-read leaves ones, which make another key's code. */
	if (code > 0 && code != tm->code)
		again = tm1650_read_code(disp);
	if (again < 0)
		return again;

	if (again == code)
		tm->code = code;

	row = FIELD_GET(TM1650_KEY_DIG, tm->code);
	column = FIELD_GET(TM1650_KEY_KI, tm->code);
	if (column == TM1650_KEY_COLUMNS)
		*keys = BIT(row) | BIT(TM1650_KEY_ROWS + row);
	else if (tm->code)
		*keys = BIT(column * TM1650_KEY_ROWS + row);

	return 0;
}

static const struct segdisp_ops tm1650_ops = {
	.restore = tm1650_restore,
	.draw = tm1650_draw,
	.control = tm1650_control,
	.scan = tm1650_scan,
};

static int tm1650_probe(struct platform_device *pdev)
{
	const struct tm1650_variant *variant = device_get_match_data(&pdev->dev);
	struct tm1650 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	tm = devm_kzalloc(&pdev->dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm->disp.dev = &pdev->dev;
	tm->disp.chip = variant->name;
	tm->disp.ops = &tm1650_ops;
	tm->disp.levels = strnlen(variant->on, sizeof(variant->on));
	tm->disp.geometry = (struct segdisp_geometry){
		.axes = { "GRID", "SEG" },
		.pins = { variant->grids, variant->segs },
		.stride = BITS_PER_BYTE,
		.bytes = variant->grids,
	};
	tm->disp.matrix = (struct segdisp_matrix){
		.name = "tm1650-keypad",
		.rows = TM1650_KEY_ROWS,
		.columns = variant->has_keys ? TM1650_KEY_COLUMNS : 0,
	};

	err = segdisp_init(&tm->disp, &tm1650_lines, &tm1650_times);
	if (err)
		return err;

	return segdisp_register(&tm->disp);
}

#define TM1650_CHIP(maker, part, ...) {						\
	.compatible = maker "," part,						\
	.data = &(const struct tm1650_variant){ part, __VA_ARGS__ },		\
},

static const struct of_device_id tm1650_of_match[] = {
#include "chips.h"
	{ }
};
MODULE_DEVICE_TABLE(of, tm1650_of_match);

static DEFINE_SIMPLE_DEV_PM_OPS(tm1650_pm_ops, segdisp_suspend, segdisp_resume);

static struct platform_driver tm1650_driver = {
	.probe = tm1650_probe,
	.shutdown = segdisp_shutdown,
	.driver = {
		.name = "tm1650",
		.of_match_table = tm1650_of_match,
		.pm = pm_sleep_ptr(&tm1650_pm_ops),
	},
};
module_platform_driver(tm1650_driver);

MODULE_DESCRIPTION("TM1650, FD650, FD655 and FD6551 LED and key controllers");
MODULE_VERSION(SEGDISP_VERSION);
MODULE_IMPORT_NS("SEGDISP");
MODULE_LICENSE("GPL");
