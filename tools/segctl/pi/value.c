// SPDX-License-Identifier: GPL-2.0-only
/* The values that an overlay's parameter takes. A range reads "0 to 8", or "a, b or c". */

#include <regex.h>

#include "value.h"

#define SWITCH		"on or off"
#define RANGE		"[0-9]+ to [0-9]+|([a-z0-9]+, )*[a-z0-9]+ or [a-z0-9]+"

/* The range that a description in the overlays' README gives, or NULL. */
char *value_range(const char *help)
{
	char *head __free(heap) = format("%.*s", (int)strcspn(help, "("), help);
	static regex_t pattern;
	regmatch_t at;

	if (strstr(help, "(default on") || strstr(help, "(default off"))
		return format(SWITCH);
	if (!pattern.re_nsub && regcomp(&pattern, RANGE, REG_EXTENDED))
		must(NULL);
	if (regexec(&pattern, head, 1, &at, 0))
		return NULL;
	return format("%.*s", (int)(at.rm_eo - at.rm_so), head + at.rm_so);
}

static char *word_among(const char *words, const char *value)
{
	char *copy __free(heap) = format("%s", words);

	for (char *word = strtok(copy, ", "); word; word = strtok(NULL, ", "))
		if (!strcasecmp(word, value) && !streq(word, "or"))
			return format("%s", word);
	return NULL;
}

/*
 * @value as it must be written, or NULL if it is not in @range. The firmware knows its
 * words only in lower case, and would read a leading 0 as octal.
 */
char *value_meant(const char *range, const char *value)
{
	long min, max, number;
	char *end;

	if (streq(range, SWITCH))
		return word_among("on off yes no y n true false 1 0", value);
	if (sscanf(range, "%ld to %ld", &min, &max) != 2)
		return word_among(range, value);

	number = strtol(value, &end, strncasecmp(value, "0x", 2) ? 10 : 16);
	if (end == value || *end || number < min || number > max)
		return NULL;
	return format("%ld", number);
}
