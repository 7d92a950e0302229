// SPDX-License-Identifier: GPL-2.0-only
/*
 * poll-ticks FILE NUMBER: waits that often for a sysfs counter, as its users do.
 * Prints the microseconds from the first wake-up to the last. Fails if a wake-up
 * takes 3 s, or finds the counter not one further.
 */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define PATIENCE_MS	3000

static long long read_count(int fd)
{
	char text[32] = "";

	if (pread(fd, text, sizeof(text) - 1, 0) <= 0)
		err(1, "read");
	return atoll(text);
}

int main(int argc, char **argv)
{
	struct pollfd file = { .events = POLLPRI };
	struct timespec first = { }, last = { };
	long long start;

	if (argc != 3)
		errx(2, "usage: poll-ticks FILE NUMBER");
	file.fd = open(argv[1], O_RDONLY);
	if (file.fd < 0)
		err(1, "%s", argv[1]);

	start = read_count(file.fd);
	for (int tick = 1; tick <= atoi(argv[2]); tick++) {
		long long count;

		if (poll(&file, 1, PATIENCE_MS) != 1)
			errx(1, "no wake-up");
		clock_gettime(CLOCK_MONOTONIC, &last);
		if (tick == 1)
			first = last;
		count = read_count(file.fd) - start;
		if (count != tick)
			errx(1, "wake-up %d found %lld ticks", tick, count);
	}

	printf("%ld\n", (last.tv_sec - first.tv_sec) * 1000000 +
			(last.tv_nsec - first.tv_nsec) / 1000);
	return 0;
}
