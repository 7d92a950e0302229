// SPDX-License-Identifier: GPL-2.0-only
/* segctl icon */

#include "lib/command.h"

enum { FLAG_TRIGGER, FLAG_NAMES };

/* "lcd::battery-1" is "battery-1", and "led:red:alarm" is "red:alarm". */
static const char *short_name(const struct display *display, const char *led)
{
	const char *name = skip_prefix(led, display->name);

	return name && *name == ':' ? name + strspn(name, ":") : led;
}

static bool is_lit(const struct display *display, const char *led)
{
	char *file __free(heap) = led_file(led, "brightness");
	char *value __free(heap) = display_read(display, file, NULL);

	return value[0] != '0';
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

		if (names_only)
			puts(name);
		else if (trigger)
			printf("%-20s trigger %s\n", name, trigger);
		else
			printf("%-20s %s\n", name, is_lit(display, *led) ? "on" : "off");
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
	const bool lit = parse_switch(state, is_lit(display, led));
	char *trigger __free(heap) = display_trigger(display, led);

	if (trigger)
		set_trigger(display, led, "none");
	display_set_led(display, led, lit);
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
		puts(is_lit(display, led) ? "on" : "off");
	return STATUS_OK;
}

const struct command icon_command = {
	.name = "icon",
	.summary = "list, read or switch the icons",
	.usage = "[ICON [on|off|toggle]]",
	.help = "Lists the icons, prints the state of ICON, or sets it. Setting a state ends\n"
		"the icon's trigger.\n",
	.operands_max = 2,
	.flags = {
		[FLAG_TRIGGER] = { "trigger", 't', "NAME",
		"give ICON to a trigger, such as timer" },
		[FLAG_NAMES] = { "names", 0, NULL, "list only the names, for scripts" },
	},
	.run = run_icon,
};
