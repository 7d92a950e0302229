// SPDX-License-Identifier: GPL-2.0-only
/* segctl blank */

#include "command.h"

static enum status run_blank(const struct args *args)
{
	const struct display *display = display_get(args->display);
	const bool blanked = display_is_blanked(display);

	if (args->operands)
		display_write(display, "blank", parse_switch(*args->operand, blanked) ? "1" : "0");
	else
		puts(blanked ? "on" : "off");
	return STATUS_OK;
}

const struct command blank_command = {
	.name = "blank",
	.summary = "darken the glass, or light it again",
	.usage = "[on|off|toggle]",
	.help = "Prints whether the display is blanked, or sets that. While blanking is on, the\n"
		"glass is dark, but it keeps its text, icons and brightness, and takes new ones.\n",
	.operands_max = 1,
	.run = run_blank,
};
