// SPDX-License-Identifier: GPL-2.0-only
/* segctl: the command-line tool for segdisp displays. */

#include "commands/command.h"
#include "segdisp/version.h"

static const struct command *const commands[] = {
	&setup_command, &list_command, &text_command, &segments_command, &clock_command,
	&cycle_command, &keys_command, &icon_command, &brightness_command, &blank_command,
	&beep_command, &ram_command, &show_command, &test_command, &map_command, &doctor_command,
};

static void print_overview(FILE *out)
{
	fputs("Usage: segctl COMMAND [NAME] [OPTION]... [OPERAND]...\n\n"
	      "Drives the segment displays in /sys/class/segdisp. NAME is one of them, and\n"
	      "may be left out if there is only one. The first operand is NAME if a display\n"
	      "is called that, but what follows -- is neither a name nor an option. Anyone\n"
	      "may read, and writing takes root or the group gpio. Times are in milliseconds,\n"
	      "and an option's default is in brackets.\n\n"
	      "'segctl COMMAND --help' describes a command, and 'segctl --version' prints the\n"
	      "version.\n\n"
	      "Commands:\n", out);
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-10s  %s\n", commands[i]->name, commands[i]->summary);
	fputs("\nExit status:\n"
	      "  0  done\n"
	      "  1  failed, or doctor found a problem\n"
	      "  2  wrong command line\n"
	      "  3  no such display, row, icon or other part\n"
	      "  4  no permission\n"
	      "  5  unusable input\n"
	      "  6  map was left before its end\n"
	      "  7  no key came within the --timeout of keys\n\n"
	      "Environment:\n"
	      "  SEGCTL_DISPLAY          the display, if the command line names none\n"
	      "  SEGCTL_ROOT             stands in for / above sys, dev, boot, etc and lib\n"
	      "  NO_COLOR                if not empty, drawings have no colour by default\n"
	      "  LC_ALL, LC_CTYPE, LANG  a locale that is not UTF-8 gets drawings in ASCII\n"
	      "  TZ                      the time zone\n\n"
	      "Examples:\n"
	      "  $ sudo segctl setup tm1637 label=clock\n"
	      "  $ segctl text 21.5\n"
	      "  $ while sleep 5; do cut -c1-4 /proc/loadavg; done | segctl text\n"
	      "  $ segctl icon lcd battery-1 --trigger timer\n"
	      "  $ segctl ram lcd --cell 10,3 on\n", out);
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
