/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PATTERN_H
#define SEGCTL_PATTERN_H

#include "survey.h"

/* A guess at the segments of some digits. */
struct proposal {
	struct panel panel;	/* the survey's, with the guesses */
	uint64_t digits;
	bool extended;		/* to digits that have shown no segment yet */
	struct picture guessed;
};

bool pattern_propose(struct proposal *proposal, const struct survey *survey, uint64_t refused,
		     bool may_extend);
struct picture pattern_picture(const struct proposal *proposal);
void pattern_accept(const struct proposal *proposal, struct survey *survey);

#endif
