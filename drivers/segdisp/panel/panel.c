// SPDX-License-Identifier: GPL-2.0-only
/* Reads which cell is which segment, mark or icon. */

#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../display.h"

#define MAX_ROW_INDEX	99

/**
 * struct panel - a description as it is being read
 * @disp: the display
 * @used: cells that have any use
 * @segments: cells that are segments, and so can have no other
 */
struct panel {
	struct segdisp *disp;
	u8 used[SEGDISP_RAM_MAX];
	u8 segments[SEGDISP_RAM_MAX];
};

/* Returns the cell's bit in the picture. */
static int panel_claim(struct panel *panel, const struct fwnode_handle *node, const char *name,
		       const u32 *pair, bool segment)
{
	struct segdisp *disp = panel->disp;
	const struct segdisp_geometry *geometry = &disp->geometry;
	unsigned int cell;

	if (pair[0] >= geometry->pins[0] || pair[1] >= geometry->pins[1])
		return segdisp_refuse(disp->dev, node,
				      "%s has cell <%u %u>; allowed: %s 0 to %u, %s 0 to %u",
				      name, pair[0], pair[1],
				      geometry->axes[0], geometry->pins[0] - 1,
				      geometry->axes[1], geometry->pins[1] - 1);

	cell = pair[0] * geometry->stride + pair[1];
	if (segdisp_cell_test(segment ? panel->used : panel->segments, cell))
		return segdisp_refuse(disp->dev, node,
				      "%s has cell <%u %u>, which is in use; a segment shares its cell with nothing",
				      name, pair[0], pair[1]);

	segdisp_cell_assign(panel->used, cell, true);
	segdisp_cell_assign(panel->segments, cell, segment);
	disp->extent[0] = max(disp->extent[0], pair[0] + 1);
	disp->extent[1] = max(disp->extent[1], pair[1] + 1);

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
static int panel_read_list(struct panel *panel, const struct fwnode_handle *node,
			   const struct panel_list *list, u16 *cells, u8 *owned)
{
	struct device *dev = panel->disp->dev;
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
		int cell = panel_claim(panel, node, list->name, &numbers[2 * i], list->segments);

		if (cell < 0)
			return cell;

		cells[i] = cell;
		if (owned)
			segdisp_cell_assign(owned, cell, true);
	}

	return count;
}

/* Returns the digit's position. As each is below the count and new, none is left out. */
static int panel_read_position(struct segdisp_row *row, const struct fwnode_handle *node, u64 *seen)
{
	struct device *dev = row->disp->dev;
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

static int panel_read_digit(struct panel *panel, struct segdisp_row *row,
			    const struct fwnode_handle *node, u64 *seen)
{
	struct segdisp_digit *digit;
	int position, count;

	position = panel_read_position(row, node, seen);
	if (position < 0)
		return position;

	digit = &row->digits[position];

	count = panel_read_list(panel, node, &list_segments, digit->segments, row->cells);
	if (count < 0)
		return count;
	if (!row->font.segments)
		segdisp_font_init(&row->font, count);
	if (count != row->font.segments)
		return segdisp_refuse(row->disp->dev, node,
				      "segments has %d cells; allowed: %u, as in the rest of the row",
				      count, row->font.segments);

	count = panel_read_list(panel, node, &list_point, &digit->point, row->cells);
	if (count < 0)
		return count;
	if (count)
		row->shape.marks[position] |= SEGDISP_POINT;

	count = panel_read_list(panel, node, &list_colon, digit->colon, row->cells);
	if (count < 0)
		return count;
	if (count) {
		row->shape.marks[position] |= SEGDISP_COLON;
		digit->colon[1] = digit->colon[count - 1];
	}

	return 0;
}

static struct segdisp_row *panel_find_row(struct segdisp *disp, unsigned int index)
{
	struct segdisp_row *row;

	list_for_each_entry(row, &disp->rows, node) {
		if (row->index == index)
			return row;
	}

	return NULL;
}

/* @suffix is what follows "digits" in the node's name. */
static int panel_read_row(struct panel *panel, const struct fwnode_handle *node, const char *suffix)
{
	struct segdisp *disp = panel->disp;
	unsigned int index = 0, len = 0;
	struct fwnode_handle *child;
	struct segdisp_row *row;
	u64 seen = 0;
	int err = 0;

	if ((*suffix && (*suffix != '-' || kstrtouint(suffix + 1, 10, &index) || !index)) ||
	    index > MAX_ROW_INDEX || panel_find_row(disp, index))
		return segdisp_refuse(disp->dev, node,
				      "bad name for a row; allowed: digits, digits-1 to digits-%d, each once",
				      MAX_ROW_INDEX);

	fwnode_for_each_available_child_node(node, child)
		len++;
	if (!len)
		return 0;
	if (len > SEGDISP_MAX_POSITIONS)
		return segdisp_refuse(disp->dev, node, "has %u digits; allowed: at most %d",
				      len, SEGDISP_MAX_POSITIONS);

	row = segdisp_row_add(disp, index, len);
	if (!row)
		return -ENOMEM;

	fwnode_for_each_available_child_node(node, child)
		err = err ?: panel_read_digit(panel, row, child, &seen);

	return err;
}

static int panel_read_icon(struct panel *panel, struct fwnode_handle *node)
{
	u16 cell;
	int ret;

	ret = panel_read_list(panel, node, &list_icon, &cell, NULL);

	return ret < 0 ? ret : segdisp_icon_add(panel->disp, node, cell);
}

static int panel_read_child(struct panel *panel, const struct fwnode_handle *node)
{
	const char *name = fwnode_get_name(node);
	struct fwnode_handle *child;
	int err = 0;

	if (strstarts(name, "digits"))
		return panel_read_row(panel, node, name + strlen("digits"));

	if (!strcmp(name, "leds")) {
		fwnode_for_each_available_child_node(node, child)
			err = err ?: panel_read_icon(panel, child);
	}

	return err;
}

static int panel_read_message(struct segdisp *disp)
{
	const struct fwnode_handle *node = dev_fwnode(disp->dev);
	struct segdisp_row *row = panel_find_row(disp, 0);
	const char *message = "";
	int err;

	err = segdisp_read_string(disp->dev, node, "default-message", &message);
	if (err || !*message)
		return err;

	if (!row)
		return segdisp_refuse(disp->dev, node,
				      "default-message is \"%*pE\"; allowed: only with digits",
				      (int)strlen(message), message);

	err = segdisp_row_write(row, message, strlen(message));
	if (err == -E2BIG || err == -EILSEQ)
		return segdisp_refuse(disp->dev, node,
				      "default-message is %s; allowed: up to %d bytes of UTF-8",
				      err == -E2BIG ? "too long" : "UTF-16", SEGDISP_TEXT_MAX);

	return err;
}

/* Rows and icons are not managed one by one, since that would double their size. */
static void panel_free(void *disp)
{
	segdisp_rows_free(disp);
	segdisp_icons_free(disp);
}

int segdisp_panel_read(struct segdisp *disp)
{
	struct panel panel = { .disp = disp };
	struct fwnode_handle *child;
	int err;

	err = devm_add_action(disp->dev, panel_free, disp);

	/* Loops over nodes run to their end, which drops the reference to the last node. */
	fwnode_for_each_available_child_node(dev_fwnode(disp->dev), child)
		err = err ?: panel_read_child(&panel, child);

	return err ?: panel_read_message(disp);
}
