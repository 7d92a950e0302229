// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fonts, mended where they would pass for digits. Pure. */

#include <linux/bits.h>

#include "font.h"
#include "text.h"

#define SEG7(name)	BIT(BIT_SEG7_##name)
#define SEG14(name)	BIT(BIT_SEG14_##name)

/* On 16 segments, a and d are left halves, and these follow them. */
#define SEG16_A_RIGHT	BIT(14)
#define SEG16_D_RIGHT	BIT(15)

static const SEG7_DEFAULT_MAP(font_seg7);
static const SEG14_DEFAULT_MAP(font_seg14);

static void font_mend_seg7(u8 *table)
{
	table['B'] = table['b'];
	table['D'] = table['d'];
	table['Q'] = table['q'];
	table['Y'] = table['y'];
	table['G'] = SEG7(A) | SEG7(C) | SEG7(D) | SEG7(E) | SEG7(F);
	table['g'] = table['G'];
	table['s'] = SEG7(A) | SEG7(C) | SEG7(D) | SEG7(F);
	table['$'] = table[SEGDISP_UNKNOWN];
	table['&'] = table[SEGDISP_UNKNOWN];
	table['+'] = 0;
	table[SEGDISP_DEGREE] = SEG7(A) | SEG7(B) | SEG7(F) | SEG7(G);
}

void segdisp_font_init(struct segdisp_font *font, unsigned int segments)
{
	font->segments = segments;

	if (segments == 7) {
		font->map.seg7 = font_seg7;
		font_mend_seg7(font->map.seg7.table);
	} else {
		font->map.seg14 = font_seg14;
		font->map.seg14.table[SEGDISP_DEGREE] =
			__cpu_to_be16(SEG14(A) | SEG14(B) | SEG14(F) | SEG14(G1) | SEG14(G2));
	}
}

/* Bit n of the result is segment n in the order of the binding. */
u16 segdisp_font_lookup(struct segdisp_font *font, u8 entry)
{
	u16 lit;

	if (font->segments == 7)
		return map_to_seg7(&font->map.seg7, entry) & GENMASK(6, 0);

	lit = map_to_seg14(&font->map.seg14, entry) & GENMASK(13, 0);
	if (font->segments == 16 && (lit & SEG14(A)))
		lit |= SEG16_A_RIGHT;
	if (font->segments == 16 && (lit & SEG14(D)))
		lit |= SEG16_D_RIGHT;

	return lit;
}
