// SPDX-License-Identifier: GPL-2.0-only
/* From a key press on the chip "led" to its event. */

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "measure.h"

#define PRESSES	100

/* Returns the event's time stamp. */
static int64_t await_key(int fd, int value)
{
	struct input_event event;

	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			err(1, "event");
	} while (event.type != EV_KEY || event.value != value);

	return event.input_event_sec * 1000000000LL + event.input_event_usec * 1000LL;
}

/* The median and the worst time. */
void measure_keys(const char *event)
{
	int control = open_file(O_WRONLY, SIM, "led", "control");
	int fd = open(event, O_RDONLY), clock = CLOCK_MONOTONIC;
	int64_t times[PRESSES];
	char text[32];

	if (ioctl(fd, EVIOCSCLOCKID, &clock))
		err(1, "%s", event);

	for (int i = 0; i < PRESSES; i++) {
		int k = 1 + i % 3, ks = 1 + i % 10;

		/* At any moment of the scan, and of the poll interval */
		usleep(rand() % 24000);
		put(control, text, sprintf(text, "press %d %d", k, ks));
		times[i] = await_key(fd, 1);
		times[i] -= chip_state("led", "last_press_ns");
		put(control, text, sprintf(text, "release %d %d", k, ks));
		await_key(fd, 0);
	}

	sort(times, PRESSES);
	printf("%" PRId64 " %" PRId64 "\n", times[PRESSES / 2], times[PRESSES - 1]);
}
