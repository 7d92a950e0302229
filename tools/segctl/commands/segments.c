// SPDX-License-Identifier: GPL-2.0-only
/* segctl segments */

#include <unistd.h>

#include "base/input.h"
#include "base/unicode.h"
#include "base/wait.h"
#include "command.h"
#include "display/glass.h"
#include "segdisp/text/segments.h"

#define FILE_DELAY_MS	1000

enum { FLAG_FILE, FLAG_DELAY, FLAG_ROW };

struct player {
	const struct display *display;
	char *file;
	struct glass glass;
	int delay_ms;
	bool has_shown;
	int error;		/* of the last frame */
};

static _Noreturn void refuse(const struct player *player, const struct input *input,
			     const char *line)
{
	const int count = player->glass.row.len;
	struct segdisp_shape shapes[DIGITS_MAX];
	struct glass wide = player->glass;

	for (int d = count; d < DIGITS_MAX; d++)
		wide.at[d] = wide.at[count - 1];
	wide.row.at = wide.at;
	wide.row.len = DIGITS_MAX;
	if (!segdisp_segments_parse(&wide.row, driver_text(line), shapes))
		input_die(input, "too many numbers; the row has %d positions", count);
	input_die(input,
		  "'%.60s' is no frame; give a hex number for each position, as in 06 5b. 4f, and at most ff for 7 segments",
		  unicode_printable(line));
}

/* Checks @line as the driver will, and returns it in the form in which the file reads. */
static char *frame_of(const struct player *player, const struct input *input, const char *line)
{
	struct segdisp_shape shapes[DIGITS_MAX];
	char frame[SEGDISP_SEGMENTS_TEXT_MAX];

	if (segdisp_segments_parse(&player->glass.row, driver_text(line), shapes))
		refuse(player, input, line);
	return format("%.*s", (int)segdisp_segments_print(&player->glass.row, shapes, frame),
		      frame);
}

static void show_frame(struct player *player, const char *frame)
{
	const bool was_failing = player->error;

	if (player->has_shown && player->delay_ms)
		wait_ms(player->delay_ms);
	player->has_shown = true;

	/* After EIO the driver keeps sending the frame, so there is no need to stop. */
	player->error = display_try_write(player->display, player->file, frame);
	if (player->error && player->error != EIO)
		display_die(player->display, player->error, "write", player->file);
	if (player->error && !was_failing)
		note("the wire to %s is failing; the driver keeps trying", player->display->name);
}

static bool take_frame(void *player, const struct input *input, const char *line, bool show)
{
	char *numbers __free(heap) = must(strndup(line, strcspn(line, "#")));
	char *frame __free(heap) = frame_of(player, input, trim(numbers));
	const bool is_frame = line[strspn(line, " \t")] != '#';

	if (is_frame && show)
		show_frame(player, frame);
	return is_frame;
}

static void play(struct player *player, const struct args *args)
{
	struct input input;

	input_open(&input, args->flag[FLAG_FILE], INPUT_MIB_MAX);
	if (input.is_file && !args->flag[FLAG_DELAY])
		player->delay_ms = FILE_DELAY_MS;
	if (isatty(input.fd))
		note("each line that you type goes to %s; Ctrl-D ends", player->display->name);
	input_play(&input, take_frame, player);
}

static enum status run_segments(const struct args *args)
{
	struct player player = { .delay_ms = args_number(args, FLAG_DELAY, 0, 0, DELAY_MS_MAX) };
	char *file __free(heap) = NULL;
	char *text __free(heap) = NULL;
	const struct display *display;
	int row;

	if (args->operands && args->flag[FLAG_FILE])
		die(STATUS_USAGE, "'%s' is no display, and --file leaves no room for numbers",
		    args->operand[0]);
	if (args->flag[FLAG_DELAY] && !args->flag[FLAG_FILE])
		die(STATUS_USAGE, "--delay goes with --file; '--file -' plays standard input");
	display = display_get(args->display);
	row = display_row(display, args->flag[FLAG_ROW]);
	file = row_file(row, "segments");
	if (!file_exists(display->dir, file))
		die(STATUS_MISSING, "%s has no file %s; if segdisp has just been upgraded, reboot",
		    display->name, file);
	player.display = display;
	player.file = file;
	glass_from_digits(&player.glass, display->panel.row[row].digit,
			  display->panel.row[row].count);

	if (args->flag[FLAG_FILE]) {
		play(&player, args);
	} else if (args->operands) {
		char *joined __free(heap) = args_join(args);

		text = frame_of(&player, NULL, joined);
		display_write(display, file, text);
	} else {
		text = display_read(display, file, NULL);
		fputs(text, stdout);
	}
	if (player.error)
		display_die(display, player.error, "write", file);
	return STATUS_OK;
}

const struct command segments_command = {
	.name = "segments",
	.summary = "print or light shapes of your own, or play them",
	.usage = "[HEX]...",
	.help = "Prints what a row shows, or lights one HEX for each position from the left,\n"
		"however the module is wired. HEX is a sum of 01 (top), 02 (upper right), 04\n"
		"(lower right), 08 (bottom), 10 (lower left), 20 (upper left) and 40 (middle).\n"
		"A . or : after it lights the point or the colon. Digits of 14 or 16 segments\n"
		"have the bits of map_seg14.\n\n"
		"With --file, each line is a frame, and the last one stays. An empty line is a\n"
		"dark frame, and # starts a comment. A file is read as segctl text reads it.\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_FILE] = { "file", 'f', "FILE", "play the lines of FILE, or - for stdin" },
		[FLAG_DELAY] = { "delay", 0, "MS", "time per frame (file: 1000, pipe: 0)" },
		[FLAG_ROW] = { "row", 'r', "N", "the row, from 0" },
	},
	.run = run_segments,
};
