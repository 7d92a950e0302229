/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_TEXT_H
#define SEGDISP_TEXT_H

#include <linux/types.h>

#define SEGDISP_TEXT_MAX	1024

/* The font has an entry for each ASCII code, and that of DEL is free. */
#define SEGDISP_DEGREE		127
#define SEGDISP_UNKNOWN		'_'

/* A text has no NUL, so that byte can stand for a colon that keeps its place but is not lit. */
#define SEGDISP_DARK_COLON	0

/* Bytes in UTF-8, Latin-1 or any mixture of the two. */
struct segdisp_text {
	const u8 *bytes;
	size_t len;
};

static inline bool segdisp_is_digit(u8 entry)
{
	return entry >= '0' && entry <= '9';
}

int segdisp_text_trim(struct segdisp_text *text);
bool segdisp_text_repeats(struct segdisp_text old, u8 *bytes, size_t len);
u8 segdisp_text_take(struct segdisp_text *text);

#endif
