/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_POLL_H
#define SEGDISP_POLL_H

#include <segdisp/pacer.h>

#define SEGDISP_MIN_POLL_MS	1
#define SEGDISP_MAX_POLL_MS	10000

struct input_dev;

/**
 * struct segdisp_poll - the polling of an input device
 * @scan: reads and reports the keys
 * @forget: releases them all, once the device is closed
 * @ms: the time between scans
 * @open: the device is open
 * @runtime_ns: the CPU time of the thread before its last step
 * @pacer: the thread that calls @scan and @forget
 */
struct segdisp_poll {
	void (*scan)(struct segdisp_poll *poll);
	void (*forget)(struct segdisp_poll *poll);
	u32 ms;
	bool open;
	u64 runtime_ns;
	struct segdisp_pacer pacer;
};

int segdisp_poll_init(struct segdisp_poll *poll, struct input_dev *input);

#endif
