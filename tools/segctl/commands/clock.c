// SPDX-License-Identifier: GPL-2.0-only
/* segctl clock */

#include <time.h>

#include "lib/command.h"
#include "lib/unicode.h"
#include "lib/wait.h"

enum { FLAG_FORMAT, FLAG_ROW, FLAG_ONCE };

static const struct display *display;
static char *message_file;

/* Whether the time that @format gives can always stand from position @first on. */
static bool format_fits_at(const struct row *row, const char *format, int first)
{
	int at = first;

	for (; *format; format++) {
		const struct digit *digit = &row->digit[at];

		if (*format == ':' || *format == '.') {
			if ((*format == ':' ? digit[-1].colon[0] : digit[-1].point) == NO_CELL)
				return false;
			continue;
		}

		/* Any other character stands for a position. The tens of %I are 1 or dark. */
		if (at++ == row->count ||
		    !(skip_prefix(format, "%I") ? digit_shows(digit, 1) : digit_is_full(digit)))
			return false;
	}
	return true;
}

/* The most of the time that the row shows without scrolling. */
static const char *best_format(const struct row *row)
{
	static const char *const formats[] = {
		"%H:%M:%S", "%H.%M.%S", "%H-%M-%S", "%H:%M", "%H.%M", "%H-%M", "%H%M",
		"%I:%M", "%I.%M", "%I%M",
	};

	for (int i = 0; i < ARRAY_SIZE(formats); i++)
		for (int first = 0; first < row->count; first++)
			if (format_fits_at(row, formats[i], first))
				return formats[i];
	return "%H%M";
}

static char *format_time(const char *pattern, time_t now)
{
	/* The blank tells an empty result from one that does not fit. */
	char *padded __free(heap) = format(" %s", pattern);
	char text[MESSAGE_SIZE_MAX + 2];

	if (!strftime(text, sizeof(text), padded, localtime(&now)))
		die(STATUS_USAGE, "--format gives over %d bytes; shorten it", MESSAGE_SIZE_MAX);
	return transliterate(text + 1);
}

/* A clock that has stopped would show a wrong time. */
static void clear_row(void)
{
	display_try_write(display, message_file, "");
}

static enum status run_clock(const struct args *args)
{
	const char *pattern;
	int row;

	display = display_get(args->display);
	row = display_row(display, args->flag[FLAG_ROW]);
	message_file = row_file(row, "message");
	pattern = args->flag[FLAG_FORMAT] ?: best_format(&display->panel.row[row]);

	for (bool first = true;; first = false) {
		char *text __free(heap) = NULL;
		struct timespec now;

		clock_gettime(CLOCK_REALTIME, &now);
		text = format_time(pattern, now.tv_sec);
		if (first && !args->flag[FLAG_ONCE])
			undo_at_end(clear_row);
		/* The same text again costs nothing on the wire. */
		display_write(display, message_file, text);
		if (args->flag[FLAG_ONCE])
			return STATUS_OK;

		clock_gettime(CLOCK_REALTIME, &now);
		wait_ms(1000 - now.tv_nsec / 1000000);
	}
}

const struct command clock_command = {
	.name = "clock",
	.summary = "show the time",
	.help = "Shows the local time until it is stopped, and then clears the row. By default\n"
		"it shows seconds, and colons or points, if the glass has them. Where the first\n"
		"digit is only a 1, it counts 12 hours.\n",
	.flags = {
		[FLAG_FORMAT] = { "format", 0, "FORMAT", "as for strftime(3), such as %I:%M" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
		[FLAG_ONCE] = { "once", 0, NULL, "show the time now, and leave it there" },
	},
	.run = run_clock,
};
