// SPDX-License-Identifier: GPL-2.0-only
/* Reads the glass from the device tree, as the driver does. */

#include <sys/param.h>

#include "base/dt.h"
#include "glass.h"

static bool is_row_node(const char *name)
{
	return streq(name, "digits") || skip_prefix(name, "digits-");
}

/* Returns how many cells it read, and raises @majors to hold them. */
static int read_cells(const struct panel *panel, const char *node, const char *property,
		      short *cells, int max, int *majors)
{
	uint32_t pairs[2 * CELLS_MAX];
	int count = dt_cells(node, property, pairs, 2 * max) / 2;

	for (int i = 0; i < count; i++) {
		cells[i] = panel_cell(panel, pairs[2 * i], pairs[2 * i + 1]);
		if (cells[i] != NO_CELL)
			*majors = MAX(*majors, cell_major(panel, cells[i]) + 1);
	}
	return count;
}

/* A name without a number is both halves of a segment that has two. */
static bool name_covers(const char *name, int kind, int segment)
{
	return *name && skip_prefix(segment_name(kind, segment), name);
}

static int kind_with(const char *name)
{
	if (name[1] && strchr("ad", *name))
		return 16;
	return name[1] || *name > 'g' ? 14 : 7;
}

static void read_segments(const struct panel *panel, const char *node, struct digit *digit,
			  int *majors)
{
	short cells[SEGMENTS_MAX];
	const int count = read_cells(panel, node, "segments", cells, SEGMENTS_MAX, majors);
	size_t size;
	char *names __free(heap) = file_read(node, "segment-names", &size);
	const char *name = names;

	if (!names) {
		digit->kind = count;
		memcpy(digit->segment, cells, count * sizeof(*cells));
		return;
	}

	for (digit->kind = 7; name < names + size && *name; name += strlen(name) + 1)
		digit->kind = MAX(digit->kind, kind_with(name));

	name = names;
	for (int i = 0; i < count && name < names + size; i++, name += strlen(name) + 1)
		for (int s = 0; s < digit->kind; s++)
			if (name_covers(name, digit->kind, s))
				digit->segment[s] = cells[i];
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
		read_segments(panel, *child, digit, majors);
		row->segments = MAX(row->segments, digit->kind);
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
		struct icon *icon = &panel->icon[panel->icons];

		if (panel->icons == CELLS_MAX)
			break;
		icon->cells = read_cells(panel, *child, "reg", icon->cell, CELLS_MAX, majors);
		if (!icon->cells || icon->cell[0] == NO_CELL)
			continue;
		name = icon_name(panel, *child, icon->cell[0]);
		panel->icons++;
		snprintf(icon->name, sizeof(icon->name), "%s", name);
	}
	qsort(panel->icon, panel->icons, sizeof(*panel->icon), compare_icons);
}

static void lend_colon(struct panel *panel, const char *node, int *majors)
{
	char **children __free(list) = dt_children(node);
	struct segdisp_position *gap;
	struct glass glass;

	glass_from_digits(&glass, panel->row->digit, panel->row->count);
	gap = segdisp_positions_colon_gap(glass.at, glass.row.len);
	for (char **child = children; gap && *child; child++) {
		short cells[CELLS_MAX];
		const int count = read_cells(panel, *child, "reg", cells, CELLS_MAX, majors);

		for (int i = 0; i < count; i++)
			if (dt_has_string(*child, "function", SEGDISP_COLON_ICON))
				segdisp_position_lend_dot(gap, cells[i]);
	}
	glass_to_digits(&glass, panel->row->digit);
}

static void rotate_row(struct row *row)
{
	struct glass glass;

	glass_from_digits(&glass, row->digit, row->count);
	segdisp_positions_rotate(glass.at, glass.row.len);
	glass_to_digits(&glass, row->digit);
}

void panel_read(struct panel *panel, const struct chip *chip, const char *node)
{
	char **children __free(list) = dt_children(node);
	char *leds __free(heap) = format("%s/leds", node);
	uint32_t setting;
	int majors = 0;

	panel->chip = chip;
	panel->majors = chip_majors(chip, node);
	panel->ram_size = panel->majors * chip->stride / 8;
	panel->minors = chip_minors(chip, chip->min_majors);
	panel_clear(panel);

	for (char **child = children; *child; child++) {
		if (is_row_node(basename(*child)))
			read_row(panel, *child, &majors);
		else if (streq(basename(*child), "leds"))
			read_icons(panel, *child, &majors);
	}

	lend_colon(panel, leds, &majors);
	for (int r = 0; r < panel->rows && dt_cell(node, "rotation", 0) == 180; r++)
		rotate_row(&panel->row[r]);

	if (chip->modes[1]) {
		setting = dt_cell(node, "hmsemi,grids", majors ?: panel->majors);
		panel->majors = MAX((int)MIN(setting, (uint32_t)panel->majors), chip->min_majors);
		panel->minors = chip_minors(chip, panel->majors);
	} else if (!chip->is_led) {
		setting = dt_cell(node, "holtek,commons", panel->minors);
		panel->minors = MIN(setting, (uint32_t)panel->minors);
	}
	panel->gaps = ~chip_minor_pins(chip, panel->majors);
}
