// SPDX-License-Identifier: GPL-2.0-only
/* The words that segctl map listens for, and its help. */

#include "base/ask.h"
#include "prompt.h"

static const char *const words[][2] = {
	[REPLY_YES] = { "yes", "y" },
	[REPLY_NO] = { "no", "n" },
	[REPLY_SKIP] = { "skip", "s" },
	[REPLY_BACK] = { "back", "back" },
	[REPLY_CELL] = { "cell", "cell" },
	[REPLY_DONE] = { "done", "done" },
	[REPLY_DIGITS] = { "digits", "digits" },
	[REPLY_CHECK] = { "check", "check" },
	[REPLY_KEYS] = { "keys", "keys" },
	[REPLY_SHOW] = { "show", "show" },
	[REPLY_HELP] = { "help", "?" },
	[REPLY_QUIT] = { "quit", "q" },
};

/* @text becomes the line, or what follows "cell". It lasts until the next call. */
enum reply prompt(const char *question, const char **text)
{
	char *line = ask(question);

	if (!line)
		return REPLY_QUIT;

	*text = line;
	if (!strncasecmp(*text, "cell ", strlen("cell "))) {
		*text = trim(strchr(line, ' '));
		return REPLY_CELL;
	}
	for (int reply = REPLY_YES; reply < ARRAY_SIZE(words); reply++)
		if (word_index(*text, words[reply], ARRAY_SIZE(*words)) >= 0)
			return reply;
	return REPLY_TEXT;
}

/* Prints and frees @complaint. Returns whether there was one. */
bool complain(char *complaint)
{
	if (!complaint)
		return false;
	note("%s", complaint);
	free(complaint);
	return true;
}

void prompt_help(const struct panel *panel)
{
	static const char *const legends[] = {
		[7] = "     -- a --\n"
		      "    f       b\n"
		      "     -- g --\n"
		      "    e       c\n"
		      "     -- d --  .\n",
		[14] = "     ----- a -----\n"
		       "    f  h   i   j  b\n"
		       "     - g1 - - g2 -\n"
		       "    e  k   l   m  c\n"
		       "     ----- d -----  .\n",
		[16] = "     - a1 - - a2 -\n"
		       "    f  h   i   j  b\n"
		       "     - g1 - - g2 -\n"
		       "    e  k   l   m  c\n"
		       "     - d1 - - d2 -  .\n",
	};
	unsigned int shown = 0;

	for (int r = 0; r < panel->rows; r++) {
		if (!(shown & BIT(panel->row[r].segments)))
			printf("\n%s", legends[panel->row[r].segments]);
		shown |= BIT(panel->row[r].segments);
	}
	puts("\nSay what is lit. Digits count from 1 at the left, and on through further rows.\n"
	     "    2c          segment c of the second digit\n"
	     "    2b 2c       several segments of one digit at once\n"
	     "    2.  2:      the point after it; the colon after it, or one of its dots\n"
	     "    bar NAME 2  the second part of a gauge, counted as it fills\n"
	     "    icon NAME   anything else\n"
	     "    (Enter)     nothing\n"
	     "Or:\n"
	     "    back        take back the last answer\n"
	     "    skip        ask again at the end\n"
	     "    cell A,B    go to that cell\n"
	     "    digits      count the digits again\n"
	     "    show        draw what is known\n"
	     "    done        all the other cells light nothing\n"
	     "    quit        stop; the same command resumes\n");
}
