// SPDX-License-Identifier: GPL-2.0-only
/* Reads lists of cells, and sees that no cell is a segment and something else too. */

#include <linux/minmax.h>
#include <linux/slab.h>

#include "reader.h"

#define PAIR_BYTES	(2 * (int)sizeof(u32))

/* Returns how many cells a property lists, from 1 to @max, or an error. */
int segdisp_cells_count(struct segdisp_reader *reader, const struct fwnode_handle *node,
			const char *name, unsigned int max, const char *allowed)
{
	int bytes;

	if (!fwnode_property_present(node, name))
		return segdisp_refuse(reader->dev, node, "%s is missing; it must have %s",
				      name, allowed);

	bytes = fwnode_property_count_u8(node, name);
	if (bytes <= 0 || bytes % PAIR_BYTES)
		return segdisp_refuse(reader->dev, node, "%s is not pairs of numbers; allowed: %s",
				      name, allowed);

	if (bytes / PAIR_BYTES > max)
		return segdisp_refuse(reader->dev, node, "%s has %d cells; allowed: %s",
				      name, bytes / PAIR_BYTES, allowed);

	return bytes / PAIR_BYTES;
}

/* No chip has more than one gap among its pins. */
static int cells_refuse(struct segdisp_reader *reader, const struct fwnode_handle *node,
			const char *name, const u32 *pair)
{
	const struct segdisp_geometry *geometry = reader->geometry;
	u32 gaps = geometry->gaps;
	char gap[32] = "";

	if (gaps)
		snprintf(gap, sizeof(gap), "%d and %d to ", ffs(gaps) - 2, fls(gaps));

	return segdisp_refuse(reader->dev, node,
			      "%s has cell <%u %u>; allowed: %s 0 to %u, %s 0 to %s%u",
			      name, pair[0], pair[1], geometry->axes[0], geometry->pins[0] - 1,
			      geometry->axes[1], gap, geometry->pins[1] - 1);
}

/* Returns the cell's bit in the picture, or an error if it is one of @taken. */
static int cells_check(struct segdisp_reader *reader, const struct fwnode_handle *node,
		       const char *name, const u32 *pair, const u8 *taken)
{
	const struct segdisp_geometry *geometry = reader->geometry;
	u32 *extent = reader->geometry->extent;
	unsigned int cell;

	if (pair[0] >= geometry->pins[0] || pair[1] >= geometry->pins[1] ||
	    geometry->gaps & BIT(pair[1]))
		return cells_refuse(reader, node, name, pair);

	cell = pair[0] * geometry->stride + pair[1];
	if (segdisp_cell_test(taken, cell))
		return segdisp_refuse(reader->dev, node,
				      "%s has cell <%u %u>, which is in use; allowed: a segment shares its cell only with segments of its own digit",
				      name, pair[0], pair[1]);

	extent[0] = max(extent[0], pair[0] + 1);
	extent[1] = max(extent[1], pair[1] + 1);

	return cell;
}

/* Reads the @count cells of a property, and claims them. @segments says that they are a digit's. */
int segdisp_cells_read(struct segdisp_reader *reader, const struct fwnode_handle *node,
		       const char *name, u16 *cells, unsigned int count, bool segments)
{
	u32 *pairs = kcalloc(count, PAIR_BYTES, GFP_KERNEL);
	int ret;

	if (!pairs)
		return -ENOMEM;

	ret = fwnode_property_read_u32_array(node, name, pairs, 2 * count);
	for (unsigned int i = 0; ret >= 0 && i < count; i++) {
		ret = cells_check(reader, node, name, &pairs[2 * i],
				  segments ? reader->used : reader->segments);
		cells[i] = ret;
	}
	kfree(pairs);
	if (ret < 0)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		segdisp_cell_assign(reader->used, cells[i], true);
		segdisp_cell_assign(reader->segments, cells[i], segments);
	}

	return 0;
}
