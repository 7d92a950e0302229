// SPDX-License-Identifier: GPL-2.0-only
/*
 * pester: keeps using the files of displays while these come and go.
 *
 * Each line of standard input lists files. They are opened, and once each has
 * been used with success, the answer is a line "busy". A thread for each kind of
 * file goes on using them, also after their device has gone: such a file stays
 * open until its successor is.
 *
 * At the end of the input every device must be gone. The last line then gives
 * the files opened, the uses that worked, and those that found the device gone.
 */
#include <errno.h>
#include <fnmatch.h>
#include <linux/input.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "files.h"

#define SLOTS		12
#define PAUSE_US	40000

struct slot {
	atomic_int fd;		/* 0 if free; set by the main thread, and cleared by the kind's */
	unsigned int uses;
	unsigned int gone_in;	/* the round in which the device was first missed, or 0 */
};

struct kind {
	const char *pattern;
	int flags;
	ssize_t (*use)(int fd, unsigned int turn);
	int gone_error;
	struct slot slots[SLOTS];
	sem_t wake;
};

static atomic_uint round_now, worked, missed;
static atomic_bool ending;
static sem_t first_use, closed;

static ssize_t scroll(int fd, unsigned int turn)
{
	return pwrite(fd, "0123456789AbCdEF" + turn % 4, 12, 0);
}

/* No digit uses the last byte, so writing it does not end the scrolling. */
static ssize_t draw(int fd, unsigned int turn)
{
	unsigned char byte = turn + 1;
	struct stat st;

	return fstat(fd, &st) ? -1 : pwrite(fd, &byte, 1, st.st_size - 1);
}

static ssize_t toggle(int fd, unsigned int turn)
{
	return write(fd, turn % 2 ? "0" : "1", 1);
}

static ssize_t look(int fd, unsigned int turn)
{
	char text[32];

	return pread(fd, text, sizeof(text), turn % 2);
}

/* For files that cannot seek. */
static ssize_t drain(int fd, unsigned int turn)
{
	struct input_event events[8];
	ssize_t size = read(fd, events, sizeof(events));

	(void)turn;
	return size < 0 && errno == EAGAIN ? 0 : size;
}

/* A keypad ignores the sound, and a beeper has nothing to read. */
static ssize_t beep_and_listen(int fd, unsigned int turn)
{
	struct input_event tone = { .type = EV_SND, .code = SND_TONE, .value = turn % 3 * 2000 };

	return write(fd, &tone, sizeof(tone)) < 0 ? -1 : drain(fd, turn);
}

#define KIND(glob, mode, function, error) \
	{ .pattern = glob, .flags = mode, .use = function, .gone_error = error }

static struct kind kinds[] = {
	KIND("*/message", O_WRONLY, scroll, ENODEV),
	KIND("*/expire_ms", O_WRONLY, toggle, ENODEV),
	KIND("*/ram", O_WRONLY, draw, ENODEV),
	KIND("*/chip_ram", O_RDONLY, look, ENODEV),
	KIND("*/timebase_count", O_RDONLY, look, ENODEV),
	KIND("*/brightness", O_WRONLY, toggle, ENODEV),
	KIND("*/pwm0/enable", O_WRONLY, toggle, ENODEV),
	KIND("/dev/watchdog*", O_WRONLY, toggle, ENODEV),
	KIND("/dev/input/event*", O_RDWR | O_NONBLOCK, beep_and_listen, ENODEV),
	KIND(COUNTERS "*", O_RDONLY, drain, EIO),
	{ }
};

static void use(struct kind *kind, struct slot *slot)
{
	bool last = ending || (slot->gone_in && slot->gone_in != round_now);

	if (kind->use(slot->fd, slot->uses) >= 0) {
		if (slot->gone_in || last)
			errx(1, "%s works, though its device is gone", kind->pattern);
		if (!slot->uses++)
			sem_post(&first_use);
		worked++;
		return;
	}

	/* The host may have stalled the wire again and again. */
	if (errno != kind->gone_error && errno == EIO)
		return;
	if (errno != kind->gone_error || !slot->uses)
		err(1, "%s", kind->pattern);

	missed++;
	slot->gone_in = slot->gone_in ?: round_now;
	if (last) {
		close(slot->fd);
		slot->uses = 0;
		slot->gone_in = 0;
		slot->fd = 0;
		sem_post(&closed);
	}
}

static void *work(void *data)
{
	struct kind *kind = data;

	for (;;) {
		struct timespec until;
		bool any = false;

		for (struct slot *slot = kind->slots; slot < kind->slots + SLOTS; slot++) {
			if (slot->fd) {
				use(kind, slot);
				any = true;
			}
		}

		/* Uneven, so that an unbind meets each use at another point each time. */
		clock_gettime(CLOCK_REALTIME, &until);
		until.tv_nsec += random() % PAUSE_US * 1000;
		until.tv_sec += until.tv_nsec / 1000000000 + !any * 3600;
		until.tv_nsec %= 1000000000;
		sem_timedwait(&kind->wake, &until);
	}
	return NULL;
}

static void add(const char *path)
{
	struct kind *kind = kinds;

	while (kind->pattern && fnmatch(kind->pattern, path, 0))
		kind++;
	if (!kind->pattern)
		errx(2, "%s: no such kind of file", path);

	for (struct slot *slot = kind->slots; slot < kind->slots + SLOTS; slot++) {
		if (!slot->fd) {
			slot->fd = open_path(kind->flags, "%s", path);
			sem_post(&kind->wake);
			return;
		}
	}
	errx(1, "%s: too many of its kind still work", path);
}

int main(void)
{
	unsigned int opened = 0, used = 0;
	char line[TEXT_SIZE];
	pthread_t thread;

	sem_init(&first_use, 0, 0);
	sem_init(&closed, 0, 0);
	for (struct kind *kind = kinds; kind->pattern; kind++) {
		sem_init(&kind->wake, 0, 0);
		if (pthread_create(&thread, NULL, work, kind))
			errx(1, "cannot start a thread");
	}

	while (fgets(line, sizeof(line), stdin)) {
		round_now++;
		for (char *path = strtok(line, "\n "); path; path = strtok(NULL, "\n ")) {
			add(path);
			opened++;
		}
		for (; used < opened; used++)
			sem_wait(&first_use);
		puts("busy");
		fflush(stdout);
	}

	ending = true;
	for (unsigned int i = 0; i < opened; i++)
		sem_wait(&closed);
	printf("%u %u %u\n", opened, worked, missed);

	return 0;
}
