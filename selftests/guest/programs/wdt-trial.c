// SPDX-License-Identifier: GPL-2.0-only
/*
 * wdt-trial DEVICE DISPLAY TIMEOUT calm|bursts|flood
 *
 * Feeds a watchdog whose action is "notify" for ten timeouts, each time at the
 * last moment. Then it abandons it, and waits for the uevent of the bite.
 *
 * Meanwhile threads write to the display without a pause: around each keep-alive
 * (bursts), or from the first until the bite (flood).
 *
 * Prints CLOCK_MONOTONIC in nanoseconds at the last keep-alive and at the uevent,
 * and the number of writes. A bite while it is fed is an error.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/netlink.h>
#include <linux/watchdog.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#define MS		1000000LL
#define ROUNDS		10
#define LAST_MOMENT_MS	50
#define PATIENCE_MS	20000
#define WRITERS		2
#define BURST_WRITES	2

static const char *display;
static int ram;
static atomic_bool writing;
static atomic_uint writes;
static sem_t wake_writer, wrote;

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000 * MS + time.tv_nsec;
}

/* Each write differs from the last, or nothing would go on the wire. */
static void *writer(void *unused)
{
	while (!sem_wait(&wake_writer)) {
		while (writing) {
			unsigned char byte = ++writes;

			if (pwrite(ram, &byte, 1, 0) != 1)
				err(1, "ram");
			sem_post(&wrote);
		}
	}
	return unused;
}

static void start_writing(void)
{
	while (!sem_trywait(&wrote))
		;
	writing = true;
	for (int i = 0; i < WRITERS; i++)
		sem_post(&wake_writer);
	for (int i = 0; i < BURST_WRITES; i++)
		sem_wait(&wrote);
}

static void create_writers(void)
{
	pthread_t thread;
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/segdisp/%s/ram", display);
	ram = open(path, O_WRONLY);
	if (ram < 0)
		err(1, "%s", path);

	sem_init(&wake_writer, 0, 0);
	sem_init(&wrote, 0, 0);
	for (int i = 0; i < WRITERS; i++) {
		if (pthread_create(&thread, NULL, writer, NULL))
			errx(1, "cannot start a writer");
	}
}

static int open_uevents(void)
{
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || bind(fd, (struct sockaddr *)&kernel, sizeof(kernel)))
		err(1, "uevent socket");
	return fd;
}

/* A uevent is a list of strings, and the first ends in the device's path. */
static bool is_our_bite(const char *event, size_t size)
{
	static const char bite[] = "\0EVENT=watchdog";
	const char *name = strrchr(event, '/');

	return name && !strcmp(name + 1, display) && memmem(event, size, bite, sizeof(bite));
}

static bool bitten_before(int uevents, long long deadline)
{
	struct pollfd file = { .fd = uevents, .events = POLLIN };
	long long left;

	/* In steps, since poll() may sleep a thousandth longer than it is told. */
	while ((left = (deadline - now()) / MS) > 0) {
		char event[2048] = "";

		if (poll(&file, 1, left < 10000 ? left : 10000) < 1)
			continue;
		if (recv(uevents, event, sizeof(event) - 1, 0) < 0)
			err(1, "uevent");
		if (is_our_bite(event, sizeof(event)))
			return true;
	}
	return false;
}

int main(int argc, char **argv)
{
	int uevents = open_uevents(), watchdog, timeout;
	long long fed = 0;
	bool bursts;

	if (argc != 5)
		errx(2, "usage: wdt-trial DEVICE DISPLAY TIMEOUT calm|bursts|flood");
	display = argv[2];
	timeout = atoi(argv[3]);
	bursts = !strcmp(argv[4], "bursts");

	create_writers();
	watchdog = open(argv[1], O_WRONLY);
	if (watchdog < 0 || ioctl(watchdog, WDIOC_SETTIMEOUT, &timeout))
		err(1, "%s", argv[1]);
	if (timeout != atoi(argv[3]))
		errx(1, "%s: the timeout became %d", display, timeout);
	if (!strcmp(argv[4], "flood"))
		start_writing();

	for (long long end = now() + ROUNDS * timeout * 1000 * MS; fed < end;) {
		if (fed && bitten_before(uevents, fed + (timeout * 1000LL - LAST_MOMENT_MS) * MS))
			errx(1, "%s: bitten while it was fed", display);
		if (bursts)
			start_writing();
		fed = now();
		if (ioctl(watchdog, WDIOC_KEEPALIVE, 0))
			err(1, "%s: keep-alive", display);
		if (bursts)
			writing = false;
	}

	if (!bitten_before(uevents, fed + (timeout * 1000LL + PATIENCE_MS) * MS))
		errx(1, "%s: never bitten", display);
	printf("%lld %lld %u\n", fed, now(), writes);

	return write(watchdog, "V", 1) != 1;
}
