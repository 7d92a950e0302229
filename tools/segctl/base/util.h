/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_UTIL_H
#define SEGCTL_UTIL_H

#include "str.h"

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

__printf(1, 2) void note(const char *fmt, ...);
__printf(2, 3) _Noreturn void die(enum status status, const char *fmt, ...);
_Noreturn void die_errno(int error, const char *verb, const char *path);

const char *scan_number(const char *text, int *value);
int parse_number(const char *what, const char *text, int min, int max);
bool parse_switch(const char *text, bool present);

#endif
