/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_GLASS_H
#define SEGDISP_GLASS_H

#include "font.h"

#define SEGDISP_MAX_POSITIONS	64

/* A cell is kept as the number of its bit in the picture. */
#define SEGDISP_NO_CELL		0xffff

/* The marks, which sit between two positions and belong to the left one. */
#define SEGDISP_POINT		BIT(0)
#define SEGDISP_COLON		BIT(1)

/*
 * What one position shows: an entry of the font, and marks. Those in @dark need
 * their cells, but are not lit. For the entry ':', that is the entry itself.
 */
struct segdisp_glyph {
	u8 entry;
	u8 marks;
	u8 dark;
};

/* What one position lights: a mask of its segments, and marks. */
struct segdisp_shape {
	u16 segments;
	u8 marks;
};

/* The cells of a position. Segments on one cell are tied. A colon of one cell has it twice. */
struct segdisp_position {
	u16 segments[SEGDISP_MAX_SEGMENTS];
	u16 point;
	u16 colon[2];
	u8 kind;
};

/**
 * struct segdisp_glass - a row of positions, with its font
 * @at: the positions
 * @len: how many there are
 * @font: the font
 * @regular: the positions that have each segment on a cell of its own
 * @full: those that can show all ten digits; the others are narrow
 *
 * segdisp_glass_survey() sets the two masks, and is due after each change of the font.
 */
struct segdisp_glass {
	const struct segdisp_position *at;
	unsigned int len;
	struct segdisp_font font;
	u64 regular;
	u64 full;
};

static inline bool segdisp_cell_test(const u8 *cells, unsigned int cell)
{
	return cells[cell / BITS_PER_BYTE] & BIT(cell % BITS_PER_BYTE);
}

static inline void segdisp_cell_assign(u8 *cells, unsigned int cell, bool value)
{
	if (value)
		cells[cell / BITS_PER_BYTE] |= BIT(cell % BITS_PER_BYTE);
	else
		cells[cell / BITS_PER_BYTE] &= ~BIT(cell % BITS_PER_BYTE);
}

static inline bool segdisp_glass_is_full(const struct segdisp_glass *glass, unsigned int i)
{
	return glass->full & BIT_ULL(i);
}

/* The marks that position @i has cells for */
static inline u8 segdisp_glass_marks(const struct segdisp_glass *glass, unsigned int i)
{
	return (glass->at[i].point != SEGDISP_NO_CELL ? SEGDISP_POINT : 0) |
	       (glass->at[i].colon[0] != SEGDISP_NO_CELL ? SEGDISP_COLON : 0);
}

/* The function of an icon that can serve as a colon */
#define SEGDISP_COLON_ICON	"colon"

struct segdisp_position *segdisp_positions_colon_gap(struct segdisp_position *at, unsigned int len);
void segdisp_position_lend_dot(struct segdisp_position *position, u16 cell);
void segdisp_positions_rotate(struct segdisp_position *at, unsigned int len);
void segdisp_glass_survey(struct segdisp_glass *glass);
bool segdisp_glass_takes(const struct segdisp_glass *glass, unsigned int i, u8 entry);
void segdisp_glass_draw(const struct segdisp_glass *glass, const struct segdisp_glyph *view,
			struct segdisp_shape *shapes);
void segdisp_glass_paint(const struct segdisp_glass *glass, const struct segdisp_shape *shapes,
			 u8 *cells);
void segdisp_glass_read(const struct segdisp_glass *glass, const u8 *cells,
			struct segdisp_shape *shapes);

#endif
