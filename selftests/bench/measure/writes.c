// SPDX-License-Identifier: GPL-2.0-only
/* What writes through sysfs cost. */

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "measure.h"

#define MAX_BYTES	48
#define FULL_WRITES	21
#define CHANGES		250

static size_t read_ram(int fd, uint8_t *ram)
{
	ssize_t len = pread(fd, ram, MAX_BYTES, 0);

	if (len <= 0)
		err(1, "ram");

	return len;
}

/* For each of some random changes: the bits that changed, in hex, a colon and the clocks. */
void measure_changes(const char *name)
{
	int fd = open_file(O_RDWR, DISPLAYS, name, "ram");
	uint8_t before[MAX_BYTES], after[MAX_BYTES];

	for (int i = 0; i < CHANGES; i++) {
		size_t len = read_ram(fd, before);
		int64_t clocks = chip_state(name, "clocks");

		memcpy(after, before, len);
		for (int flips = 1 + rand() % len; flips; flips--)
			after[rand() % len] ^= 1 << rand() % 8;

		put(fd, after, len);
		read_ram(fd, after);
		for (size_t byte = 0; byte < len; byte++)
			printf("%02x", before[byte] ^ after[byte]);
		printf(":%" PRId64 " ", chip_state(name, "clocks") - clocks);
	}
	putchar('\n');
}

/* The median time of a write that changes every cell. */
void measure_time(const char *name)
{
	int fd = open_file(O_RDWR, DISPLAYS, name, "ram");
	uint8_t ram[MAX_BYTES];
	size_t len = read_ram(fd, ram);
	int64_t times[FULL_WRITES];

	for (int i = 0; i < FULL_WRITES; i++) {
		/* With these, the data line changes at every clock. */
		memset(ram, i % 2 ? 0x55 : 0xaa, len);
		times[i] = now_ns(CLOCK_MONOTONIC);
		put(fd, ram, len);
		times[i] = now_ns(CLOCK_MONOTONIC) - times[i];
	}

	sort(times, FULL_WRITES);
	printf("%" PRId64 "\n", times[FULL_WRITES / 2]);
}

/* A worker does most of it, and the one CPU never idles: so the CPU time is the whole time. */
static void count(const char *name, bool standing)
{
	int fd = open_file(O_WRONLY, DISPLAYS, name, "message");
	int64_t start = now_ns(CLOCK_MONOTONIC);
	char text[16];

	for (int tick = 1; tick <= TICKS; tick++)
		put(fd, text, sprintf(text, "%6d", standing ? TICKS : tick));

	printf("%" PRId64 "\n", now_ns(CLOCK_MONOTONIC) - start);
}

void measure_counter(const char *name)
{
	count(name, false);
}

/* All that a write costs but the wire. */
void measure_unchanged(const char *name)
{
	count(name, true);
}

/*
 * The median time of a write of 100 bytes, and of 1000. They are a padded number that has no
 * place to stand, so that every spelling is read to its end, and the glass stays dark.
 */
void measure_lengths(const char *row)
{
	int fd = open_file(O_WRONLY, DISPLAYS, row, "message");
	int64_t times[FULL_WRITES];
	char text[1001];

	for (int len = 100; len <= 1000; len *= 10) {
		for (int i = 0; i < FULL_WRITES; i++) {
			memset(text, ' ', len);
			sprintf(text + len - 3, "%d", 250 + i);
			times[i] = now_ns(CLOCK_MONOTONIC);
			put(fd, text, len);
			times[i] = now_ns(CLOCK_MONOTONIC) - times[i];
		}
		sort(times, FULL_WRITES);
		printf("%" PRId64 " ", times[FULL_WRITES / 2]);
	}
	putchar('\n');
	put(fd, "\n", 1);
}

void flood(const char *name)
{
	int fd = open_file(O_RDWR, DISPLAYS, name, "ram");
	uint8_t ram[MAX_BYTES];
	size_t len = read_ram(fd, ram);

	for (uint8_t byte = 0x55;; byte ^= 0xff) {
		memset(ram, byte, len);
		put(fd, ram, len);
	}
}
