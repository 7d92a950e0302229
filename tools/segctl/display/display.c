// SPDX-License-Identifier: GPL-2.0-only
/* The displays in /sys/class/segdisp, and their files. */

#include <sys/param.h>
#include <unistd.h>

#include "base/pair.h"
#include "base/unicode.h"
#include "base/wait.h"
#include "display.h"
#include "fit.h"

#define LED_WAIT_MS	1000
/* As in the driver */
#define STEP_MS_MIN	20

static struct display *display_open(const char *class, const char *name)
{
	char *dir __free(heap) = format("%s/%s", class, name);
	char *type __free(heap) = file_read(dir, "chip", NULL);
	char *node __free(heap) = file_resolve(dir, "device/of_node");
	const struct chip *chip;
	struct display *display;

	/* It was unbound while we looked. */
	if (!type || !node)
		return NULL;
	chip = chip_by_name(trim(type));
	if (!chip) {
		note("%s has the unknown chip '%s'; update segctl", name, type);
		return NULL;
	}

	display = must(calloc(1, sizeof(*display)));
	display->name = format("%s", name);
	display->dir = format("%s", dir);
	display->node = format("%s", node);
	panel_read(&display->panel, chip, node);
	return display;
}

static struct display *known;
static bool scanned;

/* Every display, by name. The list lasts until display_forget_all(). */
struct display *display_all(void)
{
	if (!scanned) {
		char *class __free(heap) = system_path("/sys/class/segdisp");
		char **names __free(list) = dir_list(class, NULL);
		struct display **link = &known;

		for (char **name = names; *name; name++) {
			*link = display_open(class, *name);
			if (*link)
				link = &(*link)->next;
		}
		scanned = true;
	}
	return known;
}

/* For when displays may have come or gone. */
void display_forget_all(void)
{
	for (struct display *next; known; known = next) {
		next = known->next;
		free(known->name);
		free(known->dir);
		free(known->node);
		free(known);
	}
	scanned = false;
}

struct display *display_find(const char *name)
{
	struct display *display = display_all();

	while (display && !streq(display->name, name))
		display = display->next;
	return display;
}

/* The display called @name or, if that is NULL, the only one. */
struct display *display_get(const char *name)
{
	struct display *first = display_all();
	char *names __free(heap) = NULL;

	if (!first)
		die(STATUS_MISSING, "there is no display; 'segctl doctor' says why");
	if (name ? !!display_find(name) : !first->next)
		return name ? display_find(name) : first;

	for (struct display *display = first; display; display = display->next)
		append(&names, "%s%s", names ? ", " : "", display->name);
	if (name)
		die(STATUS_MISSING, "no display is called '%s'; choose from: %s", name, names);
	die(STATUS_USAGE, "there are several displays; name one after the command: %s", names);
}

void display_die(const struct display *display, int error, const char *verb, const char *file)
{
	const char *advice = "run 'segctl doctor'";
	enum status status = STATUS_FAILED;

	if (error == EACCES || error == EPERM) {
		advice = "use sudo, or run 'sudo adduser $USER gpio' and log in again";
		status = STATUS_DENIED;
	} else if (error == EIO) {
		advice = "the wire keeps failing, so lower the system's load or raise write_hz";
	} else if (error == ENODEV || error == ENOENT) {
		advice = "if the display has gone, 'segctl doctor' says why";
		status = STATUS_MISSING;
	}
	die(status, "cannot %s %s/%s: %s; %s", verb, display->dir, file, strerror(error), advice);
}

char *display_read(const struct display *display, const char *file, size_t *size)
{
	char *data = file_read(display->dir, file, size);

	if (!data)
		display_die(display, errno, "read", file);
	return data;
}

/* Sysfs never sees an empty write. The newline must not push the longest message over the limit. */
static char *as_line(const char *value)
{
	return format("%s%s", value, strlen(value) < SEGDISP_TEXT_MAX ? "\n" : "");
}

/* Returns 0 or an errno. */
int display_try_write(const struct display *display, const char *file, const char *value)
{
	char *line __free(heap) = as_line(value);

	return file_write(display->dir, file, line, strlen(line), -1);
}

void display_write(const struct display *display, const char *file, const char *value)
{
	int error = display_try_write(display, file, value);

	if (error)
		display_die(display, error, "write", file);
}

/* @file is "ram" or "chip_ram". */
struct picture display_picture(const struct display *display, const char *file)
{
	size_t size;
	char *data __free(heap) = display_read(display, file, &size);
	struct picture picture = {};

	memcpy(picture.bytes, data, size < RAM_SIZE_MAX ? size : RAM_SIZE_MAX);
	return picture;
}

void display_write_ram(const struct display *display, const uint8_t *bytes, int size, int offset)
{
	int error = file_write(display->dir, "ram", bytes, size, offset);

	if (error)
		display_die(display, error, "write", "ram");
}

void display_show(const struct display *display, const struct picture *picture)
{
	display_write_ram(display, picture->bytes, display->panel.ram_size, 0);
}

/* The row that --row asks for; @option is NULL for the first. */
int display_row(const struct display *display, const char *option)
{
	int row = option ? parse_number("--row", option, 0, ROWS_MAX - 1) : 0;

	if (!display->panel.rows)
		die(STATUS_MISSING,
		    "%s has no digits; use the overlay for your glass, or make one with 'segctl map'",
		    display->name);
	if (!display->panel.row[row].count)
		die(STATUS_MISSING, "%s has no row %d; --row counts from 0, and its last is %d",
		    display->name, row, display->panel.rows - 1);
	return row;
}

char *row_file(int row, const char *name)
{
	return row ? format("row%d/%s", row, name) : format("%s", name);
}

/* The row's text, without the newline that reading adds. */
char *display_message(const struct display *display, int row)
{
	char *file __free(heap) = row_file(row, "message");
	char *message;

	if (!display->panel.row[row].count)
		return format("%s", "");
	message = display_read(display, file, NULL);
	if (ends_with(message, "\n"))
		message[strlen(message) - 1] = '\0';
	return message;
}

/*
 * Writes a text that gives way to dashes after @expire_ms, unless that is 0 or the modules
 * are too old. Writing disarms the row, so a program that died there would leave its text.
 */
int display_try_text(const struct display *display, int row, const char *text, int expire_ms)
{
	char *file __free(heap) = row_file(row, "message");
	char *timer __free(heap) = row_file(row, "expire_ms");
	char *line __free(heap) = as_line(text);
	char *ms __free(heap) = format("%d\n", expire_ms);

	if (!expire_ms)
		return display_try_write(display, file, text);
	return pair_write(display->dir, (const char *[]){ file, timer },
			  (const char *[]){ line, ms });
}

/*
 * The same for one of many texts. After EIO the text stands, and the driver keeps
 * sending it. So the caller may go on, and each spell of that is told here.
 */
int display_feed(const struct display *display, int row, const char *text, int expire_ms)
{
	const int error = display_try_text(display, row, text, expire_ms);
	static bool failing;

	if (error == EIO && !failing)
		note("the wire to %s is failing; the driver keeps trying", display->name);
	failing = error == EIO;
	return error;
}

/* Returns 0 or an errno, which is ENOENT while the modules from before an upgrade still run. */
int display_expire(const struct display *display, int row, int ms)
{
	char *file __free(heap) = row_file(row, "expire_ms");
	char *value __free(heap) = format("%d", ms);

	return display_try_write(display, file, value);
}

char *led_file(const char *led, const char *name)
{
	return format("device/leds/%s/%s", led, name);
}

/* The display's LED devices, but for the one that sets its brightness. */
char **display_icon_leds(const struct display *display)
{
	char **leds = dir_list(display->dir, "device/leds");
	int count = 0;

	for (char **led = leds; *led; led++) {
		if (streq(*led, display->name))
			free(*led);
		else
			leds[count++] = *led;
	}
	leds[count] = NULL;
	return leds;
}

/* The trigger that drives an LED, or NULL. */
char *display_trigger(const struct display *display, const char *led)
{
	char *file __free(heap) = led_file(led, "trigger");
	char *list __free(heap) = file_read(display->dir, file, NULL);
	const char *active = list ? strchr(list, '[') : NULL;

	if (!active || skip_prefix(active, "[none]"))
		return NULL;
	return format("%.*s", (int)strcspn(active + 1, "]"), active + 1);
}

/* The LED core does it later, on a work queue. The next command must not overtake that. */
void display_set_led(const struct display *display, const char *led, int brightness)
{
	char *file __free(heap) = led_file(led, "brightness");
	char *value __free(heap) = format("%d", brightness);

	display_write(display, file, value);
	for (int ms = 0; ms < LED_WAIT_MS; ms++) {
		if (file_read_number(display->dir, file, brightness) == brightness)
			return;
		usleep(1000);
	}
}

int display_led_max(const struct display *display, const char *led, int fallback)
{
	char *file __free(heap) = led_file(led, "max_brightness");

	return file_read_number(display->dir, file, fallback);
}

/* The directory of its BEEPER or its KEYPAD, or NULL. */
char *display_input(const struct display *display, const char *wanted)
{
	char **inputs __free(list) = dir_list(display->dir, "device/input");

	for (char **input = inputs; *input; input++) {
		char *dir __free(heap) = format("%s/device/input/%s", display->dir, *input);
		char *name __free(heap) = file_read(dir, "name", NULL);

		if (name && ends_with(trim(name), wanted))
			return format("%s", dir);
	}
	return NULL;
}

/* Its node in /dev/input, or NULL. */
char *display_event(const struct display *display, const char *wanted)
{
	char *dir __free(heap) = display_input(display, wanted);
	char **names __free(list) = dir_list(dir ?: "", NULL);
	char *nodes __free(heap) = system_path("/dev/input");

	for (char **name = names; *name; name++)
		if (skip_prefix(*name, "event"))
			return format("%s/%s", nodes, *name);
	return NULL;
}

/* The time of one step of scrolling, or 0 if long text is held. */
int display_step_ms(const struct display *display, int row)
{
	char *file __free(heap) = row_file(row, "scroll_step_ms");
	const int ms = file_read_number(display->dir, file, 0);

	return ms ? MAX(ms, STEP_MS_MIN) : 0;
}

static int scroll_ms(const struct display *display, int row, const char *text, bool round)
{
	const struct row *glass = &display->panel.row[row];
	const long long steps = utf8_length(text) + (round ? 1 : -1) * row_longest_run(glass);

	/* It counts each mark as a position, which it may be. */
	return row_fits(glass, text) ? 0 : MIN(steps * display_step_ms(display, row), DELAY_MS_MAX);
}

/* How long @text takes to bring its end into view. */
int display_scroll_ms(const struct display *display, int row, const char *text)
{
	return scroll_ms(display, row, text, false);
}

/* How long it takes, at most, to come round to its start. */
int display_round_ms(const struct display *display, int row, const char *text)
{
	return scroll_ms(display, row, text, true);
}

bool display_is_blanked(const struct display *display)
{
	return file_read_number(display->dir, "blank", 0);
}

/* Negative if the chip has no such thing. */
int display_brightness(const struct display *display)
{
	char *file __free(heap) = led_file(display->name, "brightness");

	return file_read_number(display->dir, file, -1);
}
