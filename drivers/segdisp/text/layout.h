/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_LAYOUT_H
#define SEGDISP_LAYOUT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "text.h"

/* The largest chip has cells for 54. */
#define SEGDISP_MAX_POSITIONS	64

/* The marks, which sit between two positions and belong to the left one. */
#define SEGDISP_POINT		BIT(0)
#define SEGDISP_COLON		BIT(1)

/* What one position shows. */
struct segdisp_glyph {
	u8 entry;
	u8 marks;
};

/* A row of glass: its length, and the marks that each position has cells for. */
struct segdisp_shape {
	unsigned int len;
	u8 marks[SEGDISP_MAX_POSITIONS];
};

/**
 * struct segdisp_layout - how a text goes on a row
 * @text: the text, which the layout does not own
 * @len: the positions that it takes
 * @start: where it begins if it stands still; negative if blanks slid off
 * @apart: the kinds of mark that take positions of their own
 * @scrolls: it does not fit
 */
struct segdisp_layout {
	struct segdisp_text text;
	unsigned int len;
	int start;
	u8 apart;
	bool scrolls;
};

void segdisp_layout_fit(struct segdisp_layout *layout, const struct segdisp_shape *shape,
			bool align_right);
void segdisp_layout_view(const struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 unsigned int step, struct segdisp_glyph *view);
void segdisp_layout_hold(const struct segdisp_layout *layout, const struct segdisp_shape *shape,
			 struct segdisp_glyph *view);

#endif
