// SPDX-License-Identifier: GPL-2.0-only
/* segctl show */

#include <unistd.h>

#include "base/wait.h"
#include "command.h"
#include "display/draw.h"

#define WATCH_PERIOD_MS	50

enum { FLAG_WATCH, FLAG_FROM, FLAG_COLOR };

static struct picture picture_from(const struct display *display, const char *path)
{
	size_t size, wanted = display->panel.ram_size;
	char *data __free(heap) = file_read(path, NULL, &size);
	struct picture picture = {};

	if (!data)
		die_errno(errno, "read", path);
	if (size != wanted)
		die(STATUS_INPUT, "%s has %zu bytes; --from wants the %zu raw bytes of %s/ram",
		    path,
		    size, wanted, display->dir);
	memcpy(picture.bytes, data, size);
	return picture;
}

static void draw_display(FILE *out, const struct style *style, const struct display *display,
			 const char *from)
{
	struct picture picture = {};
	const char *remark = "";

	if (from)
		picture = picture_from(display, from);
	else if (display_is_blanked(display))
		remark = ", blanked";
	else if (!display_brightness(display))
		remark = ", brightness 0";
	else
		picture = display_picture(display, "ram");

	fprintf(out, "%s (%s%s)\n", display->name, display->panel.chip->name, remark);
	draw_glass(out, style, &display->panel, &picture, from || *remark ? NULL : display);
}

static char *draw_frame(const struct args *args)
{
	const struct style style = style_for_stdout(args->flag[FLAG_COLOR]);
	const char *from = args->flag[FLAG_FROM];
	const bool only = args->display || from || !display_all();
	struct display *display = only ? display_get(args->display) : display_all();
	char *frame = NULL;
	size_t size;
	FILE *out = must(open_memstream(&frame, &size));

	draw_display(out, &style, display, from);
	while (!only && (display = display->next)) {
		fputc('\n', out);
		draw_display(out, &style, display, NULL);
	}
	fclose(out);
	return must(frame);
}

static void restore_terminal(void)
{
	fputs("\033[?25h\033[?7h", stdout);
}

/* Draws over the frame before, line by line, so that nothing flickers. */
static void redraw(const char *frame, const char *before)
{
	for (; *before; before++)
		if (*before == '\n')
			fputs("\033[A", stdout);
	for (const char *end; (end = strchr(frame, '\n')); frame = end + 1)
		printf("\r\033[K%.*s\n", (int)(end - frame), frame);
	fputs("\033[J", stdout);
}

static enum status run_show(const struct args *args)
{
	char *shown __free(heap) = draw_frame(args);
	const bool in_place = args->flag[FLAG_WATCH] && isatty(STDOUT_FILENO);

	if (in_place) {
		undo_at_end(restore_terminal);
		/* No cursor, and no wrapping, which would spoil the count of lines. */
		fputs("\033[?25l\033[?7l", stdout);
	}
	fputs(shown, stdout);

	while (args->flag[FLAG_WATCH] && !ferror(stdout)) {
		char *before __free(heap) = shown;

		wait_ms(WATCH_PERIOD_MS);
		shown = draw_frame(args);
		if (streq(shown, before))
			continue;
		if (in_place)
			redraw(shown, before);
		else
			printf("\n%s", shown);
	}
	return STATUS_OK;
}

const struct command show_command = {
	.name = "show",
	.summary = "draw the glass in the terminal",
	.help = "Draws the digits and icons of a display, or of all. A display without digits\n"
		"is drawn as a grid of its cells.\n",
	.flags = {
		[FLAG_WATCH] = { "watch", 'w', NULL, "draw each change, until Ctrl-C" },
		[FLAG_FROM] = { "from", 0, "FILE", "draw FILE, which is laid out like ram" },
		[FLAG_COLOR] = { "color", 0, "auto|always|never", "auto is colour on a terminal" },
	},
	.run = run_show,
};
