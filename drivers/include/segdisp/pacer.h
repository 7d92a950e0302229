/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PACER_H
#define SEGDISP_PACER_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>

struct device;

/**
 * struct segdisp_pacer - a real-time thread, for a job that must keep its times
 * @step: does the job once, and returns when to do it again, or KTIME_MAX
 * @worker: the thread
 * @work: calls @step
 * @timer: queues @work
 * @ending: the device is going, and @timer must not start again
 *
 * While it waits for a display or a bus, whoever holds that runs at its priority.
 */
struct segdisp_pacer {
	ktime_t (*step)(struct segdisp_pacer *pacer);
	struct kthread_worker *worker;
	struct kthread_work work;
	struct hrtimer timer;
	bool ending;
};

int segdisp_pacer_init(struct segdisp_pacer *pacer, struct device *dev, const char *name,
		       ktime_t (*step)(struct segdisp_pacer *pacer));
void segdisp_pacer_step(struct segdisp_pacer *pacer);

#endif
