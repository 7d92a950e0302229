// SPDX-License-Identifier: GPL-2.0-only
/* The measurements that are too fine for a shell. Each prints its figures on one line. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "measure.h"

int open_file(int flags, const char *dir, const char *name, const char *file)
{
	char path[256];
	int fd;

	snprintf(path, sizeof(path), "%s/%s/%s", dir, name, file);
	fd = open(path, flags);
	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

void put(int fd, const void *bytes, size_t len)
{
	if (pwrite(fd, bytes, len, 0) != (ssize_t)len)
		err(1, "write");
}

int64_t chip_state(const char *chip, const char *key)
{
	int fd = open_file(O_RDONLY, SIM, chip, "state");
	char text[1024] = "\n", wanted[32];
	const char *found;

	if (read(fd, text + 1, sizeof(text) - 2) < 0)
		err(1, "state of %s", chip);
	close(fd);

	snprintf(wanted, sizeof(wanted), "\n%s=", key);
	found = strstr(text, wanted);
	if (!found)
		errx(1, "%s has no %s", chip, key);

	return atoll(found + strlen(wanted));
}

int64_t now_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int compare(const void *a, const void *b)
{
	const int64_t *left = a, *right = b;

	return (*left > *right) - (*left < *right);
}

void sort(int64_t *values, size_t count)
{
	qsort(values, count, sizeof(*values), compare);
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(const char *argument);
	} commands[] = {
		{ "changes", measure_changes },
		{ "time", measure_time },
		{ "counter", measure_counter },
		{ "unchanged", measure_unchanged },
		{ "lengths", measure_lengths },
		{ "flood", flood },
		{ "baseline", measure_baseline },
		{ "clock", measure_clock },
		{ "libraries", measure_libraries },
		{ "keys", measure_keys },
		{ }
	};

	for (int i = 0; argc == 3 && commands[i].name; i++) {
		if (!strcmp(argv[1], commands[i].name)) {
			commands[i].run(argv[2]);
			return 0;
		}
	}

	errx(2, "usage: measure COMMAND ARGUMENT");
}
