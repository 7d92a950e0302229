// SPDX-License-Identifier: GPL-2.0-only
/* What a position can show if segments are missing or tied, and which cells it lights. Pure. */

#include "glass.h"
#include "text.h"

/* The segments that light up if those of @shape are asked for */
static u16 position_light(const struct segdisp_position *position, u16 shape)
{
	u16 lit = 0;

	for (unsigned int i = 0; i < position->kind; i++) {
		if (!(shape & BIT(i)) || position->segments[i] == SEGDISP_NO_CELL)
			continue;

		for (unsigned int j = 0; j < position->kind; j++) {
			if (position->segments[j] == position->segments[i])
				lit |= BIT(j);
		}
	}

	return lit;
}

/* Returns the shape in which position @i can show @entry exactly, or -1. */
static int glass_exact_shape(const struct segdisp_glass *glass, unsigned int i, u8 entry)
{
	const struct segdisp_position *position = &glass->at[i];
	u16 shape = segdisp_font_shape(&glass->font, position->kind, entry);

	if (glass->regular & BIT_ULL(i) || position_light(position, shape) == shape)
		return shape;

	if (position->kind == 7 || !segdisp_is_digit(entry))
		return -1;

	shape = segdisp_font_plain_digit(position->kind, entry);

	return position_light(position, shape) == shape ? shape : -1;
}

/* Whether a reader would take @shape for a digit or a minus */
static bool glass_looks_numeric(const struct segdisp_glass *glass, unsigned int kind, u16 shape)
{
	for (u8 digit = '0'; digit <= '9'; digit++) {
		if (shape == segdisp_font_shape(&glass->font, kind, digit) ||
		    shape == segdisp_font_plain_digit(kind, digit))
			return true;
	}

	/* Any upright stroke is a 1, and either half of the middle bar a minus. */
	return shape == (SEG14(E) | SEG14(F)) || shape == (SEG14(I) | SEG14(L)) ||
	       shape == SEG14(G1) || shape == SEG14(G2) ||
	       shape == segdisp_font_shape(&glass->font, kind, '-');
}

static u16 glass_shape(const struct segdisp_glass *glass, unsigned int i, u8 entry)
{
	const struct segdisp_position *position = &glass->at[i];
	u16 own = segdisp_font_shape(&glass->font, position->kind, entry), nearest;
	int exact = glass->regular & BIT_ULL(i) ? own : glass_exact_shape(glass, i, entry);

	if (exact >= 0)
		return exact;

	if (!segdisp_glass_is_full(glass, i))
		return 0;

	nearest = position_light(position, own);
	if (glass_looks_numeric(glass, position->kind, nearest) &&
	    !glass_looks_numeric(glass, position->kind, own))
		return segdisp_font_shape(&glass->font, position->kind, SEGDISP_UNKNOWN);

	return nearest;
}

void segdisp_glass_survey(struct segdisp_glass *glass)
{
	glass->regular = 0;
	glass->full = 0;

	for (unsigned int i = 0; i < glass->len; i++) {
		bool regular = true, full = true;

		for (unsigned int segment = 0; segment < glass->at[i].kind; segment++)
			regular &= position_light(&glass->at[i], BIT(segment)) == BIT(segment);
		glass->regular |= (u64)regular << i;

		for (u8 digit = '0'; digit <= '9'; digit++)
			full &= glass_exact_shape(glass, i, digit) >= 0;
		glass->full |= (u64)full << i;
	}
}

/* A full position takes anything, and a narrow one blanks and what it can show. */
bool segdisp_glass_takes(const struct segdisp_glass *glass, unsigned int i, u8 entry)
{
	return segdisp_glass_is_full(glass, i) || entry == ' ' ||
	       glass_exact_shape(glass, i, entry) >= 0;
}

/* Turns @view, which has a glyph for each position, into as many @shapes. */
void segdisp_glass_draw(const struct segdisp_glass *glass, const struct segdisp_glyph *view,
			struct segdisp_shape *shapes)
{
	for (unsigned int i = 0; i < glass->len; i++) {
		shapes[i].segments = glass_shape(glass, i, view[i].entry);
		shapes[i].marks = view[i].marks;
	}
}

static void glass_light(u8 *cells, u16 cell, bool lit)
{
	if (lit && cell != SEGDISP_NO_CELL)
		segdisp_cell_assign(cells, cell, true);
}

/* Adds to @cells those that show @shapes. */
void segdisp_glass_paint(const struct segdisp_glass *glass, const struct segdisp_shape *shapes,
			 u8 *cells)
{
	for (unsigned int i = 0; i < glass->len; i++) {
		const struct segdisp_position *position = &glass->at[i];
		struct segdisp_shape shape = shapes[i];

		for (unsigned int rest = shape.segments; rest; rest &= rest - 1)
			glass_light(cells, position->segments[__builtin_ctz(rest)], true);

		if (!shape.marks)
			continue;

		glass_light(cells, position->point, shape.marks & SEGDISP_POINT);
		glass_light(cells, position->colon[0], shape.marks & SEGDISP_COLON);
		glass_light(cells, position->colon[1], shape.marks & SEGDISP_COLON);
	}
}

static bool glass_is_lit(const u8 *cells, u16 cell)
{
	return cell != SEGDISP_NO_CELL && segdisp_cell_test(cells, cell);
}

/* The reverse. One dot is no colon, since it may be the point. */
void segdisp_glass_read(const struct segdisp_glass *glass, const u8 *cells,
			struct segdisp_shape *shapes)
{
	for (unsigned int i = 0; i < glass->len; i++) {
		const struct segdisp_position *at = &glass->at[i];

		shapes[i] = (struct segdisp_shape){ };
		for (unsigned int j = 0; j < at->kind; j++)
			shapes[i].segments |= glass_is_lit(cells, at->segments[j]) << j;

		if (glass_is_lit(cells, at->point))
			shapes[i].marks |= SEGDISP_POINT;
		if (glass_is_lit(cells, at->colon[0]) && glass_is_lit(cells, at->colon[1]))
			shapes[i].marks |= SEGDISP_COLON;
	}
}

/* The glass of a clock, whose colon is often an icon */
#define CLOCK_DIGITS	4

/* The position of a first row that takes any such icons for its colon, or NULL */
struct segdisp_position *segdisp_positions_colon_gap(struct segdisp_position *at, unsigned int len)
{
	for (unsigned int i = 0; i < len; i++) {
		if (at[i].colon[0] != SEGDISP_NO_CELL)
			return NULL;
	}

	return len == CLOCK_DIGITS ? &at[CLOCK_DIGITS / 2 - 1] : NULL;
}

/* Of all the cells that are lent, the first and the last are the two dots. */
void segdisp_position_lend_dot(struct segdisp_position *position, u16 cell)
{
	if (position->colon[0] == SEGDISP_NO_CELL)
		position->colon[0] = cell;
	position->colon[1] = cell;
}

/* The segment that half a turn brings to the place of @segment */
static unsigned int position_opposite(unsigned int kind, unsigned int segment)
{
	static const u8 on_7[] = { 3, 4, 5, 0, 1, 2, 6 };
	static const u8 on_14[] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 };
	static const u8 on_16[] = { 15, 4, 5, 14, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8, 3, 0 };

	return (kind == 7 ? on_7 : kind == 14 ? on_14 : on_16)[segment];
}

/* Describes the row as it is seen upside down. Its points are then at the top, and of no use. */
void segdisp_positions_rotate(struct segdisp_position *at, unsigned int len)
{
	/* The colon that was before a position is now after it. */
	for (unsigned int i = len; i--;) {
		const struct segdisp_position old = at[i];

		for (unsigned int j = 0; j < old.kind; j++)
			at[i].segments[j] = old.segments[position_opposite(old.kind, j)];
		at[i].point = SEGDISP_NO_CELL;
		at[i].colon[0] = i ? at[i - 1].colon[0] : SEGDISP_NO_CELL;
		at[i].colon[1] = i ? at[i - 1].colon[1] : SEGDISP_NO_CELL;
	}

	for (unsigned int i = 0; i < len / 2; i++) {
		const struct segdisp_position left = at[i];

		at[i] = at[len - 1 - i];
		at[len - 1 - i] = left;
	}
}
