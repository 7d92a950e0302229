// SPDX-License-Identifier: GPL-2.0-only
/*
 * Answers each line "ROW SEGMENTS left|right STEP xHEX =BEFORE" with a line of
 * JSON: what the driver shows for those bytes after that text, and what the
 * reference does. An @ before the row turns it upside down.
 */
#include <stdio.h>
#include <string.h>

#include "shown.h"

#define WRITTEN_MAX	4096

static void print_json(const struct shown *shown, const struct ref_shape *seen)
{
	printf("{\"error\": %d, \"period\": %d, \"message\": \"", -shown->error, shown->period);
	for (const char *byte = shown->message; *byte; byte++)
		printf("%02x", (unsigned char)*byte);
	printf("\", \"positions\": [");
	for (int i = 0; i < seen->width; i++)
		printf("%s[%d, %d, %d, %u]", i ? ", " : "", shown->at[i].entry, shown->at[i].point,
		       shown->at[i].colon, ref_lit(&seen->digit[i], shown->cells));
	printf("]}");
}

int main(void)
{
	char row[3 * REF_WIDTH_MAX + 1], align[6], hex[2 * WRITTEN_MAX + 2], written[WRITTEN_MAX];
	struct question question = { .written = written };
	struct ref_shape seen;
	struct shown shown;
	char before[32];
	int kind;

	while (scanf("%192s %d %5s %d %8193s %31[^\n]", row, &kind, align, &question.step, hex,
		     before) == 6) {
		strcpy(question.before, before + 1);
		question.rotated = row[0] == '@';
		parse_shape(row + question.rotated, kind, &question.shape);
		shape_as_seen(&question, &seen);
		question.right = !strcmp(align, "right");
		question.size = 0;
		while (sscanf(hex + 1 + 2 * question.size, "%2hhx",
			      (unsigned char *)&written[question.size]) == 1)
			question.size++;

		printf("[");
		ask_driver(&question, &shown);
		print_json(&shown, &seen);
		printf(", ");
		ask_reference(&question, &shown);
		print_json(&shown, &seen);
		printf("]\n");
		fflush(stdout);
	}
	return 0;
}
