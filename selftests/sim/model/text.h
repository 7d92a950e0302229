/* SPDX-License-Identifier: GPL-2.0-only */
/* Commands in and reports out. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include "env.h"

#define WORD_SIZE	32
#define TEXT_SIZE	4096

struct text {
	size_t length;
	char buf[TEXT_SIZE];
};

__printf(2, 3) void text_add(struct text *text, const char *format, ...);
bool text_word(const char **cursor, char word[WORD_SIZE]);
bool text_number(const char *word, u32 *value);
bool text_match(const char *command, const char *pattern, u32 *numbers);

#endif
