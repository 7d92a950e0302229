// SPDX-License-Identifier: GPL-2.0-only
/* The files of a row. See Documentation/ABI. */

#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "row.h"

enum { FILE_MESSAGE, FILE_NUM_CHARS, FILE_SCROLL_STEP_MS, FILE_ALIGN };

static const char * const row_aligns[] = { "left", "right" };

/* Each row has its own copy of the files, so that a file leads to its row. */
static struct segdisp_row *to_row(struct device_attribute *attr, unsigned int file)
{
	return container_of(attr - file, struct segdisp_row, files[0]);
}

/* What a file hands to the worker */
struct row_request {
	struct segdisp_row *row;
	char *buf;
	unsigned int value;
};

static int row_call(struct segdisp_row *row, segdisp_call_fn fn, char *buf, unsigned int value)
{
	return segdisp_call(row->disp, fn, &(struct row_request){ row, buf, value });
}

static int message_get(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;
	struct segdisp_row *row = request->row;

	return sysfs_emit(request->buf, "%.*s\n", (int)row->layout.text.len, row->bytes ?: "");
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return row_call(to_row(attr, FILE_MESSAGE), message_get, buf, 0);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return segdisp_row_write(to_row(attr, FILE_MESSAGE), buf, count) ?: count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_row(attr, FILE_NUM_CHARS)->glass->shape.len);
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

	return row_call(to_row(attr, FILE_SCROLL_STEP_MS), scroll_step_set, NULL, ms) ?: count;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct segdisp_row *row = to_row(attr, FILE_ALIGN);

	return sysfs_emit(buf, "%s\n", row_aligns[READ_ONCE(row->align_right)]);
}

static int align_set(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;

	WRITE_ONCE(request->row->align_right, request->value);
	segdisp_row_redraw(request->row);

	return segdisp_draw(disp);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int right = sysfs_match_string(row_aligns, buf);

	if (right < 0)
		return right;

	return row_call(to_row(attr, FILE_ALIGN), align_set, NULL, right) ?: count;
}

static int font_get(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;

	memcpy(request->buf, &request->row->font.map, segdisp_font_size(&request->row->font));

	return 0;
}

static ssize_t font_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct segdisp_row *row = container_of(attr, struct segdisp_row, font_file);
	char map[sizeof(row->font.map)];
	int err;

	err = row_call(row, font_get, map, 0);
	if (err)
		return err;

	return memory_read_from_buffer(buf, count, &offset, map, segdisp_font_size(&row->font));
}

static int font_set(struct segdisp *disp, void *arg)
{
	struct row_request *request = arg;

	memcpy(&request->row->font.map, request->buf, segdisp_font_size(&request->row->font));
	segdisp_row_redraw(request->row);

	return segdisp_draw(disp);
}

static ssize_t font_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct segdisp_row *row = container_of(attr, struct segdisp_row, font_file);

	if (offset || count != segdisp_font_size(&row->font))
		return -EINVAL;

	return row_call(row, font_set, buf, 0) ?: count;
}

static const struct device_attribute row_files[SEGDISP_ROW_TEXT_FILES] = {
	[FILE_MESSAGE] = __ATTR_RW(message),
	[FILE_NUM_CHARS] = __ATTR_RO(num_chars),
	[FILE_SCROLL_STEP_MS] = __ATTR_RW(scroll_step_ms),
	[FILE_ALIGN] = __ATTR_RW(align),
};

const struct attribute_group *segdisp_row_group(struct segdisp_row *row)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(row_files); i++) {
		row->files[i] = row_files[i];
		sysfs_attr_init(&row->files[i].attr);
		row->file_list[i] = &row->files[i].attr;
	}

	/* It has no size, or sysfs would cut an overlong font to fit and pass it on. */
	sysfs_bin_attr_init(&row->font_file);
	row->font_file.attr.name = row->font.segments == 7 ? "map_seg7" : "map_seg14";
	row->font_file.attr.mode = 0644;
	row->font_file.read = font_read;
	row->font_file.write = font_write;
	row->font_file_list[0] = &row->font_file;

	snprintf(row->dir, sizeof(row->dir), "row%u", row->glass->index);
	row->group.name = row->glass->index ? row->dir : NULL;
	row->group.attrs = row->file_list;
	row->group.bin_attrs = row->font_file_list;

	return &row->group;
}
