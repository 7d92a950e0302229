// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works the lines of a GPIO controller, one step for each argument:
 *   LINE=0, LINE=1   drive it
 *   LINE?            print its level; a new line is an input with a pull-up
 *   LINE:N           print the microseconds between its next N falling edges
 *   +US              wait, without sleeping
 */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define LINES	256
#define INPUT	(GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP)

static int controller, held[LINES];

static long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static int hold(unsigned int line, __u64 flags, int level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1, .consumer = "pins",
		.config.flags = flags,
		.config.num_attrs = 1,
		.config.attrs = { {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = level },
			.mask = 1,
		} },
	};

	if (ioctl(controller, GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "line %u", line);
	held[line] = request.fd;
	return request.fd;
}

static void drive(unsigned int line, int level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	if (!held[line])
		hold(line, GPIO_V2_LINE_FLAG_OUTPUT, level);
	else if (ioctl(held[line], GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(1, "line %u", line);
}

static void print_level(unsigned int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	if (ioctl(held[line] ?: hold(line, INPUT, 0), GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		err(1, "line %u", line);
	printf("%d\n", (int)values.bits);
}

static void print_intervals(unsigned int line, int count)
{
	int fd = hold(line, INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING, 0);
	struct gpio_v2_line_event event;
	__u64 last = 0;

	while (count--) {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			err(1, "line %u", line);
		if (last)
			printf("%lld\n", (long long)(event.timestamp_ns - last) / 1000);
		last = event.timestamp_ns;
	}
}

static void perform(const char *text)
{
	char *rest;
	unsigned long number = strtoul(text, &rest, 10);

	if (*text == '+') {
		long long until = now_us() + number;

		while (now_us() <= until)
			;
	} else if (number < LINES && *rest == '=') {
		drive(number, rest[1] == '1');
	} else if (number < LINES && *rest == '?') {
		print_level(number);
	} else if (number < LINES && *rest == ':') {
		print_intervals(number, atoi(rest + 1));
	} else {
		errx(2, "bad step %s", text);
	}
}

int main(int argc, char **argv)
{
	int i;

	if (argc < 2)
		errx(2, "usage: pins /dev/gpiochipN STEP...");
	controller = open(argv[1], O_RDWR);
	if (controller < 0)
		err(1, "%s", argv[1]);
	for (i = 2; i < argc; i++)
		perform(argv[i]);
	return 0;
}
