/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CHECK_H
#define SEGCTL_CHECK_H

#include "survey.h"

/* Pictures that all look right only if every answer is. */
struct check {
	int pictures;
	uint32_t code[CELLS_MAX];	/* a bit for each picture that has lit the cell */
	unsigned int seed;
};

bool check_next(struct check *check, const struct survey *survey, struct picture *picture);
bool check_half(const struct survey *survey, const struct picture *whole, struct picture *half);

#endif
