// SPDX-License-Identifier: GPL-2.0-only
/* The time base: a square wave on the IRQ pin, whose periods are counted. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/log2.h>
#include <linux/sysfs.h>

#include "ht162x.h"

#define MAX_HZ	128

static void timebase_notify(struct irq_work *work)
{
	struct ht162x *ht = container_of(work, struct ht162x, ticks_work);
	struct kernfs_node *file = READ_ONCE(ht->ticks_file);

	if (file)
		sysfs_notify_dirent(file);
}

/* From the interrupt, when IRQ has become active. */
void ht162x_timebase_edge(struct ht162x *ht)
{
	if (!READ_ONCE(ht->timebase_hz))
		return;

	atomic64_inc(&ht->ticks);

	/* On PREEMPT_RT, waking a reader takes a lock that sleeps. */
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		irq_work_queue(&ht->ticks_work);
	else
		timebase_notify(&ht->ticks_work);
}

static ssize_t timebase_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht162x *ht = to_ht162x(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(ht->timebase_hz));
}

static int timebase_set(struct segdisp *disp, void *arg)
{
	struct ht162x *ht = to_ht162x(disp);
	unsigned int hz = *(unsigned int *)arg;

	if (hz && ht->watchdog)
		return -EBUSY;

	WRITE_ONCE(ht->timebase_hz, hz);

	return segdisp_control(disp);
}

static ssize_t timebase_hz_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct ht162x *ht = to_ht162x(dev_get_drvdata(dev));
	struct kernfs_node *file;
	unsigned int hz;

	if (kstrtouint(buf, 10, &hz) || hz > MAX_HZ || (hz && !is_power_of_2(hz)))
		return -EINVAL;

	/* Looking the file up may sleep, so the interrupt cannot do it. */
	file = sysfs_get_dirent(dev->kobj.sd, "timebase_count");
	if (cmpxchg(&ht->ticks_file, NULL, file))
		sysfs_put(file);

	return segdisp_call(&ht->disp, timebase_set, &hz) ?: count;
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

	irq_work_sync(&ht->ticks_work);
	sysfs_put(ht->ticks_file);
}

/* Call before the interrupt is requested, so that the file outlasts it. */
int ht162x_timebase_init(struct ht162x *ht)
{
	ht->disp.chip_group = &timebase_group;
	init_irq_work(&ht->ticks_work, timebase_notify);

	return devm_add_action(ht->disp.dev, timebase_release, ht);
}
