// SPDX-License-Identifier: GPL-2.0-only
/* Reads one digit: which cell is which of its segments and marks. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "reader.h"

#define SEGMENT_COUNTS	"7, 14 or 16 cells, or 1 to 16 with segment-names"

/* What each name means on 16 segments, and the fewest segments that a position with it has */
static const struct digit_name {
	char name[3];
	u8 kind;
	u16 shape;
} digit_names[] = {
	{ "a", 7, SEG14(A) | BIT(SEGDISP_A_RIGHT) },
	{ "b", 7, SEG14(B) },
	{ "c", 7, SEG14(C) },
	{ "d", 7, SEG14(D) | BIT(SEGDISP_D_RIGHT) },
	{ "e", 7, SEG14(E) },
	{ "f", 7, SEG14(F) },
	{ "g", 7, SEG14(G1) | SEG14(G2) },
	{ "g1", 14, SEG14(G1) },
	{ "g2", 14, SEG14(G2) },
	{ "h", 14, SEG14(H) },
	{ "i", 14, SEG14(I) },
	{ "j", 14, SEG14(J) },
	{ "k", 14, SEG14(K) },
	{ "l", 14, SEG14(L) },
	{ "m", 14, SEG14(M) },
	{ "a1", 16, SEG14(A) },
	{ "a2", 16, BIT(SEGDISP_A_RIGHT) },
	{ "d1", 16, SEG14(D) },
	{ "d2", 16, BIT(SEGDISP_D_RIGHT) },
};

static const struct digit_name *digit_find_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(digit_names); i++) {
		if (!strcmp(name, digit_names[i].name))
			return &digit_names[i];
	}

	return NULL;
}

static int digit_read_names(struct device *dev, const struct fwnode_handle *node,
			    struct segdisp_position *position, const u16 *cells, int count)
{
	int named = fwnode_property_string_array_count(node, "segment-names");
	const char *names[SEGDISP_MAX_SEGMENTS];
	u16 seen = 0;

	if (named != count ||
	    fwnode_property_read_string_array(node, "segment-names", names, count) != count)
		return segdisp_refuse(dev, node,
				      "segment-names has %d names; allowed: %d, one for each cell of segments",
				      max(named, 0), count);

	for (int i = 0; i < count; i++) {
		const struct digit_name *known = digit_find_name(names[i]);

		if (!known)
			return segdisp_refuse(dev, node,
					      "segment-names has \"%*pE\"; allowed: a to m, a1, a2, d1, d2, g1, g2",
					      (int)strlen(names[i]), names[i]);

		if (known->shape & seen)
			return segdisp_refuse(dev, node,
					      "segment-names has \"%s\", a duplicate; allowed: one name for each segment",
					      names[i]);

		seen |= known->shape;
		position->kind = max(position->kind, known->kind);
		for (unsigned int segment = 0; segment < SEGDISP_MAX_SEGMENTS; segment++) {
			if (known->shape & BIT(segment))
				position->segments[segment] = cells[i];
		}
	}

	return 0;
}

/* Reads up to @max cells, adds them to @owned, and returns how many there were. */
static int digit_read_cells(struct segdisp_reader *reader, const struct fwnode_handle *node,
			    const char *name, unsigned int max, const char *allowed, u16 *cells,
			    u8 *owned)
{
	int count, err;

	count = segdisp_cells_count(reader, node, name, max, allowed);
	if (count < 0)
		return count;

	err = segdisp_cells_read(reader, node, name, cells, count, !strcmp(name, "segments"));
	if (err)
		return err;

	for (int i = 0; i < count; i++)
		segdisp_cell_assign(owned, cells[i], true);

	return count;
}

static int digit_read_segments(struct segdisp_reader *reader, const struct fwnode_handle *node,
			       struct segdisp_position *position, u8 *owned)
{
	u16 cells[SEGDISP_MAX_SEGMENTS];
	int count;

	count = digit_read_cells(reader, node, "segments", SEGDISP_MAX_SEGMENTS, SEGMENT_COUNTS,
				 cells, owned);
	if (count < 0)
		return count;

	if (fwnode_property_present(node, "segment-names"))
		return digit_read_names(reader->dev, node, position, cells, count);

	if (count != 7 && count != 14 && count != 16)
		return segdisp_refuse(reader->dev, node, "segments has %d cells; allowed: %s",
				      count, SEGMENT_COUNTS);

	position->kind = count;
	memcpy(position->segments, cells, count * sizeof(*cells));

	return 0;
}

/* Fills @position, and adds its cells to @owned. */
int segdisp_digit_read(struct segdisp_reader *reader, const struct fwnode_handle *node,
		       struct segdisp_position *position, u8 *owned)
{
	int ret;

	memset16(position->segments, SEGDISP_NO_CELL, ARRAY_SIZE(position->segments));
	memset16(position->colon, SEGDISP_NO_CELL, ARRAY_SIZE(position->colon));
	position->point = SEGDISP_NO_CELL;

	ret = digit_read_segments(reader, node, position, owned);
	if (ret)
		return ret;

	if (fwnode_property_present(node, "point")) {
		ret = digit_read_cells(reader, node, "point", 1, "one cell", &position->point,
				       owned);
		if (ret < 0)
			return ret;
	}

	if (fwnode_property_present(node, "colon")) {
		ret = digit_read_cells(reader, node, "colon", 2, "one or two cells",
				       position->colon, owned);
		if (ret < 0)
			return ret;

		position->colon[1] = position->colon[ret - 1];
	}

	return 0;
}
