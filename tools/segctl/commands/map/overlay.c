// SPDX-License-Identifier: GPL-2.0-only
/* The overlay that segctl map writes: the running display's wiring, with the new glass. */

#include "base/dt.h"
#include "display/keypad.h"
#include "overlay.h"
#include "pi/pins.h"
#include "source.h"

static void put_cells(struct source *source, const struct panel *glass, const char *name,
		      const short *cells, int count)
{
	char *list __free(heap) = NULL;

	for (int i = 0; i < count && cells[i] != NO_CELL; i++)
		append(&list, "%s<%d %d>", i ? ", " : "", cell_major(glass, cells[i]),
		       cell_minor(glass, cells[i]));
	if (list)
		source_line(source, "%s = %s;", name, list);
}

static void open_list(struct source *source, const char *name, int address_cells)
{
	source_open(source, "%s", name);
	source_line(source, "#address-cells = <%d>;", address_cells);
	source_line(source, "#size-cells = <0>;");
}

/* Only a digit that lacks segments needs their names. */
static void put_segments(struct source *source, const struct panel *glass,
			 const struct digit *digit)
{
	char *names __free(heap) = NULL;
	short cells[SEGMENTS_MAX];
	int count = 0;

	for (int s = 0; s < digit->kind; s++) {
		if (digit->segment[s] == NO_CELL)
			continue;
		append(&names, "%s\"%s\"", count ? ", " : "", segment_name(digit->kind, s));
		cells[count++] = digit->segment[s];
	}
	put_cells(source, glass, "segments", cells, count);
	if (count < digit->kind)
		source_line(source, "segment-names = %s;", names);
}

static void put_row(struct source *source, const struct panel *glass, int r)
{
	char *name __free(heap) = r ? format("digits-%d", r) : format("digits");
	const struct row *row = &glass->row[r];

	open_list(source, name, 1);
	for (int d = 0; d < row->count; d++) {
		source_open(source, "digit@%x", d);
		source_line(source, "reg = <%d>;", d);
		put_segments(source, glass, &row->digit[d]);
		put_cells(source, glass, "point", &row->digit[d].point, 1);
		put_cells(source, glass, "colon", row->digit[d].colon, COLON_CELLS);
		source_close(source);
	}
	source_close(source);
}

/* The kernel joins "battery" and 1 to "battery-1" again. */
static void put_icon(struct source *source, const struct panel *glass, const struct icon *icon)
{
	const int major = cell_major(glass, icon->cell[0]);
	const int minor = cell_minor(glass, icon->cell[0]);
	char *function __free(heap) = format("%s", icon->name);
	char *dash = strrchr(function, '-');
	const char *end = NULL;
	int number;

	if (dash && dash > function && dash[1] != '0')
		end = scan_number(dash + 1, &number);
	if (end && !*end)
		*dash = '\0';

	source_open(source, "led@%x,%x", major, minor);
	put_cells(source, glass, "reg", icon->cell, icon->cells);
	source_string(source, "function", function);
	if (end && !*end)
		source_line(source, "function-enumerator = <%d>;", number);
	source_close(source);
}

/* The keys that were named, as cells of a keymap, or NULL. */
static char *keymap(const struct survey *survey)
{
	char *cells = NULL;

	for (int scan = 0; scan < SCAN_CODES; scan++) {
		char *name __free(heap) = key_name(survey->key[scan]);

		if (survey->key[scan])
			append(&cells, "%s<0x%02x%02x%04x /* %s */>", cells ? ", " : "",
			       scan / KEY_COLUMNS, scan % KEY_COLUMNS, survey->key[scan], name);
	}
	return cells;
}

static void put_display(struct source *source, const char *node, const struct survey *survey,
			const char *label)
{
	const struct panel *glass = &survey->panel;
	char *keys __free(heap) = keymap(survey);
	/*
	 * Left to itself, the driver scans the fewest grids, which is brightest. And the
	 * answers describe the glass as it hangs.
	 */
	const char *const except[] = {
		"hmsemi,grids", "rotation", "label", glass->rows ? "" : "default-message",
		keys ? "linux,keymap" : "",
	};
	char **children __free(list) = dt_children(node);
	char *old_label __free(heap) = file_read(node, "label", NULL);

	source_open(source, "display: %s", basename(node));
	source_copy_properties(source, node, except, ARRAY_SIZE(except));
	if (keys)
		source_line(source, "linux,keymap = %s;", keys);
	if (label || old_label)
		source_string(source, "label", label ?: old_label);
	for (char **child = children; *child; child++)
		if (streq(basename(*child), "watchdog"))
			source_copy_node(source, *child);

	for (int r = 0; r < glass->rows; r++)
		put_row(source, glass, r);
	if (glass->icons) {
		open_list(source, "leds", 2);
		for (int i = 0; i < glass->icons; i++)
			put_icon(source, glass, &glass->icon[i]);
		source_close(source);
	}
	source_close(source);
}

static void open_fragment(struct source *source, int number, const char *target)
{
	source_open(source, "fragment@%d", number);
	source_string(source, "target-path", dt_path(target));
	source_open(source, "__overlay__");
}

static void close_fragment(struct source *source)
{
	source_close(source);
	source_close(source);
}

/* The overlay that is being replaced made them, and nothing ties one to its display. */
static void put_backlights(struct source *source)
{
	char **nodes __free(list) = dt_children(dt_root());
	int fragment = 1;

	for (char **node = nodes; *node; node++) {
		if (!skip_prefix(basename(*node), "ht162x-backlight@"))
			continue;
		open_fragment(source, fragment++, dt_root());
		source_copy_node(source, *node);
		close_fragment(source);
	}
}

/* As in the shipped overlays, a bus is named after its clock, and a display after its own pin. */
static void put_pin_parameters(struct source *source, const char *node, const char *label)
{
	static const char *const clocks[] = { "wr-gpios", "clk-gpios" };
	const bool is_bus = chip_node_is_bus(node);
	char **names __free(list) = dir_list(node, NULL);

	for (char **name = names; *name; name++) {
		char *rename __free(heap) = format(", <&%s>, \"reg:0\"", label);
		const bool renames = strchr(basename(node), '@') &&
				     (is_bus ? word_index(*name, clocks, ARRAY_SIZE(clocks)) >= 0 :
					       pin_is_own(*name));

		if (ends_with(*name, "-gpios"))
			source_line(source, "%.*s_pin = <&%s>, \"%s:4\"%s;",
				    (int)(strlen(*name) - strlen("-gpios")), *name, label, *name,
				    renames ? rename : "");
	}
}

static void put_overlay(struct source *source, const char *node, const struct survey *survey,
			const char *label)
{
	const struct panel *glass = &survey->panel;
	char *parent __free(heap) = dt_parent(node);
	char *grandparent __free(heap) = dt_parent(parent);
	const bool on_bus = chip_node_is_bus(parent);

	append(&source->text, "// Written by segctl map.\n\n/dts-v1/;\n/plugin/;\n");
	source_open(source, "/");
	source_string(source, "compatible", "brcm,bcm2835");

	open_fragment(source, 0, on_bus ? grandparent : parent);
	if (on_bus) {
		source_open(source, "bus: %s", basename(parent));
		source_copy_properties(source, parent, NULL, 0);
	}
	put_display(source, node, survey, label);
	if (on_bus)
		source_close(source);
	close_fragment(source);
	if (!glass->chip->is_led)
		put_backlights(source);

	source_open(source, "__overrides__");
	put_pin_parameters(source, node, "display");
	if (on_bus)
		put_pin_parameters(source, parent, "bus");
	source_line(source, "label = <&display>, \"label\";");
	if (glass->rows)
		source_line(source, "message = <&display>, \"default-message\";");
	source_line(source, "retain = <&display>, \"retain-state-shutdown?\";");
	source_close(source);
	source_close(source);
}

char *overlay_source(const struct display *display, const struct survey *survey, const char *label)
{
	struct source source = {};

	put_overlay(&source, display->node, survey, label);
	return source.text;
}
