// SPDX-License-Identifier: GPL-2.0-only
/* segctl icon */

#include <ctype.h>

#include "command.h"

enum { FLAG_TRIGGER, FLAG_NAMES };

/* How well a word fits a name, from the best: "red:alarm", "alarm", "arm". */
enum fit { FIT_WHOLE, FIT_WORDS, FIT_END, FIT_NONE };

/* What an operand names: one LED device, or the numbered ones that make a bar. */
struct target {
	const struct display *display;
	int count;
	const char *led[CELLS_MAX];
	int wanted;
};

/* "lcd::battery-1" is "battery-1", and "led:red:alarm" is "red:alarm". */
static const char *short_name(const struct display *display, const char *led)
{
	const char *name = skip_prefix(led, display->name);

	return name && *name == ':' ? name + strspn(name, ":") : led;
}

/* The bar that a numbered icon is part of, as "battery" for "battery-1"; or NULL. */
static char *bar_name(const char *name)
{
	const char *end = name + strlen(name);

	while (end > name && isdigit((unsigned char)end[-1]))
		end--;
	if (!*end)
		return NULL;
	end -= end > name && strchr("-_ ", end[-1]);
	return format("%.*s", (int)(end - name), name);
}

static enum fit how_it_fits(const char *name, const char *word)
{
	if (!name || !*word || !ends_with(name, word))
		return FIT_NONE;
	if (streq(name, word))
		return FIT_WHOLE;
	return isalnum((unsigned char)name[strlen(name) - strlen(word) - 1]) ? FIT_END : FIT_WORDS;
}

/* Adds the LEDs that @word fits in that way, and returns how many icons and bars they make. */
static int gather(struct target *icon, char **leds, const char *word, enum fit fit, char **names)
{
	char *last __free(heap) = NULL;
	int found = 0;

	for (char **led = leds; *led; led++) {
		const char *name = short_name(icon->display, *led);
		char *bar __free(heap) = bar_name(name);

		if (how_it_fits(bar, word) == fit)
			name = bar;
		else if (how_it_fits(name, word) != fit && how_it_fits(*led, word) != fit)
			continue;
		icon->led[icon->count++] = *led;
		if (name == bar && last && streq(last, bar))
			continue;
		append(names, "%s%s", found++ ? ", " : "", name);
		free(last);
		last = name == bar ? format("%s", bar) : NULL;
	}
	return found;
}

/* The LED with just that name, or NULL. It goes before every other meaning of @word. */
static const char *named_led(const struct display *display, char **leds, const char *word)
{
	while (*leds && !streq(word, *leds) && !streq(word, short_name(display, *leds)))
		leds++;
	return *leds;
}

static struct target find_icon(const struct display *display, char **leds, const char *word)
{
	struct target icon = { display, 1, .led = { named_led(display, leds, word) } };
	char *names __free(heap) = NULL;

	if (*icon.led)
		return icon;
	icon.count = 0;
	for (enum fit fit = FIT_WHOLE; fit != FIT_NONE; fit++) {
		if (gather(&icon, leds, word, fit, &names) > 1)
			die(STATUS_MISSING, "'%s' fits several icons of %s; choose from: %s", word,
			    display->name, names);
		if (icon.count)
			return icon;
	}
	for (char **led = leds; *led; led++)
		append(&names, "%s%s", names ? ", " : "", short_name(display, *led));
	die(STATUS_MISSING, "%s has no icon '%s'; choose from: %s", display->name, word, names);
}

static int top_of(const struct target *icon)
{
	return icon->count > 1 ? icon->count : display_led_max(icon->display, *icon->led, 1);
}

static int level_of(const struct target *icon)
{
	int level = 0;

	for (int i = 0; i < icon->count; i++) {
		char *file __free(heap) = led_file(icon->led[i], "brightness");
		char *value __free(heap) = display_read(icon->display, file, NULL);

		level += icon->count > 1 ? !!atoi(value) : atoi(value);
	}
	return level;
}

/* A bar has a level, and any other icon is on or off. */
static void print_state(const struct target *icon)
{
	if (top_of(icon) > 1)
		printf("%d\n", level_of(icon));
	else
		puts(level_of(icon) ? "on" : "off");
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
			print_state(&(struct target){ display, 1, .led = { *led } });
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

static int parse_state(const struct target *icon, const char *state)
{
	const int top = top_of(icon);

	if (top > 1 && !isalpha((unsigned char)*state))
		return parse_number("the level", state, 0, top);
	return top * parse_switch(state, level_of(icon));
}

static void set_icon(const struct target *icon, const char *trigger)
{
	const struct display *display = icon->display;

	for (int i = 0; i < icon->count; i++) {
		const char *led = icon->led[i];
		char *present __free(heap) = display_trigger(display, led);

		if (trigger || present)
			set_trigger(display, led, trigger ?: "none");
		if (!trigger)
			display_set_led(display, led, icon->count == 1 ? icon->wanted :
					i < icon->wanted ? display_led_max(display, led, 1) : 0);
	}
}

static bool is_state(const char *word)
{
	static const char *const states[] = { "on", "off", "toggle" };

	return isdigit((unsigned char)*word) || word_index(word, states, ARRAY_SIZE(states)) >= 0;
}

static bool means_all(const struct display *display, char **leds, const char *word)
{
	return streq(word, "all") && !named_led(display, leds, word);
}

/* Among several displays, what comes before an icon and its state must be one of them. */
static const char *display_name(const struct args *args)
{
	const bool several = display_all() && display_all()->next;

	return args->display ?: several && args->operands > 2 ? args->operand[0] : NULL;
}

static enum status run_icon(const struct args *args)
{
	const struct display *display = display_get(display_name(args));
	char **leds __free(list) = display_icon_leds(display);
	const char *trigger = args->flag[FLAG_TRIGGER];
	const char *last = args->operands > 1 ? args->operand[args->operands - 1] : NULL;
	const char *state = trigger ? NULL : last;
	struct target *icons __free(heap) = NULL;
	int count = 0;

	if (trigger && (!args->operands || (last && is_state(last))))
		die(STATUS_USAGE, "--trigger takes icons and no state; see 'segctl icon --help'");
	if (!*leds)
		die(STATUS_MISSING,
		    "%s has no icons; use the overlay for your glass, or make one with 'segctl map'",
		    display->name);
	if (!args->operands || (!trigger && !state && means_all(display, leds, *args->operand))) {
		list_icons(display, leds, args->flag[FLAG_NAMES]);
		return STATUS_OK;
	}

	/* Nothing changes before every word is known to be right. */
	for (int i = 0; i < args->operands - !!state; i++) {
		const bool all = means_all(display, leds, args->operand[i]);

		for (char **led = leds; *led && (all || led == leds); led++) {
			icons = must(reallocarray(icons, count + 1, sizeof(*icons)));
			icons[count] = find_icon(display, leds, all ? *led : args->operand[i]);
			icons[count].wanted = state ? parse_state(&icons[count], state) : 0;
			count++;
		}
	}
	for (int i = 0; i < count; i++) {
		if (trigger || state)
			set_icon(&icons[i], trigger);
		else
			print_state(&icons[i]);
	}
	return STATUS_OK;
}

const struct command icon_command = {
	.name = "icon",
	.summary = "list, read or switch the icons",
	.usage = "[ICON... [on|off|toggle|LEVEL]]",
	.help = "Lists the icons, prints the state of one ICON, or sets that of each. Setting a\n"
		"state ends an icon's trigger. ICON is a name, the end of a name if only one\n"
		"fits, or all.\n\n"
		"A bar takes a LEVEL, which is how many of its parts are lit. Numbered icons are\n"
		"also a bar, named without the number: 'battery 2' lights battery-1 and\n"
		"battery-2, and darkens battery-3.\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_TRIGGER] = { "trigger", 't', "TRIGGER", "give them to one, such as timer" },
		[FLAG_NAMES] = { "names", 0, NULL, "list only the names, for scripts" },
	},
	.run = run_icon,
};
