// SPDX-License-Identifier: GPL-2.0-only
/* Commands in and reports out. */
#include "text.h"

#define BLANKS " \t\n"

void text_add(struct text *text, const char *format, ...)
{
	size_t room = TEXT_SIZE - text->length, wanted;
	va_list args;

	va_start(args, format);
	wanted = vsnprintf(text->buf + text->length, room, format, args);
	va_end(args);
	text->length += wanted < room ? wanted : room - 1;
}

/* Take the next word, which is empty at the end. False if it is too long. */
bool text_word(const char **cursor, char word[WORD_SIZE])
{
	const char *start = *cursor + strspn(*cursor, BLANKS);
	size_t length = strcspn(start, BLANKS);

	if (length >= WORD_SIZE)
		return false;
	memcpy(word, start, length);
	word[length] = '\0';
	*cursor = start + length;
	return true;
}

bool text_number(const char *word, u32 *value)
{
	u64 sum = 0;

	do {
		if (*word < '0' || *word > '9')
			return false;
		sum = sum * 10 + (*word - '0');
		if (sum >> 32)
			return false;
	} while (*++word);
	*value = sum;
	return true;
}

/* Compare word by word. Each "#" in @pattern takes one of @numbers. */
bool text_match(const char *command, const char *pattern, u32 *numbers)
{
	char got[WORD_SIZE], wanted[WORD_SIZE];

	do {
		if (!text_word(&command, got) || !text_word(&pattern, wanted))
			return false;
		if (*wanted == '#' ? !text_number(got, numbers++) : strcmp(got, wanted))
			return false;
	} while (*wanted);
	return true;
}
