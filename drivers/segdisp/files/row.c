// SPDX-License-Identifier: GPL-2.0-only
/* The files of a row. See Documentation/ABI. */

#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "files.h"

enum { FILE_NUM_CHARS, FILE_SCROLL_STEP_MS, FILE_ALIGN, FILE_EXPIRE_MS };
enum { FILE_MESSAGE, FILE_SEGMENTS, FILE_SEG7, FILE_SEG14 };

static const char * const row_aligns[] = { "left", "right" };

/* Each row has its own copy of the files, so that a file leads to its row. */
static struct segdisp_row *to_row(struct device_attribute *attr, unsigned int file)
{
	return container_of(attr - file, struct segdisp_row, files[0]);
}

/* What a file hands to the worker */
struct row_request {
	struct segdisp_row *row;
	unsigned int value;
	const char *font;
};

static int row_call(struct segdisp_row *row, segdisp_call_fn fn, unsigned int value)
{
	return segdisp_call(row->disp, fn, &(struct row_request){ .row = row, .value = value });
}

static ssize_t message_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	return segdisp_row_read(attr->private, segdisp_row_get_text, file, buf, count, offset);
}

/* This and segments are binary files, since only those are told the offset of a write. */
static ssize_t message_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	return segdisp_row_write_text(attr->private, buf, count, offset) ?: count;
}

static ssize_t segments_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	return segdisp_row_read(attr->private, segdisp_row_get_segments, file, buf, count, offset);
}

static ssize_t segments_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			      char *buf, loff_t offset, size_t count)
{
	return segdisp_row_write_segments(attr->private, buf, count, offset) ?: count;
}

static ssize_t expire_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", segdisp_row_time_left(to_row(attr, FILE_EXPIRE_MS)));
}

static ssize_t expire_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	segdisp_row_arm(to_row(attr, FILE_EXPIRE_MS), ms);

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_row(attr, FILE_NUM_CHARS)->glass.len);
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_row(attr, FILE_SCROLL_STEP_MS)->step_ms));
}

static int scroll_step_set(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;

	segdisp_row_set_step(request->row, request->value);

	return segdisp_draw(disp);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	return row_call(to_row(attr, FILE_SCROLL_STEP_MS), scroll_step_set, ms) ?: count;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct segdisp_row *row = to_row(attr, FILE_ALIGN);

	return sysfs_emit(buf, "%s\n", row_aligns[READ_ONCE(row->layout.align_right)]);
}

static int align_set(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;

	WRITE_ONCE(request->row->layout.align_right, request->value);
	segdisp_row_redraw(request->row);

	return segdisp_draw(disp);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int right = sysfs_match_string(row_aligns, buf);

	if (right < 0)
		return right;

	return row_call(to_row(attr, FILE_ALIGN), align_set, right) ?: count;
}

/* Returns the map behind a font's file, or NULL if the row has no use for it. */
static void *font_map(const struct segdisp_row *row, unsigned int file, size_t *size)
{
	const struct segdisp_font *font = &row->glass.font;

	*size = file == FILE_SEG7 ? sizeof(*font->seg7) : sizeof(*font->seg14);

	return file == FILE_SEG7 ? (void *)font->seg7 : font->seg14;
}

static ssize_t font_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct segdisp_row *row = attr->private;
	struct seg14_conversion_map copy;
	size_t size;
	void *map = font_map(row, attr - row->bin_files, &size);

	segdisp_peek(row->disp, &copy, map, size);

	return memory_read_from_buffer(buf, count, &offset, &copy, size);
}

static int font_set(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;
	size_t size;
	void *map = font_map(request->row, request->value, &size);

	segdisp_peek(disp, map, request->font, size);
	segdisp_glass_survey(&request->row->glass);
	segdisp_row_redraw(request->row);

	return segdisp_draw(disp);
}

static ssize_t font_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct segdisp_row *row = attr->private;
	struct row_request request = { row, attr - row->bin_files, buf };
	size_t size;

	font_map(row, request.value, &size);
	if (offset || count != size)
		return -EINVAL;

	return segdisp_call(row->disp, font_set, &request) ?: count;
}

/* With a size, sysfs would cut an overlong font to fit, and end a long-lived writer of text. */
static const struct bin_attribute row_bin_files[SEGDISP_ROW_BIN_FILES] = {
	[FILE_MESSAGE] = __BIN_ATTR_RW(message, 0),
	[FILE_SEGMENTS] = __BIN_ATTR_RW(segments, 0),
	[FILE_SEG7] = __BIN_ATTR(map_seg7, 0644, font_read, font_write, 0),
	[FILE_SEG14] = __BIN_ATTR(map_seg14, 0644, font_read, font_write, 0),
};

static const struct device_attribute row_files[SEGDISP_ROW_TEXT_FILES] = {
	[FILE_NUM_CHARS] = __ATTR_RO(num_chars),
	[FILE_SCROLL_STEP_MS] = __ATTR_RW(scroll_step_ms),
	[FILE_ALIGN] = __ATTR_RW(align),
	[FILE_EXPIRE_MS] = __ATTR_RW(expire_ms),
};

const struct attribute_group *segdisp_row_group(struct segdisp_row *row)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(row_files); i++) {
		row->files[i] = row_files[i];
		sysfs_attr_init(&row->files[i].attr);
		row->file_list[i] = &row->files[i].attr;
	}

	for (unsigned int i = 0, listed = 0; i < ARRAY_SIZE(row_bin_files); i++) {
		size_t size;

		row->bin_files[i] = row_bin_files[i];
		row->bin_files[i].private = row;
		sysfs_bin_attr_init(&row->bin_files[i]);
		if (i < FILE_SEG7 || font_map(row, i, &size))
			row->bin_file_list[listed++] = &row->bin_files[i];
	}

	snprintf(row->dir, sizeof(row->dir), "row%u", row->panel->index);
	row->group.name = row->panel->index ? row->dir : NULL;
	row->group.attrs = row->file_list;
	row->group.bin_attrs = row->bin_file_list;

	return &row->group;
}
