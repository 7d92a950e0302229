// SPDX-License-Identifier: GPL-2.0-only
/* Which bytes are the text, and which characters they are. */
#include <errno.h>
#include <string.h>

#include "reference.h"

static bool starts_with(const char *data, size_t size, const char *start)
{
	return size >= strlen(start) && !memcmp(data, start, strlen(start));
}

static bool ends_with(const char *data, size_t size, const char *end)
{
	return size >= strlen(end) && !memcmp(data + size - strlen(end), end, strlen(end));
}

/* Leaves text alone when it refuses. */
int ref_accept(const char *written, size_t size, char text[REF_TEXT_MAX + 1])
{
	size = strnlen(written, size);
	if (starts_with(written, size, "\xff\xfe") || starts_with(written, size, "\xfe\xff"))
		return -EILSEQ;
	if (starts_with(written, size, "\xef\xbb\xbf")) {
		written += 3;
		size -= 3;
	}
	if (ends_with(written, size, "\r\n"))
		size -= 2;
	else if (ends_with(written, size, "\n"))
		size -= 1;
	if (size > REF_TEXT_MAX)
		return -E2BIG;

	memcpy(text, written, size);
	text[size] = '\0';
	return 0;
}

/* The well-formed sequences, as the Unicode standard tabulates them. */
static const struct {
	int length;
	unsigned char low[4], high[4];
} utf8[] = {
	{ 2, { 0xc2, 0x80 },		 { 0xdf, 0xbf } },
	{ 3, { 0xe0, 0xa0, 0x80 },	 { 0xe0, 0xbf, 0xbf } },
	{ 3, { 0xe1, 0x80, 0x80 },	 { 0xec, 0xbf, 0xbf } },
	{ 3, { 0xed, 0x80, 0x80 },	 { 0xed, 0x9f, 0xbf } },
	{ 3, { 0xee, 0x80, 0x80 },	 { 0xef, 0xbf, 0xbf } },
	{ 4, { 0xf0, 0x90, 0x80, 0x80 }, { 0xf0, 0xbf, 0xbf, 0xbf } },
	{ 4, { 0xf1, 0x80, 0x80, 0x80 }, { 0xf3, 0xbf, 0xbf, 0xbf } },
	{ 4, { 0xf4, 0x80, 0x80, 0x80 }, { 0xf4, 0x8f, 0xbf, 0xbf } },
};

static int utf8_length(const unsigned char *bytes)
{
	for (size_t form = 0; form < sizeof(utf8) / sizeof(utf8[0]); form++) {
		int i = 0;

		while (i < utf8[form].length &&
		       bytes[i] >= utf8[form].low[i] && bytes[i] <= utf8[form].high[i])
			i++;
		if (i == utf8[form].length)
			return i;
	}
	return 1;
}

static const struct {
	const char *bytes;
	char entry;
} special[] = {
	{ "\u00b0", REF_DEGREE }, { "\xb0", REF_DEGREE },
	{ "\u00ba", REF_DEGREE }, { "\xba", REF_DEGREE },
	/* The minus sign, and the dashes from the hyphen to the horizontal bar. */
	{ "\u2212", '-' }, { "\u2010", '-' }, { "\u2011", '-' }, { "\u2012", '-' },
	{ "\u2013", '-' }, { "\u2014", '-' }, { "\u2015", '-' },
	/* The tab and the line breaks. */
	{ "\t", ' ' }, { "\r\n", ' ' }, { "\n", ' ' }, { "\r", ' ' }, { "\v", ' ' }, { "\f", ' ' },
	{ "\xc2\x85", ' ' }, { "\x85", ' ' }, { "\u2028", ' ' }, { "\u2029", ' ' },
	/* The spaces that do not break. */
	{ "\u00a0", ' ' }, { "\xa0", ' ' }, { "\u2007", ' ' }, { "\u202f", ' ' },
};

/* Returns the bytes that the first character takes. */
static int first_character(const char *text, char *entry)
{
	const unsigned char *bytes = (const unsigned char *)text;

	for (size_t i = 0; i < sizeof(special) / sizeof(special[0]); i++) {
		if (text[0] == special[i].bytes[0] &&
		    !strncmp(text, special[i].bytes, strlen(special[i].bytes))) {
			*entry = special[i].entry;
			return strlen(special[i].bytes);
		}
	}
	*entry = bytes[0] >= ' ' && bytes[0] <= '~' ? text[0] : '_';
	return utf8_length(bytes);
}

void ref_decode(const char *text, char entries[REF_TEXT_MAX + 1])
{
	while (*text)
		text += first_character(text, entries++);
	*entries = '\0';
}
