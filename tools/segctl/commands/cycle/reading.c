// SPDX-License-Identifier: GPL-2.0-only
/* What a page has read, in any encoding that segctl text takes. */

#include "reading.h"

void reading_fail(struct reading *reading, const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(reading->error, sizeof(reading->error), fmt, ap);
	va_end(ap);
	reading->size = 0;
}

/* Whether its first line, or its @last, has a line end. */
bool reading_ends_line(const struct reading *reading, bool last)
{
	struct input input;
	bool ended = false;

	input_from_memory(&input, reading->data, reading->size);
	for (bool wanted = true; wanted && input_try_line(&input); wanted = last)
		ended = input.line_ended;
	input_close(&input);
	return ended;
}

/* A line, counted from 0. NULL if there is none, and then @error is set if that has a cause. */
char *reading_line(const struct reading *reading, int index, const char **error)
{
	struct input input;
	char *line = NULL;

	input_from_memory(&input, reading->data, reading->size);
	for (int i = 0; i <= index; i++)
		input_try_line(&input);

	if (*reading->error)
		*error = reading->error;
	else if (input.flaw)
		*error = input.flaw;
	else if (!input.line_ended && reading->size == INPUT_BUFFER)
		*error = "the line is too long for a display";
	else if (input.line)
		line = format("%s", input.line);
	input_close(&input);
	return line;
}
