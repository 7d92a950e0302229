/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_ROW_H
#define SEGDISP_ROW_H

#include <linux/hrtimer.h>

#include "core.h"
#include "text/layout.h"

#define SEGDISP_ROW_TEXT_FILES	4
#define SEGDISP_ROW_BIN_FILES	4

/**
 * struct segdisp_row - a row of digits and its text
 * @node: in the display's list
 * @disp: the display, whose lock guards the members from @glass to @lit
 * @panel: its description
 * @glass: its positions, with the font
 * @bytes: the text, or NULL before the first; changed under the peek lock too
 * @len: its length, likewise
 * @layout: how it goes on the row
 * @changed_at: when it last changed
 * @unended_at: the offset at which the last write stopped, or 0 if that ended its line
 * @step_ms: the period of @scroll_work as the user gave it, or 0
 * @lit: the cells that the row lights
 * @readers: copies of the text for those who read it; under the peek lock
 * @expires_at: the boot time at which dashes replace what it shows, or 0; under the peek lock
 * @expire_timer: queues @expire_work then. A delayed work could be late by an
 *	eighth, and would not count the time that the machine is suspended.
 * @expire_work: shows the dashes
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
	size_t len;
	struct segdisp_layout layout;
	ktime_t changed_at;
	loff_t unended_at;
	unsigned int step_ms;
	u8 lit[SEGDISP_RAM_MAX] __aligned(sizeof(long));

	struct list_head readers;
	ktime_t expires_at;
	struct hrtimer expire_timer;
	struct work_struct expire_work;
	struct delayed_work scroll_work;
	char dir[sizeof("row4294967295")];
	struct device_attribute files[SEGDISP_ROW_TEXT_FILES];
	struct bin_attribute bin_files[SEGDISP_ROW_BIN_FILES];
	struct attribute *file_list[SEGDISP_ROW_TEXT_FILES + 1];
	compat_bin_attribute_ptr bin_file_list[SEGDISP_ROW_BIN_FILES + 1];
	struct attribute_group group;
};

int segdisp_rows_init(struct segdisp *disp);
int segdisp_row_write_text(struct segdisp_row *row, const char *bytes, size_t len, loff_t offset);
int segdisp_row_write_segments(struct segdisp_row *row, const char *bytes, size_t len,
			       loff_t offset);

/* These wait neither for the worker nor for the wire. */
void segdisp_row_arm(struct segdisp_row *row, unsigned int ms);
unsigned int segdisp_row_time_left(struct segdisp_row *row);
size_t segdisp_row_get_segments(struct segdisp_row *row, char *buf);
size_t segdisp_row_get_text(struct segdisp_row *row, char *buf);

/* For these the display is locked, and the caller draws it afterwards. */
bool segdisp_row_expire(struct segdisp_row *row, ktime_t now);
void segdisp_row_set_step(struct segdisp_row *row, unsigned int ms);
void segdisp_row_redraw(struct segdisp_row *row);
void segdisp_row_yield(struct segdisp_row *row, size_t offset, size_t count);

#endif
