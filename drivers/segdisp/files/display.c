// SPDX-License-Identifier: GPL-2.0-only
/* The files of a display as a whole. See Documentation/ABI. */

#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "../parts/parts.h"
#include "files.h"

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

static struct attribute *display_files[] = {
	&dev_attr_chip.attr,
	&dev_attr_blank.attr,
	&dev_attr_refresh.attr,
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

static const struct attribute_group display_group = {
	.attrs = display_files,
};

/* Returns every group of the class device, so that all are there when udev hears of it. */
static const struct attribute_group **display_groups(struct segdisp *disp)
{
	const struct attribute_group **groups, *ram = segdisp_ram_group(disp);
	struct segdisp_row *row;
	size_t count = 0;

	list_for_each_entry(row, &disp->rows, node) {
		if (devm_add_action(disp->dev, segdisp_row_forget_readers, row))
			return NULL;
		count++;
	}

	/* The rows, the display's own group, the RAM, the chip's group, and the end mark */
	groups = devm_kcalloc(disp->dev, count + 4, sizeof(*groups), GFP_KERNEL);
	if (!groups || !ram)
		return NULL;

	count = 0;
	groups[count++] = &display_group;
	groups[count++] = ram;
	list_for_each_entry(row, &disp->rows, node)
		groups[count++] = segdisp_row_group(row);
	groups[count] = disp->chip_group;

	return groups;
}

/**
 * segdisp_publish() - show the display to user space
 * @disp: the display
 *
 * Call it last in probe. The display is then halted first at unbind, so that
 * what LEDs and the like do as they go no longer reaches the chip.
 *
 * Return: 0 or an error.
 */
int segdisp_publish(struct segdisp *disp)
{
	const struct attribute_group **groups = display_groups(disp);
	int err;

	if (!groups)
		return -ENOMEM;

	err = segdisp_parts_register(disp);
	if (err)
		return err;

	err = segdisp_class_add(disp, groups);
	if (err)
		return err;

	return segdisp_halt_at_unbind(disp);
}
EXPORT_SYMBOL_GPL(segdisp_publish);

/**
 * segdisp_register() - all that follows segdisp_init(), for a chip with no devices of its own
 * @disp: the display
 *
 * Return: 0, or an error that has been logged.
 */
int segdisp_register(struct segdisp *disp)
{
	int err;

	err = segdisp_parts_init(disp);
	if (err)
		return err;

	err = segdisp_attach(disp);
	if (err)
		return err;

	err = segdisp_start(disp);
	if (err)
		return err;

	return segdisp_publish(disp);
}
EXPORT_SYMBOL_GPL(segdisp_register);
