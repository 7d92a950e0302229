// SPDX-License-Identifier: GPL-2.0-only
/* segctl cycle */

#include <unistd.h>

#include "base/wait.h"
#include "commands/command.h"
#include "dim.h"
#include "player.h"

#define DELAY_MS	3000
#define HOLD_MS		10000
#define TIMEOUT_MS	10000

enum {
	FLAG_DELAY, FLAG_HOLD, FLAG_ROW, FLAG_WAIT, FLAG_BLINK, FLAG_FAHRENHEIT, FLAG_DIM,
	FLAG_MAX_AGE, FLAG_TIMEOUT,
};

/* Unless it is to be waited for, a display that cannot be written is an error at the start. */
static char *choose_display(const struct args *args, int row)
{
	char *file __free(heap) = row_file(row, "message");
	char *path __free(heap) = NULL;
	const struct display *display;

	if (args->flag[FLAG_WAIT] && !args->display)
		die(STATUS_USAGE, "--wait needs the display's name, as --display NAME");
	if (args->flag[FLAG_WAIT] && !display_find(args->display)) {
		note("waiting for the display %s", args->display);
		return format("%s", args->display);
	}

	display = display_get(args->display);
	display_row(display, args->flag[FLAG_ROW]);
	path = format("%s/%s", display->dir, file);
	if (!args->flag[FLAG_WAIT] && access(path, W_OK))
		display_die(display, errno, "write", file);
	dim_check(display, !args->flag[FLAG_WAIT]);
	return format("%s", display->name);
}

static _Noreturn enum status run_cycle(const struct args *args)
{
	static struct playlist list = { .outlasts_display = true };

	if (!args->operands)
		die(STATUS_USAGE,
		    "give one or more pages, such as time or file:PATH; see 'segctl cycle --help'");
	list.count = args->operands;
	list.pages = must(calloc(list.count, sizeof(*list.pages)));
	for (int i = 0; i < list.count; i++)
		page_parse(&list.pages[i], args->operand[i], &list.settings);

	list.settings = (struct page_settings){
		.row = args_number(args, FLAG_ROW, 0, 0, ROWS_MAX - 1),
		.delay_ms = args_number(args, FLAG_DELAY, DELAY_MS, 1, DELAY_MS_MAX),
		.timeout_ms = args_number(args, FLAG_TIMEOUT, TIMEOUT_MS, 1, DELAY_MS_MAX),
		.max_age_ms = args_number(args, FLAG_MAX_AGE, 0, 0, ANY_NUMBER),
		.blink = args->flag[FLAG_BLINK],
		.fahrenheit = args->flag[FLAG_FAHRENHEIT],
	};
	list.hold_ms = args_number(args, FLAG_HOLD, HOLD_MS, 0, DELAY_MS_MAX);
	if (args->flag[FLAG_DIM])
		dim_parse(args->flag[FLAG_DIM]);
	list.name = choose_display(args, list.settings.row);
	play(&list);
}

const struct command cycle_command = {
	.name = "cycle",
	.summary = "show the time, the temperature and more, in turn",
	.usage = "PAGE...",
	.help = "Shows each PAGE in turn until it is stopped, fitted to the glass. A page with\n"
		"no value is skipped, and says why once. Text that anyone else writes stays for\n"
		"the time of --hold, and at least until it has scrolled once. The service\n"
		"segdisp@NAME runs this, with the pages in /etc/default/segdisp.\n\n"
		"  time         the local time\n"
		"  time:FORMAT  the same, as for strftime(3), such as time:%-I:%M\n"
		"  date         the day and the month\n"
		"  date:FORMAT  the same, as for strftime(3), such as date:%m-%d\n"
		"  temp         the CPU's temperature\n"
		"  temp:PATH    a file of millidegrees or a w1_slave; PATH may have * in it\n"
		"  load         the load average\n"
		"  ip           the IPv4 address\n"
		"  file:PATH    the first line of a file\n"
		"  cmd:COMMAND  the first line that sh -c COMMAND prints, if it succeeds\n"
		"  text:WORDS   those words, such as a label before a value\n\n"
		"--dim 22:00-07:00=1 sets the brightness to 1 in those local hours, and puts the\n"
		"earlier one back after them. On an LCD it sets the backlight, and 0 is off.\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_DELAY] = { "delay", 0, "MS", "time per page, after any scrolling (3000)" },
		[FLAG_HOLD] = { "hold", 0, "MS", "time for another program's text (10000)" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
		[FLAG_WAIT] = { "wait", 0, NULL, "wait for a --display that is not there yet" },
		[FLAG_BLINK] = { "blink", 0, NULL, "blink the colon or point of time pages" },
		[FLAG_FAHRENHEIT] = { "fahrenheit", 0, NULL, "show temperatures in Fahrenheit" },
		[FLAG_DIM] = { "dim", 0, "FROM-TO=N", "brightness N between those times of day" },
		[FLAG_MAX_AGE] = { "max-age", 0, "MS", "show dashes for a file: that is older" },
		[FLAG_TIMEOUT] = { "timeout", 0, "MS", "end a cmd: or temp: after that (10000)" },
	},
	.run = run_cycle,
};
