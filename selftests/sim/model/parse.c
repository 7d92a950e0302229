// SPDX-License-Identifier: GPL-2.0-only
/* The description of a chip and its wires. */
#include "chip.h"

#define NAME_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"

#define HT_WR_PHASE_5V	1670
#define HT_RD_PHASE_5V	3340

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
