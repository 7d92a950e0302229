// SPDX-License-Identifier: GPL-2.0-only
/* What a test can do to any chip. */
#include "chip.h"

#define NAME_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"

#define HT_WR_PHASE_5V	1670
#define HT_RD_PHASE_5V	3340
#define SPEED_MAX	1000

static bool parse_option(struct chip *chip, char *key)
{
	char *equals = strchr(key, '=');
	u32 value;
	int pin;

	if (!equals || !text_number(equals + 1, &value) || (int)value < 0)
		return false;
	*equals = '\0';

	for (pin = 0; pin < PINS; pin++) {
		const char *name = chip->family->pin_names[pin];

		if (name && !strcmp(key, name) && chip->line[pin] < 0) {
			chip->line[pin] = value;
			return true;
		}
	}
	if (!strcmp(key, "rise") && chip_is_two_wire(chip)) {
		chip->rise_ns = value;
		return true;
	}
	if (chip->family != &ht162x_family)
		return false;
	if (!strcmp(key, "volts") && value == 5) {
		chip->limits.clock_phase = HT_WR_PHASE_5V;
		chip->limits.rd_phase = HT_RD_PHASE_5V;
		return true;
	}
	if (!strcmp(key, "external") && value <= 1) {
		chip->external = value;
		return true;
	}
	return !strcmp(key, "volts") && value == 3;
}

static bool pins_make_sense(struct chip *chip)
{
	int a, b;

	if (chip->line[PIN_DOUT] == chip->line[PIN_DATA])
		chip->line[PIN_DOUT] = -1;
	for (a = 0; a < PINS; a++) {
		if (a <= PIN_DATA && chip->family->pin_names[a] && chip->line[a] < 0)
			return false;
		for (b = 0; b < a; b++)
			if (chip->line[a] >= 0 && chip->line[a] == chip->line[b])
				return false;
	}
	return true;
}

/* Make a chip from "NAME VARIANT KEY=N ...". */
int chip_parse(struct chip *chip, const char *description)
{
	const struct variant *variant = variants;
	char word[WORD_SIZE];
	int pin;

	memset(chip, 0, sizeof(*chip));
	if (!text_word(&description, chip->name) || !text_word(&description, word) ||
	    chip->name[strspn(chip->name, NAME_LETTERS)])
		return -EINVAL;
	while (variant->name && strcmp(variant->name, word))
		variant++;
	if (!variant->name)
		return -EINVAL;

	chip->variant = variant;
	chip->family = variant->family;
	chip->limits = variant->limits;
	chip->speed = 100;
	chip->next_event = NEVER;
	chip->powered_at = LONG_AGO;
	chip->deselected_at = LONG_AGO;
	for (pin = 0; pin < PINS; pin++)
		chip->line[pin] = -1;

	while (text_word(&description, word)) {
		if (!*word)
			return pins_make_sense(chip) ? 0 : -EINVAL;
		if (!parse_option(chip, word))
			break;
	}
	return -EINVAL;
}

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
