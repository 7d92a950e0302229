/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass as it is described: which cell is which segment, mark or icon. */
#ifndef SEGDISP_PANEL_H
#define SEGDISP_PANEL_H

#include <linux/bits.h>
#include <linux/list.h>

#include "../text/font.h"
#include "../text/layout.h"

#define SEGDISP_RAM_MAX		48

struct device;
struct fwnode_handle;

/**
 * struct segdisp_geometry - the cells of a chip
 * @axes: what the two numbers of a cell are called
 * @pins: how many values each of them has in the chip's mode
 * @gaps: bit b is set if the chip has no pin b on the second axis
 * @stride: cell <a b> is bit a * @stride + b of the picture
 * @bytes: the size of the picture
 */
struct segdisp_geometry {
	const char *axes[2];
	u32 pins[2];
	u32 gaps;
	unsigned int stride;
	unsigned int bytes;
};

/* A cell is kept as the number of its bit in the picture. */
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

/* The marks are valid as the row's shape says. A colon of one cell has it twice. */
struct segdisp_digit {
	u16 segments[SEGDISP_MAX_SEGMENTS];
	u16 point;
	u16 colon[2];
};

/**
 * struct segdisp_panel_row - a row of digits
 * @node: in the panel's list
 * @index: 0 for the first row
 * @segments: how many each digit has
 * @shape: the positions
 * @cells: every cell of the row
 * @digits: the cells of each position
 */
struct segdisp_panel_row {
	struct list_head node;
	unsigned int index;
	unsigned int segments;
	struct segdisp_shape shape;
	u8 cells[SEGDISP_RAM_MAX];
	struct segdisp_digit digits[];
};

struct segdisp_panel_icon {
	struct list_head node;
	struct fwnode_handle *fwnode;
	unsigned int cell;
};

/**
 * struct segdisp_panel - a whole glass; it does not change once it is read
 * @rows: the rows of digits
 * @icons: the icons
 * @icon_cells: cells that are icons
 * @extent: the fewest pins on each axis that hold every described cell
 * @message: what the first row shows at first; may be empty
 */
struct segdisp_panel {
	struct list_head rows;
	struct list_head icons;
	u8 icon_cells[SEGDISP_RAM_MAX];
	u32 extent[2];
	const char *message;
};

int segdisp_panel_read(struct segdisp_panel *panel, struct device *dev,
		       const struct segdisp_geometry *geometry);

#endif
