// SPDX-License-Identifier: GPL-2.0-only
/* segctl test */

#include "base/input.h"
#include "base/wait.h"
#include "command.h"
#include "display/borrow.h"

#define DELAY_MS		500
#define EVERYTHING_STEPS	4

enum { FLAG_DELAY, FLAG_STEP, FLAG_CELLS };

struct tester {
	const struct display *display;
	int delay_ms;
	struct input *keyboard;		/* if the user sets the pace */
};

static __printf(3, 4) void step(const struct tester *tester, const struct picture *picture,
				const char *fmt, ...)
{
	char *what __free(heap) = NULL;
	va_list ap;

	if (picture_is_dark(picture))
		return;
	va_start(ap, fmt);
	what = vformat(fmt, ap);
	va_end(ap);

	display_show(tester->display, picture);
	puts(what);
	if (!tester->keyboard)
		wait_ms(tester->delay_ms);
	else if (!input_line(tester->keyboard))
		exit(STATUS_OK);
}

/* A cell may be missing from a digit. */
static void light(struct picture *picture, int cell)
{
	if (cell != NO_CELL)
		picture_set(picture, cell, true);
}

static void test_cells(const struct tester *tester)
{
	const struct panel *panel = &tester->display->panel;

	for (int cell = 0; cell < CELLS_MAX; cell++) {
		struct picture picture = {};

		picture_set(&picture, cell, panel_has_cell(panel, cell));
		step(tester, &picture, "cell %d,%d", cell_major(panel, cell),
		     cell_minor(panel, cell));
	}
}

/* In a mixed row, each kind of digit has its turn. */
static void test_segments(const struct tester *tester, const struct row *row, int kind,
			  const char *prefix)
{
	for (int s = 0; s < kind; s++) {
		struct picture picture = {};

		for (int d = 0; d < row->count; d++)
			if (row->digit[d].kind == kind)
				light(&picture, row->digit[d].segment[s]);
		step(tester, &picture, "%ssegment %s", prefix, segment_name(kind, s));
	}
}

static void test_row(const struct tester *tester, const struct row *row, const char *prefix)
{
	struct picture points = {}, colons = {};

	test_segments(tester, row, 16, prefix);
	test_segments(tester, row, 14, prefix);
	test_segments(tester, row, 7, prefix);

	for (int d = 0; d < row->count; d++) {
		const struct digit *digit = &row->digit[d];
		struct picture picture = {};

		for (int s = 0; s < digit->kind; s++)
			light(&picture, digit->segment[s]);
		step(tester, &picture, "%sdigit %d of %d", prefix, d + 1, row->count);

		light(&points, digit->point);
		for (int i = 0; i < COLON_CELLS; i++)
			light(&colons, digit->colon[i]);
	}
	step(tester, &points, "%spoints", prefix);
	step(tester, &colons, "%scolons", prefix);
}

static void test_parts(const struct tester *tester)
{
	const struct panel *panel = &tester->display->panel;

	for (int r = 0; r < panel->rows; r++) {
		char *prefix __free(heap) = format("row %d: ", r);

		test_row(tester, &panel->row[r], panel->rows > 1 ? prefix : "");
	}
	for (int i = 0; i < panel->icons; i++) {
		const struct icon *icon = &panel->icon[i];
		struct picture picture = {};

		for (int level = 1; level <= icon->cells; level++) {
			light(&picture, icon->cell[level - 1]);
			if (icon->cells > 1)
				step(tester, &picture, "bar %s at %d", icon->name, level);
			else
				step(tester, &picture, "icon %s", icon->name);
		}
	}
}

static enum status run_test(const struct args *args)
{
	const int delay_ms = args_number(args, FLAG_DELAY, DELAY_MS, 0, DELAY_MS_MAX);
	const struct display *display = display_get(args->display);
	const struct picture everything = panel_all_lit(&display->panel);
	struct tester tester = { display, EVERYTHING_STEPS * delay_ms, NULL };
	static struct input keyboard;

	if (args->flag[FLAG_STEP]) {
		input_open(&keyboard, "-", INPUT_MIB_MAX);
		tester.keyboard = &keyboard;
	}
	display_borrow(display);

	step(&tester, &everything, "everything");
	tester.delay_ms = delay_ms;
	if (args->flag[FLAG_CELLS] || !display->panel.rows)
		test_cells(&tester);
	else
		test_parts(&tester);
	return STATUS_OK;
}

const struct command test_command = {
	.name = "test",
	.summary = "light everything, then each segment",
	.help = "Lights every cell, then each segment, digit, kind of mark and icon, and prints\n"
		"what should be lit. The first step takes four times as long as the others.\n"
		"Without digits it goes cell by cell. What was on the glass comes back at the\n"
		"end, on Ctrl-C too.\n",
	.flags = {
		[FLAG_DELAY] = { "delay", 0, "MS", "time per step (500)" },
		[FLAG_STEP] = { "step", 0, NULL, "wait for Enter after each step" },
		[FLAG_CELLS] = { "cells", 0, NULL, "go cell by cell, even with digits" },
	},
	.run = run_test,
};
