// SPDX-License-Identifier: GPL-2.0-only
/* The files ram and chip_ram. See Documentation/ABI. */

#include <linux/string.h>

#include "files.h"

/* Sysfs has cut @offset and @count to the size of the file. */
struct ram_span {
	char *buf;
	size_t offset;
	size_t count;
};

static ssize_t ram_access(struct kobject *kobj, segdisp_call_fn fn, char *buf, loff_t offset,
			  size_t count)
{
	struct ram_span span = { buf, offset, count };

	return segdisp_call(dev_get_drvdata(kobj_to_dev(kobj)), fn, &span) ?: count;
}

/* The bits of a byte that have pins in the chip's mode */
static u8 ram_pins(const struct segdisp *disp, unsigned int byte)
{
	const struct segdisp_geometry *geometry = &disp->geometry;
	unsigned int cell = byte * BITS_PER_BYTE;

	if (cell / geometry->stride >= geometry->pins[0])
		return 0;

	return (GENMASK(geometry->pins[1] - 1, 0) & ~geometry->gaps) >> cell % geometry->stride;
}

static ssize_t ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(kobj_to_dev(kobj));

	segdisp_peek(disp, buf, disp->picture + offset, count);

	return count;
}

/* The bytes take the place of whatever any layer had in them. */
static int ram_set(struct segdisp *disp, void *arg)
{
	const u8 *icon_cells = disp->panel->icon_cells;
	struct ram_span *span = arg;
	struct segdisp_row *row;

	list_for_each_entry(row, &disp->rows, node)
		segdisp_row_yield(row, span->offset, span->count);

	for (size_t i = span->offset; i < span->offset + span->count; i++) {
		u8 byte = span->buf[i - span->offset] & ram_pins(disp, i);

		disp->raw[i] = byte & ~icon_cells[i];
		disp->icons_lit[i] = byte & icon_cells[i];
	}

	return segdisp_draw(disp);
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	return ram_access(kobj, ram_set, buf, offset, count);
}

static int chip_ram_get(struct segdisp *disp, void *arg)
{
	u8 picture[SEGDISP_RAM_MAX] = { };
	struct ram_span *span = arg;

	if (!disp->running || disp->ops->read(disp, picture))
		return -EIO;

	for (size_t i = 0; i < span->count; i++)
		span->buf[i] = picture[span->offset + i] & ram_pins(disp, span->offset + i);

	return 0;
}

static ssize_t chip_ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	return ram_access(kobj, chip_ram_get, buf, offset, count);
}

/* They are per display, because their size is that of its chip. */
struct ram_files {
	struct bin_attribute ram;
	struct bin_attribute chip_ram;
	compat_bin_attribute_ptr list[3];
	struct attribute_group group;
};

const struct attribute_group *segdisp_ram_group(struct segdisp *disp)
{
	struct ram_files *files = devm_kzalloc(disp->dev, sizeof(*files), GFP_KERNEL);

	if (!files)
		return NULL;

	files->ram = (struct bin_attribute)__BIN_ATTR_RW(ram, disp->geometry.bytes);
	files->chip_ram = (struct bin_attribute)__BIN_ATTR(chip_ram, 0400, chip_ram_read, NULL,
							   disp->geometry.bytes);
	sysfs_bin_attr_init(&files->ram);
	sysfs_bin_attr_init(&files->chip_ram);
	files->list[0] = &files->ram;
	files->list[1] = segdisp_can_read(disp) ? &files->chip_ram : NULL;
	files->group.bin_attrs = files->list;

	return &files->group;
}
