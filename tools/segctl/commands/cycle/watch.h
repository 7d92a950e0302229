/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_WATCH_H
#define SEGCTL_WATCH_H

#include <poll.h>

/* The entries at the start of an array for watch_wait() that are its own */
#define WATCH_SOURCES	3

enum event {
	EVENT_NONE,		/* the time is up, or nothing of ours has happened */
	EVENT_NEWS,		/* one of the caller's files is readable */
	EVENT_TICK,		/* the clock has reached the next period, or has been set */
	EVENT_WRITTEN,		/* message or segments */
	EVENT_RAM,
	EVENT_DISPLAYS,		/* a display has come or gone */
};

void watch_start(const char *dir, int row);
void watch_forget_writes(void);
int watch_clock(int period_ms);
enum event watch_wait(struct pollfd *fds, int count, int ms);

#endif
