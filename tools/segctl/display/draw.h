/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DRAW_H
#define SEGCTL_DRAW_H

#include "display.h"

struct style {
	bool color;
	bool unicode;
	int columns;
};

struct style style_for_stdout(const char *color);
void draw_glass(FILE *out, const struct style *style, const struct panel *panel,
		const struct picture *picture, const struct display *live);
void draw_grid(FILE *out, const struct style *style, const struct panel *panel,
	       const struct picture *picture);

#endif
