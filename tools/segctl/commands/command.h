/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_COMMAND_H
#define SEGCTL_COMMAND_H

#include "display/display.h"

#define FLAGS_MAX	16
#define ANY_NUMBER	INT32_MAX

struct flag {
	const char *name;
	char letter;		/* 0 if it has no short form */
	const char *value;	/* its name in the help; NULL for a switch */
	const char *help;
};

/* A parsed command line. */
struct args {
	const struct command *command;
	const char *display;		/* NULL if none was named */
	const char *flag[FLAGS_MAX];	/* NULL if absent, "" for a switch */
	char **operand;
	int operands;
};

struct command {
	const char *name;
	const char *summary;
	const char *usage;	/* the operands after [NAME] */
	const char *help;
	int operands_max;
	bool takes_no_display;
	struct flag flags[FLAGS_MAX];
	enum status (*run)(const struct args *args);
};

void args_parse(struct args *args, const struct command *command, int argc, char **argv);
char *args_join(const struct args *args);
int args_number(const struct args *args, int flag, int fallback, int min, int max);
void print_help(const struct command *command);

extern const struct command beep_command, blank_command, brightness_command, clock_command,
	cycle_command, doctor_command, icon_command, keys_command, list_command, map_command,
	ram_command, segments_command, setup_command, show_command, test_command, text_command;

#endif
