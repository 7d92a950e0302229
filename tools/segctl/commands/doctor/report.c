// SPDX-License-Identifier: GPL-2.0-only
/* The findings of segctl doctor, one to a line. */

#include "base/unicode.h"
#include "report.h"

static int problems;

void report(enum verdict verdict, const char *fmt, ...)
{
	static const char *const tags[] = {
		[OK] = "ok:", [NOTE] = "note:", [PROBLEM] = "problem:", [FIX] = "fix:",
	};
	char *line __free(heap) = NULL;
	char *safe __free(heap) = NULL;
	va_list ap;

	va_start(ap, fmt);
	line = vformat(fmt, ap);
	va_end(ap);
	safe = unicode_printable(line);
	printf("%-8s %s\n", tags[verdict], safe);
	problems += verdict == PROBLEM;
}

int report_problems(void)
{
	return problems;
}
