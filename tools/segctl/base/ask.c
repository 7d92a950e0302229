// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the user. */

#include <unistd.h>

#include "ask.h"
#include "input.h"

/* The answer, which lasts until the next question, or NULL at the end of the input. */
char *ask(const char *question)
{
	static struct input keyboard;
	char *line;

	if (!keyboard.name)
		input_open(&keyboard, "-", INPUT_MIB_MAX);
	printf("%s\n%s", question, isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) ? "> " : "");
	line = input_line(&keyboard);
	return line ? trim(line) : NULL;
}

/* Enter is no answer, and the end of the input is a no. */
bool ask_yes(const char *question)
{
	static const char *const words[] = { "n", "y", "no", "yes" };

	for (const char *answer; (answer = ask(question)); note("answer y or n"))
		if (word_index(answer, words, ARRAY_SIZE(words)) >= 0)
			return word_index(answer, words, ARRAY_SIZE(words)) % 2;
	return false;
}
