// SPDX-License-Identifier: GPL-2.0-only
/* Prints the table in the format of the Raspberry Pi's own overlay README. */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "table.h"

#define COLUMNS		80

static int column;

/* Adds words to the line. What does not fit goes on below, from column @indent. */
static __attribute__((format(printf, 2, 3))) void say(int indent, const char *fmt, ...)
{
	char text[1024];
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(text, sizeof(text), fmt, ap);
	va_end(ap);
	for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
		if (column + 1 + strlen(word) > COLUMNS)
			column = printf("\n") - 1;
		column += printf("%*s%s", column < indent ? indent - column : 1, "", word);
	}
}

static void print_param(const struct param *param, const char *field)
{
	column = printf("\n%-8s%s", field, param->name) - 1;
	if (param->range && param->kind != PARAM_SWITCH)
		say(32, "%s: %s", param->help, param->range);
	else
		say(32, "%s", param->help);
	if (param->wire && param->pin != NO_PIN)
		say(32, "(default %d)", param->pin);
	else if (param->wire || param->preset)
		say(32, "(default %s)", param->preset ?: "none");
}

int main(void)
{
	puts("Overlays for segdisp, in the format of the Raspberry Pi's own overlay README.\n"
	     "Pins are BCM GPIO numbers. Parameters may come in any order.\n"
	     "A name such as s<1-8> stands for s1 to s8. A key's code is a number: s1=28.");
	for (const struct overlay *overlay = overlay_table; overlay->name; overlay++) {
		printf("\n\nName:   %s\n", overlay->name);
		column = printf("Info:");
		say(8, "%s %s", overlay->info, overlay->more ?: "");
		for (const char *const *alias = overlay->aliases; *alias; alias++)
			say(8, "%s %s%c", alias == overlay->aliases ? "Also for:" : "", *alias,
			    alias[1] ? ',' : '.');
		printf("\nLoad:   dtoverlay=%s,<param>=<val>", overlay->name);
		for (const struct param *param = overlay->params; param->name; param++)
			print_param(param, param == overlay->params ? "Params:" : "");
		putchar('\n');
	}
	return fflush(stdout) || ferror(stdout);
}
