// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface, commands and display of the HM1623. */
#include "chip.h"

#define BYTE_BITS	8
#define KEY_BYTES	5
#define KEYS_PER_BYTE	6
#define GRIDS_MIN	4
#define GRIDS_MAX	7
/* Three pins serve as either a grid or a segment. */
#define GRID_SEG_PINS	18
#define T_WAIT		2000	/* the TM1628's; the HM1623 needs half */
#define T_PLZ		300

/* B7 and B6 of a command. */
enum { SET_MODE, SET_DATA, SET_CONTROL, SET_ADDRESS };

#define DATA_READ	0x02
#define DATA_FIXED	0x04
#define DATA_TEST	0x08
#define CONTROL_DUTY	0x07
#define CONTROL_ON	0x08

static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };

static bool set_mode(struct chip *chip, u8 field)
{
	struct hm1623 *hm = &chip->hm;
	u32 grids = GRIDS_MIN + field;

	if (grids > GRIDS_MAX)
		return false;
	if (grids != hm->grids)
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

	if (field & ~(CONTROL_ON | CONTROL_DUTY))
		return false;
	hm->on = field & CONTROL_ON;
	hm->duty = field & CONTROL_DUTY;
	if (hm->on)
		frame_require_written(chip, 2 * hm->grids, now);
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
	} else {
		frame_store(chip, byte, now);
		if (!hm->fixed_address)
			chip->frame.address++;
	}
}

/* The output is open drain, so a 1 needs the host's pull-up. */
static void send_key_bit(struct chip *chip, s64 now)
{
	struct frame *frame = &chip->frame;
	bool bit = true;

	if (frame->address >= KEY_BYTES)
		chip_fault(chip, RULE_READ_PAST_END, now, "key byte %u", frame->address + 1);
	else if (!chip->talking && now - frame->rose_at < T_WAIT)
		frame_require(chip, RULE_KEY_WAIT, frame->rose_at, T_WAIT, now);
	else
		bit = frame->bits < KEYS_PER_BYTE &&
		      chip->hm.sending >> (KEYS_PER_BYTE * frame->address + frame->bits) & 1;
	frame_output(chip, true, bit ? DRIVE_NONE : DRIVE_LOW);
}

static void hm_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	struct frame *frame = &chip->frame;

	if (!level) {
		if (chip->hm.stage == HM_KEY_DATA)
			send_key_bit(chip, now);
		return;
	}
	frame->word |= chip_pin(chip, PIN_DATA) << frame->bits;
	if (++frame->bits == BYTE_BITS) {
		take_byte(chip, frame->word, now);
		frame->word = 0;
		frame->bits = 0;
	}
}

static void hm_begin(struct chip *chip)
{
	chip->hm.stage = HM_COMMAND;
}

static bool hm_end(struct chip *chip, s64 now)
{
	if (chip->hm.stage == HM_KEY_DATA)
		chip->count.last_key_bytes = chip->frame.address;
	return chip->frame.bits;
}

static bool hm_output_valid(const struct chip *chip, s64 now)
{
	return chip_pin(chip, PIN_CLOCK) || now - chip->frame.edge_at[PIN_CLOCK] >= T_PLZ;
}

/* A finger stays on its key through a reset. */
static void hm_reset(struct chip *chip, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	hm->on = false;
	hm->test = false;
	hm->fixed_address = false;
	hm->reading = false;
	hm->grids = GRIDS_MAX;
	hm->duty = 0;
}

static void hm_scramble(struct chip *chip, s64 now)
{
	struct hm1623 *hm = &chip->hm;

	hm->on = chip_random(chip, 2);
	hm->test = chip_random(chip, 2);
	hm->fixed_address = chip_random(chip, 2);
	hm->reading = chip_random(chip, 2);
	hm->grids = GRIDS_MIN + chip_random(chip, GRIDS_MAX - GRIDS_MIN + 1);
	hm->duty = chip_random(chip, CONTROL_DUTY + 1);
}

static bool hm_showing(const struct chip *chip)
{
	return chip->hm.on && !chip->hm.test;
}

static void hm_draw(const struct chip *chip, u8 *glass)
{
	u32 grid, segments = GRID_SEG_PINS - chip->hm.grids;

	for (grid = 0; grid < chip->hm.grids; grid++) {
		glass[2 * grid] = chip->ram[2 * grid];
		glass[2 * grid + 1] = chip->ram[2 * grid + 1] & (BIT(segments - BYTE_BITS) - 1);
	}
}

static void hm_state(const struct chip *chip, struct text *out)
{
	const struct counters *count = &chip->count;
	const struct hm1623 *hm = &chip->hm;

	text_add(out, "on=%d\ntest=%d\ngrids=%u\nduty=%d\n",
		 hm->on, hm->test, hm->grids, sixteenths[hm->duty]);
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
