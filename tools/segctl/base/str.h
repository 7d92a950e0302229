/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_STR_H
#define SEGCTL_STR_H

#include <errno.h>
#include <linux/bits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))

#define __printf(a, b)	__attribute__((format(printf, a, b)))
#define __free(kind)	__attribute__((cleanup(free_##kind)))

static inline void free_heap(void *variable)
{
	free(*(void **)variable);
}

static inline bool streq(const char *a, const char *b)
{
	return !strcmp(a, b);
}

void *must(void *allocated);
__printf(1, 2) char *format(const char *fmt, ...);
__printf(1, 0) char *vformat(const char *fmt, va_list ap);
__printf(2, 3) void append(char **text, const char *fmt, ...);
const char *skip_prefix(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
char *trim(char *text);
char *shell_word(const char *text);
int word_index(const char *word, const char *const *words, int count);
int word_distance(const char *a, const char *b);

#endif
