// SPDX-License-Identifier: GPL-2.0-only
/* Errors, and the user's numbers and switches. */

#include <ctype.h>
#include <limits.h>

#include "unicode.h"
#include "util.h"

/* Messages quote the user's files, so they are made safe for a terminal here. */
static __printf(1, 0) void vnote(const char *fmt, va_list ap)
{
	char *message __free(heap) = vformat(fmt, ap);
	char *safe __free(heap) = unicode_printable(message);

	fflush(stdout);
	fprintf(stderr, "segctl: %s\n", safe);
}

void note(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	vnote(fmt, ap);
	va_end(ap);
}

void die(enum status status, const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	vnote(fmt, ap);
	va_end(ap);
	exit(status);
}

void die_errno(int error, const char *verb, const char *path)
{
	bool denied = error == EACCES || error == EPERM;

	die(denied ? STATUS_DENIED : STATUS_FAILED, "cannot %s %s: %s", verb, path,
	    strerror(error));
}

/* Reads a decimal number. Returns what follows it, or NULL if there is none. */
const char *scan_number(const char *text, int *value)
{
	long long number;
	char *end;

	if (!isdigit((unsigned char)*text))
		return NULL;
	number = strtoll(text, &end, 10);
	if (number > INT_MAX)
		return NULL;
	*value = number;
	return end;
}

int parse_number(const char *what, const char *text, int min, int max)
{
	int value;
	const char *end = scan_number(text, &value);

	if (!end || *end || value < min || value > max)
		die(STATUS_USAGE, "%s is '%s'; give a whole number from %d to %d", what, text, min,
		    max);
	return value;
}

/* The state that @text asks of something whose state is @present. */
bool parse_switch(const char *text, bool present)
{
	static const char *const words[] = { "off", "on", "0", "1" };
	int index = word_index(text, words, ARRAY_SIZE(words));

	if (!strcasecmp(text, "toggle"))
		return !present;
	if (index < 0)
		die(STATUS_USAGE, "'%s' is no state; give on, off or toggle", text);
	return index % 2;
}
