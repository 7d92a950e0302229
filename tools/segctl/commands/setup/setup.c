// SPDX-License-Identifier: GPL-2.0-only
/* segctl setup */

#include <unistd.h>

#include "apply.h"
#include "base/ask.h"
#include "choose.h"
#include "commands/command.h"
#include "pi/boot.h"
#include "record.h"
#include "wiring.h"

enum { FLAG_YES, FLAG_WIRING, FLAG_FOLDERS };

static enum status run_setup(const struct args *args)
{
	const bool named = args->operands && !strchr(args->operand[0], '=');
	const bool asks = !args->flag[FLAG_YES];
	static struct directive wanted;
	const struct module *module;
	bool in_use;

	if (args->flag[FLAG_FOLDERS])
		return boot_print_folders() ? STATUS_OK : STATUS_MISSING;
	if (!named && !asks)
		die(STATUS_USAGE, "--yes asks nothing, so name the module, as in 'setup tm1637'");
	module = choose_module(named ? args->operand[0] : NULL);
	wanted.overlay = format("%s", module->name);
	for (int i = named; i < args->operands; i++)
		choose_setting(&wanted, module, args->operand[i]);
	choose_check_pins(&wanted, module);
	if (!args->flag[FLAG_WIRING])
		record_check(&wanted);

	wiring_draw(&wanted, module);
	in_use = wiring_warn_of_users(&wanted, module);
	if (args->flag[FLAG_WIRING])
		return STATUS_OK;
	if (in_use && !(asks && ask_yes("Go on all the same (y/n)?")))
		die(STATUS_FAILED, "a pin is in use, so nothing was changed");
	if (asks && isatty(STDIN_FILENO) && !ask("\nConnect the wires, and then press Enter."))
		return STATUS_FAILED;
	return setup_apply(&wanted, asks);
}

const struct command setup_command = {
	.name = "setup",
	.summary = "wire up a module, try it, and add it to config.txt",
	.usage = "[MODULE] [PARAM=VALUE]...",
	.help = "Helps to tell which module you have, draws its wires on the 40-pin header,\n"
		"applies its overlay at once with dtoverlay(1), and shows a test text. After a\n"
		"yes it adds the line to config.txt, in place of any that the display had, and\n"
		"keeps the old file as config.txt.before-segctl. After a no it runs the doctor.\n"
		"MODULE is an overlay, such as tm1637, and each PARAM is one of its own.\n",
	.operands_max = ANY_NUMBER,
	.takes_no_display = true,
	.flags = {
		[FLAG_YES] = { "yes", 'y', NULL, "ask nothing, and stop if a pin is in use" },
		[FLAG_WIRING] = { "wiring", 0, NULL, "only draw the wires; needs no Pi" },
		[FLAG_FOLDERS] = { "folders", 0, NULL,
				   "only print the boot folder, then those of overlays" },
	},
	.run = run_setup,
};
