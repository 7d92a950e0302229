// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface of an HT162x: IDs, addresses, nibbles and commands. */
#include "chip.h"

#define ID_BITS		3
#define ID_COMMAND	4	/* 100 */
#define ID_WRITE	5	/* 101, also read-modify-write */
#define ID_READ		6	/* 110 */
#define COMMAND_BITS	9
#define NIBBLE_BITS	4
#define T_CLK_MAX	125000
/* Longer than a phase of any clock in use: 50 us at 10 kHz. */
#define T_STALL		(T_CLK_MAX / 2)

static void ht_begin(struct chip *chip)
{
	chip->ht.serial = (struct ht_serial) { .stage = HT_ID };
}

static void lose_frame(struct chip *chip)
{
	chip->ht.serial.stage = HT_LOST;
	chip->frame.bits = 0;
}

static void out_of_sequence(struct chip *chip, const char *what, s64 now)
{
	chip_fault(chip, RULE_SEQUENCE, now, "%s", what);
	lose_frame(chip);
}

static void take_id(struct chip *chip, u32 id, s64 now)
{
	struct ht_serial *serial = &chip->ht.serial;

	serial->id = id;
	if (id == ID_COMMAND) {
		serial->stage = HT_COMMAND;
	} else if (id == ID_WRITE || id == ID_READ) {
		serial->stage = HT_ADDRESS;
	} else {
		/* A random last bit is not the host's choice of ID. */
		if (!serial->damaged)
			chip_fault(chip, RULE_UNDEFINED_ID, now, "%u%u%u",
				   id >> 2, id >> 1 & 1, id & 1);
		lose_frame(chip);
	}
}

static void take_nibble(struct chip *chip, u8 nibble, s64 now)
{
	frame_store(chip, nibble, now);
	chip->frame.address++;
	if (chip->ht.serial.bits_read)
		chip->count.rmw_nibbles++;
	chip->ht.serial.bits_read = 0;
}

static void shift_in(struct chip *chip, bool bit, s64 now)
{
	struct ht_serial *serial = &chip->ht.serial;
	struct frame *frame = &chip->frame;
	enum ht_stage stage = serial->stage;

	if (stage == HT_WRITE)
		frame->word |= bit << frame->bits;
	else
		frame->word = frame->word << 1 | bit;
	frame->bits++;

	if (stage == HT_ID && frame->bits == ID_BITS) {
		take_id(chip, frame->word, now);
	} else if (stage == HT_COMMAND && frame->bits == COMMAND_BITS) {
		ht_execute(chip, frame->word >> 1, now);
	} else if (stage == HT_ADDRESS && frame->bits == chip->variant->address_bits) {
		frame->address = frame->word;
		serial->stage = serial->id == ID_READ ? HT_READ : HT_WRITE;
	} else if (stage == HT_WRITE && frame->bits == NIBBLE_BITS) {
		take_nibble(chip, frame->word, now);
	} else {
		return;
	}
	frame->word = 0;
	frame->bits = 0;
}

/* WR may rest high before its first pulse, and while RD is pulsed. */
static void time_wr_phase(struct chip *chip, s64 now)
{
	s64 since = chip->frame.edge_at[PIN_CLOCK];

	if (since == LONG_AGO || chip->frame.edge_at[PIN_RD] >= since ||
	    now - since <= T_CLK_MAX || chip->tolerance == TOLERATE_SLOWNESS)
		return;
	chip->ht.serial.late = true;
}

/*
 * A host times a phase from before one write to after the next, so a stall
 * next to the phase, or one just short of the limit, must alarm it too.
 */
static void note_stall(struct chip *chip, s64 now)
{
	const struct frame *frame = &chip->frame;

	if (now - frame->began_at > T_STALL && now - frame->edge_at[PIN_CLOCK] > T_STALL &&
	    now - frame->edge_at[PIN_RD] > T_STALL)
		chip->ht.serial.stalled = true;
}

static void wr_fell(struct chip *chip, s64 now)
{
	struct ht_serial *serial = &chip->ht.serial;

	if (serial->stage == HT_READ)
		out_of_sequence(chip, "WR pulse in a read", now);
	else if (serial->bits_read % NIBBLE_BITS || !chip_pin(chip, PIN_RD))
		out_of_sequence(chip, "WR pulse before the nibble was read", now);
	/* A bit that was read is valid up to the next falling edge. */
	if (chip->talking)
		frame_output(chip, false, DRIVE_NONE);
}

static void wr_rose(struct chip *chip, s64 now)
{
	struct ht_serial *serial = &chip->ht.serial;
	bool bit = chip_pin(chip, PIN_DATA);

	if (serial->damaged)
		chip_fault(chip, RULE_CLOCK_LONG, now, "the frame went on after a late edge");
	if (serial->late) {
		if (chip->tolerance == TOLERATE_NOTHING)
			chip_fault(chip, RULE_CLOCK_LONG, now,
				   "WR rose after a phase of over %d ns", T_CLK_MAX);
		chip->count.late_edges++;
		serial->late = false;
		serial->damaged = true;
		bit = chip_random(chip, 2);
	}
	if (serial->stage != HT_LOST)
		shift_in(chip, bit, now);
}

static void rd_fell(struct chip *chip, s64 now)
{
	struct ht_serial *serial = &chip->ht.serial;
	struct frame *frame = &chip->frame;
	bool bit;

	if (serial->stage == HT_LOST)
		return;
	if ((serial->stage != HT_READ && serial->stage != HT_WRITE) || frame->bits ||
	    serial->bits_read == NIBBLE_BITS || !chip_pin(chip, PIN_CLOCK)) {
		out_of_sequence(chip, "RD pulse where no data is due", now);
		return;
	}

	if (frame->address < chip->variant->ram_words) {
		bit = chip->ram[frame->address] >> serial->bits_read & 1;
	} else {
		chip_fault(chip, RULE_READ_PAST_END, now, "address %u", frame->address);
		bit = chip_random(chip, 2);
	}
	frame_output(chip, true, bit ? DRIVE_HIGH : DRIVE_LOW);

	if (++serial->bits_read < NIBBLE_BITS)
		return;
	chip->count.reads++;
	if (serial->stage == HT_READ) {
		serial->bits_read = 0;
		frame->address++;
	}
}

static void ht_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	note_stall(chip, now);
	if (pin == PIN_RD) {
		if (!level)
			rd_fell(chip, now);
		return;
	}
	time_wr_phase(chip, now);
	if (level)
		wr_rose(chip, now);
	else
		wr_fell(chip, now);
}

static bool ht_end(struct chip *chip, s64 now)
{
	struct frame *frame = &chip->frame;

	note_stall(chip, now);
	chip->count.stalled_frames += chip->ht.serial.stalled;
	if (!frame->bits)
		return false;
	if (chip->ht.serial.stage == HT_WRITE && frame->address < chip->variant->ram_words)
		chip->ram[frame->address] = chip_random(chip, BIT(NIBBLE_BITS));

	/* Giving up is the right answer to a stall. */
	return !chip->ht.serial.stalled && chip->tolerance == TOLERATE_NOTHING;
}

static bool ht_output_valid(const struct chip *chip, s64 now)
{
	return chip_pin(chip, PIN_RD);
}

const struct family ht162x_family = {
	.pin_names = {
		[PIN_SELECT] = "cs", [PIN_CLOCK] = "wr", [PIN_DATA] = "data",
		[PIN_RD] = "rd", [PIN_IRQ] = "irq", [PIN_VDD] = "vdd",
	},
	.pulled_up = BIT(PIN_SELECT) | BIT(PIN_CLOCK) | BIT(PIN_DATA) | BIT(PIN_RD),
	.word_bits = 4,
	.reset = ht_reset,
	.scramble = ht_scramble,
	.begin = ht_begin,
	.edge = ht_edge,
	.end = ht_end,
	.output_valid = ht_output_valid,
	.advance = ht_advance,
	.showing = ht_showing,
	.draw = ht_draw,
	.control = ht_control,
	.state = ht_state,
};
