/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HM1623_POLL_H
#define HM1623_POLL_H

#include <segdisp/pacer.h>

#define HM1623_MIN_POLL_MS	1
#define HM1623_MAX_POLL_MS	10000

struct input_dev;

/**
 * struct hm1623_poll - the polling of an input device
 * @scan: reads and reports the keys
 * @forget: releases them all, once the device is closed
 * @ms: the time between scans
 * @open: the device is open
 * @pacer: the thread that calls @scan and @forget
 */
struct hm1623_poll {
	void (*scan)(struct hm1623_poll *poll);
	void (*forget)(struct hm1623_poll *poll);
	u32 ms;
	bool open;
	struct segdisp_pacer pacer;
};

int hm1623_poll_init(struct hm1623_poll *poll, struct input_dev *input);

#endif
