// SPDX-License-Identifier: GPL-2.0-only
/* The frames of an LED chip: a command byte, and then data to write or keys to read. */

#include <linux/container_of.h>
#include <segdisp/plan.h>

#include "hm1623.h"

#define HM1623_MODE(mode)	(0x00 | (mode))
#define HM1623_DATA_WRITE	0x40	/* the address advances */
#define HM1623_DATA_READ_KEYS	0x42
#define HM1623_CONTROL_OFF	0x80
#define HM1623_CONTROL_ON(duty)	(0x88 | (duty))
#define HM1623_ADDRESS(address)	(0xc0 | (address))

const struct segdisp_lines hm1623_strobe_lines = {
	.framing = &segdisp_select_framing,
	.bus_compatible = "hmsemi,hm1623-bus",
	.select = "stb",
	.clock = "clk",
	.data = "din",
	.data_in = "dout",
};

const struct segdisp_lines hm1623_two_wire_lines = {
	.framing = &segdisp_start_stop_framing,
	.clock = "clk",
	.data = "dio",
	.shares_clock = true,
};

const struct segdisp_lines hm1623_acknowledged_lines = {
	.framing = &segdisp_start_stop_framing,
	.clock = "clk",
	.data = "dio",
	.shares_clock = true,
	.acknowledges = true,
};

/* A clock phase may last any time, so no frame is ever taken up again half-way. */
struct wire_frame {
	struct segdisp_transfer xfer;
	u8 command;
	u8 *bytes;
};

static struct wire_frame *to_wire_frame(struct segdisp_transfer *xfer)
{
	return container_of(xfer, struct wire_frame, xfer);
}

static void wire_head(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
		      unsigned int index)
{
	segdisp_frame_write(frame, to_wire_frame(xfer)->command, BITS_PER_BYTE);
	segdisp_frame_acknowledge(frame);
}

static void wire_byte(struct segdisp_frame *frame, struct segdisp_transfer *xfer,
		      unsigned int index)
{
	struct wire_frame *wire = to_wire_frame(xfer);

	if (wire->command == HM1623_DATA_READ_KEYS)
		wire->bytes[index] = segdisp_frame_read(frame, BITS_PER_BYTE);
	else
		segdisp_frame_write(frame, wire->bytes[index], BITS_PER_BYTE);
	segdisp_frame_acknowledge(frame);
}

static int wire_send(struct hm1623 *hm, u8 command, u8 *bytes, unsigned int count)
{
	struct wire_frame wire = {
		.xfer = { .head = wire_head, .word = wire_byte, .end = count },
		.command = command,
		.bytes = bytes,
	};

	return segdisp_transfer(&hm->disp.port, &wire.xfer);
}

/* Each run of bytes follows a data command, as in the datasheets' figures. */
static int wire_write(struct hm1623 *hm, unsigned int first, unsigned int end)
{
	int err;

	err = wire_send(hm, HM1623_DATA_WRITE, NULL, 0);
	if (err)
		return err;

	return wire_send(hm, HM1623_ADDRESS(first), hm->disp.picture + first, end - first);
}

/*
 * Returns -ENXIO if no chip is there. It takes a write to tell, since only the
 * address command ends in a 1, and a slow line after a 0 looks like an answer.
 */
int hm1623_call_chip(struct hm1623 *hm)
{
	unsigned long missing = hm->disp.port.missing_acks;
	int err = wire_write(hm, 0, 1);

	return missing == hm->disp.port.missing_acks ? err : -ENXIO;
}

/* The display is locked, so that this cannot come between a data command and its data. */
int hm1623_read_keys(struct hm1623 *hm, u8 *bytes, unsigned int count)
{
	unsigned long missing = hm->disp.port.missing_acks;
	int err;

	err = wire_send(hm, HM1623_DATA_READ_KEYS, bytes, count);

	/* Some TM1637s are said to lose a held key, unless another command follows each read. */
	if (!err && hm->variant->keys.one_code)
		err = wire_send(hm, HM1623_DATA_WRITE, NULL, 0);

	/* Without an answer, what was read did not come from the chip. */
	return missing == hm->disp.port.missing_acks ? err : -ENXIO;
}

int hm1623_draw(struct segdisp *disp)
{
	struct hm1623 *hm = to_hm1623(disp);
	const struct segdisp_lines *lines = hm->variant->lines;
	unsigned int byte_clocks = BITS_PER_BYTE + lines->acknowledges;
	struct segdisp_plan plan = {
		.held = disp->held,
		.wanted = disp->picture,
		.words = disp->geometry.bytes,
		/* Two commands. Without a strobe, the end of each frame takes a clock. */
		.frame_clocks = 2 * (byte_clocks + !lines->select),
		.word_clocks = byte_clocks,
	};
	int err = 0;

	while (!err && segdisp_plan_next(&plan))
		err = wire_write(hm, plan.first, plan.end);

	return err;
}

int hm1623_control(struct segdisp *disp)
{
	struct hm1623 *hm = to_hm1623(disp);
	u32 level = segdisp_level(disp);
	u8 control = level ? HM1623_CONTROL_ON(level - 1) : HM1623_CONTROL_OFF;

	if (control == hm->control)
		return 0;

	hm->control = control;

	return wire_send(hm, control, NULL, 0);
}

static int wire_set_mode(struct hm1623 *hm)
{
	u8 mode = hm->disp.geometry.pins[0] - hm->variant->min_grids;

	return hm->variant->segs[1] ? wire_send(hm, HM1623_MODE(mode), NULL, 0) : 0;
}

/*
 * The datasheets start a chip with mode, RAM and control. But on some chips any mode
 * command blanks the glass until the control command, so a refresh sends those together.
 */
int hm1623_restore(struct segdisp *disp)
{
	struct hm1623 *hm = to_hm1623(disp);
	int err;

	hm->control = 0;

	err = disp->stale ? wire_set_mode(hm) : 0;
	if (err)
		return err;

	err = wire_write(hm, 0, disp->geometry.bytes);
	if (err)
		return err;

	/* RAM that did not arrive must not be lit. */
	if (segdisp_port_missed(&disp->port) && segdisp_level(disp))
		return 0;

	err = disp->stale ? 0 : wire_set_mode(hm);
	if (err)
		return err;

	return hm1623_control(disp);
}
