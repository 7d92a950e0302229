// SPDX-License-Identifier: GPL-2.0-only
/* segctl icon */

#include <ctype.h>

#include "command.h"

enum { FLAG_TRIGGER, FLAG_NAMES };

/* "lcd::battery-1" is "battery-1", and "led:red:alarm" is "red:alarm". */
static const char *short_name(const struct display *display, const char *led)
{
	const char *name = skip_prefix(led, display->name);

	return name && *name == ':' ? name + strspn(name, ":") : led;
}

static int level_of(const struct display *display, const char *led)
{
	char *file __free(heap) = led_file(led, "brightness");
	char *value __free(heap) = display_read(display, file, NULL);

	return atoi(value);
}

/* A bar has a level, and any other icon is on or off. */
static void print_state(const struct display *display, const char *led)
{
	const int level = level_of(display, led);

	if (display_led_max(display, led, 1) > 1)
		printf("%d\n", level);
	else
		puts(level ? "on" : "off");
}

static const char *find_led(const struct display *display, char **leds, const char *name)
{
	char *names __free(heap) = NULL;

	for (char **led = leds; *led; led++) {
		if (streq(name, *led) || streq(name, short_name(display, *led)))
			return *led;
		append(&names, "%s%s", names ? ", " : "", short_name(display, *led));
	}
	die(STATUS_MISSING, "%s has no icon '%s'; choose from: %s", display->name, name, names);
}

static void list_icons(const struct display *display, char **leds, bool names_only)
{
	for (char **led = leds; *led; led++) {
		char *trigger __free(heap) = display_trigger(display, *led);
		const char *name = short_name(display, *led);

		if (names_only) {
			puts(name);
		} else if (trigger) {
			printf("%-20s trigger %s\n", name, trigger);
		} else {
			printf("%-20s ", name);
			print_state(display, *led);
		}
	}
}

static void set_trigger(const struct display *display, const char *led, const char *trigger)
{
	char *file __free(heap) = led_file(led, "trigger");
	int error = display_try_write(display, file, trigger);

	if (error == EINVAL)
		die(STATUS_MISSING,
		    "there is no trigger '%s'; /sys/class/leds/%s/trigger lists them, and modprobe adds the ledtrig-* modules",
		    trigger, led);
	if (error)
		display_die(display, error, "write", file);
}

static void set_state(const struct display *display, const char *led, const char *state)
{
	const int top = display_led_max(display, led, 1);
	const int level = top > 1 && !isalpha((unsigned char)*state) ?
			  parse_number("the level", state, 0, top) :
			  top * parse_switch(state, level_of(display, led));
	char *trigger __free(heap) = display_trigger(display, led);

	if (trigger)
		set_trigger(display, led, "none");
	display_set_led(display, led, level);
}

static enum status run_icon(const struct args *args)
{
	const struct display *display = display_get(args->display);
	char **leds __free(list) = display_icon_leds(display);
	const char *led, *trigger = args->flag[FLAG_TRIGGER];

	if (trigger && args->operands != 1)
		die(STATUS_USAGE, "--trigger takes an icon and no state; see 'segctl icon --help'");
	if (!*leds)
		die(STATUS_MISSING,
		    "%s has no icons; use the overlay for your glass, or make one with 'segctl map'",
		    display->name);
	if (!args->operands) {
		list_icons(display, leds, args->flag[FLAG_NAMES]);
		return STATUS_OK;
	}

	led = find_led(display, leds, args->operand[0]);
	if (trigger)
		set_trigger(display, led, trigger);
	else if (args->operands == 2)
		set_state(display, led, args->operand[1]);
	else
		print_state(display, led);
	return STATUS_OK;
}

const struct command icon_command = {
	.name = "icon",
	.summary = "list, read or switch the icons",
	.usage = "[ICON [on|off|toggle|LEVEL]]",
	.help = "Lists the icons, prints the state of ICON, or sets it. Setting a state ends\n"
		"the icon's trigger. A bar takes a LEVEL, which is how many of its parts are lit.\n",
	.operands_max = 2,
	.flags = {
		[FLAG_TRIGGER] = { "trigger", 't', "TRIGGER", "give ICON to one, such as timer" },
		[FLAG_NAMES] = { "names", 0, NULL, "list only the names, for scripts" },
	},
	.run = run_icon,
};
