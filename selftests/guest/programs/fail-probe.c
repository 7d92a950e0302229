// SPDX-License-Identifier: GPL-2.0-only
/*
 * fail-probe allocation|gpio DRIVER DEVICE CHIP
 *
 * Binds the unbound DEVICE again and again. The first time the first allocation
 * or GPIO request fails, then the second, and so on, until a probe is over before
 * its fault is due. A probe that succeeds is undone. Each time, the simulated
 * CHIP must end up dark, and no line may stay requested that was not before.
 * The description must light some cell.
 *
 * Prints how many probes failed, and how many got over their fault. A bus does so
 * whatever befalls its chips.
 */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

#include "files.h"

#define DRIVERS		"/sys/bus/platform/drivers/"

static const char *device;
static int bind_file, fail_nth, sim, lines, glass;

static bool is_dark(void)
{
	static const char dark[TEXT_SIZE];
	char lit[TEXT_SIZE];

	return !memcmp(lit, dark, get_text(glass, lit));
}

/* Both of these set errno, or clear it, and return whether the fault came. */
static bool bind_short_of_memory(int nth)
{
	char left[TEXT_SIZE];
	int error;

	put_text(fail_nth, "%d", nth);
	error = write(bind_file, device, strlen(device)) < 0 ? errno : 0;
	get_text(fail_nth, left);
	put_text(fail_nth, "0");

	errno = error;
	return !atoi(left);
}

/* The simulator does not tell whether the fault came, but no chip starts without its pins. */
static bool bind_short_of_pins(int nth)
{
	bool dark;
	int error;

	put_text(sim, "fail-request %d", nth);
	error = write(bind_file, device, strlen(device)) < 0 ? errno : 0;
	put_text(sim, "fail-request 0");
	dark = is_dark();

	errno = error;
	return error || dark;
}

static int requested_lines(void)
{
	char text[TEXT_SIZE];
	int count = 0;

	get_text(lines, text);
	for (char *row = strtok(text, "\n"); row; row = strtok(NULL, "\n"))
		count += atoi(strchr(row, ' '));
	return count;
}

int main(int argc, char **argv)
{
	int unbind_file, requested, failed = 0, survived = 0;
	bool memory, came = true;

	if (argc != 5)
		errx(2, "usage: fail-probe allocation|gpio DRIVER DEVICE CHIP");
	memory = !strcmp(argv[1], "allocation");
	device = argv[3];
	bind_file = open_path(O_WRONLY, DRIVERS "%s/bind", argv[2]);
	unbind_file = open_path(O_WRONLY, DRIVERS "%s/unbind", argv[2]);
	glass = open_path(O_RDONLY, SIM "%s/glass", argv[4]);
	fail_nth = open_path(O_RDWR, "/proc/self/fail-nth");
	sim = open_path(O_WRONLY, SIM "control");
	lines = open_path(O_RDONLY, SIM "lines");
	requested = requested_lines();

	for (int nth = 1; came; nth++) {
		came = memory ? bind_short_of_memory(nth) : bind_short_of_pins(nth);

		if (errno && (!came || errno == EBUSY || errno == EEXIST))
			err(1, "%s %d", argv[1], nth);
		if (errno) {
			failed++;
		} else {
			survived += came;
			put_text(unbind_file, "%s", device);
		}

		if (!is_dark())
			errx(1, "%s %d: the glass stays lit", argv[1], nth);
		if (requested_lines() != requested)
			errx(1, "%s %d: %d lines are requested, and were %d", argv[1], nth,
			     requested_lines(), requested);
	}
	printf("%d %d\n", failed, survived);

	return 0;
}
