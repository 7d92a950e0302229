/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SOURCE_H
#define SEGCTL_SOURCE_H

#include "base/util.h"

/* Stands for a node that has no label in the running tree. */
#define UNKNOWN_LABEL	"&unknown"

/* Device tree source in the making. */
struct source {
	char *text;
	int depth;
};

__printf(2, 3) void source_line(struct source *source, const char *fmt, ...);
__printf(2, 3) void source_open(struct source *source, const char *fmt, ...);
void source_close(struct source *source);
void source_string(struct source *source, const char *name, const char *value);
void source_copy_properties(struct source *source, const char *node, const char *const *except,
			    int count);
void source_copy_node(struct source *source, const char *node);

#endif
