/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PLACE_H
#define SEGDISP_PLACE_H

#include "spell.h"

bool segdisp_place(const struct segdisp_glass *glass, struct segdisp_text text, bool align_right,
		   struct segdisp_glyph *view);

#endif
