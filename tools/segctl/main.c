// SPDX-License-Identifier: GPL-2.0-only
/* segctl: the command-line tool for segdisp displays. */

#include "commands/command.h"
#include "segdisp/version.h"

static const struct command *const commands[] = {
	&setup_command, &list_command, &text_command, &clock_command, &cycle_command,
	&keys_command, &icon_command, &brightness_command, &beep_command, &ram_command,
	&show_command, &test_command, &map_command, &doctor_command,
};

static void print_overview(FILE *out)
{
	fputs("Usage: segctl COMMAND [NAME] [OPTION]... [OPERAND]...\n\n"
	      "Drives the segment displays in /sys/class/segdisp. NAME is one of them, and\n"
	      "may be left out if there is only one or if SEGCTL_DISPLAY is set.\n\n"
	      "Commands:\n", out);
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-11s %s\n", commands[i]->name, commands[i]->summary);
	fputs("\n'segctl COMMAND --help' describes each, and 'segctl --version' is the version.\n\n"
	      "Exit status: 0 done, 1 failed, 2 wrong command line, 3 no such display or\n"
	      "part, 4 no permission, 5 unusable input, 6 map not finished.\n", out);
}

static const struct command *find_command(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		if (streq(name, commands[i]->name))
			return commands[i];
	die(STATUS_USAGE, "'%s' is no command; 'segctl --help' lists them", name);
}

int main(int argc, char **argv)
{
	static const char *const help_words[] = { "--help", "-h", "help" };
	enum status status = STATUS_OK;

	if (argc < 2) {
		print_overview(stderr);
		return STATUS_USAGE;
	}

	if (streq(argv[1], "--version")) {
		puts("segctl " SEGDISP_VERSION);
	} else if (word_index(argv[1], help_words, ARRAY_SIZE(help_words)) < 0) {
		const struct command *command = find_command(argv[1]);
		struct args args;

		args_parse(&args, command, argc - 1, argv + 1);
		status = command->run(&args);
	} else if (argc > 2) {
		print_help(find_command(argv[2]));
	} else {
		print_overview(stdout);
	}

	if (fflush(stdout) || ferror(stdout))
		die_errno(errno, "write", "standard output");
	return status;
}
