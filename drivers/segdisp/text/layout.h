/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_LAYOUT_H
#define SEGDISP_LAYOUT_H

#include "glass.h"
#include "text.h"

/**
 * struct segdisp_layout - how a text goes on a row
 * @text: the text, which the layout does not own
 * @align_right: short text stands at the right
 * @scrolls: it has no place to stand, and the row has room for it to move
 * @spelling: how it is spelled while it scrolls
 * @len: the positions that it then takes
 * @first: the first position over which it scrolls
 * @width: how many those are
 * @step: how far it has scrolled, from 0 up to and including @len
 * @moves: the steps that this text has taken, up to @len
 * @still: the row with the text standing on it, or blank if it has no place
 */
struct segdisp_layout {
	struct segdisp_text text;
	bool align_right;
	bool scrolls;
	u8 spelling;
	unsigned int len;
	unsigned int first;
	unsigned int width;
	unsigned int step;
	unsigned int moves;
	struct segdisp_glyph still[SEGDISP_MAX_POSITIONS];
};

void segdisp_layout_fit(struct segdisp_layout *layout, const struct segdisp_glass *glass);
bool segdisp_layout_replace(struct segdisp_layout *layout, const struct segdisp_glass *glass,
			    struct segdisp_text text, unsigned int age);
void segdisp_layout_advance(struct segdisp_layout *layout);
void segdisp_layout_view(const struct segdisp_layout *layout, const struct segdisp_glass *glass,
			 bool held, struct segdisp_glyph *view);

#endif
