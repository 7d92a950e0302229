// SPDX-License-Identifier: GPL-2.0-only
/* The chips, and the shape of their RAM. */

#include "chip.h"
#include "dt.h"

static const struct chip chips[] = {
	{ "ht1621", "holtek,ht1621", "ht162x", "SEG", "COM", 32, 4, 8, false },
	{ "ht1622", "holtek,ht1622", "ht162x", "SEG", "COM", 32, 8, 8, false },
	{ "ht1623", "holtek,ht1623", "ht162x", "SEG", "COM", 48, 8, 8, false },
	{ "hm1623", "hmsemi,hm1623", "hm1623", "GRID", "SEG", 7, 14, 16, true },
};

const struct chip *chip_by_name(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(chips); i++)
		if (streq(name, chips[i].name))
			return &chips[i];
	return NULL;
}

const struct chip *chip_of_node(const char *node)
{
	if (!file_exists(node, "compatible"))
		return NULL;
	for (int i = 0; i < ARRAY_SIZE(chips); i++)
		if (dt_is_compatible(node, chips[i].compatible))
			return &chips[i];
	return NULL;
}
