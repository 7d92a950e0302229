// SPDX-License-Identifier: GPL-2.0-only
/* segctl brightness */

#include <sys/param.h>

#include "command.h"

static int parse_level(const char *text, int present, int top)
{
	const int sign = (*text == '+') - (*text == '-');
	const char *digits = text + !!sign;
	/* More than @top stands for any longer way. */
	const int number = MIN(strtoul(digits, NULL, 10), top + 1UL);

	if (!*digits || digits[strspn(digits, "0123456789")] || (!sign && number > top))
		die(STATUS_USAGE, "'%s' is no brightness; give 0 to %d, or a step such as +1 or -1",
		    text, top);
	return sign ? MIN(MAX(present + sign * number, 0), top) : number;
}

static enum status run_brightness(const struct args *args)
{
	const struct display *display = display_get(args->display);
	const int present = display_brightness(display);
	const int top = display_led_max(display, display->name, BRIGHTNESS_MAX);

	if (present < 0)
		die(STATUS_MISSING,
		    "%s is an LCD, which has no brightness; a resistor on the module sets its contrast, and the overlay's backlight_pin gives /sys/class/leds/lcd::backlight",
		    display->name);

	if (args->operands)
		display_set_led(display, display->name,
				parse_level(args->operand[0], present, top));
	else
		printf("%d\n", present);
	return STATUS_OK;
}

const struct command brightness_command = {
	.name = "brightness",
	.summary = "read or set the brightness of an LED display",
	.usage = "[LEVEL|+STEPS|-STEPS]",
	.help = "Prints or sets the brightness, from 0 (off) to the chip's highest or to the\n"
		"overlay's max_brightness. The highest is 8 on most chips, 16 on a MAX7219 and 3\n"
		"on an FD655. Steps stop at either end.\n",
	.operands_max = 1,
	.run = run_brightness,
};
