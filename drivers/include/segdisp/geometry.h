/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_GEOMETRY_H
#define SEGDISP_GEOMETRY_H

#include <linux/types.h>

/* The largest picture, in bytes. It has a bit for each cell, which is what a chip can light. */
#define SEGDISP_RAM_MAX		64

/**
 * struct segdisp_geometry - the cells of a chip
 * @axes: what the two numbers of a cell are called
 * @pins: how many values each of them has in the chip's mode
 * @gaps: bit b is set if the chip has no pin b on the second axis
 * @stride: cell <a b> is bit a * @stride + b of the picture
 * @bytes: the size of the picture
 * @extent: the fewest pins on each axis that hold every described cell; set by the core
 */
struct segdisp_geometry {
	const char *axes[2];
	u32 pins[2];
	u32 gaps;
	unsigned int stride;
	unsigned int bytes;
	u32 extent[2];
};

#endif
