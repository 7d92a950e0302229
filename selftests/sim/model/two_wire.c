// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface of the TM1637 and the TM1640. frame.c finds the starts and stops. */
#include "chip.h"

#define NO_KEY		0xff
#define KEY_PERIOD_NS	4001	/* under 250 kHz */

/* What two keys give is not specified. Here each pulls its own zeros. */
static u8 key_code(const struct chip *chip)
{
	static const u8 with_sg1[] = { 0xf7, 0xef };
	u32 key, code = NO_KEY;

	for (key = 0; key < HM_KEYS; key++)
		if (chip->hm.sending & BIT(key))
			code &= with_sg1[key % HM_K_LINES] - key / HM_K_LINES;
	return code ^ chip->hm.keypad.garble;
}

static bool is_sending_key(const struct chip *chip)
{
	return chip->hm.stage == HM_KEY_DATA && !chip->frame.address;
}

static void output(struct chip *chip, bool talking, bool low, s64 now)
{
	if (chip->data == DRIVE_LOW && !low)
		chip->quiet_at = now + HM_T_PLZ;
	if (!chip->hm.mute && (talking || chip->talking))
		frame_output(chip, talking, low ? DRIVE_LOW : DRIVE_NONE);
}

static void fall(struct chip *chip, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	hm->ack = hm->ack == ACK_DUE ? ACK_GIVEN : ACK_NONE;
	if (hm->ack == ACK_GIVEN)
		output(chip, true, true, now);
	else if (is_sending_key(chip))
		output(chip, true, !(hm->key_byte & BIT(chip->frame.bits)), now);
	else
		output(chip, false, false, now);
}

static void rise(struct chip *chip, s64 now)
{
	struct hm1623 *hm = &chip->hm;
	bool was_command = hm->stage == HM_COMMAND, read_before = hm->read_last;

	if (hm->stage == HM_KEY_DATA)
		frame_require(chip, RULE_CLOCK_SHORT, hm->rose_at, KEY_PERIOD_NS, now);
	hm->rose_at = now;
	if (hm->ack == ACK_GIVEN)
		return;

	hm_shift(chip, now);
	if (hm->stage == HM_KEY_DATA && chip->frame.address && chip->frame.bits > 1)
		chip_fault(chip, RULE_READ_PAST_END, now, "key byte 2");
	if (!chip->frame.bits && chip->variant->led.acknowledges)
		hm->ack = ACK_DUE;
	/* One library reports that a second read in a row finds no key. */
	if (was_command && hm->stage == HM_KEY_DATA)
		hm->key_byte = read_before ? NO_KEY : key_code(chip);
}

static void two_wire_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	if (level)
		rise(chip, now);
	else
		fall(chip, now);
}

/* A stop needs a clock of its own, which looks like the first bit of a byte. */
static bool two_wire_end(struct chip *chip, s64 now)
{
	if (chip->hm.stage == HM_KEY_DATA)
		chip->count.last_key_bytes = chip->frame.address;
	return chip->frame.bits > 1 || chip->hm.ack == ACK_DUE || is_sending_key(chip);
}

/* The sheet's figure has a key bit come as CLK falls, and its table as CLK rises. */
static bool two_wire_output_valid(const struct chip *chip, s64 now)
{
	return chip->hm.ack == ACK_GIVEN ||
	       (chip_pin(chip, PIN_CLOCK) && now - chip->frame.rose_at >= HM_T_PLZ);
}

static int two_wire_control(struct chip *chip, const char *command, s64 now)
{
	u32 mute;

	if (!text_match(command, "mute #", &mute) || mute > 1)
		return hm_key_control(chip, command, now);
	chip->hm.mute = mute;
	frame_output(chip, false, DRIVE_NONE);
	return 0;
}

const struct family two_wire_family = {
	.pin_names = { [PIN_CLOCK] = "clk", [PIN_DATA] = "dio", [PIN_VDD] = "vdd" },
	.word_bits = 8,
	.reset = hm_reset,
	.scramble = hm_scramble,
	.begin = hm_begin,
	.edge = two_wire_edge,
	.end = two_wire_end,
	.output_valid = two_wire_output_valid,
	.showing = hm_showing,
	.draw = hm_draw,
	.control = two_wire_control,
	.state = hm_state,
};
