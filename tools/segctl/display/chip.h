/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CHIP_H
#define SEGCTL_CHIP_H

#include "base/util.h"

#define RAM_SIZE_MAX	64
#define CELLS_MAX	(8 * RAM_SIZE_MAX)
#define NO_CELL		(-1)

/*
 * Users write a cell as the pair "major,minor". Here it is the number of its
 * bit in the ram file: major * stride + minor.
 */
struct chip {
	const char *name;
	const char *compatible, *bus_compatible;	/* the second may be NULL */
	const char *driver;
	const char *major_pin, *minor_pin;
	int min_majors;		/* each further mode has one more */
	uint32_t modes[4];	/* the minor pins that each has */
	int stride;
	bool is_led, acknowledges;
	bool shares_clock;	/* with its like, though there is no bus */
	bool chains;		/* several in a row are one display */
};

struct picture {
	uint8_t bytes[RAM_SIZE_MAX];
};

/* The last has no name. */
extern const struct chip chips[];

const struct chip *chip_by_name(const char *name);
const struct chip *chip_of_node(const char *node);
bool chip_node_is_bus(const char *node);
int chip_majors(const struct chip *chip, const char *node);
uint32_t chip_minor_pins(const struct chip *chip, int majors);
int chip_minors(const struct chip *chip, int majors);

static inline bool picture_get(const struct picture *picture, int cell)
{
	return cell != NO_CELL && picture->bytes[cell / 8] & BIT(cell % 8);
}

static inline void picture_set(struct picture *picture, int cell, bool lit)
{
	picture->bytes[cell / 8] &= ~BIT(cell % 8);
	picture->bytes[cell / 8] |= lit << cell % 8;
}

static inline bool picture_equal(const struct picture *a, const struct picture *b)
{
	return !memcmp(a, b, sizeof(*a));
}

static inline bool picture_is_dark(const struct picture *picture)
{
	static const struct picture dark;

	return picture_equal(picture, &dark);
}

#endif
