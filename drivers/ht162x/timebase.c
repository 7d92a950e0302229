// SPDX-License-Identifier: GPL-2.0-only
/* The time base: a square wave on the IRQ pin, whose periods are counted. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/log2.h>
#include <linux/sysfs.h>

#include "ht162x.h"

#define MAX_HZ	128

/* From the interrupt, when IRQ has become active. */
void ht162x_timebase_edge(struct ht162x *ht)
{
	struct kernfs_node *file = READ_ONCE(ht->ticks_file);

	if (!READ_ONCE(ht->timebase_hz))
		return;

	atomic64_inc(&ht->ticks);
	if (file)
		sysfs_notify_dirent(file);
}

static ssize_t timebase_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x *ht = to_ht162x(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(ht->timebase_hz));
}

static ssize_t timebase_hz_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct ht162x *ht = to_ht162x(dev_get_drvdata(dev));
	unsigned int hz;
	int err = -EBUSY;

	if (kstrtouint(buf, 10, &hz) || hz > MAX_HZ || (hz && !is_power_of_2(hz)))
		return -EINVAL;

	segdisp_lock(&ht->disp);

	/* Looking the file up may sleep, so the interrupt cannot do it. */
	if (!ht->ticks_file)
		WRITE_ONCE(ht->ticks_file, sysfs_get_dirent(dev->kobj.sd, "timebase_count"));

	if (!hz || !ht->watchdog) {
		WRITE_ONCE(ht->timebase_hz, hz);
		err = segdisp_control(&ht->disp);
	}

	segdisp_unlock(&ht->disp);

	return err ?: count;
}
static DEVICE_ATTR_RW(timebase_hz);

static ssize_t timebase_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x *ht = to_ht162x(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%lld\n", atomic64_read(&ht->ticks));
}
static DEVICE_ATTR_RO(timebase_count);

static struct attribute *timebase_files[] = {
	&dev_attr_timebase_hz.attr,
	&dev_attr_timebase_count.attr,
	NULL
};

static const struct attribute_group timebase_group = {
	.attrs = timebase_files,
};

static void timebase_release(void *data)
{
	struct ht162x *ht = data;

	sysfs_put(ht->ticks_file);
}

/* Call before the interrupt is requested, so that the file outlasts it. */
int ht162x_timebase_init(struct ht162x *ht)
{
	ht->disp.chip_group = &timebase_group;

	return devm_add_action(ht->disp.dev, timebase_release, ht);
}
