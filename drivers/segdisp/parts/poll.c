// SPDX-License-Identifier: GPL-2.0-only
/*
 * Polls an input device while it is open, and offers the files of the kernel's
 * input poller. That one runs in an ordinary worker, which on a busy machine
 * comes too late for a short key press.
 */

#include <linux/atomic.h>
#include <linux/input.h>
#include <linux/kstrtox.h>
#include <linux/sched.h>

#include "poll.h"

/* The devices that are being polled, on all displays */
static atomic_t poll_count;

static ktime_t poll_step(struct segdisp_pacer *pacer)
{
	struct segdisp_poll *poll = container_of(pacer, struct segdisp_poll, pacer);
	u64 used_ns = current->se.sum_exec_runtime - poll->runtime_ns;
	ktime_t began = ktime_get(), period;

	poll->runtime_ns += used_ns;
	if (!READ_ONCE(poll->open)) {
		poll->forget(poll);
		return KTIME_MAX;
	}

	poll->scan(poll);

	/* However slow the wire is, writers keep half of its time. */
	period = max(ms_to_ktime(READ_ONCE(poll->ms)), 2 * ktime_sub(ktime_get(), began));

	/*
	 * And ordinary tasks keep half of a CPU. The pollers share 40 % by what each
	 * used for its last scan, which leaves room for their timers' interrupts.
	 */
	return began + max_t(ktime_t, period, used_ns * atomic_read(&poll_count) * 5 / 2);
}

static int poll_open(struct input_dev *input)
{
	struct segdisp_poll *poll = input_get_drvdata(input);

	atomic_inc(&poll_count);
	WRITE_ONCE(poll->open, true);
	segdisp_pacer_step(&poll->pacer);

	return 0;
}

static void poll_close(struct input_dev *input)
{
	struct segdisp_poll *poll = input_get_drvdata(input);

	WRITE_ONCE(poll->open, false);
	segdisp_pacer_step(&poll->pacer);
	atomic_dec(&poll_count);
}

static ssize_t poll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct segdisp_poll *poll = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(poll->ms));
}

static ssize_t poll_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct segdisp_poll *poll = dev_get_drvdata(dev);
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 0, &ms);
	if (err)
		return err;

	if (ms < SEGDISP_MIN_POLL_MS || ms > SEGDISP_MAX_POLL_MS)
		return -EINVAL;

	WRITE_ONCE(poll->ms, ms);
	segdisp_pacer_step(&poll->pacer);

	return count;
}
static DEVICE_ATTR_RW(poll);

static ssize_t min_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", SEGDISP_MIN_POLL_MS);
}
static DEVICE_ATTR_RO(min);

static ssize_t max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", SEGDISP_MAX_POLL_MS);
}
static DEVICE_ATTR_RO(max);

static struct attribute *poll_attrs[] = {
	&dev_attr_poll.attr,
	&dev_attr_min.attr,
	&dev_attr_max.attr,
	NULL
};
ATTRIBUTE_GROUPS(poll);

/* Call before the input device is registered. It takes that device's driver data. */
int segdisp_poll_init(struct segdisp_poll *poll, struct input_dev *input)
{
	input_set_drvdata(input, poll);
	input->open = poll_open;
	input->close = poll_close;
	input->dev.groups = poll_groups;

	return segdisp_pacer_init(&poll->pacer, input->dev.parent, "segdisp-keys", poll_step);
}
