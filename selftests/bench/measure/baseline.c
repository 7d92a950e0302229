// SPDX-License-Identifier: GPL-2.0-only
/*
 * The counter without a driver, done as well as a program can: the lines stay
 * requested, one call moves clock and data together, a deadline times each
 * phase, and all six digits of a PDC-6X1 go in one frame.
 */

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "measure.h"

#define PHASE_NS	3340
#define CS_SETUP_NS	500

enum { CS = 1, WR = 2, DATA = 4 };

static int lines;
static int64_t deadline;

/* Only when the call returns is the edge known to have happened. */
static void set(unsigned int mask, unsigned int bits, int hold_ns)
{
	struct gpio_v2_line_values values = { .mask = mask, .bits = bits };

	while (now_ns(CLOCK_MONOTONIC) < deadline)
		;
	if (ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(1, "GPIO values");
	deadline = now_ns(CLOCK_MONOTONIC) + hold_ns;
}

static void send(unsigned int bits, int count)
{
	while (count--) {
		set(WR | DATA, bits >> count & 1 ? DATA : 0, PHASE_NS);
		set(WR, WR, PHASE_NS);
	}
}

static void begin(unsigned int header, int bits)
{
	set(CS, 0, CS_SETUP_NS);
	send(header, bits);
}

static void end(void)
{
	set(CS, CS, CS_SETUP_NS);
}

static void command(unsigned int code)
{
	begin(0x4 << 9 | code << 1, 12);
	end();
}

static void show(int number, int digits)
{
	/* In the order of the wire: point, c, b, a, d, e, g, f */
	static const uint8_t font[] = {
		0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b,
	};

	begin(0x5 << 6, 9);
	for (; digits; digits--, number /= 10)
		send(number ? font[number % 10] : 0, 8);
	end();
}

void measure_baseline(const char *gpiochip)
{
	struct gpio_v2_line_request request = {
		.offsets = { 17, 27, 22 },
		.num_lines = 3,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = CS | WR },
			.mask = CS | WR | DATA,
		},
	};
	int64_t start;

	if (ioctl(open(gpiochip, O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", gpiochip);
	lines = request.fd;

	command(0x01);	/* SYS EN */
	show(0, 16);	/* all of RAM */
	command(0x03);	/* LCD ON */

	start = now_ns(CLOCK_MONOTONIC);
	for (int tick = 1; tick <= TICKS; tick++)
		show(tick, 6);

	printf("%" PRId64 "\n", now_ns(CLOCK_MONOTONIC) - start);
}
