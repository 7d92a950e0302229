// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface, commands and display of the HM1623 and its relatives. */
#include "chip.h"

#define BYTE_BITS	8

/* B7 and B6 of a command. */
enum { SET_MODE, SET_DATA, SET_CONTROL, SET_ADDRESS };

#define DATA_READ	0x02
#define DATA_FIXED	0x04
#define DATA_TEST	0x08
#define CONTROL_DUTY	0x07
#define CONTROL_ON	0x08

static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };

static u32 grid_bytes(const struct chip *chip)
{
	return chip->variant->ram_words / chip->variant->led.grids_max;
}

static bool set_mode(struct chip *chip, u8 field)
{
	const struct hm_sheet *sheet = &chip->variant->led;
	struct hm1623 *hm = &chip->hm;
	u32 grids = sheet->grids_min + field;

	if (grids > sheet->grids_max || sheet->grids_min == sheet->grids_max)
		return false;
	if (grids != hm->grids || sheet->mode_blanks)
		hm->on = false;
	hm->grids = grids;
	return true;
}

static bool set_data(struct chip *chip, u8 field, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	if (field & DATA_TEST) {
		chip_fault(chip, RULE_TEST_COMMAND, now, "0x%02X", SET_DATA << 6 | field);
		hm->test = true;
		return true;
	}
	if (field && field != DATA_READ && field != DATA_FIXED)
		return false;
	if (field == DATA_READ && !chip->variant->led.k_lines)
		return false;

	hm->test = false;
	hm->fixed_address = field == DATA_FIXED;
	hm->reading = field == DATA_READ;
	if (hm->reading) {
		hm->stage = HM_KEY_DATA;
		hm->sending = hm_read_keys(chip, now);
		chip->count.key_reads++;
	}
	return true;
}

static bool set_control(struct chip *chip, u8 field, s64 now)
{
	struct hm1623 *hm = &chip->hm;
	u32 shown = grid_bytes(chip) * hm->grids;

	if (field & ~(CONTROL_ON | CONTROL_DUTY))
		return false;
	hm->on = field & CONTROL_ON;
	hm->duty = field & CONTROL_DUTY;
	if (hm->on && !chip->variant->led.is_relative)
		frame_require_written(chip, shown, now);
	else if (hm->on && memchr(chip->written, false, shown))
		chip->count.unwritten_shown++;
	return true;
}

static bool set_address(struct chip *chip, u8 field)
{
	if (field >> chip->variant->address_bits)
		return false;
	chip->frame.address = field;
	chip->hm.stage = HM_RAM;
	return true;
}

static void execute(struct chip *chip, u8 code, s64 now)
{
	u8 field = code & 0x3f;
	bool defined;

	chip->hm.stage = HM_DONE;
	switch (code >> 6) {
	case SET_MODE:
		defined = set_mode(chip, field);
		break;
	case SET_DATA:
		defined = set_data(chip, field, now);
		break;
	case SET_CONTROL:
		defined = set_control(chip, field, now);
		break;
	default:
		defined = set_address(chip, field);
	}
	if (!defined)
		chip_fault(chip, RULE_UNDEFINED_COMMAND, now, "0x%02X", code);
	chip->hm.read_last = chip->hm.stage == HM_KEY_DATA;
	frame_command_done(chip);
}

static void take_byte(struct chip *chip, u8 byte, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	if (hm->stage == HM_COMMAND) {
		execute(chip, byte, now);
	} else if (hm->stage == HM_KEY_DATA) {
		chip->frame.address++;
		chip->count.reads++;
		chip->count.key_bytes++;
	} else if (hm->stage == HM_DONE) {
		chip_fault(chip, RULE_SEQUENCE, now, "a byte after a complete command");
	} else if (hm->reading) {
		chip_fault(chip, RULE_SEQUENCE, now, "RAM data while set to read keys");
	} else if (hm->stage == HM_FIXED_DONE) {
		chip_fault(chip, RULE_SEQUENCE, now, "a second byte at a fixed address");
	} else {
		frame_store(chip, byte, now);
		if (!hm->fixed_address)
			chip->frame.address++;
		else if (chip->variant->led.is_relative)
			hm->stage = HM_FIXED_DONE;
	}
}

/* CLK has risen on a bit of a byte. */
void hm_shift(struct chip *chip, s64 now)
{
	struct frame *frame = &chip->frame;

	frame->word |= chip_pin(chip, PIN_DATA) << frame->bits;
	if (++frame->bits == BYTE_BITS) {
		take_byte(chip, frame->word, now);
		frame->word = 0;
		frame->bits = 0;
	}
}

/* The output is open drain, so a 1 needs the host's pull-up. */
static void send_key_bit(struct chip *chip, s64 now)
{
	const struct hm_sheet *sheet = &chip->variant->led;
	struct frame *frame = &chip->frame;
	bool bit = true;

	if (!frame->bits && 2 * frame->address < sheet->ks_lines)
		chip->hm.key_byte = hm_key_byte(chip, frame->address);

	if (2 * frame->address >= sheet->ks_lines)
		chip_fault(chip, RULE_READ_PAST_END, now, "key byte %u", frame->address + 1);
	else if (!chip->talking && now - frame->rose_at < sheet->key_wait)
		frame_require(chip, RULE_KEY_WAIT, frame->rose_at, sheet->key_wait, now);
	else
		bit = chip->hm.key_byte >> frame->bits & 1;
	frame_output(chip, true, bit ? DRIVE_NONE : DRIVE_LOW);
}

static void hm_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	if (level)
		hm_shift(chip, now);
	else if (chip->hm.stage == HM_KEY_DATA)
		send_key_bit(chip, now);
}

void hm_begin(struct chip *chip)
{
	chip->hm.stage = HM_COMMAND;
	chip->hm.ack = ACK_NONE;
}

static bool hm_end(struct chip *chip, s64 now)
{
	if (chip->hm.stage == HM_KEY_DATA)
		chip->count.last_key_bytes = chip->frame.address;
	return chip->frame.bits;
}

static bool hm_output_valid(const struct chip *chip, s64 now)
{
	return chip_pin(chip, PIN_CLOCK) || now - chip->frame.edge_at[PIN_CLOCK] >= HM_T_PLZ;
}

/* A finger stays on its key through a reset. */
void hm_reset(struct chip *chip, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	hm->on = false;
	hm->test = false;
	hm->fixed_address = false;
	hm->reading = false;
	hm->read_last = false;
	hm->grids = chip->variant->led.grids_max;
	hm->duty = 0;
}

void hm_scramble(struct chip *chip, s64 now)
{
	const struct hm_sheet *sheet = &chip->variant->led;
	struct hm1623 *hm = &chip->hm;

	hm->on = chip_random(chip, 2);
	hm->test = chip_random(chip, 2);
	hm->fixed_address = chip_random(chip, 2);
	hm->reading = chip_random(chip, 2) && sheet->k_lines;
	hm->grids = sheet->grids_min + chip_random(chip, sheet->grids_max - sheet->grids_min + 1);
	hm->duty = chip_random(chip, CONTROL_DUTY + 1);
}

bool hm_showing(const struct chip *chip)
{
	return chip->hm.on && !chip->hm.test;
}

void hm_draw(const struct chip *chip, u8 *glass)
{
	u32 segments = chip->variant->led.seg_pins, bytes = grid_bytes(chip), pin = 16, i;

	for (i = chip->variant->led.grids_min; i < chip->hm.grids; i++) {
		while (!(segments & BIT(pin)))
			pin--;
		segments &= ~BIT(pin);
	}
	for (i = 0; i < bytes * chip->hm.grids; i++)
		glass[i] = chip->ram[i] & (segments >> BYTE_BITS * (i % bytes));
}

void hm_state(const struct chip *chip, struct text *out)
{
	const struct counters *count = &chip->count;
	const struct hm1623 *hm = &chip->hm;

	text_add(out, "on=%d\ntest=%d\ngrids=%u\nduty=%d\n",
		 hm->on, hm->test, hm->grids, sixteenths[hm->duty]);
	text_add(out, "unwritten_shown=%llu\n", count->unwritten_shown);
	text_add(out, "key_reads=%llu\nkey_bytes=%llu\nlast_key_bytes=%llu\nlast_press_ns=%lld\n",
		 count->key_reads, count->key_bytes, count->last_key_bytes, count->last_press_ns);
}

const struct family hm1623_family = {
	.pin_names = {
		[PIN_SELECT] = "stb", [PIN_CLOCK] = "clk", [PIN_DATA] = "din",
		[PIN_DOUT] = "dout", [PIN_VDD] = "vdd",
	},
	.word_bits = BYTE_BITS,
	.reset = hm_reset,
	.scramble = hm_scramble,
	.begin = hm_begin,
	.edge = hm_edge,
	.end = hm_end,
	.output_valid = hm_output_valid,
	.showing = hm_showing,
	.draw = hm_draw,
	.control = hm_key_control,
	.state = hm_state,
};
