/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share among themselves. */
#ifndef SEGDISP_CORE_H
#define SEGDISP_CORE_H

#include <linux/bits.h>
#include <linux/device.h>

#include "../compat.h"
#include "text/font.h"
#include "text/layout.h"
#include "of/property.h"
#include "segdisp.h"

/* A cell is kept as the number of its bit in the picture. */
static inline bool segdisp_cell_test(const u8 *cells, unsigned int cell)
{
	return cells[cell / BITS_PER_BYTE] & BIT(cell % BITS_PER_BYTE);
}

static inline void segdisp_cell_assign(u8 *cells, unsigned int cell, bool value)
{
	if (value)
		cells[cell / BITS_PER_BYTE] |= BIT(cell % BITS_PER_BYTE);
	else
		cells[cell / BITS_PER_BYTE] &= ~BIT(cell % BITS_PER_BYTE);
}

/* The marks are valid as the row's shape says. A colon of one cell has it twice. */
struct segdisp_digit {
	u16 segments[SEGDISP_MAX_SEGMENTS];
	u16 point;
	u16 colon[2];
};

#define SEGDISP_ROW_TEXT_FILES	4

/**
 * struct segdisp_row - a row of digits and its text
 * @node: in the display's list
 * @disp: the display, whose lock guards the members from @font to @lit
 * @index: 0 for the first row
 * @shape: the positions
 * @digits: the cells of each position
 * @cells: every cell of the row
 * @font: the font
 * @bytes: the text, or NULL before the first
 * @layout: how it goes on the row
 * @align_right: short text stands at the right
 * @step_ms: the period of @scroll_work, or 0
 * @step: how far the text has scrolled
 * @lit: the cells that the text lights
 * @scroll_work: moves the text on
 * @dir: the name of @group
 * @files: the row's text files
 * @font_file: its binary file
 * @file_list: for @group
 * @font_file_list: for @group
 * @group: the files
 */
struct segdisp_row {
	struct list_head node;
	struct segdisp *disp;
	unsigned int index;
	struct segdisp_shape shape;
	struct segdisp_digit *digits;
	u8 cells[SEGDISP_RAM_MAX];

	struct segdisp_font font;
	char *bytes;
	struct segdisp_layout layout;
	bool align_right;
	unsigned int step_ms;
	unsigned int step;
	u8 lit[SEGDISP_RAM_MAX];

	struct delayed_work scroll_work;
	char dir[sizeof("row4294967295")];
	struct device_attribute files[SEGDISP_ROW_TEXT_FILES];
	struct bin_attribute font_file;
	struct attribute *file_list[SEGDISP_ROW_TEXT_FILES + 1];
	compat_bin_attribute_ptr font_file_list[2];
	struct attribute_group group;
};

/* bus.c */
int segdisp_port_init(struct segdisp_port *port, struct device *dev,
		      const struct segdisp_protocol *protocol);
int segdisp_port_attach(struct segdisp_port *port);
void segdisp_port_detach(struct segdisp_port *port);

/* call.c */
int segdisp_calls_init(struct segdisp *disp);

/* class.c */
int segdisp_class_reserve_name(struct segdisp *disp);
int segdisp_class_add(struct segdisp *disp);

/* frame.c */
void segdisp_frame_calibrate(void);

/* icon.c */
int segdisp_icon_add(struct segdisp *disp, struct fwnode_handle *node, unsigned int cell);
int segdisp_icons_register(struct segdisp *disp);
void segdisp_icons_free(struct segdisp *disp);

/* overlay.c */
int segdisp_bus_accept_overlays(struct device *dev);

/* panel.c */
int segdisp_panel_read(struct segdisp *disp);

/* picture.c; the display is locked */
int segdisp_draw(struct segdisp *disp);
int segdisp_restore(struct segdisp *disp);
void segdisp_halt(struct segdisp *disp, bool retain);
void segdisp_schedule_refresh(struct segdisp *disp);
int segdisp_write_ram(struct segdisp *disp, const u8 *bytes, size_t offset, size_t count);

/* row.c */
struct segdisp_row *segdisp_row_add(struct segdisp *disp, unsigned int index, unsigned int len);
int segdisp_row_write(struct segdisp_row *row, const char *bytes, size_t len);
void segdisp_rows_free(struct segdisp *disp);

/* row.c; the display is locked, and the caller draws it afterwards */
void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms);
void segdisp_row_redraw(struct segdisp_row *row);
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count);

/* row-sysfs.c */
const struct attribute_group *segdisp_row_group(struct segdisp_row *row);

/* sysfs.c */
const struct attribute_group **segdisp_groups(struct segdisp *disp);

#endif
