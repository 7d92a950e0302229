// SPDX-License-Identifier: GPL-2.0-only
/* What a user means by a value that the parameter does not take. */

#include <sys/param.h>

#include "guess.h"

static const char *const other_ons[] = { "enable", "enabled", "okay" };
static const char *const other_offs[] = { "disable", "disabled", "none" };

static char *guess_word(const struct param *param, const char *value)
{
	static const char *const turned[] = { "on", "yes", "y", "true", "1" };

	if (streq(param->name, "rotate") && word_index(value, turned, ARRAY_SIZE(turned)) >= 0)
		return format("180");
	/* A bias of 1/3 is written 3. */
	value = skip_prefix(value, "1/") ?: value;
	for (const char *const *word = param->words; *word; word++)
		if (word_distance(*word, value) <= (int)strlen(*word) / 4 ||
		    (strlen(*word) > 2 && skip_prefix(value, *word)) ||
		    (strlen(value) > 2 && skip_prefix(*word, value)))
			return format("%s", *word);
	return NULL;
}

/* In the parameter's own unit, and as near as its range allows. */
static char *guess_number(const struct param *param, const char *value)
{
	const struct {
		const char *ending, *unit;
		double factor;
	} units[] = {
		{ "", "", 1 }, { "brightness", "%", param->max / 100.0 },
		{ "_hz", "hz", 1 }, { "_hz", "k", 1e3 }, { "_hz", "khz", 1e3 },
		{ "_hz", "m", 1e6 }, { "_hz", "mhz", 1e6 }, { "_ms", "ms", 1 }, { "_ms", "s", 1e3 },
		{ "_timeout", "s", 1 }, { "_timeout", "sec", 1 }, { "_timeout", "min", 60 },
	};
	char *unit;
	const double number = strtod(value, &unit);

	if (!strcasecmp(value, "max"))
		return format("%d", param->max);
	/* Some libraries go from 0 to 1. */
	if (ends_with(param->name, "brightness") && !*unit && number > 0 && number < 1)
		return format("%.0f", MAX(number * param->max, 1));
	for (int i = 0; i < ARRAY_SIZE(units) && unit > value; i++)
		if (ends_with(param->name, units[i].ending) && !strcasecmp(unit, units[i].unit))
			return format("%.0f",
				      MIN(MAX(number * units[i].factor, param->min), param->max));
	return NULL;
}

/* Returns NULL if there is no telling. A pin or a key that is only near is no use. */
char *guess_value(const struct param *param, const char *value)
{
	if (param->kind == PARAM_WORD)
		return guess_word(param, value);
	if (param->kind == PARAM_NUMBER)
		return guess_number(param, value);
	if (param->kind != PARAM_SWITCH)
		return NULL;
	if (word_index(value, other_ons, ARRAY_SIZE(other_ons)) >= 0)
		return format("on");
	return word_index(value, other_offs, ARRAY_SIZE(other_offs)) >= 0 ? format("off") : NULL;
}
