// SPDX-License-Identifier: GPL-2.0-only
/* segctl text */

#include <sys/param.h>
#include <unistd.h>

#include "base/input.h"
#include "base/unicode.h"
#include "base/wait.h"
#include "command.h"

#define FILE_DELAY_MS	1000

enum { FLAG_FILE, FLAG_DELAY, FLAG_ROW, FLAG_ALIGN, FLAG_SCROLL, FLAG_WAIT, FLAG_EXPIRE };

struct writer {
	const struct display *display;
	int row;
	const char *align, *scroll;	/* set with the first text, once that is known to be good */
	bool waits;
	bool is_fed;			/* by lines, so that a failing wire does not end it */
	int delay_ms, expire_ms;
	int error;			/* of the last text */
	int hold_ms;			/* what the text on the glass is still owed */
};

static void write_row(const struct writer *writer, const char *name, const char *value)
{
	char *file __free(heap) = row_file(writer->row, name);
	const int error = value ? display_try_write(writer->display, file, value) : 0;

	if (error && error != EIO)
		display_die(writer->display, error, "write", file);
}

static void check_text(const struct writer *writer)
{
	char *file __free(heap) = row_file(writer->row, "message");

	if (writer->error)
		display_die(writer->display, writer->error, "write", file);
}

static void check_timer(const struct writer *writer)
{
	char *file __free(heap) = row_file(writer->row, "expire_ms");
	char *path __free(heap) = format("%s/%s", writer->display->dir, file);

	if (!writer->expire_ms || !access(path, W_OK))
		return;
	if (errno != ENOENT)
		display_die(writer->display, errno, "write", file);
	note("the running modules are too old for --expire; reboot to get the new ones");
}

/*
 * The driver's steps lag behind their nominal time, and a mark may or may not take one.
 * So from the earliest possible moment on, this looks for the first picture to come back.
 */
static void wait_one_round(const struct writer *writer, const char *text)
{
	const struct display *display = writer->display;
	const int round_ms = display_round_ms(display, writer->row, text);
	const int step_ms = display_step_ms(display, writer->row);
	const long long latest = now_ms() + round_ms + round_ms / 2;
	char *file __free(heap) = row_file(writer->row, "segments");
	char *first __free(heap) = file_read(display->dir, file, NULL);
	long long steps = utf8_length(text) + 1;

	for (const char *c = text; *c; c++)
		steps -= !!strchr(".,:", *c);
	wait_ms(first ? MIN(steps * step_ms, round_ms) : round_ms);

	for (; first && now_ms() < latest; wait_ms(step_ms / 4)) {
		char *seen __free(heap) = file_read(display->dir, file, NULL);

		if (!seen || streq(seen, first))
			break;
	}
}

static void show_text(struct writer *writer, const char *text)
{
	if (writer->hold_ms)
		wait_ms(writer->hold_ms);

	write_row(writer, "scroll_step_ms", writer->scroll);
	write_row(writer, "align", writer->align);
	writer->scroll = NULL;
	writer->align = NULL;
	if (writer->is_fed)
		writer->error = display_feed(writer->display, writer->row, text, writer->expire_ms);
	else
		writer->error = display_try_text(writer->display, writer->row, text,
						 writer->expire_ms);
	if (writer->error != EIO || !writer->is_fed)
		check_text(writer);

	writer->hold_ms = writer->delay_ms;
	if (writer->waits)
		wait_one_round(writer, text);
	else if (writer->delay_ms)
		writer->hold_ms += display_scroll_ms(writer->display, writer->row, text);
}

/* @input is NULL for text from the command line. */
static bool take_text(void *writer, const struct input *input, const char *line, bool show)
{
	char *colorless __free(heap) = drop_colors(line);
	char *plain __free(heap) = transliterate(colorless);

	if (strlen(plain) > SEGDISP_TEXT_MAX)
		input_die(input, "the text has %zu bytes, and a display takes %d; shorten it",
			  strlen(plain), SEGDISP_TEXT_MAX);
	if (show)
		show_text(writer, plain);
	return true;
}

static void start_stream(const struct writer *writer, const struct input *input)
{
	char *timer __free(heap) = row_file(writer->row, "expire_ms");

	if (isatty(input->fd))
		note("each line that you type goes to %s; Ctrl-D ends", writer->display->name);
	/* The first line may never come. A restart gives an old value no more time. */
	if (writer->expire_ms && !file_read_number(writer->display->dir, timer, 0))
		display_expire(writer->display, writer->row, writer->expire_ms);
}

static enum status run_text(const struct args *args)
{
	struct writer writer = { .align = args->flag[FLAG_ALIGN] };
	char *scroll __free(heap) = NULL;
	struct input input;

	if (args->operands && args->flag[FLAG_FILE])
		die(STATUS_USAGE, "'%s' is no display, and --file leaves no room for text",
		    args->operand[0]);
	if (writer.align && !streq(writer.align, "left") && !streq(writer.align, "right"))
		die(STATUS_USAGE, "--align is '%s'; give left or right", writer.align);
	/* Written anew, since the kernel would read a leading 0 as octal. */
	if (args->flag[FLAG_SCROLL])
		scroll = format("%d", args_number(args, FLAG_SCROLL, 0, 0, DELAY_MS_MAX));
	writer.scroll = scroll;
	writer.delay_ms = args_number(args, FLAG_DELAY, 0, 0, DELAY_MS_MAX);
	writer.expire_ms = args_number(args, FLAG_EXPIRE, 0, 0, ANY_NUMBER);
	writer.waits = args->flag[FLAG_WAIT];
	writer.display = display_get(args->display);
	writer.row = display_row(writer.display, args->flag[FLAG_ROW]);
	check_timer(&writer);

	if (args->operands) {
		char *joined __free(heap) = args_join(args);

		take_text(&writer, NULL, joined, true);
		return STATUS_OK;
	}

	input_open(&input, args->flag[FLAG_FILE] ?: "-", INPUT_MIB_MAX);
	writer.is_fed = true;
	if (!input.is_file)
		start_stream(&writer, &input);
	else if (!args->flag[FLAG_DELAY])
		writer.delay_ms = FILE_DELAY_MS;
	input_play(&input, take_text, &writer);
	check_text(&writer);
	return STATUS_OK;
}

const struct command text_command = {
	.name = "text",
	.summary = "show text, a file or a stream of lines",
	.usage = "[TEXT]...",
	.help = "Shows TEXT, or else each line of standard input in turn. The last one stays,\n"
		"and an empty TEXT clears the row. Accented letters become plain ones, and\n"
		"colour codes are dropped.\n\n"
		"Input is UTF-8, Latin-1, Windows-1252, or UTF-16 or UTF-32 with a byte-order\n"
		"mark, with any line ending. A file of up to 16 MiB is checked before any of it\n"
		"is shown, and blank lines at its ends are left out. Unless --delay is 0, a long\n"
		"line also gets the time to scroll to its end. A failing wire does not stop the\n"
		"lines, and gives status 1 only if it fails for the last one.\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_FILE] = { "file", 'f', "FILE", "take the lines from FILE" },
		[FLAG_DELAY] = { "delay", 0, "MS", "time per line (file: 1000, pipe: 0)" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
		[FLAG_ALIGN] = { "align", 'a', "left|right", "the alignment, from now on" },
		[FLAG_SCROLL] = { "scroll", 0, "MS", "time per scroll step, from now on; 0 holds" },
		[FLAG_WAIT] = { "wait", 0, NULL, "wait until long text has scrolled once" },
		[FLAG_EXPIRE] = { "expire", 0, "MS", "show dashes if no line comes for that long" },
	},
	.run = run_text,
};
