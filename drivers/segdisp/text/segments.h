/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_SEGMENTS_H
#define SEGDISP_SEGMENTS_H

#include "glass.h"
#include "text.h"

#define SEGDISP_SEGMENTS_TEXT_MAX	(SEGDISP_MAX_POSITIONS * sizeof("ffff.:"))

int segdisp_segments_parse(const struct segdisp_glass *glass, struct segdisp_text text,
			   struct segdisp_shape *shapes);
size_t segdisp_segments_print(const struct segdisp_glass *glass,
			      const struct segdisp_shape *shapes, char *buf);

#endif
