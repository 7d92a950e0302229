// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "reference.h"

#define DIGITS		"0|0|0|1|1|2|3|4|5|6|7|8|9"
#define MARKS		".|.|.|,|:|:"
#define SIGNS		" | | | |-|+|_"
#define LETTERS		"A|B|D|G|Q|S|Y|g|s|z|$|&|%|!|?|*|'"
#define BREAKS		"\t|\n|\r|\r\n|\v|\f|\xc2\x85|\u2028|\u2029|\u00a0|\xa0|\u2007|\u202f"
#define UNICODE		"\u00b0|\xb0|\u00ba|\xba|\u2212|\u2010|\u2013|\u2015|\u2016|\u200f|" \
			"\u00e9|\u20ac|\ufeff|\U0001f600|\U0010ffff|\x7f"
/* Overlong, a surrogate, past the last plane, and cut short. */
#define NOT_UTF8	"\xc0\xae|\xc1\xb0|\xe0\x82\xb0|\xf0\x80\x82\xb0|\xed\xa0\x80|" \
			"\xf4\x90\x80\x80|\xf8\x88\x80\x80|\xc2|\xe2\x88|\xf0\x9f\x98"
#define STARTS		"\ufeff|\ufeff|\xff\xfe|\xfe\xff|\xef\xbb|\xff"
#define ENDS		"||\n|\n|\n|\r\n|\n\n|\r"

/* POSIX fixes this generator's sequence. */
void dice_seed(long seed)
{
	srand48(seed);
}

int dice_below(int limit)
{
	return (lrand48() >> 4) % limit;
}

bool dice_one_in(int times)
{
	return dice_below(times) == 0;
}

void dice_bytes(char *data, int size)
{
	while (size--)
		*data++ = dice_below(256);
}

int dice_word(char *data, const char *words)
{
	int count = 1;

	for (const char *at = words; *at; at++)
		count += *at == '|';
	for (int skip = dice_below(count); skip; skip--)
		words = strchr(words, '|') + 1;
	memcpy(data, words, strcspn(words, "|"));
	return strcspn(words, "|");
}

static int character(char *data, bool odd)
{
	if (!odd || dice_one_in(2))
		return dice_word(data, dice_one_in(4) ? MARKS : dice_one_in(3) ? SIGNS : DIGITS);

	if (dice_one_in(3)) {
		dice_bytes(data, 1);
		return 1;
	}
	return dice_word(data, LETTERS "|" BREAKS "|" UNICODE "|" NOT_UTF8);
}

int dice_text(char *data, int width)
{
	int characters = dice_below(width + 4) + (dice_one_in(10) ? dice_below(2 * width) : 0);
	bool odd = dice_one_in(3);
	int size = dice_one_in(16) ? dice_word(data, STARTS) : 0;

	while (characters--)
		size += character(data + size, odd);

	if (dice_one_in(64)) {
		int near_limit = REF_TEXT_MAX - 1 + dice_below(6);

		while (size < near_limit)
			size += character(data + size, false);
	}

	size += dice_word(data + size, ENDS);
	return size ?: dice_word(data, "\n|\r\n");
}

void dice_blink(char *data, int size)
{
	while (size--)
		if (data[size] == ':' && !dice_one_in(4))
			data[size] = ' ';
}

void print_quoted(const char *data, int size)
{
	fputc('"', stderr);
	for (int i = 0; i < size; i++) {
		unsigned char byte = data[i];

		fprintf(stderr, byte < ' ' || byte > '~' || strchr("\"\\", byte) ? "\\%03o" : "%c",
			byte);
	}
	fputs("\"\n", stderr);
}
