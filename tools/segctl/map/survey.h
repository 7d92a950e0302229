/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SURVEY_H
#define SEGCTL_SURVEY_H

#include "answer.h"

struct entry {
	int cell;
	bool joined;		/* given in one step with the entry before */
	struct answer answer;
};

/* The answers in their order, and what follows from the latest for each cell. */
struct survey {
	struct entry *log;
	int entries;

	struct panel panel;
	enum finding finding[CELLS_MAX];
};

char *survey_add(struct survey *survey, int cell, const struct answer *answer, bool joined);
int survey_back(struct survey *survey);
char *survey_missing(const struct survey *survey);
char *survey_fill(struct survey *survey);

bool survey_load(struct survey *survey, const char *path);
void survey_save(const struct survey *survey, const char *path);

#endif
