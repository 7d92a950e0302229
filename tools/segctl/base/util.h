/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_UTIL_H
#define SEGCTL_UTIL_H

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))
#define BIT(n)		(1U << (n))
#define BIT_ULL(n)	(1ULL << (n))

#define __printf(a, b)	__attribute__((format(printf, a, b)))
#define __free(kind)	__attribute__((cleanup(free_##kind)))

/* Scripts rely on these numbers. */
enum status {
	STATUS_OK,
	STATUS_FAILED,
	STATUS_USAGE,
	STATUS_MISSING,
	STATUS_DENIED,
	STATUS_INPUT,
	STATUS_UNFINISHED,
	STATUS_TIMEOUT,
};

static inline void free_heap(void *variable)
{
	free(*(void **)variable);
}

static inline bool streq(const char *a, const char *b)
{
	return !strcmp(a, b);
}

__printf(1, 2) void note(const char *fmt, ...);
__printf(2, 3) _Noreturn void die(enum status status, const char *fmt, ...);
_Noreturn void die_errno(int error, const char *verb, const char *path);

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

const char *scan_number(const char *text, int *value);
int parse_number(const char *what, const char *text, int min, int max);
bool parse_switch(const char *text, bool present);

#endif
