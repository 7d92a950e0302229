// SPDX-License-Identifier: GPL-2.0-only
/* cycle --dim: another brightness for some hours of the day. */

#include <time.h>
#include <unistd.h>

#include "base/wait.h"
#include "dim.h"

#define DAY_MINUTES	(24 * 60)
/* The most that any chip has */
#define LEVEL_MAX	16
/* Once a second, while udev may still be handing the LED over */
#define TRIES		10

static struct {
	int from, to;	/* minutes of the day; equal without --dim */
	int level;
	char *led;	/* its directory, once that has been found */
	bool is_set;
	int earlier;	/* the brightness to go back to, or -1 */
	char *memo;	/* keeps that for the service's next start, should we be killed */
	int failures;
} dim = { .earlier = -1 };

/* Returns what follows HH:MM and @next, or NULL. */
static const char *scan_time(const char *text, char next, int *minutes)
{
	const char *colon, *end;
	int hour, minute;

	colon = scan_number(text, &hour);
	end = colon && *colon == ':' ? scan_number(colon + 1, &minute) : NULL;
	if (!end || end - colon != 3 || *end != next || minute > 59 || hour > 24 - !!minute)
		return NULL;
	*minutes = (hour * 60 + minute) % DAY_MINUTES;
	return end + 1;
}

void dim_parse(const char *text)
{
	const char *to = scan_time(text, '-', &dim.from);
	const char *level = to ? scan_time(to, '=', &dim.to) : NULL;

	if (!level)
		die(STATUS_USAGE,
		    "--dim is '%s'; give two times from 00:00 to 24:00 and a brightness, as in 22:00-07:00=1",
		    text);
	if (dim.from == dim.to)
		die(STATUS_USAGE,
		    "--dim is '%s', which ends when it starts; give two different times",
		    text);
	dim.level = parse_number("the brightness of --dim", level, 0, LEVEL_MAX);
}

/* Nothing ties a backlight to its LCD but its name, or that both are the only ones. */
static char *find_backlight(const struct display *display)
{
	char *class __free(heap) = system_path("/sys/class/leds");
	char *own __free(heap) = format("%s::backlight", display->name);
	char **leds __free(list) = dir_list(class, NULL);
	const char *found = NULL;
	int lcds = 0, backlights = 0;

	if (file_exists(class, own))
		return format("%s/%s", class, own);

	for (const struct display *other = display_all(); other; other = other->next)
		lcds += !other->panel.chip->is_led;
	for (char **led = leds; *led; led++) {
		char *link __free(heap) = format("%s/device", *led);
		char *device __free(heap) = file_resolve(class, link);

		if (device && skip_prefix(basename(device), "ht162x-backlight@")) {
			found = *led;
			backlights++;
		}
	}
	return lcds == 1 && backlights == 1 ? format("%s/%s", class, found) : NULL;
}

static char *find_led(const struct display *display)
{
	if (display->panel.chip->is_led)
		return format("%s/device/leds/%s", display->dir, display->name);
	return find_backlight(display);
}

static char *no_backlight(const struct display *display)
{
	return format("--dim needs backlight_pin, and backlight_label=%s::backlight",
		      display->name);
}

/* Unless @strict, the LED may be yet to come. */
void dim_check(const struct display *display, bool strict)
{
	char *led __free(heap) = find_led(display);
	char *file __free(heap) = format("%s/brightness", led ?: "");
	const int top = display_led_max(display, display->name, LEVEL_MAX);

	if (dim.from == dim.to)
		return;
	if (dim.level > top)
		die(STATUS_USAGE, "the brightness of --dim is %d, and %s takes 0 to %d", dim.level,
		    display->name, top);
	if (strict && !led)
		die(STATUS_MISSING, "%s", no_backlight(display));
	if (strict && access(file, W_OK))
		die_errno(errno, "write", file);
}

/* For a display that may have been bound anew, and so have its default brightness. */
void dim_start(const struct display *display)
{
	const char *dir = getenv("RUNTIME_DIRECTORY");

	dim.is_set = false;
	if (dim.from == dim.to || !dir || dim.memo)
		return;
	dim.memo = format("%s/%s.brightness", dir, display->name);
	dim.earlier = file_read_number(dim.memo, NULL, -1);
}

/* dim_update() is due at each multiple of this. 0 is never. */
int dim_period_ms(void)
{
	if (dim.from == dim.to)
		return 0;
	return dim.failures && dim.failures < TRIES ? 1000 : 60000;
}

static bool is_night(void)
{
	const time_t now = date_ms() / 1000;
	const struct tm *local;
	int minute;

	tzset();
	local = localtime(&now);
	minute = local->tm_hour * 60 + local->tm_min;
	return dim.from < dim.to ? minute >= dim.from && minute < dim.to :
				   minute >= dim.from || minute < dim.to;
}

/* These return 0 or an errno. */
static int set_level(int level)
{
	char *value __free(heap) = format("%d\n", level);

	return file_write(dim.led, "brightness", value, strlen(value), -1);
}

static int begin_night(void)
{
	if (dim.earlier < 0) {
		FILE *memo;

		dim.earlier = file_read_number(dim.led, "brightness", -1);
		if (dim.earlier < 0)
			return errno ?: EINVAL;
		memo = dim.memo ? fopen(dim.memo, "we") : NULL;
		if (memo) {
			fprintf(memo, "%d\n", dim.earlier);
			fclose(memo);
		}
	}
	return set_level(dim.level);
}

static int end_night(void)
{
	const int error = set_level(dim.earlier);

	if (error)
		return error;
	dim.earlier = -1;
	if (dim.memo)
		unlink(dim.memo);
	return 0;
}

/* It acts only at the two times, so a brightness that the user sets between them stays. */
void dim_update(const struct display *display)
{
	const bool night = dim.from != dim.to && is_night();
	int error = ENOENT;

	if (night ? dim.is_set : dim.earlier < 0) {
		dim.failures = 0;
		return;
	}

	dim.led = dim.led ?: find_led(display);
	if (dim.led)
		error = night ? begin_night() : end_night();
	dim.is_set = night && !error;
	dim.failures = error ? dim.failures + 1 : 0;

	if (dim.failures == TRIES) {
		char *cause __free(heap) = dim.led ? format("--dim cannot set %s: %s", dim.led,
							    strerror(error)) :
						     no_backlight(display);

		note("%s", cause);
	}
}

void dim_end(void)
{
	if (dim.led && dim.earlier >= 0)
		end_night();
}
