/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PROMPT_H
#define SEGCTL_PROMPT_H

#include "display/panel.h"

enum reply {
	REPLY_TEXT,
	REPLY_YES,
	REPLY_NO,
	REPLY_SKIP,
	REPLY_BACK,
	REPLY_CELL,
	REPLY_DONE,
	REPLY_DIGITS,
	REPLY_CHECK,
	REPLY_KEYS,
	REPLY_SHOW,
	REPLY_HELP,
	REPLY_QUIT,
};

enum reply prompt(const char *question, const char **text);
void prompt_help(const struct panel *panel);
bool complain(char *complaint);

#endif
