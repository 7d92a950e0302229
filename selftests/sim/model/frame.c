// SPDX-License-Identifier: GPL-2.0-only
/* What the protocols share: frames, clocks, and their minimum times. */
#include "chip.h"

void frame_require(struct chip *chip, enum rule rule, s64 since, u32 minimum, s64 now)
{
	if (now - since < minimum)
		chip_fault(chip, rule, now, "%lld ns, minimum %u", now - since, minimum);
}

void frame_require_written(struct chip *chip, u32 words, s64 now)
{
	u32 address;

	for (address = 0; address < words; address++)
		if (!chip->written[address])
			chip_fault(chip, RULE_UNWRITTEN_RAM, now,
				   "display on, address %u is random", address);
}

void frame_output(struct chip *chip, bool talking, enum drive data)
{
	chip->talking = talking;
	chip->data = data;
	chip->changed = true;
}

void frame_store(struct chip *chip, u8 word, s64 now)
{
	u32 address = chip->frame.address;

	if (address >= chip->variant->ram_words) {
		chip_fault(chip, RULE_WRITE_PAST_RAM, now, "address %u", address);
		return;
	}
	chip->ram[address] = word;
	chip->written[address] = true;
	chip->count.writes++;
}

void frame_command_done(struct chip *chip)
{
	bool showing = chip->family->showing(chip);

	chip->count.commands++;
	if (chip->showing && !showing)
		chip->count.blankings++;
	chip->showing = showing;
}

/* Ignore the pins until the next frame begins. */
void frame_drop(struct chip *chip)
{
	chip->frame.open = false;
	frame_output(chip, false, DRIVE_NONE);
}

static void begin(struct chip *chip, s64 now)
{
	chip->frame = (struct frame) {
		.open = true,
		.began_at = now,
		.rose_at = LONG_AGO,
		.latched_at = LONG_AGO,
		.edge_at = { [PIN_CLOCK] = LONG_AGO, [PIN_RD] = LONG_AGO },
	};
	chip->count.frames++;
	frame_require(chip, RULE_POWER_UP, chip->powered_at, chip->limits.power_up, now);
	frame_require(chip, RULE_SELECT_HIGH, chip->deselected_at, chip->limits.select_high, now);
	if (!chip->family->unframed && (!chip_pin(chip, PIN_CLOCK) || !chip_pin(chip, PIN_RD)))
		chip_fault(chip, RULE_NOT_IDLE, now, "selected while a clock is low");
	chip->family->begin(chip);
}

static void compare_glass(struct chip *chip)
{
	static const u8 dark[GLASS_BYTES];
	u8 glass[GLASS_BYTES];

	chip_glass(chip, glass);
	if (!memcmp(glass, chip->glass, GLASS_BYTES))
		return;
	chip->count.glass_changes++;
	if (!memcmp(glass, dark, GLASS_BYTES))
		chip->count.dark_frames++;
	memcpy(chip->glass, glass, GLASS_BYTES);
}

static void end(struct chip *chip, s64 now)
{
	struct frame *frame = &chip->frame;

	frame_require(chip, RULE_SELECT_HOLD, frame->rose_at, chip->limits.select_hold, now);
	if (chip->family->end(chip, now))
		chip_fault(chip, RULE_PARTIAL_WORD, now, "%u bits left over", frame->bits);
	frame_drop(chip);
	compare_glass(chip);
}

static void clock_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	const struct limits *limits = &chip->limits;
	struct frame *frame = &chip->frame;

	frame_require(chip, RULE_SELECT_SETUP, frame->began_at, limits->select_setup, now);
	if (pin == PIN_RD)
		frame_require(chip, RULE_RD_SHORT, frame->edge_at[pin], limits->rd_phase, now);
	else
		frame_require(chip, RULE_CLOCK_SHORT, frame->edge_at[pin],
			      limits->clock_phase, now);

	if (level) {
		frame_require(chip, RULE_CLOCK_SHORT, frame->rose_at, limits->clock_period, now);
		chip->count.clocks++;
		frame->rose_at = now;
	}
	if (level && pin == PIN_CLOCK && !chip->talking) {
		frame_require(chip, RULE_DATA_SETUP, chip->wire[PIN_DATA]->changed_at,
			      limits->data_setup, now);
		frame->latched_at = now;
	}
	chip->family->edge(chip, pin, level, now);
	frame->edge_at[pin] = now;
}

/* @pin of a listening chip has just changed. */
void frame_edge(struct chip *chip, enum pin pin, s64 now)
{
	bool level = chip_pin(chip, pin);

	/* Without a select line, the data line does its job while the clock is high. */
	if (pin == PIN_DATA && chip_is_two_wire(chip) && chip_pin(chip, PIN_CLOCK))
		pin = PIN_SELECT;

	if (!chip->frame.open && chip->family->unframed)
		chip->family->unframed(chip, pin, level, now);

	if (pin == PIN_SELECT && !level) {
		if (chip->frame.open)
			end(chip, now);
		begin(chip, now);
	} else if (pin == PIN_SELECT) {
		if (chip->frame.open)
			end(chip, now);
		chip->deselected_at = now;
	} else if (chip->frame.open && pin != PIN_DATA) {
		clock_edge(chip, pin, level, now);
	} else if (chip->frame.open && !chip->talking) {
		frame_require(chip, RULE_DATA_HOLD, chip->frame.latched_at,
			      chip->limits.data_hold, now);
	}
}

/* The host reads the data line. */
void frame_sample(struct chip *chip, s64 now)
{
	if (chip->talking && !chip->family->output_valid(chip, now))
		chip_fault(chip, RULE_EARLY_SAMPLE, now, "read before the bit was valid");
}
