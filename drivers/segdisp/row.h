/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_ROW_H
#define SEGDISP_ROW_H

#include "display.h"

#define SEGDISP_ROW_TEXT_FILES	4

/**
 * struct segdisp_row - a row of digits and its text
 * @node: in the display's list
 * @disp: the display, whose lock guards the members from @font to @lit
 * @glass: its description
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
	const struct segdisp_panel_row *glass;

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

int segdisp_rows_init(struct segdisp *disp);
int segdisp_row_write(struct segdisp_row *row, const char *bytes, size_t len);
const struct attribute_group *segdisp_row_group(struct segdisp_row *row);

/* For these the display is locked, and the caller draws it afterwards. */
void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms);
void segdisp_row_redraw(struct segdisp_row *row);
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count);

#endif
