// SPDX-License-Identifier: GPL-2.0-only
/* Reads the glass: its rows, its icons, and which way up it hangs. */

#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../text/text.h"
#include "reader.h"

#define MAX_ROW_INDEX	99

/* Returns the digit's position. As each is below the count and new, none is left out. */
static int panel_read_position(struct device *dev, const struct segdisp_panel_row *row,
			       const struct fwnode_handle *node, u64 *seen)
{
	u32 last = row->len - 1, reg;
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

static int panel_read_digit(struct segdisp_reader *reader, struct segdisp_panel_row *row,
			    const struct fwnode_handle *node, u64 *seen)
{
	int position = panel_read_position(reader->dev, row, node, seen);

	if (position < 0)
		return position;

	return segdisp_digit_read(reader, node, &row->at[position], row->cells);
}

static struct segdisp_panel_row *panel_find_row(const struct segdisp_panel *panel,
						unsigned int index)
{
	struct segdisp_panel_row *row;

	list_for_each_entry(row, &panel->rows, node) {
		if (row->index == index)
			return row;
	}

	return NULL;
}

/* @suffix is what follows "digits" in the node's name. */
static int panel_read_row(struct segdisp_reader *reader, const struct fwnode_handle *node,
			  const char *suffix)
{
	unsigned int index = 0, len = 0;
	struct segdisp_panel_row *row;
	struct fwnode_handle *child;
	u64 seen = 0;
	int err;

	if ((*suffix && (*suffix != '-' || kstrtouint(suffix + 1, 10, &index) || !index)) ||
	    index > MAX_ROW_INDEX || panel_find_row(reader->panel, index))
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

	row = kzalloc(struct_size(row, at, len), GFP_KERNEL);
	if (!row)
		return -ENOMEM;

	row->index = index;
	row->len = len;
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

static int panel_read_icon(struct segdisp_reader *reader, struct fwnode_handle *node)
{
	unsigned int stride = reader->geometry->stride;
	struct segdisp_panel *panel = reader->panel;
	struct segdisp_panel_icon *icon;
	int len, err;

	len = segdisp_cells_count(reader, node, "reg", SEGDISP_RAM_MAX * BITS_PER_BYTE,
				  "one cell, or several for a bar");
	if (len < 0)
		return len;

	icon = kzalloc(struct_size(icon, cells, len), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->fwnode = fwnode_handle_get(node);
	icon->len = len;
	list_add_tail(&icon->node, &panel->icons);

	err = segdisp_cells_read(reader, node, "reg", icon->cells, len, false);
	if (err)
		return err;

	for (int i = 0; i < len; i++) {
		if (segdisp_cell_test(panel->icon_cells, icon->cells[i]))
			return segdisp_refuse(reader->dev, node,
					      "reg is <%u %u>, a duplicate; allowed: one icon for a cell",
					      icon->cells[i] / stride, icon->cells[i] % stride);

		segdisp_cell_assign(panel->icon_cells, icon->cells[i], true);
	}

	return 0;
}

static int panel_read_child(struct segdisp_reader *reader, const struct fwnode_handle *node)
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

static void panel_lend_colon(struct segdisp_panel *panel)
{
	struct segdisp_panel_row *row = panel_find_row(panel, 0);
	struct segdisp_position *gap = row ? segdisp_positions_colon_gap(row->at, row->len) : NULL;
	struct segdisp_panel_icon *icon;

	if (!gap)
		return;

	list_for_each_entry(icon, &panel->icons, node) {
		if (fwnode_property_match_string(icon->fwnode, "function", SEGDISP_COLON_ICON) < 0)
			continue;

		for (unsigned int i = 0; i < icon->len; i++) {
			segdisp_position_lend_dot(gap, icon->cells[i]);
			segdisp_cell_assign(panel->colon_icons, icon->cells[i], true);
		}
	}
}

static int panel_read_rotation(struct segdisp_panel *panel, struct device *dev)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	struct segdisp_panel_row *row;
	u32 degrees = 0;

	if (!fwnode_property_present(node, "rotation"))
		return 0;

	if (fwnode_property_count_u8(node, "rotation") != sizeof(degrees) ||
	    fwnode_property_read_u32(node, "rotation", &degrees))
		return segdisp_refuse(dev, node, "rotation is not one number; allowed: 0 or 180");

	if (!degrees)
		return 0;

	if (degrees != 180)
		return segdisp_refuse(dev, node, "rotation is %u; allowed: 0 or 180", degrees);

	list_for_each_entry(row, &panel->rows, node)
		segdisp_positions_rotate(row->at, row->len);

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
	if (text.len && !panel_find_row(panel, 0))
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
		       struct segdisp_geometry *geometry)
{
	struct segdisp_reader reader = { .panel = panel, .dev = dev, .geometry = geometry };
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

	panel_lend_colon(panel);

	err = panel_read_rotation(panel, dev);
	if (err)
		return err;

	return panel_read_message(panel, dev);
}
