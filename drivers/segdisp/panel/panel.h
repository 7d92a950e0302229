/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass as it is described: which cell is which segment, mark or icon. */
#ifndef SEGDISP_PANEL_H
#define SEGDISP_PANEL_H

#include <linux/list.h>
#include <segdisp/geometry.h>

#include "../text/glass.h"

struct device;
struct fwnode_handle;

/**
 * struct segdisp_panel_row - a row of digits
 * @node: in the panel's list
 * @index: 0 for the first row
 * @cells: every cell of the row
 * @len: how many positions it has
 * @at: the positions, from the left as the row is seen
 */
struct segdisp_panel_row {
	struct list_head node;
	unsigned int index;
	u8 cells[SEGDISP_RAM_MAX] __aligned(sizeof(long));
	unsigned int len;
	struct segdisp_position at[];
};

/* An icon of several cells is a bar, which lights them in their order. */
struct segdisp_panel_icon {
	struct list_head node;
	struct fwnode_handle *fwnode;
	u16 len;
	u16 cells[];
};

/**
 * struct segdisp_panel - a whole glass; it does not change once it is read
 * @rows: the rows of digits
 * @icons: the icons
 * @icon_cells: cells that are icons
 * @colon_icons: those that are also the colon of the first row, but not among its cells
 * @message: what the first row shows at first; may be empty
 */
struct segdisp_panel {
	struct list_head rows;
	struct list_head icons;
	u8 icon_cells[SEGDISP_RAM_MAX];
	u8 colon_icons[SEGDISP_RAM_MAX];
	const char *message;
};

int segdisp_panel_read(struct segdisp_panel *panel, struct device *dev,
		       struct segdisp_geometry *geometry);

#endif
