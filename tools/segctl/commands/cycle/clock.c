// SPDX-License-Identifier: GPL-2.0-only
/* segctl clock */

#include "base/wait.h"
#include "commands/command.h"
#include "face.h"
#include "player.h"

enum { FLAG_FORMAT, FLAG_ROW, FLAG_ONCE, FLAG_BLINK, FLAG_HOLD };

static enum status run_clock(const struct args *args)
{
	static struct page page;
	static struct playlist list = { .pages = &page, .count = 1 };
	struct page_settings *settings = &list.settings;
	char *file __free(heap) = NULL;
	char *text __free(heap) = NULL;

	if (args->flag[FLAG_FORMAT])
		face_check("--format", args->flag[FLAG_FORMAT], true);
	list.hold_ms = args_number(args, FLAG_HOLD, 0, 0, DELAY_MS_MAX) ?: -1;
	settings->display = display_get(args->display);
	settings->row = display_row(settings->display, args->flag[FLAG_ROW]);
	page_make_clock(&page, args->flag[FLAG_FORMAT], settings);

	if (!args->flag[FLAG_ONCE]) {
		settings->blink = args->flag[FLAG_BLINK];
		settings->delay_ms = 1000;
		list.name = format("%s", settings->display->name);
		play(&list);
	}

	file = row_file(settings->row, "message");
	text = page_text(&page, NULL);
	display_write(settings->display, file, text ?: "");
	return STATUS_OK;
}

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time",
	.help = "Shows the local time until it is stopped, and then clears the row. By default\n"
		"it shows seconds, and colons or points, if the glass has them. Where the first\n"
		"digit is only a 1, it counts 12 hours. If it is killed, dashes take the place\n"
		"of the time. Text that anyone else writes stays as it does in cycle, but with a\n"
		"--hold of 0 only to the end of the second.\n",
	.flags = {
		[FLAG_FORMAT] = { "format", 0, "FORMAT", "as for strftime(3), such as %I:%M" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
		[FLAG_ONCE] = { "once", 0, NULL, "show the time now, and leave it there" },
		[FLAG_BLINK] = { "blink", 0, NULL, "blink the colon or point; the digits stay" },
		[FLAG_HOLD] = { "hold", 0, "MS", "time for another program's text (0)" },
	},
	.run = run_clock,
};
