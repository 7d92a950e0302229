// SPDX-License-Identifier: GPL-2.0-only
/* The chips, and the shape of their RAM. */

#include "chip.h"
#include "base/dt.h"

#define HT162X_CHIP(maker, part, seg_pins, com_pins, ...) {				\
	.name = part, .compatible = maker "," part, .driver = "ht162x",			\
	.bus_compatible = "holtek,ht162x-bus", .major_pin = "SEG", .minor_pin = "COM",	\
	.min_majors = seg_pins, .modes = { BIT(com_pins) - 1 }, .stride = 8,		\
},

#define LED_CHIP(maker, part, bytes, grids, seg_pins, wiring, ...) {			\
	.name = part, .compatible = maker "," part, .driver = "hm1623",			\
	.bus_compatible = "hmsemi,hm1623-bus", .major_pin = "GRID", .minor_pin = "SEG",	\
	.min_majors = grids, .modes = seg_pins, .stride = 8 * (bytes), .is_led = true,	\
	.acknowledges = WIRING_##wiring == WIRING_acknowledged,				\
	.shares_clock = WIRING_##wiring != WIRING_strobe,				\
},

#define MAX7219_CHIP(maker, part) {							\
	.name = part, .compatible = maker "," part, .driver = "max7219",		\
	.bus_compatible = "maxim,max7219-bus", .major_pin = "GRID", .minor_pin = "SEG",	\
	.min_majors = 8, .modes = { 0xff }, .stride = 8, .is_led = true, .chains = true, \
},

#define TM1650_CHIP(maker, part, grids, seg_pins, ...) {				\
	.name = part, .compatible = maker "," part, .driver = "tm1650",			\
	.major_pin = "GRID", .minor_pin = "SEG", .min_majors = grids,			\
	.modes = { BIT(seg_pins) - 1 }, .stride = 8, .is_led = true, .acknowledges = true, \
},

enum { WIRING_strobe, WIRING_two_wire, WIRING_acknowledged };

/* The drivers' own tables */
const struct chip chips[] = {
#include "ht162x/chips.h"
#include "hm1623/chips.h"
#include "max7219/chips.h"
#include "tm1650/chips.h"
	{ }
};

const struct chip *chip_by_name(const char *name)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (streq(name, chip->name))
			return chip;
	return NULL;
}

const struct chip *chip_of_node(const char *node)
{
	if (!file_exists(node, "compatible"))
		return NULL;
	for (const struct chip *chip = chips; chip->name; chip++)
		if (dt_has_string(node, "compatible", chip->compatible))
			return chip;
	return NULL;
}

/* Whether @node holds the lines that its children share. */
bool chip_node_is_bus(const char *node)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (chip->bus_compatible && dt_has_string(node, "compatible", chip->bus_compatible))
			return true;
	return false;
}

/* The most that any mode has, in all the chips of @node. */
int chip_majors(const struct chip *chip, const char *node)
{
	const uint32_t chain = chip->chains ? dt_cell(node, "#daisy-chained-devices", 1) : 1;
	int count = ARRAY_SIZE(chip->modes);

	if (chain > 1 && chain <= RAM_SIZE_MAX / (uint32_t)chip->min_majors)
		return chain * chip->min_majors;

	while (!chip->modes[count - 1])
		count--;
	return chip->min_majors + count - 1;
}

/* A mask of them, in the mode with that many majors. */
uint32_t chip_minor_pins(const struct chip *chip, int majors)
{
	return chip->modes[chip->modes[1] ? majors - chip->min_majors : 0];
}

/* One more than the highest of those. */
int chip_minors(const struct chip *chip, int majors)
{
	return 32 - __builtin_clz(chip_minor_pins(chip, majors));
}
