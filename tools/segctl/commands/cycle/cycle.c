// SPDX-License-Identifier: GPL-2.0-only
/* segctl cycle */

#include <sys/param.h>
#include <unistd.h>

#include "base/unicode.h"
#include "base/wait.h"
#include "commands/command.h"
#include "display/borrow.h"
#include "page.h"
#include "watch.h"

#define DELAY_MS	3000
#define HOLD_MS		10000
/* How often to look for a display that has gone, or that udev has not yet handed over */
#define RETRY_MS	1000

enum { FLAG_DELAY, FLAG_HOLD, FLAG_ROW, FLAG_WAIT };

static struct {
	char *name, *file;
	int row, delay_ms, hold_ms;
	const struct display *display;	/* NULL while it is away */
	char *shown;			/* our text on the glass, or NULL */
} cycle;

static char *read_row(void)
{
	char *text = file_read(cycle.display->dir, cycle.file, NULL);

	if (text && ends_with(text, "\n"))
		text[strlen(text) - 1] = '\0';
	return text;
}

static void forget_text(void)
{
	free(cycle.shown);
	cycle.shown = NULL;
}

/* Numbers that have stopped would be wrong. */
static void clear_row(void)
{
	if (cycle.display && cycle.shown)
		display_try_write(cycle.display, cycle.file, "");
}

static void find_display(void)
{
	cycle.display = NULL;
	for (int refusals = 0;; wait_ms(RETRY_MS)) {
		const struct display *display;
		char *path __free(heap) = NULL;

		display_forget_all();
		display = display_find(cycle.name);
		path = display ? format("%s/%s", display->dir, cycle.file) : NULL;
		if (path && !access(path, W_OK)) {
			cycle.display = display;
			watch_start(path);
			return;
		}
		/* udev has had its time by then. */
		if (path && ++refusals == 10)
			note("still cannot write %s: %s; see 'segctl doctor'", path,
			     strerror(errno));
	}
}

/* Another's text stays for the hold, and until it has come round to its start again. */
static void hold(void)
{
	enum event event = EVENT_WRITTEN;
	int ms = 0;

	forget_text();
	watch_clock(0);
	for (; event != EVENT_NONE; event = watch_wait(&ms)) {
		char *text __free(heap) = event == EVENT_WRITTEN ? read_row() : NULL;

		if (text)
			ms = MAX(cycle.hold_ms, display_round_ms(cycle.display, cycle.row, text));
		if (event == EVENT_DISPLAYS)
			find_display();
	}
}

static bool shows_our_text(void)
{
	char *found __free(heap) = read_row();

	return found && cycle.shown && streq(found, cycle.shown);
}

/*
 * Opening the file as a shell does counts as a write, and the text comes only
 * after it. So a write that has changed nothing does not end the wait.
 */
static enum event wait_on_page(int *ms)
{
	for (;;) {
		const enum event event = watch_wait(ms);

		if (event != EVENT_WRITTEN || display_is_borrowed(cycle.display))
			return event;
		if (!shows_our_text()) {
			hold();
			return event;
		}
	}
}

/* Returns false if the display has gone, or somebody else has been at it. */
static bool show(const char *text)
{
	char *found __free(heap) = NULL;

	if (display_is_borrowed(cycle.display)) {
		forget_text();
		while (display_is_borrowed(cycle.display))
			wait_ms(RETRY_MS);
		watch_forget_writes();
		return false;
	}
	if (cycle.shown && streq(cycle.shown, text))
		return true;

	forget_text();
	if (display_try_write(cycle.display, cycle.file, text)) {
		wait_ms(RETRY_MS);
		find_display();
		return false;
	}
	watch_forget_writes();
	found = read_row();
	if (found && !streq(found, text)) {
		hold();
		return false;
	}
	cycle.shown = format("%s", text);
	return true;
}

/* Returns whether the page had a value. With NULL, the row is dark for as long. */
static bool show_page(const char *page, bool alone)
{
	for (int ms = 0, first = true;; first = false) {
		const struct row *row = &cycle.display->panel.row[cycle.row];
		const int period = page ? page_period(page, row) : 0;
		char *text __free(heap) = NULL;
		enum event event;

		/* The tick is asked for first, so that none falls between the text and the wait. */
		watch_clock(period);
		text = page ? page_text(page, row) : format("%s", "");
		if (!text || !show(text))
			return text;
		if (first && alone && period)
			ms = -1;
		else if (first)
			ms = cycle.delay_ms + display_scroll_ms(cycle.display, cycle.row, text);

		event = wait_on_page(&ms);
		if (event == EVENT_DISPLAYS) {
			forget_text();
			find_display();
		}
		if (event != EVENT_TICK)
			return true;
	}
}

/* Unless it is to be waited for, a display that cannot be written is an error at the start. */
static void choose_display(const struct args *args)
{
	const struct display *display;
	char *path __free(heap) = NULL;

	if (args->flag[FLAG_WAIT] && !args->display)
		die(STATUS_USAGE, "--wait needs the display's name, as --display NAME");
	cycle.row = args_number(args, FLAG_ROW, 0, 0, ROWS_MAX - 1);
	cycle.file = row_file(cycle.row, "message");
	if (args->flag[FLAG_WAIT] && !display_find(args->display)) {
		note("waiting for the display %s", args->display);
		cycle.name = format("%s", args->display);
		return;
	}

	display = display_get(args->display);
	display_row(display, args->flag[FLAG_ROW]);
	cycle.name = format("%s", display->name);
	path = format("%s/%s", display->dir, cycle.file);
	if (!args->flag[FLAG_WAIT] && access(path, W_OK))
		display_die(display, errno, "write", cycle.file);
}

static _Noreturn enum status run_cycle(const struct args *args)
{
	if (!args->operands)
		die(STATUS_USAGE, "give one or more of time, date, temp, load, ip and file:PATH");
	for (int i = 0; i < args->operands; i++)
		page_check(args->operand[i]);
	cycle.delay_ms = args_number(args, FLAG_DELAY, DELAY_MS, 1, DELAY_MS_MAX);
	cycle.hold_ms = args_number(args, FLAG_HOLD, HOLD_MS, 0, DELAY_MS_MAX);
	choose_display(args);

	undo_at_end(clear_row);
	find_display();
	for (;;) {
		bool any = false;

		for (int i = 0; i < args->operands; i++)
			any |= show_page(args->operand[i], args->operands == 1);
		if (!any)
			show_page(NULL, false);
	}
}

const struct command cycle_command = {
	.name = "cycle",
	.summary = "show the time, the temperature and more, in turn",
	.usage = "PAGE...",
	.help = "Shows each PAGE in turn until it is stopped, fitted to the glass. A page with\n"
		"no value is skipped. Text that anyone else writes stays for the time of --hold,\n"
		"and at least until it has scrolled once. The service segdisp@NAME runs this,\n"
		"with the pages in /etc/default/segdisp.\n\n"
		"  time       the local time\n"
		"  date       the day and the month\n"
		"  temp       the CPU's temperature\n"
		"  load       the load average\n"
		"  ip         the IPv4 address\n"
		"  file:PATH  the first line of a file\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_DELAY] = { "delay", 0, "MS", "time per page, after any scrolling (3000)" },
		[FLAG_HOLD] = { "hold", 0, "MS", "time for another program's text (10000)" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
		[FLAG_WAIT] = { "wait", 0, NULL, "wait for a --display that is not there yet" },
	},
	.run = run_cycle,
};
