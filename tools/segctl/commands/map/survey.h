/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SURVEY_H
#define SEGCTL_SURVEY_H

#include "answer.h"

/* A key's scan code is 16 times its row, plus its column. */
#define KEY_COLUMNS	16
#define SCAN_CODES	(4 * KEY_COLUMNS)

struct entry {
	int cell;
	bool joined;		/* given in one step with the entry before */
	struct answer answer;
};

/* The answers in their order, and what follows from the latest for each cell. */
struct survey {
	struct entry *log;
	int entries, room;
	bool unchecked;		/* the pictures that test every answer are yet to come */
	uint16_t key[SCAN_CODES];

	struct answer answer[CELLS_MAX];
	struct panel panel;	/* as of the last survey_build() */
};

int survey_rival(const struct survey *survey, int cell, const struct answer *answer);
char *survey_complaint(const struct survey *survey, int rival);
void survey_add(struct survey *survey, int cell, const struct answer *answer, bool joined);
void survey_build(struct survey *survey);
int survey_back(struct survey *survey);
char *survey_set_layout(struct survey *survey, const char *text);
int survey_list(const struct survey *survey, enum finding finding, int *cells);
char *survey_missing(const struct survey *survey);
int survey_empty_digit(const struct survey *survey);

#endif
