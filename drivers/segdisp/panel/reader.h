/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the panel layer share. */
#ifndef SEGDISP_READER_H
#define SEGDISP_READER_H

#include <linux/device.h>
#include <segdisp/property.h>

#include "panel.h"

/**
 * struct segdisp_reader - a description as it is being read
 * @panel: the result
 * @dev: the chip's device
 * @geometry: its cells
 * @used: cells that have any use
 * @segments: cells that are segments of digits that have been read
 */
struct segdisp_reader {
	struct segdisp_panel *panel;
	struct device *dev;
	struct segdisp_geometry *geometry;
	u8 used[SEGDISP_RAM_MAX];
	u8 segments[SEGDISP_RAM_MAX];
};

/* cells.c */
int segdisp_cells_count(struct segdisp_reader *reader, const struct fwnode_handle *node,
			const char *name, unsigned int max, const char *allowed);
int segdisp_cells_read(struct segdisp_reader *reader, const struct fwnode_handle *node,
		       const char *name, u16 *cells, unsigned int count, bool segments);

/* digit.c */
int segdisp_digit_read(struct segdisp_reader *reader, const struct fwnode_handle *node,
		       struct segdisp_position *position, u8 *owned);

#endif
