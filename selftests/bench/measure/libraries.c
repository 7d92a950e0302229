// SPDX-License-Identifier: GPL-2.0-only
/*
 * A clock on a TM1637, with the driver and as the usual libraries do it. They emulate
 * open drain, spin through three steps for each bit, and send all three frames each time.
 */

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "measure.h"

#define STEP_NS		100000
#define MINUTES		60

enum { CLK = 1, DIO = 2 };

static int lines;

static void set(unsigned int mask, unsigned int bits)
{
	struct gpio_v2_line_values values = { .mask = mask, .bits = bits };

	if (ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(1, "GPIO values");
}

static void steps(int count)
{
	int64_t until = now_ns(CLOCK_MONOTONIC) + count * STEP_NS;

	while (now_ns(CLOCK_MONOTONIC) < until)
		;
}

/*
 * The libraries hold the clock low for two of the steps. Here it is let go for two, since
 * in one it would not rise on the simulated board. A frame has as many steps as theirs.
 */
static void frame(const uint8_t *bytes, int count)
{
	set(DIO, 0);
	for (int i = 0; i < count; i++) {
		/* In the ninth bit, the line is left to the chip. */
		for (int bit = 0; bit < 9; bit++) {
			set(CLK, 0);
			set(DIO, (bytes[i] | 0x100) >> bit & 1 ? DIO : 0);
			steps(1);
			set(CLK, CLK);
			steps(2);
		}
	}
	set(CLK, 0);
	set(DIO, 0);
	set(CLK, CLK);
	steps(2);
	set(DIO, DIO);
	steps(2);
}

/* Each prints the time of an update, which is all CPU time since neither sleeps. */
void measure_libraries(const char *gpiochip)
{
	static const uint8_t font[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
	};
	struct gpio_v2_line_request request = {
		.offsets = { 30, 31 },
		.num_lines = 2,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_OPEN_DRAIN,
		.config.num_attrs = 1,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = CLK | DIO },
			.mask = CLK | DIO,
		},
	};
	int64_t start;

	if (ioctl(open(gpiochip, O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", gpiochip);
	lines = request.fd;

	start = now_ns(CLOCK_MONOTONIC);
	for (int i = 0; i < MINUTES; i++) {
		frame((uint8_t[]){ 0x40 }, 1);
		frame((uint8_t[]){ 0xc0, font[1], font[2] | 0x80, font[i / 10], font[i % 10] }, 5);
		frame((uint8_t[]){ 0x8f }, 1);
	}
	printf("%" PRId64 "\n", (now_ns(CLOCK_MONOTONIC) - start) / MINUTES);
}

void measure_clock(const char *name)
{
	int fd = open_file(O_WRONLY, DISPLAYS, name, "message");
	int64_t start = now_ns(CLOCK_MONOTONIC);
	char text[8];

	for (int i = 0; i < MINUTES; i++)
		put(fd, text, sprintf(text, "12:%02d", i));
	printf("%" PRId64 "\n", (now_ns(CLOCK_MONOTONIC) - start) / MINUTES);
}
