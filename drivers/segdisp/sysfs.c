// SPDX-License-Identifier: GPL-2.0-only
/* The files of a display as a whole. See Documentation/ABI. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "display.h"

#define MIN_REFRESH_MS	100

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct segdisp *disp = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", disp->chip);
}
static DEVICE_ATTR_RO(chip);

static ssize_t blank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct segdisp *disp = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(disp->blank));
}

static int blank_set(struct segdisp *disp, void *value)
{
	WRITE_ONCE(disp->blank, *(unsigned int *)value);

	return segdisp_control(disp);
}

static ssize_t blank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value > 1)
		return -EINVAL;

	return segdisp_call(disp, blank_set, &value) ?: count;
}
static DEVICE_ATTR_RW(blank);

static int refresh_now(struct segdisp *disp, void *unused)
{
	return segdisp_restore(disp);
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return segdisp_call(disp, refresh_now, NULL) ?: count;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct segdisp *disp = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(disp->refresh_ms));
}

static int refresh_interval_set(struct segdisp *disp, void *ms)
{
	WRITE_ONCE(disp->refresh_ms, *(unsigned int *)ms);

	/* What has failed is due soon, and is not put off. */
	if (!disp->stale)
		segdisp_schedule_refresh(disp);

	return 0;
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || (ms && ms < MIN_REFRESH_MS))
		return -EINVAL;

	return segdisp_call(disp, refresh_interval_set, &ms) ?: count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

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

static int ram_get(struct segdisp *disp, void *arg)
{
	struct ram_span *span = arg;

	memcpy(span->buf, disp->picture + span->offset, span->count);

	return 0;
}

static ssize_t ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	return ram_access(kobj, ram_get, buf, offset, count);
}

static int ram_set(struct segdisp *disp, void *arg)
{
	struct ram_span *span = arg;

	return segdisp_write_ram(disp, span->buf, span->offset, span->count);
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
		span->buf[i] = picture[span->offset + i] & disp->valid[span->offset + i];

	return 0;
}

static ssize_t chip_ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	return ram_access(kobj, chip_ram_get, buf, offset, count);
}

static struct attribute *display_files[] = {
	&dev_attr_chip.attr,
	&dev_attr_blank.attr,
	&dev_attr_refresh.attr,
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

/* The binary files are per display, because their size is that of its chip. */
struct display_groups {
	struct bin_attribute ram;
	struct bin_attribute chip_ram;
	compat_bin_attribute_ptr bin_files[3];
	struct attribute_group own;
	const struct attribute_group *all[];
};

/* Returns every group of the class device, so that all are there when udev hears of it. */
const struct attribute_group **segdisp_groups(struct segdisp *disp)
{
	struct display_groups *groups;
	struct segdisp_row *row;
	size_t count = 0;

	list_for_each_entry(row, &disp->rows, node)
		count++;

	/* The rows, the display's own group, the chip's, and the end mark */
	groups = devm_kzalloc(disp->dev, struct_size(groups, all, count + 3), GFP_KERNEL);
	if (!groups)
		return NULL;

	groups->ram = (struct bin_attribute)__BIN_ATTR_RW(ram, disp->geometry.bytes);
	groups->chip_ram = (struct bin_attribute)__BIN_ATTR(chip_ram, 0400, chip_ram_read, NULL,
							    disp->geometry.bytes);
	sysfs_bin_attr_init(&groups->ram);
	sysfs_bin_attr_init(&groups->chip_ram);
	groups->bin_files[0] = &groups->ram;
	groups->bin_files[1] = segdisp_can_read(disp) ? &groups->chip_ram : NULL;
	groups->own.attrs = display_files;
	groups->own.bin_attrs = groups->bin_files;

	count = 0;
	groups->all[count++] = &groups->own;
	list_for_each_entry(row, &disp->rows, node)
		groups->all[count++] = segdisp_row_group(row);
	groups->all[count] = disp->chip_group;

	return groups->all;
}
