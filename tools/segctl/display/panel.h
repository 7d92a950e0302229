/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PANEL_H
#define SEGCTL_PANEL_H

#include "chip.h"
#include "segdisp/text/glass.h"

#define SEGMENTS_MAX	SEGDISP_MAX_SEGMENTS
#define COLON_CELLS	2
#define DIGITS_MAX	SEGDISP_MAX_POSITIONS
/* As in the driver */
#define ROWS_MAX	100
#define ICON_NAME_SIZE	64

/* A segment that is absent is NO_CELL, and segments on one cell are tied. */
struct digit {
	short kind;		/* 7, 14 or 16 segments */
	short segment[SEGMENTS_MAX];
	short point;
	short colon[COLON_CELLS];
};

struct row {
	int segments;		/* the most that any of its digits has */
	int count;		/* 0 if the rows skip this number */
	struct digit digit[DIGITS_MAX];
};

struct icon {
	int cells;		/* several make a bar */
	short cell[CELLS_MAX];
	char name[ICON_NAME_SIZE];
};

/* What is on the glass, and the cell behind each part. */
struct panel {
	const struct chip *chip;
	int majors, minors;	/* the pins of the configured mode */
	uint32_t gaps;		/* minor pins that it lacks among those */
	int ram_size;		/* the bytes of the ram file, which has every mode's */
	int rows, icons;
	struct row row[ROWS_MAX];
	struct icon icon[CELLS_MAX];
};

void panel_forget_cells(struct panel *panel);
void panel_clear(struct panel *panel);
void panel_read(struct panel *panel, const struct chip *chip, const char *node);
const char *segment_name(int segments, int index);
void digit_light(const struct digit *digit, int numeral, struct picture *picture);
bool digit_reads(const struct digit *digit, int numeral, const struct picture *picture);
bool digit_shows(const struct digit *digit, int numeral);
bool digit_is_full(const struct digit *digit);
int row_longest_run(const struct row *row);

int panel_digits(const struct panel *panel);
const struct row *panel_row_of(const struct panel *panel, int index);
struct digit *panel_digit(const struct panel *panel, int index);

int panel_cell(const struct panel *panel, int major, int minor);
const char *panel_scan_cell(const struct panel *panel, const char *text, int *cell);
struct picture panel_all_lit(const struct panel *panel);

static inline int cell_major(const struct panel *panel, int cell)
{
	return cell / panel->chip->stride;
}

static inline int cell_minor(const struct panel *panel, int cell)
{
	return cell % panel->chip->stride;
}

static inline bool panel_has_cell(const struct panel *panel, int cell)
{
	return panel_cell(panel, cell_major(panel, cell), cell_minor(panel, cell)) != NO_CELL;
}

#endif
