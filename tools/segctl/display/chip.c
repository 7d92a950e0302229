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
	.acknowledges = ACKNOWLEDGES_##wiring,						\
},

enum { ACKNOWLEDGES_strobe, ACKNOWLEDGES_two_wire = 0, ACKNOWLEDGES_acknowledged };

/* The drivers' own tables */
const struct chip chips[] = {
#include "ht162x/chips.h"
#include "hm1623/chips.h"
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
		if (dt_has_string(node, "compatible", chip->bus_compatible))
			return true;
	return false;
}

/* The most that any mode has. */
int chip_majors(const struct chip *chip)
{
	int count = ARRAY_SIZE(chip->modes);

	while (!chip->modes[count - 1])
		count--;
	return chip->min_majors + count - 1;
}

/* One more than the highest, in the mode with that many majors. */
int chip_minors(const struct chip *chip, int majors)
{
	return 32 - __builtin_clz(chip->modes[majors - chip->min_majors]);
}
