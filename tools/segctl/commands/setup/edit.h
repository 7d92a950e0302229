/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_EDIT_H
#define SEGCTL_EDIT_H

#include "pi/config.h"

/* New text for the bytes of a file from @start to before @end. */
struct edit {
	const struct config_file *file;
	int number;		/* of its first line; 0 if it adds to the end */
	size_t start, end;
	char *text;
	struct edit *next;
};

void edits_add(struct edit **edits, struct edit edit, const char *text);
void edits_tidy(struct edit **edits);
void free_edits(struct edit **edits);
char *edits_describe(const struct edit *edits);
void edits_check_access(const struct edit *edits);
void edits_save(const struct edit *edits);

#endif
