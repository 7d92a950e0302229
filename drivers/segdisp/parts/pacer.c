// SPDX-License-Identifier: GPL-2.0-only
/* The threads that feed watchdogs and poll keys, however busy the machine is. */

#include <linux/export.h>
#include <linux/sched.h>
#include <segdisp/compat.h>
#include <segdisp/pacer.h>

static void pacer_work(struct kthread_work *work)
{
	struct segdisp_pacer *pacer = container_of(work, struct segdisp_pacer, work);
	ktime_t next = pacer->step(pacer);

	if (next == KTIME_MAX || READ_ONCE(pacer->ending))
		hrtimer_cancel(&pacer->timer);
	else
		hrtimer_start(&pacer->timer, next, HRTIMER_MODE_ABS_HARD);
}

static enum hrtimer_restart pacer_timer(struct hrtimer *timer)
{
	struct segdisp_pacer *pacer = container_of(timer, struct segdisp_pacer, timer);

	kthread_queue_work(pacer->worker, &pacer->work);

	return HRTIMER_NORESTART;
}

/**
 * segdisp_pacer_step() - have a step taken now, and wait for it
 * @pacer: the pacer
 */
void segdisp_pacer_step(struct segdisp_pacer *pacer)
{
	kthread_queue_work(pacer->worker, &pacer->work);
	kthread_flush_work(&pacer->work);
}
EXPORT_SYMBOL_GPL(segdisp_pacer_step);

static void pacer_release(void *data)
{
	struct segdisp_pacer *pacer = data;

	WRITE_ONCE(pacer->ending, true);
	kthread_flush_worker(pacer->worker);
	hrtimer_cancel(&pacer->timer);
	kthread_destroy_worker(pacer->worker);
}

/**
 * segdisp_pacer_init() - start the thread, at the lowest real-time priority
 * @pacer: zeroed
 * @dev: the device that manages it
 * @name: the thread's name
 * @step: its job, which first runs on segdisp_pacer_step()
 *
 * Return: 0 or an error.
 */
int segdisp_pacer_init(struct segdisp_pacer *pacer, struct device *dev, const char *name,
		       ktime_t (*step)(struct segdisp_pacer *pacer))
{
	pacer->step = step;
	kthread_init_work(&pacer->work, pacer_work);
	hrtimer_setup(&pacer->timer, pacer_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	pacer->worker = kthread_run_worker(0, "%s", name);
	if (IS_ERR(pacer->worker))
		return PTR_ERR(pacer->worker);

	sched_set_fifo_low(pacer->worker->task);

	return devm_add_action_or_reset(dev, pacer_release, pacer);
}
EXPORT_SYMBOL_GPL(segdisp_pacer_init);
