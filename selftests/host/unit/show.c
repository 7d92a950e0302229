// SPDX-License-Identifier: GPL-2.0-only
/*
 * Answers each line "ROW SEGMENTS left|right STEP xHEX" with a line of JSON:
 * what the driver shows for those bytes, and what the reference does.
 */
#include <stdio.h>
#include <string.h>

#include "shown.h"

#define WRITTEN_MAX	4096

static void print_json(const struct shown *shown, int width)
{
	printf("{\"error\": %d, \"period\": %d, \"message\": \"", -shown->error, shown->period);
	for (const char *byte = shown->message; *byte; byte++)
		printf("%02x", (unsigned char)*byte);
	printf("\", \"positions\": [");
	for (int i = 0; i < width; i++)
		printf("%s[%d, %d, %d, %u]", i ? ", " : "", shown->at[i].entry, shown->at[i].point,
		       shown->at[i].colon, shown->lit[i]);
	printf("]}");
}

int main(void)
{
	char row[3 * REF_WIDTH_MAX + 1], align[6], hex[2 * WRITTEN_MAX + 2], written[WRITTEN_MAX];
	struct question question = { .written = written };
	struct shown shown;

	while (scanf("%192s %d %5s %d %8193s", row, &question.segments, align, &question.step,
		     hex) == 5) {
		parse_shape(row, &question.shape);
		question.right = !strcmp(align, "right");
		question.size = 0;
		while (sscanf(hex + 1 + 2 * question.size, "%2hhx",
			      (unsigned char *)&written[question.size]) == 1)
			question.size++;

		printf("[");
		ask_driver(&question, &shown);
		print_json(&shown, question.shape.width);
		printf(", ");
		ask_reference(&question, &shown);
		print_json(&shown, question.shape.width);
		printf("]\n");
		fflush(stdout);
	}
	return 0;
}
