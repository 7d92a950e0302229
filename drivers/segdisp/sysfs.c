// SPDX-License-Identifier: GPL-2.0-only
/* The files of a display as a whole. See Documentation/ABI. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "core.h"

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

static ssize_t blank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	unsigned int value;
	int err;

	if (kstrtouint(buf, 10, &value) || value > 1)
		return -EINVAL;

	segdisp_lock(disp);
	WRITE_ONCE(disp->blank, value);
	err = segdisp_control(disp);
	segdisp_unlock(disp);

	return err ?: count;
}
static DEVICE_ATTR_RW(blank);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	int err;

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	segdisp_lock(disp);
	err = segdisp_restore(disp);
	segdisp_unlock(disp);

	return err ?: count;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct segdisp *disp = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(disp->refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || (ms && ms < MIN_REFRESH_MS))
		return -EINVAL;

	segdisp_lock(disp);
	WRITE_ONCE(disp->refresh_ms, ms);
	segdisp_schedule_refresh(disp);
	segdisp_unlock(disp);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

/* Sysfs has cut @offset and @count to the size of the file, here and below. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(kobj_to_dev(kobj));

	segdisp_lock(disp);
	memcpy(buf, disp->picture + offset, count);
	segdisp_unlock(disp);

	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(kobj_to_dev(kobj));
	int err;

	segdisp_lock(disp);
	err = segdisp_write_ram(disp, buf, offset, count);
	segdisp_unlock(disp);

	return err ?: count;
}

static ssize_t chip_ram_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct segdisp *disp = dev_get_drvdata(kobj_to_dev(kobj));
	u8 picture[SEGDISP_RAM_MAX] = { };
	int err;

	segdisp_lock(disp);
	err = disp->running ? disp->ops->read(disp, picture) : -ENODEV;
	segdisp_unlock(disp);
	if (err)
		return -EIO;

	for (size_t i = 0; i < count; i++)
		buf[i] = picture[offset + i] & disp->valid[offset + i];

	return count;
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
