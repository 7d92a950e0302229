// SPDX-License-Identifier: GPL-2.0-only
/* Sleeping until something happens that a clock must answer. */

#include <linux/netlink.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "base/wait.h"
#include "display/display.h"
#include "watch.h"

enum { TIMER, WRITES, UEVENTS };
enum { MESSAGE, SEGMENTS, RAM, FILES };

static struct pollfd sources[WATCH_SOURCES];
static int watches[FILES] = { -1, -1, -1 };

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

static void open_sources(void)
{
	sources[TIMER].fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK);
	if (sources[TIMER].fd < 0)
		die_errno(errno, "start", "a timer");
	sources[WRITES].fd = inotify_init1(IN_NONBLOCK);
	if (sources[WRITES].fd < 0)
		note("cannot watch for the text of other programs: %s", strerror(errno));
	sources[UEVENTS].fd = open_uevents();
	for (int i = 0; i < WATCH_SOURCES; i++)
		sources[i].events = POLLIN;
}

/* Watches for writes to that row of the display in @dir, in place of any other. */
void watch_start(const char *dir, int row)
{
	static const char *const names[FILES] = { "message", "segments", "ram" };

	if (!sources[TIMER].events)
		open_sources();
	for (int i = 0; i < FILES; i++) {
		char *file __free(heap) = row_file(i == RAM ? 0 : row, names[i]);
		char *path __free(heap) = format("%s/%s", dir, file);
		const int watch = inotify_add_watch(sources[WRITES].fd, path, IN_MODIFY);

		if (watch != watches[i])
			inotify_rm_watch(sources[WRITES].fd, watches[i]);
		watches[i] = watch;
	}
}

static enum event take_writes(void)
{
	enum event found = EVENT_NONE;
	struct inotify_event event;

	/* The events of a file carry no name. */
	while (read(sources[WRITES].fd, &event, sizeof(event)) > 0)
		if (event.mask & IN_MODIFY && found != EVENT_WRITTEN)
			found = event.wd == watches[RAM] ? EVENT_RAM : EVENT_WRITTEN;
	return found;
}

void watch_forget_writes(void)
{
	take_writes();
}

static bool displays_changed(void)
{
	static const char word[] = "SUBSYSTEM=segdisp";
	bool found = false;
	char data[4096];

	for (ssize_t got; (got = read(sources[UEVENTS].fd, data, sizeof(data))) > 0;)
		found |= !!memmem(data, got, word, strlen(word));
	return found;
}

/* Asks for a tick at the next multiple of @period_ms, and returns how far that is. 0 is none. */
int watch_clock(int period_ms)
{
	const long long now = date_ms();
	const int ms = period_ms ? period_ms - now % period_ms : 0;
	const long long at = ms ? now + ms : 0;
	const struct itimerspec tick = { .it_value = { at / 1000, at % 1000 * 1000000 } };

	timerfd_settime(sources[TIMER].fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &tick,
			NULL);
	return ms;
}

/* Waits for @ms at the most. A negative one is for ever. */
enum event watch_wait(struct pollfd *fds, int count, int ms)
{
	enum event written;
	uint64_t ticks;

	memcpy(fds, sources, sizeof(sources));
	wait_for_any(fds, count, ms);

	if (fds[UEVENTS].revents && displays_changed())
		return EVENT_DISPLAYS;
	written = take_writes();
	if (written != EVENT_NONE)
		return written;
	/* When the clock has been set, the read fails. */
	if (fds[TIMER].revents && read(sources[TIMER].fd, &ticks, sizeof(ticks)))
		return EVENT_TICK;
	return EVENT_NONE;
}
