// SPDX-License-Identifier: GPL-2.0-only
/* segctl map */

#include <ctype.h>

#include "base/wait.h"
#include "commands/command.h"
#include "dialog.h"
#include "display/borrow.h"
#include "install.h"
#include "overlay.h"
#include "pi/identity.h"

#define OVERLAY_NAME_MAX	64

enum { FLAG_OUTPUT, FLAG_LABEL, FLAG_INSTALL };

static bool is_plain_name(const char *name, size_t max)
{
	for (const char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_' && *c != '-')
			return false;
	return *name && strlen(name) <= max;
}

/* The path of the output files, less their endings. */
static char *output_stem(const char *output)
{
	char *stem = format("%s", output);

	if (ends_with(stem, ".dts") || ends_with(stem, ".dtbo"))
		*strrchr(stem, '.') = '\0';
	if (!is_plain_name(basename(stem), OVERLAY_NAME_MAX))
		die(STATUS_USAGE,
		    "--output is '%s'; its name goes into config.txt, so give one such as my-glass.dts, of A-Z, a-z, 0-9, _ and -",
		    output);
	return stem;
}

static void refuse_to_replace(const char *stem, const char *ending)
{
	char *path __free(heap) = format("%s%s", stem, ending);

	if (file_exists(path, NULL))
		die(STATUS_FAILED, "%s exists; move it away, or give another --output", path);
}

static void mention_hidden_cells(const struct panel *panel)
{
	if (panel->chip->modes[1])
		printf("This mode has GRID1-%d and SEG1-%d. For others, load it with grids=N.\n",
		       panel->majors, panel->minors);
	else if (panel->minors < chip_minors(panel->chip, panel->majors))
		printf("This mode has %d commons. For more, load it with commons=N.\n",
		       panel->minors);
}

static enum status run_map(const struct args *args)
{
	char *stem __free(heap) = output_stem(args->flag[FLAG_OUTPUT] ?: "my-glass");
	char *answers __free(heap) = format("%s.answers", stem);
	const char *label = args->flag[FLAG_LABEL];
	const struct display *display;
	static struct survey survey;
	bool finished, compiled;

	if (label && !is_plain_name(label, LABEL_MAX))
		die(STATUS_USAGE, "--label is '%s'; give 1 to %d of A-Z, a-z, 0-9, _ and -", label,
		    LABEL_MAX);
	display = display_get(args->display);
	/* Beside its answers, an overlay is our own. */
	if (!file_exists(answers, NULL)) {
		refuse_to_replace(stem, ".dts");
		refuse_to_replace(stem, ".dtbo");
	}

	if (args->flag[FLAG_INSTALL])
		install_check(stem, display);

	survey.panel = display->panel;
	panel_clear(&survey.panel);
	display_borrow(display);
	printf("Mapping %s (%s). Each answer is saved in %s, so you can stop at any time.\n",
	       display->name, survey.panel.chip->name, answers);
	mention_hidden_cells(&survey.panel);
	finished = dialog_run(display, &survey, answers);
	undo_now();

	if (!finished)
		die(STATUS_UNFINISHED, "the map is not finished; the same command resumes it");
	compiled = overlay_write(display, &survey, label, stem);
	if (compiled && args->flag[FLAG_INSTALL])
		return install(stem);
	install_explain(stem, compiled);
	return args->flag[FLAG_INSTALL] ? STATUS_FAILED : STATUS_OK;
}

const struct command map_command = {
	.name = "map",
	.summary = "work out unknown glass, and write its overlay",
	.help = "Lights one cell at a time and asks what is lit; the answer 'help' lists the\n"
		"answers. Once the wiring repeats, it proposes the other digits. A few pictures\n"
		"then test every answer, and lead to any wrong one. It writes an overlay with\n"
		"the glass and the display's present pins and settings, compiles it if dtc(1) is\n"
		"installed, and says how to install it.\n\n"
		"Each answer is saved beside the overlay, in a file that ends in .answers. Run\n"
		"it again to resume, or to correct a finished map and replace its overlay. What\n"
		"was on the glass comes back at the end, on Ctrl-C too.\n",
	.flags = {
		[FLAG_OUTPUT] = { "output", 'o', "FILE", "the overlay's source (my-glass.dts)" },
		[FLAG_LABEL] = { "label", 0, "LABEL", "the display's name in the new overlay" },
		[FLAG_INSTALL] = { "install", 0, NULL, "install and apply it, as setup does" },
	},
	.run = run_map,
};
