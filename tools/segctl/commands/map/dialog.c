// SPDX-License-Identifier: GPL-2.0-only
/* The questions of segctl map. Each is chosen anew from the answers so far. */

#include <sys/param.h>

#include "check.h"
#include "compare.h"
#include "dialog.h"
#include "keys.h"
#include "pattern.h"
#include "prompt.h"

/* After this many dark cells in a row, several are lit at once. */
#define BLOCK_MIN	4
/* After this many, all the rest are, once each digit is whole. */
#define REST_MIN	2

struct dialog {
	const struct display *display;
	struct survey *survey;
	bool has_layout, recount;
	bool ended, finished;

	int wanted;		/* the cell to ask next, or NO_CELL */
	int disputed;		/* the cell whose last answer another cell had, or NO_CELL */
	uint64_t refused;	/* digits that were guessed wrongly */
	bool may_extend;
	struct picture block;	/* cells of which at least one lights something */
};

static const struct answer unused = { .finding = CELL_UNUSED };
static const struct answer skipped = { .finding = CELL_SKIPPED };

static void mark_unused(struct survey *survey, const int *cells, int count)
{
	for (int i = 0; i < count; i++)
		survey_add(survey, cells[i], &unused, i);
}

static void draw_known(const struct survey *survey)
{
	struct picture picture = {};

	for (int cell = 0; cell < CELLS_MAX; cell++)
		picture_set(&picture, cell, survey->answer[cell].finding > CELL_UNUSED);
	compare_draw(&survey->panel, &picture);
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
		mark_unused(survey, cells, survey_list(survey, CELL_OPEN, cells));
		break;
	case REPLY_DIGITS:
		dialog->recount = true;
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
	     "Answer as in 6, or 4+4 for two rows, or 10x14 or 10x16 for letters, or 0.\n"
	     "A lone 1 or minus sign counts as a digit.");
	dialog->ended = prompt("How many digits are there?", &text) == REPLY_QUIT;
	if (dialog->ended || complain(survey_set_layout(dialog->survey, text)))
		return;
	dialog->has_layout = true;
	dialog->recount = false;
	dialog->refused = 0;
	prompt_help(panel);
}

/* If two cells claim one part, either may be the slip. A repeated answer blames the other. */
static bool settle_rivals(struct dialog *dialog, int cell, const struct answer *answer)
{
	struct survey *survey = dialog->survey;
	const int rival = survey_rival(survey, cell, answer), before = survey->entries;

	if (rival != NO_CELL && dialog->disputed != cell) {
		char *complaint __free(heap) = survey_complaint(survey, rival);

		note("%s; look again, and repeat it if you are sure%s", complaint,
		     *answer->icon ? ". Number icons that look alike, as in 'icon bell-2'" : "");
		dialog->disputed = cell;
		dialog->wanted = cell;
		return false;
	}

	dialog->disputed = NO_CELL;
	dialog->wanted = rival;
	/* Of three cells for one colon, either of the other two may be the slip. */
	for (int other = 0; rival != NO_CELL && other < CELLS_MAX; other++)
		if (other != cell && (answers_clash(answer, &survey->answer[other]) ||
				      answer->colons & survey->answer[other].colons))
			survey_add(survey, other, &skipped, survey->entries > before);
	survey_add(survey, cell, answer, survey->entries > before);
	return true;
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
			  survey_list(survey, CELL_OPEN, cells) +
			  survey_list(survey, CELL_SKIPPED, cells));

	reply = prompt(question, &text);
	if (reply == REPLY_NO) {
		answer = unused;
	} else if (reply == REPLY_SKIP) {
		const bool again = survey->answer[cell].finding == CELL_SKIPPED;

		answer = (struct answer){ .finding = again ? CELL_UNKNOWN : CELL_SKIPPED };
	} else if (reply != REPLY_TEXT) {
		obey(dialog, reply, text, "say what is lit, as in 2c; 'help' has more");
		return;
	} else if (complain(answer_parse(&answer, panel, text))) {
		return;
	}

	if (settle_rivals(dialog, cell, &answer) && answer.finding != CELL_UNUSED)
		dialog->block = (struct picture){};
}

/* Blocks double while they stay dark, and halve once one was not. */
static int block_size(const struct dialog *dialog, const int *cells, int count)
{
	const struct survey *survey = dialog->survey;
	char *missing __free(heap) = survey_missing(survey);
	int size = 0;

	for (int i = 0; i < count; i++)
		size += picture_get(&dialog->block, cells[i]);
	if (size)
		return size / 2;

	while (size < survey->entries &&
	       survey->log[survey->entries - 1 - size].answer.finding == CELL_UNUSED)
		size++;
	return size >= REST_MIN && !missing && survey->panel.rows ? count : MIN(size, count);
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
static enum reply ask_picture(struct dialog *dialog, const struct panel *panel,
			      const struct picture *picture)
{
	char *question __free(heap) = NULL;
	const char *text;
	enum reply reply;

	display_show(dialog->display, picture);
	question = compare_question(panel, dialog->survey->answer, picture);
	while ((reply = prompt(question, &text)) == REPLY_TEXT || reply == REPLY_SKIP)
		note("answer y or n");
	if (reply != REPLY_YES && reply != REPLY_NO)
		obey(dialog, reply, text, "answer y or n");
	return reply;
}

static void ask_proposal(struct dialog *dialog, const struct proposal *proposal)
{
	const struct picture picture = pattern_picture(proposal);
	enum reply reply;

	puts("\nThe wiring seems to repeat.");
	reply = ask_picture(dialog, &proposal->panel, &picture);
	if (reply == REPLY_YES) {
		pattern_accept(proposal, dialog->survey);
		dialog->block = (struct picture){};
	} else if (reply == REPLY_NO && proposal->extended) {
		dialog->may_extend = false;
	} else if (reply == REPLY_NO) {
		dialog->refused |= proposal->digits;
	}
}

/* If a picture is wrong, so is one of its halves. That leads to a cell, which is asked again. */
static void find_wrong_cell(struct dialog *dialog, struct picture wrong)
{
	const struct survey *survey = dialog->survey;
	struct picture half;

	puts("\nThen one answer is wrong. Smaller pictures will find it.");
	while (check_half(survey, &wrong, &half)) {
		const enum reply reply = ask_picture(dialog, &survey->panel, &half);

		if (reply != REPLY_YES && reply != REPLY_NO)
			return;
		for (int i = 0; i < RAM_SIZE_MAX; i++)
			wrong.bytes[i] &= reply == REPLY_YES ? ~half.bytes[i] : half.bytes[i];
	}
	for (int cell = 0; cell < CELLS_MAX; cell++)
		if (picture_get(&wrong, cell))
			dialog->wanted = cell;
}

static void ask_check(struct dialog *dialog)
{
	struct survey *survey = dialog->survey;
	enum reply reply = REPLY_YES;
	struct check check = {};
	struct picture picture;

	puts("\nA few pictures will now test every answer. Look at all of the glass. A colon\n"
	     "counts as lit if one of its dots is.");
	while (reply == REPLY_YES && check_next(&check, survey, &picture))
		reply = ask_picture(dialog, &survey->panel, &picture);
	if (reply == REPLY_NO)
		find_wrong_cell(dialog, picture);
	survey->unchecked = reply != REPLY_YES;
}

/* Counts up over the digits that can show their number. */
static void show_text(const struct dialog *dialog)
{
	const struct panel *panel = &dialog->survey->panel;
	char *reading __free(heap) = NULL;
	struct picture picture = {};

	for (int d = 0; d < panel_digits(panel); d++)
		if (digit_shows(panel_digit(panel, d), (d + 1) % 10))
			digit_light(panel_digit(panel, d), (d + 1) % 10, &picture);
	display_show(dialog->display, &picture);
	reading = compare_reading(panel, &picture);
	if (panel->rows)
		printf("The glass now reads %s.\n", reading ?: "1, 2, 3 and so on");
}

static void ask_to_finish(struct dialog *dialog)
{
	struct survey *survey = dialog->survey;
	char *keypad __free(heap) = display_input(dialog->display, KEYPAD);
	char *missing __free(heap) = survey_missing(survey);
	char *question __free(heap) = NULL;
	const char *text;
	enum reply reply;

	if (survey_empty_digit(survey)) {
		printf("\nNo cell lights digit %d.\n", survey_empty_digit(survey));
		dialog->recount = true;
		return;
	}

	draw_known(survey);
	if (missing)
		printf("The glass lacks these segments: %s\n", missing);
	show_text(dialog);
	if (!survey->panel.rows && !survey->panel.icons) {
		reply = prompt("Nothing was found. What now (back, cell A,B, quit)?", &text);
	} else {
		question = format("Write the overlay (y, %scheck, back, cell A,B, quit)?",
				  keypad ? "keys, " : "");
		reply = prompt(question, &text);
		dialog->finished = reply == REPLY_YES;
		dialog->ended = reply == REPLY_YES || reply == REPLY_NO;
	}

	if (reply == REPLY_CHECK)
		survey->unchecked = true;
	else if (reply == REPLY_KEYS && keypad)
		keys_ask(dialog->display, survey);
	else if (!dialog->ended)
		obey(dialog, reply, text, "choose one of those");
}

static void ask_next(struct dialog *dialog)
{
	static struct proposal proposal;
	const struct survey *survey = dialog->survey;
	int cells[CELLS_MAX];
	const int count = survey_list(survey, CELL_OPEN, cells);
	const int block = block_size(dialog, cells, count);

	if (dialog->wanted != NO_CELL)
		ask_cell(dialog, dialog->wanted);
	else if (pattern_propose(&proposal, survey, dialog->refused, dialog->may_extend))
		ask_proposal(dialog, &proposal);
	else if (block >= BLOCK_MIN)
		ask_block(dialog, cells, block);
	else if (count || survey_list(survey, CELL_SKIPPED, cells))
		ask_cell(dialog, cells[0]);
	else if (survey->unchecked)
		ask_check(dialog);
	else
		ask_to_finish(dialog);
}

/* Returns whether the user wants the overlay written. */
bool dialog_run(const struct display *display, struct survey *survey, struct store *store)
{
	struct dialog dialog = { display, survey, .may_extend = true };

	dialog.wanted = NO_CELL;
	dialog.disputed = NO_CELL;
	dialog.has_layout = store->text;
	if (dialog.has_layout) {
		printf("Resuming. To start anew, quit and remove %s.\n", store->path);
		prompt_help(&survey->panel);
	}

	while (!dialog.ended) {
		survey_build(survey);
		if (dialog.has_layout && !dialog.recount)
			ask_next(&dialog);
		else
			ask_layout(&dialog);
		if (dialog.has_layout)
			store_save(store, survey);
	}
	return dialog.finished;
}
