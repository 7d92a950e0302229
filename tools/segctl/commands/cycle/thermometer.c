// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's files of temperatures: hwmon, thermal and 1-Wire. */

#include <glob.h>
#include <unistd.h>

#include "base/wait.h"
#include "feed.h"
#include "thermometer.h"

#define MILLIDEGREES_MIN	(-273150)
#define MILLIDEGREES_MAX	2000000
#define LOOK_MS			200

/* A job, since a DS18B20 takes 750 ms. It copies the first file that matches. */
void thermometer_print(const char *pattern)
{
	static struct feed feed = { .fd = -1, .all_lines = true };
	glob_t found;
	const char *path = glob(pattern, 0, NULL, &found) ? pattern : found.gl_pathv[0];

	for (feed_update(&feed, path); feed.pending; feed_update(&feed, path))
		poll(&(struct pollfd){ .fd = feed.fd, .events = POLLIN }, 1, LOOK_MS);

	fputs(feed.whole.error, stderr);
	if (*feed.whole.error || write(STDOUT_FILENO, feed.whole.data, feed.whole.size) < 0)
		_exit(EXIT_FAILURE);
}

static const char *parse_millidegrees(const char *text, int *millidegrees)
{
	char *end;
	const long value = strtol(text, &end, 10);

	if (end == text || end[strspn(end, " \t")])
		return "it has no whole number of millidegrees; for other text, use file:PATH";
	if (value < MILLIDEGREES_MIN || value > MILLIDEGREES_MAX)
		return "its number is no temperature in millidegrees";
	*millidegrees = value;
	return NULL;
}

/*
 * Returns why there is no value, or NULL. A w1_slave has the sensor's nine bytes twice:
 *
 *	59 01 4b 46 7f ff 07 10 a2 : crc=a2 YES
 *	59 01 4b 46 7f ff 07 10 a2 t=21562
 */
const char *thermometer_parse(const struct reading *reading, int *millidegrees)
{
	const char *error = "it is empty, as after a failed CRC", *value;
	char *first __free(heap) = reading_line(reading, 0, &error);
	char *second __free(heap) = NULL;

	if (!first)
		return error;
	if (!strstr(first, "crc="))
		return parse_millidegrees(first, millidegrees);

	if (!strstr(first, " YES"))
		return "the CRC has failed; check the sensor's wires and its pull-up";
	/* The CRC of these is right. */
	if (skip_prefix(first, "00 00 00 00 00 00 00 00 00"))
		return "the sensor sends only zeros; check its wires and its pull-up";
	/* A measured 85 degrees has 10 as its seventh byte. */
	if (skip_prefix(first, "50 05 ") && strstr(first, " ff 0c 10 "))
		return "the sensor has its power-on value; check its supply";

	second = reading_line(reading, 1, &error);
	value = second ? strstr(second, "t=") : NULL;
	return value ? parse_millidegrees(value + 2, millidegrees) : "it has no t= after its CRC";
}
