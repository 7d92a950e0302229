// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a file without catching its writer halfway. "sensor >file" empties the file at
 * once, and fills it later and maybe in pieces. A line with its end is complete. Anything
 * else has to wait until the writer is done, and meanwhile the last value stands.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/wait.h"
#include "feed.h"

/* For a writer that has the file open, one that may have, and one that may open it again */
#define PATIENCE_MS	60000
#define DOUBT_MS	5000
#define SETTLE_MS	2000

static bool take_events(struct feed *feed)
{
	struct inotify_event event;
	bool any = false;

	/* The events of a file carry no name. */
	while (read(feed->fd, &event, sizeof(event)) > 0) {
		if (event.wd != feed->watch || event.mask & IN_IGNORED)
			continue;
		if (event.mask & IN_CLOSE_WRITE) {
			feed->writer = WRITER_GONE;
			feed->part.size = 0;
		} else if (feed->writer != WRITER_STAYS) {
			feed->writer = WRITER_BUSY;
		}
		feed->changed = now_ms();
		any = true;
	}
	return any;
}

/* Returns whether it is another file than the last time. */
static bool follow(struct feed *feed, const char *path)
{
	bool is_new;
	int watch;

	if (feed->fd < 0) {
		feed->fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
		feed->watch = -1;
	}
	watch = inotify_add_watch(feed->fd, path, IN_MODIFY | IN_CLOSE_WRITE);
	is_new = watch != feed->watch;
	if (is_new) {
		inotify_rm_watch(feed->fd, feed->watch);
		/* A file that takes the place of another is mostly a complete one, renamed. */
		feed->writer = feed->watch >= 0 && watch >= 0 ? WRITER_GONE : WRITER_UNKNOWN;
		feed->watch = watch;
		feed->changed = 0;
		feed->part.size = 0;
	}
	take_events(feed);
	return is_new;
}

/* For a writer that came before the watch. The kernel tells only root and the file's owner. */
static void ask_for_writer(struct feed *feed, int fd)
{
	/* A writer that comes during the lease would end us with that. */
	signal(SIGIO, SIG_IGN);
	if (!fcntl(fd, F_SETLEASE, F_RDLCK)) {
		fcntl(fd, F_SETLEASE, F_UNLCK);
		feed->writer = WRITER_GONE;
	} else if (errno == EAGAIN) {
		feed->writer = WRITER_BUSY;
	}
}

/* Returns its mtime. */
static long long read_start(struct feed *feed, const char *path, struct reading *now)
{
	const bool is_new = follow(feed, path);
	struct stat st = {};
	ssize_t got = -1;
	int fd;

	/* Opening a FIFO and closing it again would kill its writer. */
	if (!stat(path, &st) && !S_ISREG(st.st_mode)) {
		reading_fail(now, S_ISFIFO(st.st_mode) ? "it is a pipe; give it to 'segctl text'" :
							 "it is not a regular file");
		return 0;
	}

	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd >= 0 && (is_new || feed->writer == WRITER_UNKNOWN))
		ask_for_writer(feed, fd);
	if (fd >= 0)
		got = read(fd, now->data, sizeof(now->data));
	if (got < 0 || fstat(fd, &st))
		reading_fail(now, "%s", strerror(errno));
	else
		now->size = got;
	close(fd);
	return st.st_mtim.tv_sec * 1000LL + st.st_mtim.tv_nsec / 1000000;
}

/* Of contents without a line end. */
static bool is_complete(struct feed *feed, const struct reading *now, long long mtime)
{
	const long long quiet_ms = feed->changed ? now_ms() - feed->changed :
						   llabs(date_ms() - mtime);

	/* Some keep the file open and write over their last value. Pieces only ever add to it. */
	if (feed->writer == WRITER_BUSY && now->size) {
		if (now->size < feed->part.size ||
		    memcmp(now->data, feed->part.data, feed->part.size))
			feed->writer = WRITER_STAYS;
		feed->part = *now;
	}

	if (feed->writer == WRITER_BUSY)
		return quiet_ms >= PATIENCE_MS;
	if (feed->writer == WRITER_UNKNOWN)
		return quiet_ms >= DOUBT_MS;
	if (!now->size || reading_ends_line(&feed->whole, feed->all_lines))
		return quiet_ms >= SETTLE_MS;
	return true;
}

void feed_update(struct feed *feed, const char *path)
{
	struct reading now = {};
	const long long mtime = read_start(feed, path, &now);

	if (*now.error || reading_ends_line(&now, feed->all_lines) ||
	    (!take_events(feed) && is_complete(feed, &now, mtime))) {
		feed->whole = now;
		feed->has_whole = true;
		feed->written = mtime;
		feed->pending = 0;
	} else if (!feed->pending) {
		feed->pending = now_ms();
	} else if (now_ms() - feed->pending > PATIENCE_MS) {
		reading_fail(&feed->whole, "its writer has not finished a line for a minute");
		feed->has_whole = true;
	}
}

/* A Pi can wake up with its clock behind, and its old files in the future. */
long long feed_age_ms(const struct feed *feed)
{
	return llabs(date_ms() - feed->written);
}
