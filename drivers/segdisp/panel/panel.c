// SPDX-License-Identifier: GPL-2.0-only
/* Reads which cell is which segment, mark or icon. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../of/property.h"
#include "panel.h"

#define MAX_ROW_INDEX	99

/**
 * struct reader - a description as it is being read
 * @panel: the result
 * @dev: the chip's device
 * @geometry: its cells
 * @used: cells that have any use
 * @segments: cells that are segments, and so can have no other
 */
struct reader {
	struct segdisp_panel *panel;
	struct device *dev;
	const struct segdisp_geometry *geometry;
	u8 used[SEGDISP_RAM_MAX];
	u8 segments[SEGDISP_RAM_MAX];
};

/* Returns the cell's bit in the picture. */
static int panel_claim(struct reader *reader, const struct fwnode_handle *node, const char *name,
		       const u32 *pair, bool segment)
{
	const struct segdisp_geometry *geometry = reader->geometry;
	u32 *extent = reader->panel->extent;
	unsigned int cell;

	if (pair[0] >= geometry->pins[0] || pair[1] >= geometry->pins[1] ||
	    geometry->gaps & BIT(pair[1]))
		return segdisp_refuse(reader->dev, node,
				      "%s has cell <%u %u>; allowed: %s 0 to %u, %s 0 to %u%s",
				      name, pair[0], pair[1],
				      geometry->axes[0], geometry->pins[0] - 1,
				      geometry->axes[1], geometry->pins[1] - 1,
				      geometry->gaps ? ", where the chip has that pin" : "");

	cell = pair[0] * geometry->stride + pair[1];
	if (segdisp_cell_test(segment ? reader->used : reader->segments, cell))
		return segdisp_refuse(reader->dev, node,
				      "%s has cell <%u %u>, which is in use; a segment shares its cell with nothing",
				      name, pair[0], pair[1]);

	segdisp_cell_assign(reader->used, cell, true);
	segdisp_cell_assign(reader->segments, cell, segment);
	extent[0] = max(extent[0], pair[0] + 1);
	extent[1] = max(extent[1], pair[1] + 1);

	return cell;
}

/* The lists of cells. Bit n of @counts is set if n cells are allowed. */
struct panel_list {
	const char *name;
	u32 counts;
	const char *allowed;
	bool segments;
};

static const struct panel_list list_segments = {
	"segments", BIT(7) | BIT(14) | BIT(16), "7, 14 or 16 cells", true
};

static const struct panel_list list_point = { "point", BIT(0) | BIT(1), "one cell" };
static const struct panel_list list_colon = { "colon", GENMASK(2, 0), "one or two cells" };
static const struct panel_list list_icon = { "reg", BIT(1), "one cell" };

/* Returns the number of cells, and marks them in @owned if that is given. */
static int panel_read_list(struct reader *reader, const struct fwnode_handle *node,
			   const struct panel_list *list, u16 *cells, u8 *owned)
{
	struct device *dev = reader->dev;
	u32 numbers[2 * SEGDISP_MAX_SEGMENTS];
	int len, count;

	if (!fwnode_property_present(node, list->name))
		return list->counts & BIT(0) ? 0 :
		       segdisp_refuse(dev, node, "%s is missing; it must have %s",
				      list->name, list->allowed);

	len = fwnode_property_count_u8(node, list->name);
	count = len / (int)(2 * sizeof(u32));
	if (len <= 0 || len % (2 * sizeof(u32)))
		return segdisp_refuse(dev, node, "%s is not pairs of numbers; allowed: %s",
				      list->name, list->allowed);

	if (count > SEGDISP_MAX_SEGMENTS || !(list->counts & BIT(count)) ||
	    fwnode_property_read_u32_array(node, list->name, numbers, 2 * count))
		return segdisp_refuse(dev, node, "%s has %d cells; allowed: %s",
				      list->name, count, list->allowed);

	for (int i = 0; i < count; i++) {
		int cell = panel_claim(reader, node, list->name, &numbers[2 * i], list->segments);

		if (cell < 0)
			return cell;

		cells[i] = cell;
		if (owned)
			segdisp_cell_assign(owned, cell, true);
	}

	return count;
}

/* Returns the digit's position. As each is below the count and new, none is left out. */
static int panel_read_position(struct device *dev, const struct segdisp_panel_row *row,
			       const struct fwnode_handle *node, u64 *seen)
{
	u32 last = row->shape.len - 1, reg;
	int err;

	if (!fwnode_property_present(node, "reg"))
		return segdisp_refuse(dev, node, "reg is missing; allowed: 0 to %u", last);

	err = segdisp_read_u32(dev, node, "reg", 0, last, &reg);
	if (err)
		return err;

	if (*seen & BIT_ULL(reg))
		return segdisp_refuse(dev, node,
				      "reg is %u, a duplicate; allowed: each of 0 to %u once",
				      reg, last);

	*seen |= BIT_ULL(reg);

	return reg;
}

static int panel_read_digit(struct reader *reader, struct segdisp_panel_row *row,
			    const struct fwnode_handle *node, u64 *seen)
{
	struct segdisp_digit *digit;
	int position, count;

	position = panel_read_position(reader->dev, row, node, seen);
	if (position < 0)
		return position;

	digit = &row->digits[position];

	count = panel_read_list(reader, node, &list_segments, digit->segments, row->cells);
	if (count < 0)
		return count;
	if (!row->segments)
		row->segments = count;
	if (count != row->segments)
		return segdisp_refuse(reader->dev, node,
				      "segments has %d cells; allowed: %u, as in the rest of the row",
				      count, row->segments);

	count = panel_read_list(reader, node, &list_point, &digit->point, row->cells);
	if (count < 0)
		return count;
	if (count)
		row->shape.marks[position] |= SEGDISP_POINT;

	count = panel_read_list(reader, node, &list_colon, digit->colon, row->cells);
	if (count < 0)
		return count;
	if (count) {
		row->shape.marks[position] |= SEGDISP_COLON;
		digit->colon[1] = digit->colon[count - 1];
	}

	return 0;
}

static bool panel_has_row(const struct segdisp_panel *panel, unsigned int index)
{
	struct segdisp_panel_row *row;

	list_for_each_entry(row, &panel->rows, node) {
		if (row->index == index)
			return true;
	}

	return false;
}

/* @suffix is what follows "digits" in the node's name. */
static int panel_read_row(struct reader *reader, const struct fwnode_handle *node,
			  const char *suffix)
{
	unsigned int index = 0, len = 0;
	struct segdisp_panel_row *row;
	struct fwnode_handle *child;
	u64 seen = 0;
	int err;

	if ((*suffix && (*suffix != '-' || kstrtouint(suffix + 1, 10, &index) || !index)) ||
	    index > MAX_ROW_INDEX || panel_has_row(reader->panel, index))
		return segdisp_refuse(reader->dev, node,
				      "bad name for a row; allowed: digits, digits-1 to digits-%d, each once",
				      MAX_ROW_INDEX);

	fwnode_for_each_available_child_node(node, child)
		len++;
	if (!len)
		return 0;
	if (len > SEGDISP_MAX_POSITIONS)
		return segdisp_refuse(reader->dev, node, "has %u digits; allowed: at most %d",
				      len, SEGDISP_MAX_POSITIONS);

	row = kzalloc(struct_size(row, digits, len), GFP_KERNEL);
	if (!row)
		return -ENOMEM;

	row->index = index;
	row->shape.len = len;
	list_add_tail(&row->node, &reader->panel->rows);

	fwnode_for_each_available_child_node(node, child) {
		err = panel_read_digit(reader, row, child, &seen);
		if (err) {
			fwnode_handle_put(child);
			return err;
		}
	}

	return 0;
}

static int panel_read_icon(struct reader *reader, struct fwnode_handle *node)
{
	unsigned int stride = reader->geometry->stride;
	struct segdisp_panel *panel = reader->panel;
	struct segdisp_panel_icon *icon;
	u16 cell;
	int ret;

	ret = panel_read_list(reader, node, &list_icon, &cell, NULL);
	if (ret < 0)
		return ret;

	if (segdisp_cell_test(panel->icon_cells, cell))
		return segdisp_refuse(reader->dev, node,
				      "reg is <%u %u>, a duplicate; allowed: one icon for a cell",
				      cell / stride, cell % stride);

	icon = kzalloc(sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->fwnode = fwnode_handle_get(node);
	icon->cell = cell;
	segdisp_cell_assign(panel->icon_cells, cell, true);
	list_add_tail(&icon->node, &panel->icons);

	return 0;
}

static int panel_read_child(struct reader *reader, const struct fwnode_handle *node)
{
	const char *name = fwnode_get_name(node);
	struct fwnode_handle *child;
	int err;

	if (strstarts(name, "digits"))
		return panel_read_row(reader, node, name + strlen("digits"));

	if (strcmp(name, "leds"))
		return 0;

	fwnode_for_each_available_child_node(node, child) {
		err = panel_read_icon(reader, child);
		if (err) {
			fwnode_handle_put(child);
			return err;
		}
	}

	return 0;
}

static int panel_read_message(struct segdisp_panel *panel, struct device *dev)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	struct segdisp_text text;
	int err;

	panel->message = "";
	err = segdisp_read_string(dev, node, "default-message", &panel->message);
	if (err)
		return err;

	text = (struct segdisp_text){ .bytes = panel->message, .len = strlen(panel->message) };
	if (text.len && !panel_has_row(panel, 0))
		return segdisp_refuse(dev, node,
				      "default-message is \"%*pE\"; allowed: only with digits",
				      (int)text.len, text.bytes);

	err = segdisp_text_trim(&text);
	if (err)
		return segdisp_refuse(dev, node,
				      "default-message is %s; allowed: up to %d bytes of UTF-8",
				      err == -E2BIG ? "too long" : "UTF-16", SEGDISP_TEXT_MAX);

	return 0;
}

/* Rows and icons are not managed one by one, since that would double their size. */
static void panel_free(void *data)
{
	struct segdisp_panel_icon *icon, *next_icon;
	struct segdisp_panel_row *row, *next_row;
	struct segdisp_panel *panel = data;

	list_for_each_entry_safe(row, next_row, &panel->rows, node)
		kfree(row);

	list_for_each_entry_safe(icon, next_icon, &panel->icons, node) {
		fwnode_handle_put(icon->fwnode);
		kfree(icon);
	}
}

/* Fills @panel, which must be zeroed. A wrong description gets one line in the log. */
int segdisp_panel_read(struct segdisp_panel *panel, struct device *dev,
		       const struct segdisp_geometry *geometry)
{
	struct reader reader = { .panel = panel, .dev = dev, .geometry = geometry };
	struct fwnode_handle *child;
	int err;

	INIT_LIST_HEAD(&panel->rows);
	INIT_LIST_HEAD(&panel->icons);
	err = devm_add_action(dev, panel_free, panel);
	if (err)
		return err;

	fwnode_for_each_available_child_node(dev_fwnode(dev), child) {
		err = panel_read_child(&reader, child);
		if (err) {
			fwnode_handle_put(child);
			return err;
		}
	}

	return panel_read_message(panel, dev);
}
