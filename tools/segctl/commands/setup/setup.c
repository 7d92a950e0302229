// SPDX-License-Identifier: GPL-2.0-only
/* segctl setup */

#include <unistd.h>

#include "apply.h"
#include "base/ask.h"
#include "choose.h"
#include "clash.h"
#include "commands/command.h"
#include "lines.h"
#include "pi/boot.h"
#include "record.h"
#include "remove.h"
#include "settings.h"
#include "wiring.h"

enum { FLAG_YES, FLAG_WIRING, FLAG_REMOVE, FLAG_FOLDERS };

/* The first operand may be a whole line of config.txt. */
static const struct module *take_operands(struct directive *wanted, const struct args *args)
{
	const char *first = args->operands ? args->operand[0] : "=";
	const char *line = skip_prefix(first, "dtoverlay=") ?: first;
	const int len = strcspn(line, ",:=");
	char *name __free(heap) = line[len] == '=' ? NULL : format("%.*s", len, line);
	const struct module *module;

	if (!name && args->flag[FLAG_YES])
		die(STATUS_USAGE, "--yes asks nothing, so name the module, as in 'setup tm1637'");
	module = choose_module(name);
	wanted->overlay = format("%s", module->name);
	if (name && line[len])
		settings_add_list(wanted, module, line + len + 1);
	for (int i = !!name; i < args->operands; i++)
		settings_add(wanted, module, args->operand[i]);
	return module;
}

static enum status run_setup(const struct args *args)
{
	const bool asks = !args->flag[FLAG_YES], only_draws = args->flag[FLAG_WIRING];
	/* A script's answers are for the questions that it knows of. */
	const bool has_person = asks && isatty(STDIN_FILENO);
	static struct directive wanted, whole;
	const struct module *module;
	bool in_use;

	if (args->flag[FLAG_FOLDERS])
		return boot_print_folders() ? STATUS_OK : STATUS_MISSING;
	if (args->flag[FLAG_REMOVE] && (args->operands || only_draws))
		die(STATUS_USAGE, "--remove takes one display's name, and nothing else");
	if (args->flag[FLAG_REMOVE])
		return setup_remove(args->flag[FLAG_REMOVE], asks);

	module = take_operands(&wanted, args);
	if (has_person && !only_draws)
		settings_offer_label(&wanted, module);
	lines_complete(&whole, &wanted);
	settings_check(&whole, module);
	if (!only_draws)
		record_check(&wanted);

	wiring_draw(&whole, module);
	in_use = clash_warn(&whole, module);
	if (only_draws)
		return STATUS_OK;
	if (in_use && !(asks && ask_yes("Go on all the same (y/n)?")))
		die(STATUS_FAILED, "a pin is in use, so nothing was changed");
	if (has_person && !ask("\nIf it is wired like that, press Enter. If not, press\n"
			       "Ctrl-C, wire it with the power off, and run this again."))
		return STATUS_FAILED;
	if (!has_person && !directive_label(&whole, module) && module_param(module, "label"))
		puts("\nIt has no label. With label=clock, commands would know it as clock.");
	return setup_apply(&wanted, asks);
}

const struct command setup_command = {
	.name = "setup",
	.summary = "wire up a module, try it, and add it to config.txt",
	.usage = "[MODULE] [PARAM=VALUE]...",
	.help = "Helps to tell which module you have, draws its wires on the 40-pin header,\n"
		"applies its overlay at once with dtoverlay(1), and shows a test text. It prints\n"
		"what would change in config.txt. After a yes it makes that change, and keeps\n"
		"the old file as config.txt.before-segctl. After a no it offers the module's\n"
		"variants, and then runs the doctor.\n"
		"\n"
		"MODULE is an overlay, such as tm1637, or a clone or a board, such as HT1628 or\n"
		"'led&key'. Each PARAM is one of the overlay's, and a key may be given by name,\n"
		"as in s1=KEY_ENTER. The form of config.txt works too: tm1637,label=clock.\n",
	.operands_max = ANY_NUMBER,
	.takes_no_display = true,
	.flags = {
		[FLAG_YES] = { "yes", 'y', NULL, "ask nothing, and stop if a pin is in use" },
		[FLAG_WIRING] = { "wiring", 0, NULL, "only draw the wires; needs no Pi" },
		[FLAG_REMOVE] = { "remove", 0, "NAME",
				  "take a display out, now and from config.txt" },
		[FLAG_FOLDERS] = { "folders", 0, NULL,
				   "only print the boot folder, then those of overlays" },
	},
	.run = run_setup,
};
