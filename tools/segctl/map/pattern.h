/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PATTERN_H
#define SEGCTL_PATTERN_H

#include "survey.h"

/* A guess at the segments of some digits. */
struct proposal {
	struct panel panel;	/* the survey's, with the guesses */
	uint64_t digits;
	bool extended;		/* to digits that have shown no segment yet */

	/* Cells that the trials so far have lit alike share a group. Dark ones are in 0. */
	short group[CELLS_MAX];
	unsigned int seed;
};

/* A picture that looks as expected only if the guesses are right. */
struct trial {
	struct picture picture;
	char *reading;		/* on the heap; NULL unless it is all numerals */
};

bool pattern_propose(struct proposal *proposal, const struct survey *survey, uint64_t refused,
		     bool may_extend);
bool pattern_next_trial(struct proposal *proposal, struct trial *trial);
void pattern_accept(const struct proposal *proposal, struct survey *survey);
bool pattern_is_transposed(const struct survey *survey);

#endif
