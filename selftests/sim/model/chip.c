// SPDX-License-Identifier: GPL-2.0-only
/* What a test can do to any chip. */
#include "chip.h"

#define SPEED_MAX	1000

/* A line of its own tells chips apart, whatever the order they were added in. */
void chip_seed(struct chip *chip, u32 seed)
{
	chip->random = (u64)seed << 32 | chip->line[chip_is_two_wire(chip) ? PIN_DATA : PIN_SELECT];
}

/* The high bits of Knuth's 64-bit linear congruential generator. */
u32 chip_random(struct chip *chip, u32 bound)
{
	chip->random = chip->random * 6364136223846793005ULL + 1442695040888963407ULL;
	return (chip->random >> 32) * bound >> 32;
}

static void randomize_ram(struct chip *chip)
{
	u32 address;

	for (address = 0; address < chip->variant->ram_words; address++)
		chip->ram[address] = chip_random(chip, BIT(chip->family->word_bits));
}

void chip_lose_ram(struct chip *chip)
{
	randomize_ram(chip);
	memset(chip->written, 0, sizeof(chip->written));
}

/* What happens to the glass outside a frame is not the host's doing. */
static void glass_disturbed(struct chip *chip)
{
	chip->showing = chip->family->showing(chip);
	chip_glass(chip, chip->glass);
}

static void reset(struct chip *chip, s64 now)
{
	frame_drop(chip);
	chip_lose_ram(chip);
	chip->family->reset(chip, now);
}

void chip_power(struct chip *chip, bool on, s64 now)
{
	reset(chip, now);
	chip->frame.broken = 0;
	if (on)
		frame_require(chip, RULE_POWER_OFF, chip->powered_at, chip->limits.power_off, now);
	chip->powered = on;
	chip->powered_at = now;
	glass_disturbed(chip);
}

static int control(struct chip *chip, const char *command, s64 now)
{
	u32 n[2];

	if (text_match(command, "clear", n)) {
		memset(&chip->count, 0, sizeof(chip->count));
	} else if (text_match(command, "reset", n)) {
		reset(chip, now);
	} else if (text_match(command, "scramble", n) && chip->powered) {
		frame_drop(chip);
		randomize_ram(chip);
		chip->family->scramble(chip, now);
	} else if (text_match(command, "flip # #", n) &&
		   n[0] < chip->variant->ram_words && n[1] < chip->family->word_bits) {
		chip->ram[n[0]] ^= BIT(n[1]);
	} else if (text_match(command, "tolerant #", n) && n[0] <= TOLERATE_SLOWNESS) {
		chip->tolerance = n[0];
	} else if (text_match(command, "speed #", n) && n[0] && n[0] <= SPEED_MAX) {
		chip->speed = n[0];
	} else if (text_match(command, "absent #", n) && n[0] <= 1) {
		if (n[0])
			frame_drop(chip);
		chip->absent = n[0];
	} else {
		return chip->family->control(chip, command, now);
	}
	return 0;
}

int chip_control(struct chip *chip, const char *command, s64 now)
{
	int err;

	/* Once to finish with the old settings, once to plan with the new. */
	if (chip->family->advance)
		chip->family->advance(chip, now);
	err = control(chip, command, now);
	if (chip->family->advance)
		chip->family->advance(chip, now);
	if (!chip->frame.open)
		glass_disturbed(chip);
	return err;
}
