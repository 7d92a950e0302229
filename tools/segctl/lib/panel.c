// SPDX-License-Identifier: GPL-2.0-only
/* The glass, as the device tree describes it. */

#include <sys/param.h>

#include "dt.h"
#include "panel.h"

const char *segment_name(int segments, int index)
{
	static const char *const names[SEGMENTS_MAX] = {
		"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "a2", "d2",
	};

	if (segments == 7 && index == 6)
		return "g";
	if (segments == 16 && index == 0)
		return "a1";
	if (segments == 16 && index == 3)
		return "d1";
	return names[index];
}

/* NO_CELL if the configured mode has no such pins. */
int panel_cell(const struct panel *panel, int major, int minor)
{
	if (major < 0 || major >= panel->majors || minor < 0 || minor >= panel->minors)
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
	for (int r = 0; r < ROWS_MAX; r++)
		memset(panel->row[r].digit, 0xff, sizeof(panel->row[r].digit));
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

static bool is_row_node(const char *name)
{
	return streq(name, "digits") || skip_prefix(name, "digits-");
}

/* Returns how many cells it read, and raises @majors to hold them. */
static int read_cells(const struct panel *panel, const char *node, const char *property,
		      short *cells, int max, int *majors)
{
	uint32_t pairs[2 * SEGMENTS_MAX];
	int count = dt_cells(node, property, pairs, 2 * max) / 2;

	for (int i = 0; i < count; i++) {
		cells[i] = panel_cell(panel, pairs[2 * i], pairs[2 * i + 1]);
		if (cells[i] != NO_CELL)
			*majors = MAX(*majors, cell_major(panel, cells[i]) + 1);
	}
	return count;
}

static void read_row(struct panel *panel, const char *node, int *majors)
{
	char **children __free(list) = dt_children(node);
	const char *suffix = skip_prefix(basename(node), "digits-");
	struct row *row;
	int index = 0;

	if ((suffix && !scan_number(suffix, &index)) || index >= ROWS_MAX)
		return;

	row = &panel->row[index];
	for (char **child = children; *child; child++) {
		uint32_t reg = dt_cell(*child, "reg", DIGITS_MAX);
		struct digit *digit;

		if (reg >= DIGITS_MAX)
			continue;
		digit = &row->digit[reg];
		row->segments = read_cells(panel, *child, "segments", digit->segment, SEGMENTS_MAX,
					   majors);
		read_cells(panel, *child, "point", &digit->point, 1, majors);
		read_cells(panel, *child, "colon", digit->colon, COLON_CELLS, majors);
		row->count = MAX(row->count, (int)reg + 1);
		panel->rows = MAX(panel->rows, index + 1);
	}
}

/* The LED's name, less the display's. */
static char *icon_name(const struct panel *panel, const char *node, int cell)
{
	static const char *const colors[] = {
		"white:", "red:", "green:", "blue:", "amber:", "violet:", "yellow:", "ir:",
		"multicolor:", "rgb:", "purple:", "orange:", "pink:", "cyan:", "lime:",
	};
	char *function __free(heap) = file_read(node, "function", NULL);
	char *label __free(heap) = file_read(node, "label", NULL);
	uint32_t id = dt_cell(node, "color", UINT32_MAX), number;
	const char *color = id < ARRAY_SIZE(colors) ? colors[id] : "";

	if (label)
		return format("%s", label);
	if (!function)
		return format("cell-%d-%d", cell_major(panel, cell), cell_minor(panel, cell));
	if (dt_cells(node, "function-enumerator", &number, 1))
		return format("%s%s-%u", color, function, number);
	return format("%s%s", color, function);
}

static int compare_icons(const void *a, const void *b)
{
	return strverscmp(((const struct icon *)a)->name, ((const struct icon *)b)->name);
}

static void read_icons(struct panel *panel, const char *node, int *majors)
{
	char **children __free(list) = dt_children(node);

	for (char **child = children; *child; child++) {
		char *name __free(heap) = NULL;
		short cell = NO_CELL;
		struct icon *icon;

		read_cells(panel, *child, "reg", &cell, 1, majors);
		if (cell == NO_CELL || panel->icons == CELLS_MAX)
			continue;
		name = icon_name(panel, *child, cell);
		icon = &panel->icon[panel->icons++];
		icon->cell = cell;
		snprintf(icon->name, sizeof(icon->name), "%s", name);
	}
	qsort(panel->icon, panel->icons, sizeof(*panel->icon), compare_icons);
}

void panel_read(struct panel *panel, const struct chip *chip, const char *node)
{
	char **children __free(list) = dt_children(node);
	uint32_t setting;
	int majors = 0;

	panel->chip = chip;
	panel->majors = chip_majors(chip);
	panel->minors = chip_minors(chip, chip->min_majors);
	panel_clear(panel);

	for (char **child = children; *child; child++) {
		if (is_row_node(basename(*child)))
			read_row(panel, *child, &majors);
		else if (streq(basename(*child), "leds"))
			read_icons(panel, *child, &majors);
	}

	if (chip->is_led) {
		setting = dt_cell(node, "hmsemi,grids", majors ?: panel->majors);
		panel->majors = MAX((int)MIN(setting, (uint32_t)panel->majors), chip->min_majors);
		panel->minors = chip_minors(chip, panel->majors);
	} else {
		setting = dt_cell(node, "holtek,commons", panel->minors);
		panel->minors = MIN(setting, (uint32_t)panel->minors);
	}
}
