// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fonts, mended where they would pass for digits. Pure. */

#include "font.h"
#include "text.h"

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
	table['!'] = table[SEGDISP_UNKNOWN];
	table['|'] = table[SEGDISP_UNKNOWN];
	table['?'] = SEG7(A) | SEG7(B) | SEG7(E) | SEG7(G);
	table['+'] = 0;
	table[SEGDISP_DEGREE] = SEG7(A) | SEG7(B) | SEG7(F) | SEG7(G);
	table['*'] = table[SEGDISP_DEGREE];
}

static void font_mend_seg14(__be16 *table)
{
	table['!'] = table[SEGDISP_UNKNOWN];
	table['|'] = table[SEGDISP_UNKNOWN];
	table[':'] = __cpu_to_be16(SEG14(D) | SEG14(G1) | SEG14(G2));
	table[SEGDISP_DEGREE] =
		__cpu_to_be16(SEG14(A) | SEG14(B) | SEG14(F) | SEG14(G1) | SEG14(G2));
}

/* Fills the maps that @font has. */
void segdisp_font_init(const struct segdisp_font *font)
{
	if (font->seg7) {
		*font->seg7 = font_seg7;
		font_mend_seg7(font->seg7->table);
	}

	if (font->seg14) {
		*font->seg14 = font_seg14;
		font_mend_seg14(font->seg14->table);
	}
}

/* Makes a shape for 14 segments one for @kind, which is 14 or 16. */
static u16 font_widen(unsigned int kind, u16 shape)
{
	if (kind == 16 && (shape & SEG14(A)))
		shape |= BIT(SEGDISP_A_RIGHT);
	if (kind == 16 && (shape & SEG14(D)))
		shape |= BIT(SEGDISP_D_RIGHT);

	return shape;
}

u16 segdisp_font_shape(const struct segdisp_font *font, unsigned int kind, u8 entry)
{
	if (kind == 7)
		return map_to_seg7(font->seg7, entry) & GENMASK(6, 0);

	return font_widen(kind, map_to_seg14(font->seg14, entry) & GENMASK(13, 0));
}

/* The shape that @digit has on 7 segments, for a position of any kind */
u16 segdisp_font_plain_digit(unsigned int kind, u8 digit)
{
	u16 shape = font_seg7.table[digit];

	if (kind == 7)
		return shape;

	return font_widen(kind, shape & SEG7(G) ? shape | SEG14(G2) : shape);
}
