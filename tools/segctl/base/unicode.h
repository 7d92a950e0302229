/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_UNICODE_H
#define SEGCTL_UNICODE_H

#include "str.h"

#define UTF8_SIZE_MAX	4

bool unicode_is_valid(uint32_t code);
char *utf8_put(char *out, uint32_t code);
int utf8_length(const char *text);
char *unicode_clean(const char *text);
char *unicode_printable(const char *text);
char *transliterate(const char *text);
char *drop_colors(const char *text);

#endif
