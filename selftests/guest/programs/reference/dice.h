/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random input, the same on every machine. */
#ifndef DICE_H
#define DICE_H

#include <stdbool.h>

#define COUNT(array)	((int)(sizeof(array) / sizeof((array)[0])))

/* Room for anything that dice_text() makes. */
#define DICE_TEXT_MAX	1200

void dice_seed(long seed);
int dice_below(int limit);
bool dice_one_in(int times);
void dice_bytes(char *data, int size);

/* One of the words that "|" parts. Returns its length; it gets no NUL. */
int dice_word(char *data, const char *words);

/* Mostly about as long as a row of that width, and at times bad. Never empty. */
int dice_text(char *data, int width);

/* Prints bytes to stderr, as a C string. */
/* Puts blanks for most colons. */
void dice_blink(char *data, int size);

void print_quoted(const char *data, int size);

#endif
