// SPDX-License-Identifier: GPL-2.0-only
/* The questions of segctl map. Each is chosen anew from the answers so far. */

#include <sys/param.h>

#include "dialog.h"
#include "lib/draw.h"
#include "pattern.h"
#include "prompt.h"

/* After this many dark cells in a row, several are lit at once. */
#define BLOCK_MIN	4

struct dialog {
	const struct display *display;
	struct survey *survey;
	bool has_layout;
	bool ended, finished;

	int wanted;		/* the cell that the user has asked for, or NO_CELL */
	uint64_t refused;	/* digits that were guessed wrongly */
	bool may_extend;
	struct picture block;	/* cells of which at least one lights something */
};

static const struct answer unused = { .finding = CELL_UNUSED };

/* The cells with @finding, in the order in which they finish a digit soonest. */
static int list_cells(const struct survey *survey, enum finding finding, int *cells)
{
	const struct panel *panel = &survey->panel;
	const bool turned = pattern_is_transposed(survey);
	int count = 0;

	for (int i = 0; i < panel->majors * panel->minors; i++) {
		int cell = turned ? panel_cell(panel, i % panel->majors, i / panel->majors) :
				    panel_cell(panel, i / panel->minors, i % panel->minors);

		if (survey->finding[cell] == finding)
			cells[count++] = cell;
	}
	return count;
}

static void mark_unused(struct survey *survey, const int *cells, int count)
{
	for (int i = 0; i < count; i++)
		survey_add(survey, cells[i], &unused, i);
}

static void draw(const struct panel *panel, const struct picture *picture)
{
	const struct style style = style_for_stdout(NULL);

	putchar('\n');
	draw_glass(stdout, &style, panel, picture);
}

static void draw_known(const struct survey *survey)
{
	struct picture picture = {};

	for (int cell = 0; cell < CELLS_MAX; cell++)
		picture_set(&picture, cell, survey->finding[cell] > CELL_UNUSED);
	draw(&survey->panel, &picture);
}

static void go_back(struct dialog *dialog)
{
	dialog->has_layout = dialog->survey->entries;
	dialog->wanted = dialog->has_layout ? survey_back(dialog->survey) : NO_CELL;
	dialog->block = (struct picture){};
	dialog->refused = 0;
	dialog->may_extend = true;
}

static void go_to_cell(struct dialog *dialog, const char *text)
{
	const struct panel *panel = &dialog->survey->panel;
	int cell;
	const char *end = panel_scan_cell(panel, text, &cell);

	if (end && !*end)
		dialog->wanted = cell;
	else
		note("give a cell from 0,0 to %d,%d, as in 'cell 3,1'", panel->majors - 1,
		     panel->minors - 1);
}

/* What may be said to any question. @hint is for the rest. */
static void obey(struct dialog *dialog, enum reply reply, const char *text, const char *hint)
{
	struct survey *survey = dialog->survey;
	int cells[CELLS_MAX];

	switch (reply) {
	case REPLY_BACK:
		go_back(dialog);
		break;
	case REPLY_CELL:
		go_to_cell(dialog, text);
		break;
	case REPLY_DONE:
		dialog->wanted = NO_CELL;
		mark_unused(survey, cells, list_cells(survey, CELL_OPEN, cells));
		break;
	case REPLY_SHOW:
		draw_known(survey);
		break;
	case REPLY_HELP:
		prompt_help(&survey->panel);
		break;
	case REPLY_QUIT:
		dialog->ended = true;
		break;
	default:
		note("%s", hint);
	}
}

static void ask_layout(struct dialog *dialog)
{
	struct panel *panel = &dialog->survey->panel;
	const struct picture everything = panel_all_lit(panel);
	const char *text;

	display_show(dialog->display, &everything);
	puts("\nEverything is lit. If you see nothing, quit and run 'segctl doctor'.\n"
	     "Answer as in 6, or 4+4 for two rows, or 10x14 or 10x16 for letters, or 0.");
	dialog->ended = prompt("How many digits are there?", &text) == REPLY_QUIT;
	dialog->has_layout = !dialog->ended && !complain(layout_parse(panel, text));
	if (dialog->has_layout)
		prompt_help(panel);
}

static void ask_cell(struct dialog *dialog, int cell)
{
	struct survey *survey = dialog->survey;
	const struct panel *panel = &survey->panel;
	char *question __free(heap) = NULL;
	struct picture picture = {};
	int cells[CELLS_MAX];
	struct answer answer;
	const char *text;
	enum reply reply;

	picture_set(&picture, cell, true);
	display_show(dialog->display, &picture);
	question = format("Cell %d,%d (%d to go): what is lit?", cell_major(panel, cell),
			  cell_minor(panel, cell),
			  list_cells(survey, CELL_OPEN, cells) +
			  list_cells(survey, CELL_SKIPPED, cells));

	reply = prompt(question, &text);
	if (reply == REPLY_NO) {
		answer = unused;
	} else if (reply == REPLY_SKIP) {
		const bool again = survey->finding[cell] == CELL_SKIPPED;

		answer = (struct answer){ .finding = again ? CELL_UNKNOWN : CELL_SKIPPED };
	} else if (reply != REPLY_TEXT) {
		obey(dialog, reply, text, "say what is lit, as in 2c; 'help' has more");
		return;
	} else if (complain(answer_parse(&answer, panel, text))) {
		return;
	}

	if (complain(survey_add(survey, cell, &answer, false)))
		return;
	dialog->wanted = NO_CELL;
	if (answer.finding != CELL_UNUSED)
		dialog->block = (struct picture){};
}

/* Blocks double while they stay dark, and halve once one was not. */
static int block_size(const struct dialog *dialog, const int *cells, int count)
{
	const struct survey *survey = dialog->survey;
	int size = 0;

	for (int i = 0; i < count; i++)
		size += picture_get(&dialog->block, cells[i]);
	if (size)
		return size / 2;

	while (size < survey->entries &&
	       survey->log[survey->entries - 1 - size].answer.finding == CELL_UNUSED)
		size++;
	return MIN(size, count);
}

static void ask_block(struct dialog *dialog, const int *cells, int count)
{
	char *question __free(heap) = format("%d cells at once: is anything lit (y/n)?", count);
	struct picture picture = {};
	const char *text;
	enum reply reply;

	for (int i = 0; i < count; i++)
		picture_set(&picture, cells[i], true);
	display_show(dialog->display, &picture);

	reply = prompt(question, &text);
	if (reply == REPLY_NO || (reply == REPLY_TEXT && !*text))
		mark_unused(dialog->survey, cells, count);
	else if (reply == REPLY_YES || reply == REPLY_SKIP)
		dialog->block = picture;
	else
		obey(dialog, reply, text, "answer y or n");
}

/* Enter is no answer here, since it may be habit from the cells before. */
static enum reply ask_trial(const struct dialog *dialog, const struct proposal *proposal,
			    const struct trial *trial, const char **text)
{
	char *question __free(heap) = NULL;
	enum reply reply;

	if (trial->reading)
		question = format("Does the glass read \"%s\" and nothing else (y/n)?",
				  trial->reading);
	display_show(dialog->display, &trial->picture);
	draw(&proposal->panel, &trial->picture);
	while ((reply = prompt(question ?: "Does the glass look like this (y/n)?", text)) ==
	       REPLY_TEXT)
		note("answer y or n");
	return reply;
}

static void ask_proposal(struct dialog *dialog, struct proposal *proposal)
{
	const int count = __builtin_popcountll(proposal->digits);
	enum reply reply = REPLY_YES;
	const char *text = NULL;
	struct trial trial;

	printf("\nThe wiring seems to repeat. A few pictures will settle %d digit%s.\n", count,
	       count > 1 ? "s" : "");
	while (reply == REPLY_YES && pattern_next_trial(proposal, &trial)) {
		reply = ask_trial(dialog, proposal, &trial, &text);
		free(trial.reading);
	}

	if (reply == REPLY_YES) {
		pattern_accept(proposal, dialog->survey);
		dialog->block = (struct picture){};
	} else if (reply != REPLY_NO && reply != REPLY_SKIP) {
		obey(dialog, reply, text, "answer y or n");
	} else if (proposal->extended) {
		dialog->may_extend = false;
	} else {
		dialog->refused |= proposal->digits;
	}
}

static void ask_to_finish(struct dialog *dialog)
{
	const struct panel *panel = &dialog->survey->panel;
	char *missing __free(heap) = survey_missing(dialog->survey);
	const char *text;
	enum reply reply;

	draw_known(dialog->survey);
	if (missing) {
		printf("\nNo cell has lit: %s\n"
		       "If the glass lacks these, 'fill' gives them unused cells. Such a digit\n"
		       "cannot show every numeral, and may show one as another.\n", missing);
		reply = prompt("What now (back, cell A,B, fill, quit)?", &text);
	} else if (!panel->rows && !panel->icons) {
		reply = prompt("Nothing was found. What now (back, cell A,B, quit)?", &text);
	} else {
		reply = prompt("Write the overlay (y, back, cell A,B, quit)?", &text);
		dialog->finished = reply == REPLY_YES;
		dialog->ended = reply == REPLY_YES || reply == REPLY_NO;
	}

	if (missing && reply == REPLY_FILL)
		complain(survey_fill(dialog->survey));
	else if (!dialog->ended)
		obey(dialog, reply, text, "choose one of those");
}

static void ask_next(struct dialog *dialog)
{
	static struct proposal proposal;
	const struct survey *survey = dialog->survey;
	int cells[CELLS_MAX];
	const int count = list_cells(survey, CELL_OPEN, cells);
	const int block = block_size(dialog, cells, count);

	if (dialog->wanted != NO_CELL)
		ask_cell(dialog, dialog->wanted);
	else if (pattern_propose(&proposal, survey, dialog->refused, dialog->may_extend))
		ask_proposal(dialog, &proposal);
	else if (block >= BLOCK_MIN)
		ask_block(dialog, cells, block);
	else if (count || list_cells(survey, CELL_SKIPPED, cells))
		ask_cell(dialog, cells[0]);
	else
		ask_to_finish(dialog);
}

/* Returns whether the user wants the overlay written. */
bool dialog_run(const struct display *display, struct survey *survey, const char *answers_path)
{
	struct dialog dialog = { display, survey, .wanted = NO_CELL, .may_extend = true };

	dialog.has_layout = survey_load(survey, answers_path);
	if (dialog.has_layout) {
		printf("Resuming. To start anew, quit and remove %s.\n", answers_path);
		prompt_help(&survey->panel);
	}

	while (!dialog.ended) {
		if (dialog.has_layout)
			ask_next(&dialog);
		else
			ask_layout(&dialog);
		if (dialog.has_layout)
			survey_save(survey, answers_path);
	}
	return dialog.finished;
}
