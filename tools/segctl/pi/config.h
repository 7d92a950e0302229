/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CONFIG_H
#define SEGCTL_CONFIG_H

#include <sys/types.h>

#include "directive.h"

enum reach { APPLIES, MAY_APPLY, NEVER_APPLIES };

struct config_file {
	char *path;		/* as the user knows it */
	char *text;		/* NULL if it is not there */
	size_t size;
	ino_t inode;
	/* At its end, when it was last read: */
	bool applies;		/* its include line applied */
	char *filters;		/* those since the last [all], a line each; or NULL */
	bool is_last;		/* no setting follows in another file */
	const struct config_line *last_line;	/* of any file; or NULL */
	struct config_file *next;
};

/* A line that loads an overlay or sets a parameter, or a comment that has one. */
struct config_line {
	const struct config_file *file;
	int number;
	size_t start, end;	/* in its file, with its line end but no byte-order mark */
	char *text;		/* without blanks at its ends */
	bool is_comment, follows_mark;
	enum reach reach;
	char *section;		/* the last filter above it, or NULL */
	struct directive directive;
	struct config_line *next;
};

/*
 * config.txt and all that it includes, in the order in which the firmware reads them.
 * A file that is included twice is there once, and its lines twice.
 */
struct config {
	struct config_file *files;
	struct config_line *lines;
	char *complaint;	/* why it cannot be read whole, or NULL */
};

void config_read(struct config *config);
void config_must_read(struct config *config);
bool config_forbids_edits(const struct config_file *file);
const struct config_file *config_user_file(const struct config *config);
void free_config(struct config *config);

bool line_is_in_force(const struct config_line *line);
bool line_sets_params(const struct config_line *line);
const struct config_line *config_next_param(const struct config_line *line);
void config_gather(struct directive *whole, const struct config_line *line,
		   const struct module *module);

#endif
