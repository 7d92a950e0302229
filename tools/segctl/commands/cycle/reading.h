/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_READING_H
#define SEGCTL_READING_H

#include "base/input.h"

/* The start of a file or of a command's output, or why there is none. */
struct reading {
	char error[256];
	int size;
	char data[INPUT_BUFFER];
};

__printf(2, 3) void reading_fail(struct reading *reading, const char *fmt, ...);
bool reading_ends_line(const struct reading *reading, bool last);
char *reading_line(const struct reading *reading, int index, const char **error);

#endif
