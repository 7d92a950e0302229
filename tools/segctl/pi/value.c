// SPDX-License-Identifier: GPL-2.0-only
/* The values that an overlay's parameter takes. */

#include "display/keypad.h"
#include "value.h"

/*
 * @value as it must be written, or NULL if @param, which has a range, cannot take it. The
 * firmware knows its words only in lower case, and no names of keys, and would read a
 * leading 0 as octal.
 */
char *value_meant(const struct param *param, const char *value)
{
	static const char *const states[] = {
		"on", "off", "yes", "no", "y", "n", "true", "false", "1", "0", NULL
	};
	const char *const *word = param->kind == PARAM_SWITCH ? states : param->words;
	long number;
	char *end;

	if (*word) {
		while (*word && strcasecmp(*word, value))
			word++;
		return *word ? format("%s", *word) : NULL;
	}

	number = strtol(value, &end, strncasecmp(value, "0x", 2) ? 10 : 16);
	if (param->kind == PARAM_KEY && (end == value || *end) && key_code(value))
		return format("%d", key_code(value));
	if (end == value || *end || number < param->min || number > param->max)
		return NULL;
	return format("%ld", number);
}
