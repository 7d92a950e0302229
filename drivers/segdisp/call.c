// SPDX-License-Identifier: GPL-2.0-only
/*
 * Does a task's work on a display for it, in a kernel worker.
 *
 * A task at nice 19, or one that has used up its cgroup's quota, can be kept off
 * the CPU for many seconds. If it held the lock of a display or of a bus, all
 * others would wait as long. So only kernel threads take those locks.
 */

#include <linux/completion.h>
#include <linux/export.h>

#include "core.h"

struct workqueue_struct *segdisp_wq;
EXPORT_SYMBOL_GPL(segdisp_wq);

struct call {
	struct work_struct work;
	struct completion done;
	struct segdisp *disp;
	segdisp_call_fn fn;
	void *arg;
	int result;
};

static void call_work(struct work_struct *work)
{
	struct call *call = container_of(work, struct call, work);

	segdisp_lock(call->disp);
	call->result = call->fn(call->disp, call->arg);
	segdisp_unlock(call->disp);
	complete(&call->done);
}

static int call_run(struct segdisp *disp, segdisp_call_fn fn, void *arg, bool urgent)
{
	struct call call = { .disp = disp, .fn = fn, .arg = arg, .result = -EINTR };

	INIT_WORK_ONSTACK(&call.work, call_work);
	init_completion(&call.done);
	queue_work(urgent ? segdisp_wq : disp->calls, &call.work);

	if (urgent)
		wait_for_completion(&call.done);
	else if (wait_for_completion_killable(&call.done))
		cancel_work_sync(&call.work);

	destroy_work_on_stack(&call.work);

	return call.result;
}

/**
 * segdisp_call() - have a function run with the display locked, and wait for it
 * @disp: the display
 * @fn: the function
 * @arg: its argument
 *
 * The calls for a display run one at a time, in the order in which they came. So
 * any number of writers weigh on the machine as one ordinary task does.
 *
 * Return: what @fn returns, or -EINTR if the caller was killed before its turn.
 */
int segdisp_call(struct segdisp *disp, segdisp_call_fn fn, void *arg)
{
	return call_run(disp, fn, arg, false);
}
EXPORT_SYMBOL_GPL(segdisp_call);

/**
 * segdisp_call_urgent() - like segdisp_call(), but ahead of the calls that wait
 * @disp: the display
 * @fn: the function
 * @arg: its argument
 *
 * It is for callers that come one at a time, such as the driver core.
 *
 * Return: what @fn returns.
 */
int segdisp_call_urgent(struct segdisp *disp, segdisp_call_fn fn, void *arg)
{
	return call_run(disp, fn, arg, true);
}
EXPORT_SYMBOL_GPL(segdisp_call_urgent);

static void calls_release(void *calls)
{
	destroy_workqueue(calls);
}

int segdisp_calls_init(struct segdisp *disp)
{
	disp->calls = alloc_ordered_workqueue("segdisp-calls", 0);
	if (!disp->calls)
		return -ENOMEM;

	return devm_add_action_or_reset(disp->dev, calls_release, disp->calls);
}
