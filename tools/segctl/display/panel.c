// SPDX-License-Identifier: GPL-2.0-only
/* The glass: its cells, and its digits and icons. */

#include "panel.h"

/* NO_CELL if the configured mode has no such pins. */
int panel_cell(const struct panel *panel, int major, int minor)
{
	if (major < 0 || major >= panel->majors || minor < 0 || minor >= panel->minors ||
	    panel->gaps & BIT(minor))
		return NO_CELL;
	return major * panel->chip->stride + minor;
}

/* Reads "major,minor". Returns what follows, or NULL if that is no cell. */
const char *panel_scan_cell(const struct panel *panel, const char *text, int *cell)
{
	int major, minor;

	text = scan_number(text, &major);
	if (!text || *text != ',')
		return NULL;
	text = scan_number(text + 1, &minor);
	if (!text)
		return NULL;
	*cell = panel_cell(panel, major, minor);
	return *cell == NO_CELL ? NULL : text;
}

struct picture panel_all_lit(const struct panel *panel)
{
	struct picture picture = {};

	for (int cell = 0; cell < CELLS_MAX; cell++)
		picture_set(&picture, cell, panel_has_cell(panel, cell));
	return picture;
}

/* Takes away the icons and the cells of the digits, and keeps the size of each row. */
void panel_forget_cells(struct panel *panel)
{
	panel->icons = 0;
	/* All ones is NO_CELL. */
	for (int r = 0; r < ROWS_MAX; r++) {
		memset(panel->row[r].digit, 0xff, sizeof(panel->row[r].digit));
		for (int d = 0; d < panel->row[r].count; d++)
			panel->row[r].digit[d].kind = panel->row[r].segments;
	}
}

/* Takes everything off the glass, and keeps the chip and its mode. */
void panel_clear(struct panel *panel)
{
	panel->rows = 0;
	memset(panel->row, 0, sizeof(panel->row));
	panel_forget_cells(panel);
}

int panel_digits(const struct panel *panel)
{
	int count = 0;

	for (int r = 0; r < panel->rows; r++)
		count += panel->row[r].count;
	return count;
}

/* Turns @index, which counts through all the rows, into one within the row returned. */
static const struct row *locate(const struct panel *panel, int *index)
{
	const struct row *row = panel->row;

	for (; *index >= row->count; row++)
		*index -= row->count;
	return row;
}

const struct row *panel_row_of(const struct panel *panel, int index)
{
	return locate(panel, &index);
}

/* Like strchr(), it serves both those who may change @panel and those who may not. */
struct digit *panel_digit(const struct panel *panel, int index)
{
	const struct row *row = locate(panel, &index);

	return (struct digit *)&row->digit[index];
}
