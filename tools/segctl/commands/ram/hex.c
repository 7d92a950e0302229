// SPDX-License-Identifier: GPL-2.0-only
/* Bytes as people write them. Whatever could be read in two ways is refused. */

#include "hex.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define SEPARATORS	" \t,;\"'{}[]"
#define WORD_SHOWN	24

static _Noreturn void refuse(const struct hex *hex, const char *word, const char *why)
{
	input_die(hex->input, "'%.*s%s' %s", WORD_SHOWN, word,
		  strlen(word) > WORD_SHOWN ? "..." : "", why);
}

static void check_word(struct hex *hex, const char *word, const char *digits)
{
	const int len = strlen(digits), group = (len + 1) / 2;
	const bool prefixed = digits != word;

	if (!len || digits[strspn(digits, HEX_DIGITS)])
		refuse(hex, word,
		       "is not hex; write bytes such as 0a or 0x0A, and # before a comment");
	if (!strncasecmp(word, "0b", 2) && (len == 6 || len == 10) &&
	    !word[2 + strspn(word + 2, "01")])
		refuse(hex, word, "looks binary; write hex, with a space after each byte");
	if (prefixed && len > 2)
		refuse(hex, word, "is more than a byte; give each byte its own 0x");
	if (len > 1 && len % 2)
		refuse(hex, word, "has an odd number of digits; a byte takes two");

	hex->is_code |= prefixed;
	hex->has_bare |= !prefixed && len > 1;
	if (hex->is_code && hex->has_bare)
		refuse(hex, word,
		       "is in a list where numbers without 0x may be decimal; put 0x on all");

	/* Only the last word may be shorter, or the addresses of a dump would pass for data. */
	if (hex->group && (hex->last_group != hex->group || group > hex->group))
		refuse(hex, word,
		       "follows words of another length; leave out any addresses, and group the bytes evenly");
	hex->group = hex->group ?: group;
	hex->last_group = group;
}

static void add_word(struct hex *hex, const char *word)
{
	const char *digits = strncasecmp(word, "0x", 2) ? word : word + 2;

	check_word(hex, word, digits);
	for (size_t i = 0; i < strlen(digits); i += 2) {
		const char pair[] = { digits[i], digits[i + 1], '\0' };

		if (hex->count == hex->room)
			input_die(hex->input, "there are more than the %d bytes that fit in RAM",
				  hex->room);
		hex->bytes[hex->count++] = strtoul(pair, NULL, 16);
	}
}

static void blank_comments(struct hex *hex, char *line)
{
	for (; *line; line++) {
		if (skip_prefix(line, hex->in_comment ? "*/" : "/*")) {
			hex->in_comment = !hex->in_comment;
			*line++ = ' ';
			*line = ' ';
		} else if (hex->in_comment) {
			*line = ' ';
		} else if (*line == '#' || skip_prefix(line, "//")) {
			*line = '\0';
			return;
		}
	}
}

/* Passing over an empty field of a table would move all the bytes after it. */
static void check_fields(const struct hex *hex, const char *line)
{
	for (const char *comma = line; (comma = strpbrk(comma, ",;")); comma++) {
		const char *next = comma + 1 + strspn(comma + 1, " \t\"");

		if (*next == *comma && next[strspn(next, SEPARATORS)])
			input_die(hex->input, "a field is empty; write 0 there, or remove a '%c'",
				  *comma);
	}
}

void hex_add_line(struct hex *hex, const char *line)
{
	char *copy __free(heap) = format("%s", line);
	char *rest = copy, *equals;

	blank_comments(hex, copy);
	check_fields(hex, copy);

	/* The head of an array from a program: "uint8_t logo[] = {". */
	equals = strchr(copy, '=');
	if (equals && !hex->count && strchr("{[", equals[1 + strspn(equals + 1, " \t")]))
		rest = equals + 1;
	hex->is_code |= !!strpbrk(rest, "{[");

	for (const char *word; (word = strsep(&rest, SEPARATORS));)
		if (*word)
			add_word(hex, word);
}
