/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_STORE_H
#define SEGCTL_STORE_H

#include "survey.h"

struct store {
	const char *path, *dtbo;	/* the answers, and the overlay that was made of them */
	char *text;			/* the answers in the file, as store_save() words them */
	unsigned int styles;		/* of the comments so far; see style_of() */
};

void store_load(struct store *store, struct survey *survey);
void store_save(struct store *store, const struct survey *survey);

#endif
