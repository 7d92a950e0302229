/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_ANSWER_H
#define SEGCTL_ANSWER_H

#include "display/panel.h"

/* With the longest label, this keeps an LED's name within the kernel's 64 bytes. */
#define ICON_NAME_MAX	32

enum finding {
	CELL_OPEN,
	CELL_SKIPPED,		/* to be asked again at the end */
	CELL_UNKNOWN,		/* skipped twice */
	CELL_UNUSED,
	CELL_SEGMENT,
	CELL_MARKS,		/* any of points, colons, and an icon or a part of a bar */
};

/* What one cell lights. Digits count from 0 through all the rows. */
struct answer {
	enum finding finding;
	int digit;
	uint16_t segments;		/* a bit for each; several are tied */
	uint16_t level;			/* its place in a bar, from 1; 0 for a plain icon */
	uint64_t points, colons;	/* a bit for each digit */
	char icon[ICON_NAME_MAX + 1];
};

/* The parsers return NULL, or a complaint on the heap. */
char *answer_parse(struct answer *answer, const struct panel *panel, const char *text);
char *answer_format(const struct answer *answer, const struct panel *panel);
bool answers_clash(const struct answer *a, const struct answer *b);
char *layout_parse(struct panel *panel, const char *text);
char *layout_format(const struct panel *panel);

#endif
