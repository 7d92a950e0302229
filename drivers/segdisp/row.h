/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_ROW_H
#define SEGDISP_ROW_H

#include "core.h"
#include "text/layout.h"

#define SEGDISP_ROW_TEXT_FILES	3
#define SEGDISP_ROW_BIN_FILES	3

/**
 * struct segdisp_row - a row of digits and its text
 * @node: in the display's list
 * @disp: the display, whose lock guards the members from @glass to @lit
 * @panel: its description
 * @glass: its positions, with the font
 * @bytes: the text, or NULL before the first; changed under the peek lock too
 * @layout: how it goes on the row
 * @changed_at: when it last changed
 * @unended_at: the offset at which the last write stopped, or 0 if that ended its line
 * @step_ms: the period of @scroll_work, or 0
 * @lit: the cells that the text lights
 * @readers: copies of the text for those who read it; under the peek lock
 * @scroll_work: moves the text on
 * @dir: the name of @group
 * @files: the row's text files
 * @bin_files: its binary files
 * @file_list: for @group
 * @bin_file_list: for @group
 * @group: the files
 */
struct segdisp_row {
	struct list_head node;
	struct segdisp *disp;
	const struct segdisp_panel_row *panel;

	struct segdisp_glass glass;
	char *bytes;
	struct segdisp_layout layout;
	ktime_t changed_at;
	loff_t unended_at;
	unsigned int step_ms;
	u8 lit[SEGDISP_RAM_MAX];

	struct list_head readers;
	struct delayed_work scroll_work;
	char dir[sizeof("row4294967295")];
	struct device_attribute files[SEGDISP_ROW_TEXT_FILES];
	struct bin_attribute bin_files[SEGDISP_ROW_BIN_FILES];
	struct attribute *file_list[SEGDISP_ROW_TEXT_FILES + 1];
	compat_bin_attribute_ptr bin_file_list[SEGDISP_ROW_BIN_FILES + 1];
	struct attribute_group group;
};

int segdisp_rows_init(struct segdisp *disp);
int segdisp_row_write(struct segdisp_row *row, const char *bytes, size_t len, loff_t offset);
size_t segdisp_row_get_text(struct segdisp_row *row, char *buf);

/* For these the display is locked, and the caller draws it afterwards. */
void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms);
void segdisp_row_redraw(struct segdisp_row *row);
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count);

#endif
