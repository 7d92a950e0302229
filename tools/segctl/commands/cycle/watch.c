// SPDX-License-Identifier: GPL-2.0-only
/* Sleeping until something happens that segctl cycle must answer. */

#include <linux/netlink.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"
#include "base/wait.h"
#include "watch.h"

enum { TIMER, WRITES, UEVENTS, SOURCES };

static struct pollfd sources[SOURCES];

/* Without it, a display that has gone is found at the next write. */
static int open_uevents(void)
{
	const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	const int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || !bind(fd, (const void *)&kernel, sizeof(kernel)))
		return fd;
	close(fd);
	return -1;
}

/* Watches for writes to that file, in place of any other. */
void watch_start(const char *path)
{
	static int watch = -1;

	if (!sources[TIMER].events) {
		sources[TIMER].fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK);
		sources[WRITES].fd = inotify_init1(IN_NONBLOCK);
		if (sources[TIMER].fd < 0 || sources[WRITES].fd < 0)
			die_errno(errno, "watch", path);
		sources[UEVENTS].fd = open_uevents();
		for (int i = 0; i < SOURCES; i++)
			sources[i].events = POLLIN;
	}
	inotify_rm_watch(sources[WRITES].fd, watch);
	watch = inotify_add_watch(sources[WRITES].fd, path, IN_MODIFY);
	watch_forget_writes();
}

/* Takes all that waits. Returns whether there was any, with @word in it unless that is NULL. */
static bool drain(int source, const char *word)
{
	bool found = false;
	char data[4096];

	for (ssize_t got; (got = read(sources[source].fd, data, sizeof(data))) > 0;)
		found |= !word || memmem(data, got, word, strlen(word));
	return found;
}

void watch_forget_writes(void)
{
	drain(WRITES, NULL);
}

/* Asks for a tick at the next multiple of @period seconds, or for none if that is 0. */
void watch_clock(int period)
{
	struct itimerspec tick = {};
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	tick.it_value.tv_sec = period ? now.tv_sec - now.tv_sec % period + period : 0;
	timerfd_settime(sources[TIMER].fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &tick,
			NULL);
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Waits for @ms, and takes off it what has passed. A negative one is for ever. */
enum event watch_wait(int *ms)
{
	const long long end = now_ms() + *ms;

	do {
		wait_for_any(sources, SOURCES, *ms);
		if (*ms >= 0)
			*ms = MAX(end - now_ms(), 0);
		if (drain(UEVENTS, "SUBSYSTEM=segdisp"))
			return EVENT_DISPLAYS;
		if (drain(WRITES, NULL))
			return EVENT_WRITTEN;
		if (sources[TIMER].revents) {
			drain(TIMER, NULL);
			return EVENT_TICK;
		}
	} while (*ms);
	return EVENT_NONE;
}
