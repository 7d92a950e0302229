// SPDX-License-Identifier: GPL-2.0-only
/* A command's options, operands and help. */

#include <ctype.h>
#include <getopt.h>

#include "command.h"

enum { FLAG_DISPLAY, FLAG_HELP, COMMON_FLAGS };

static const struct flag common_flags[COMMON_FLAGS] = {
	[FLAG_DISPLAY] = { "display", 'd', "NAME", "the display; then no operand names one" },
	[FLAG_HELP] = { "help", 'h', NULL, "print this help" },
};

/* The command's own flags and then the common ones; NULL in the gaps. */
static const struct flag *flag_at(const struct command *command, int index)
{
	if (index == FLAGS_MAX + FLAG_DISPLAY && command->takes_no_display)
		return NULL;
	if (index >= FLAGS_MAX)
		return &common_flags[index - FLAGS_MAX];
	return command->flags[index].name ? &command->flags[index] : NULL;
}

/* What getopt_long() returns for a flag. */
static int flag_code(const struct flag *flag, int index)
{
	return flag->letter ?: 256 + index;
}

/* The man page and the completion are made from this: see man.sh for its form. */
void print_help(const struct command *command)
{
	printf("Usage: segctl %s%s [OPTION]...%s%s\n\n%s\nOptions:\n", command->name,
	       command->takes_no_display ? "" : " [NAME]", command->usage ? " " : "",
	       command->usage ?: "", command->help);

	for (int i = 0; i < FLAGS_MAX + COMMON_FLAGS; i++) {
		const struct flag *flag = flag_at(command, i);
		char *form __free(heap) = NULL;

		if (!flag)
			continue;
		form = format("--%s %s", flag->name, flag->value ?: "");
		if (flag->letter)
			printf("  -%c, ", flag->letter);
		else
			printf("      ");
		printf("%-18s  %s\n", form, flag->help);
	}
}

/* "-42", "-.5" and "----" are things that people put on a display. */
static bool is_option(const char *word)
{
	return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

static void take_option(struct args *args, const struct command *command, int argc, char **argv)
{
	struct option options[FLAGS_MAX + COMMON_FLAGS + 1] = {}, *option = options;
	char letters[2 * (FLAGS_MAX + COMMON_FLAGS) + 3] = "+:", *letter = letters + 2;
	const char *word = argv[optind];
	int code;

	for (int i = 0; i < FLAGS_MAX + COMMON_FLAGS; i++) {
		const struct flag *flag = flag_at(command, i);

		if (!flag)
			continue;
		*option++ = (struct option){ flag->name, !!flag->value, NULL, flag_code(flag, i) };
		if (flag->letter)
			*letter++ = flag->letter;
		if (flag->letter && flag->value)
			*letter++ = ':';
	}

	code = getopt_long(argc, argv, letters, options, NULL);
	if (code == ':')
		die(STATUS_USAGE, "%s needs a value; see 'segctl %s --help'", word, command->name);
	if (code == common_flags[FLAG_HELP].letter) {
		print_help(command);
		exit(STATUS_OK);
	}
	if (code == common_flags[FLAG_DISPLAY].letter) {
		args->display = optarg;
		return;
	}
	for (int i = 0; i < FLAGS_MAX; i++) {
		const struct flag *flag = flag_at(command, i);

		if (flag && code == flag_code(flag, i)) {
			args->flag[i] = flag->value ? optarg : "";
			return;
		}
	}
	die(STATUS_USAGE, "'%s' is no option of '%s'; see 'segctl %s --help'", word, command->name,
	    command->name);
}

/* argv[0] is the command. The operands are gathered at the front of @argv. */
void args_parse(struct args *args, const struct command *command, int argc, char **argv)
{
	const char *preset = getenv("SEGCTL_DISPLAY");
	bool may_be_name;

	*args = (struct args){ .command = command, .operand = argv + 1 };
	while (optind < argc && !streq(argv[optind], "--")) {
		if (is_option(argv[optind]))
			take_option(args, command, argc, argv);
		else
			args->operand[args->operands++] = argv[optind++];
	}
	may_be_name = args->operands && !args->display && !command->takes_no_display;
	while (++optind < argc)
		args->operand[args->operands++] = argv[optind];

	if (may_be_name &&
	    (args->operands > command->operands_max || display_find(args->operand[0]))) {
		args->display = *args->operand++;
		args->operands--;
	}
	if (args->operands > command->operands_max)
		die(STATUS_USAGE, "'%s' is one operand too many; see 'segctl %s --help'",
		    args->operand[command->operands_max], command->name);
	if (!args->display && preset && *preset)
		args->display = preset;
}

/* The operands, with a space between each two. */
char *args_join(const struct args *args)
{
	char *text = format("%s", "");

	for (int i = 0; i < args->operands; i++)
		append(&text, "%s%s", i ? " " : "", args->operand[i]);
	return text;
}

/* The value of a flag that takes a number from @min to @max. */
int args_number(const struct args *args, int flag, int fallback, int min, int max)
{
	char *name __free(heap) = format("--%s", args->command->flags[flag].name);

	return args->flag[flag] ? parse_number(name, args->flag[flag], min, max) : fallback;
}
