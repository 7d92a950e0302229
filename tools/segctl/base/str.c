// SPDX-License-Identifier: GPL-2.0-only
/* Strings. */

#include <ctype.h>
#include <sys/param.h>

#include "str.h"

#define WORD_MAX	32

void *must(void *allocated)
{
	if (!allocated) {
		fputs("segctl: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return allocated;
}

char *vformat(const char *fmt, va_list ap)
{
	char *text;

	return must(vasprintf(&text, fmt, ap) < 0 ? NULL : text);
}

char *format(const char *fmt, ...)
{
	va_list ap;
	char *text;

	va_start(ap, fmt);
	text = vformat(fmt, ap);
	va_end(ap);
	return text;
}

/* Adds to a string on the heap, which may start as NULL. */
void append(char **text, const char *fmt, ...)
{
	char *head __free(heap) = *text;
	char *tail __free(heap) = NULL;
	va_list ap;

	va_start(ap, fmt);
	tail = vformat(fmt, ap);
	va_end(ap);
	*text = format("%s%s", head ?: "", tail);
}

/* What follows @prefix in @text, or NULL if it starts otherwise. */
const char *skip_prefix(const char *text, const char *prefix)
{
	size_t len = strlen(prefix);

	return strncmp(text, prefix, len) ? NULL : text + len;
}

bool ends_with(const char *text, const char *suffix)
{
	size_t len = strlen(text), tail = strlen(suffix);

	return len >= tail && streq(text + len - tail, suffix);
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	return text + strspn(text, " \t");
}

/* @text as one word of a command for the user to paste. */
char *shell_word(const char *text)
{
	char *word = format("%s", *text == '-' ? "./" : "");

	for (; *text; text++)
		append(&word, "%s%c", isalnum((unsigned char)*text) || *text & 0x80 ||
		       strchr("/._-", *text) ? "" : "\\", *text);
	return word;
}

int word_index(const char *word, const char *const *words, int count)
{
	for (int i = 0; i < count; i++)
		if (!strcasecmp(word, words[i]))
			return i;
	return -1;
}

/* Keeps the letters and digits, in lower case. Returns how many there are. */
static int word_core(char core[WORD_MAX], const char *word)
{
	int len = 0;

	for (; *word && len < WORD_MAX; word++)
		if (isalnum((unsigned char)*word))
			core[len++] = tolower((unsigned char)*word);
	return len;
}

/* How many letters must be added, dropped, changed or swapped. Case and dashes do not count. */
int word_distance(const char *a, const char *b)
{
	char x[WORD_MAX], y[WORD_MAX];
	const int m = word_core(x, a), n = word_core(y, b);
	int cost[WORD_MAX + 1][WORD_MAX + 1];

	for (int i = 0; i <= m; i++) {
		for (int j = 0; j <= n; j++) {
			int *best = &cost[i][j];

			*best = i + j;
			if (!i || !j)
				continue;
			*best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
			*best = MIN(*best, cost[i - 1][j - 1] + (x[i - 1] != y[j - 1]));
			if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1])
				*best = MIN(*best, cost[i - 2][j - 2] + 1);
		}
	}
	return cost[m][n];
}
