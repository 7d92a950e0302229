/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_FONT_H
#define SEGDISP_FONT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define SEGDISP_MAX_SEGMENTS	16

/* A font for glass of 7, 14 or 16 segments. Users may replace the map. */
struct segdisp_font {
	unsigned int segments;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

static inline size_t segdisp_font_size(const struct segdisp_font *font)
{
	return font->segments == 7 ? sizeof(font->map.seg7) : sizeof(font->map.seg14);
}

void segdisp_font_init(struct segdisp_font *font, unsigned int segments);
u16 segdisp_font_lookup(struct segdisp_font *font, u8 entry);

#endif
