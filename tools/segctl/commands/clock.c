// SPDX-License-Identifier: GPL-2.0-only
/* segctl clock */

#include "base/unicode.h"
#include "base/wait.h"
#include "command.h"
#include "display/fit.h"

enum { FLAG_FORMAT, FLAG_ROW, FLAG_ONCE, FLAG_BLINK };

static const struct display *display;
static char *message_file;

static char *without(const char *text, const char *marks, bool keep_places)
{
	char *rest = format("%s", text), *end = rest;

	for (; *text; text++)
		if (!strchr(marks, *text) || keep_places)
			*end++ = strchr(marks, *text) ? ' ' : *text;
	*end = '\0';
	return rest;
}

/*
 * The text of one half of a second. Both halves fill the row, so that the driver has
 * no choice of where to put the digits. @shape is the text, or a format with its length.
 */
static char *blink(int row, const char *text, const char *shape, bool lit)
{
	const struct row *glass = &display->panel.row[row];
	char *file __free(heap) = row_file(row, "align");
	char *align __free(heap) = display_read(display, file, NULL);
	const int first = row_place(glass, shape, skip_prefix(align, "right"));
	const char *marks = strchr(text, ':') ? ":" : strchr(text, '.') ? "." : "-";
	char *bare __free(heap) = without(text, ":.", false);
	char *shown __free(heap) = NULL;

	/* A text that scrolls cannot blink. */
	if (lit || !(first >= 0 || row_fits(glass, text)))
		marks = "";
	shown = without(text, marks, first < 0 || *marks == '-');
	if (first < 0)
		return format("%s", shown);
	return format("%*s%s%*s", first, "", shown, glass->count - first - utf8_length(bare), "");
}

/* A clock that has stopped would show a wrong time. */
static void clear_row(void)
{
	display_try_write(display, message_file, "");
}

static enum status run_clock(const struct args *args)
{
	const int beat_ms = args->flag[FLAG_BLINK] ? 500 : 1000;
	const char *pattern;
	int row;

	display = display_get(args->display);
	row = display_row(display, args->flag[FLAG_ROW]);
	message_file = row_file(row, "message");
	pattern = args->flag[FLAG_FORMAT] ?: row_time_format(&display->panel.row[row]);

	for (bool first = true;; first = false) {
		char *text __free(heap) = NULL;
		struct timespec now;

		clock_gettime(CLOCK_REALTIME, &now);
		text = format_time(pattern, now.tv_sec);
		if (args->flag[FLAG_BLINK] && !args->flag[FLAG_ONCE]) {
			char *plain __free(heap) = text;

			text = blink(row, plain, args->flag[FLAG_FORMAT] ? plain : pattern,
				     now.tv_nsec / 1000000 < beat_ms);
		}
		if (first && !args->flag[FLAG_ONCE])
			undo_at_end(clear_row);
		/* The same text again costs nothing on the wire. */
		display_write(display, message_file, text);
		if (args->flag[FLAG_ONCE])
			return STATUS_OK;

		clock_gettime(CLOCK_REALTIME, &now);
		wait_ms(beat_ms - now.tv_nsec / 1000000 % beat_ms);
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
		[FLAG_BLINK] = { "blink", 0, NULL, "blink the colon or point; the digits stay" },
	},
	.run = run_clock,
};
