/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_WATCH_H
#define SEGCTL_WATCH_H

enum event {
	EVENT_NONE,		/* the time is up */
	EVENT_TICK,		/* the clock has reached the next period, or has been set */
	EVENT_WRITTEN,
	EVENT_DISPLAYS,		/* a display has come or gone */
};

void watch_start(const char *path);
void watch_forget_writes(void);
void watch_clock(int period);
enum event watch_wait(int *ms);

#endif
