// SPDX-License-Identifier: GPL-2.0-only
/*
 * UTF-8, and plain letters for those that no segment font has. iconv's
 * //TRANSLIT would depend on the locale, and would turn 10² into 102.
 */

#include "unicode.h"

#define LETTERS_PER_ROW		64
#define LATIN_FIRST		0xc0
#define LATIN_ADDITIONAL_FIRST	0x1e00
#define FULLWIDTH_FIRST		0xff01
#define FULLWIDTH_LAST		0xff5e

/* The letter under the accents of each code point, or a blank. */
static const char latin[][LETTERS_PER_ROW + 1] = {
	"AAAAAA CEEEEIIII NOOOOO OUUUUY  aaaaaa ceeeeiiii nooooo ouuuuy y",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlL",
	"lLlNnNnNn   OoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	"bBBb   Cc DDd    FfG   IKkl  NnOOo  Pp     tTtTUu VYyZz         ",
	"             AaIiOoUuUuUuUuUu AaAa  GgGgKkOoOo  j   Gg  NnAa  Oo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt  HhNd  ZzAaEeOoOoOoOoYylntj  ACcLTs",
	"z  B  EeJj qRrYy",
};

static const char latin_additional[][LETTERS_PER_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyasss  AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy    Yy",
};

static const struct {
	uint32_t first, last;
	const char *text;
} spellings[] = {
	{ 0x00ab, 0x00ab, "\"" }, { 0x00b4, 0x00b4, "'" }, { 0x00b5, 0x00b5, "u" },
	{ 0x00bb, 0x00bb, "\"" }, { 0x00c6, 0x00c6, "AE" }, { 0x00d0, 0x00d0, "D" },
	{ 0x00d7, 0x00d7, "x" }, { 0x00de, 0x00de, "TH" }, { 0x00df, 0x00df, "ss" },
	{ 0x00e6, 0x00e6, "ae" }, { 0x00f0, 0x00f0, "d" }, { 0x00fe, 0x00fe, "th" },
	{ 0x0132, 0x0132, "IJ" }, { 0x0133, 0x0133, "ij" }, { 0x014a, 0x014a, "N" },
	{ 0x014b, 0x014b, "n" }, { 0x0152, 0x0152, "OE" }, { 0x0153, 0x0153, "oe" },
	{ 0x02bc, 0x02bc, "'" }, { 0x02da, 0x02da, "°" }, { 0x03bc, 0x03bc, "u" },
	{ 0x1e9e, 0x1e9e, "SS" }, { 0x2018, 0x201b, "'" }, { 0x201c, 0x201f, "\"" },
	{ 0x2026, 0x2026, "..." }, { 0x2032, 0x2032, "'" }, { 0x2033, 0x2033, "\"" },
	{ 0x2103, 0x2103, "°C" }, { 0x2109, 0x2109, "°F" }, { 0xfb00, 0xfb00, "ff" },
	{ 0xfb01, 0xfb01, "fi" }, { 0xfb02, 0xfb02, "fl" },
	/* Accents that follow their letter, as macOS writes them. */
	{ 0x0300, 0x036f, "" },
};

/* Windows-1252 has these where Latin-1 has control codes, from 0x80 on. */
static const uint16_t windows_1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static bool within(uint32_t code, uint32_t first, uint32_t last)
{
	return code >= first && code <= last;
}

bool unicode_is_valid(uint32_t code)
{
	return code <= 0x10ffff && !within(code, 0xd800, 0xdfff);
}

static int utf8_size(uint32_t code)
{
	return 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
}

/* Returns the end of what it wrote. */
char *utf8_put(char *out, uint32_t code)
{
	const int size = utf8_size(code);

	for (int i = size - 1; i; i--, code >>= 6)
		out[i] = 0x80 | (code & 0x3f);
	out[0] = size == 1 ? code : 0xff00 >> size | code;
	return out + size;
}

/* Takes one character off @text. A byte that is not UTF-8 is Windows-1252. */
static uint32_t take_char(const char **text)
{
	const uint8_t *bytes = (const uint8_t *)*text, lead = bytes[0];
	const int size = 1 + (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
	uint32_t code = lead & 0xff >> size;
	int i;

	for (i = 1; i < size && (bytes[i] & 0xc0) == 0x80; i++)
		code = code << 6 | (bytes[i] & 0x3f);
	if (size > 1 && i == size && utf8_size(code) == size && unicode_is_valid(code)) {
		*text += size;
		return code;
	}
	(*text)++;
	return within(lead, 0x80, 0x9f) ? windows_1252[lead - 0x80] : lead;
}

int utf8_length(const char *text)
{
	int length;

	for (length = 0; *text; length++)
		take_char(&text);
	return length;
}

/* No @put makes more than UTF8_SIZE_MAX bytes of one character. */
static char *convert(const char *text, char *(*put)(char *out, uint32_t code))
{
	char *result = must(malloc(UTF8_SIZE_MAX * strlen(text) + 1)), *end = result;

	while (*text)
		end = put(end, take_char(&text));
	*end = '\0';
	return result;
}

static char *put_clean(char *out, uint32_t code)
{
	/* Soft hyphen, zero widths, direction marks, variation selectors, byte-order mark. */
	if (code == 0xad || within(code, 0x200b, 0x200f) || within(code, 0x202a, 0x202e) ||
	    code == 0x2060 || within(code, 0xfe00, 0xfe0f) || code == 0xfeff)
		return out;
	if (code == 0xa0 || within(code, 0x2000, 0x200a) || code == 0x202f || code == 0x3000)
		code = ' ';
	if (within(code, FULLWIDTH_FIRST, FULLWIDTH_LAST))
		code += '!' - FULLWIDTH_FIRST;
	return utf8_put(out, code);
}

/* Valid UTF-8 with nothing invisible in it, and with one kind of space. */
char *unicode_clean(const char *text)
{
	return convert(text, put_clean);
}

static char *put_printable(char *out, uint32_t code)
{
	return utf8_put(out, code < ' ' || within(code, 0x7f, 0x9f) ? '?' : code);
}

/* For text that others wrote, which must not steer the reader's terminal. */
char *unicode_printable(const char *text)
{
	return convert(text, put_printable);
}

static uint32_t base_letter(uint32_t code)
{
	const uint32_t row = code / LETTERS_PER_ROW, column = code % LETTERS_PER_ROW;
	char letter = ' ';

	if (row - LATIN_FIRST / LETTERS_PER_ROW < ARRAY_SIZE(latin))
		letter = latin[row - LATIN_FIRST / LETTERS_PER_ROW][column];
	else if (row - LATIN_ADDITIONAL_FIRST / LETTERS_PER_ROW < ARRAY_SIZE(latin_additional))
		letter = latin_additional[row - LATIN_ADDITIONAL_FIRST / LETTERS_PER_ROW][column];
	return letter > ' ' ? (uint32_t)letter : code;
}

static char *put_plain(char *out, uint32_t code)
{
	for (int i = 0; i < ARRAY_SIZE(spellings); i++)
		if (within(code, spellings[i].first, spellings[i].last))
			return stpcpy(out, spellings[i].text);
	return put_clean(out, base_letter(code));
}

/* What has no plain spelling stays, for the driver to draw or to mark. */
char *transliterate(const char *text)
{
	return convert(text, put_plain);
}

/* Takes out a terminal's control sequences, and the ESC ( B of "tput sgr0". */
char *drop_colors(const char *text)
{
	char *result = must(malloc(strlen(text) + 1)), *end = result;

	while (*text) {
		const char *last = skip_prefix(text, "\033[");

		if (last)
			last += strspn(last, "0123456789:;<=>?");
		else
			last = skip_prefix(text, "\033(");

		if (last && *last >= '@' && *last <= '~')
			text = last + 1;
		else
			*end++ = *text++;
	}
	*end = '\0';
	return result;
}
