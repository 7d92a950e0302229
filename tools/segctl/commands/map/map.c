// SPDX-License-Identifier: GPL-2.0-only
/* segctl map */

#include "base/ask.h"
#include "base/wait.h"
#include "commands/command.h"
#include "dialog.h"
#include "display/borrow.h"
#include "install.h"
#include "overlay.h"
#include "pi/identity.h"

enum { FLAG_OUTPUT, FLAG_LABEL, FLAG_INSTALL };

static void refuse_to_replace(const char *path)
{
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

static bool may_replace_edits(const struct output *output)
{
	char *copy __free(heap) = NULL;

	printf("\n%s has been edited, and lacks what you have just changed.\n", output->dts);
	if (!ask_yes("Write it anew, and keep your edits only in a copy (y/n)?"))
		return false;
	copy = file_keep_copy(output->dts);
	printf("Your edits are in %s.\n", copy);
	return true;
}

/* Asks the questions, and brings the source up to date with the answers. */
static void make_source(const struct display *display, const struct output *output,
			const char *label)
{
	static struct survey survey;
	static struct store store;
	char *plain __free(heap) = NULL;
	char *before __free(heap) = NULL;
	char *after __free(heap) = NULL;
	bool finished;

	store = (struct store){ .path = output->answers, .dtbo = output->dtbo };
	survey.panel = display->panel;
	panel_clear(&survey.panel);
	store_load(&store, &survey);
	plain = overlay_source(display, &survey, NULL);
	before = overlay_source(display, &survey, label);

	display_borrow(display);
	printf("Mapping %s (%s). Each answer is saved in %s, so you can stop at any time.\n",
	       display->name, survey.panel.chip->name, output->answers);
	mention_hidden_cells(&survey.panel);
	finished = dialog_run(display, &survey, &store);
	undo_now();
	if (!finished)
		die(STATUS_UNFINISHED, "the map is not finished; the same command resumes it");

	after = overlay_source(display, &survey, label);
	if (!output_is_edited(output, plain) || !output_is_edited(output, before) ||
	    ((!streq(before, after) || !output_has_label(output, label)) &&
	     may_replace_edits(output)))
		output_write(output, after);
	else
		printf("\n%s has been edited, and stays as it is. To have it written anew from\n"
		       "the answers, move it away.\n", output->dts);
}

static enum status run_map(const struct args *args)
{
	const char *label = args->flag[FLAG_LABEL];
	const bool installs = args->flag[FLAG_INSTALL];
	const struct display *display;
	static struct output output;
	bool is_ours, is_handwritten, compiled;

	output_name(&output, args->flag[FLAG_OUTPUT] ?: "my-glass");
	if (label && !output_is_plain_name(label, LABEL_MAX))
		die(STATUS_USAGE, "--label is '%s'; give 1 to %d of A-Z, a-z, 0-9, _ and -", label,
		    LABEL_MAX);
	display = display_get(args->display);

	/* Beside its answers, an overlay is our own. */
	is_ours = file_exists(output.answers, NULL);
	is_handwritten = !is_ours && installs && !label && file_exists(output.dts, NULL);
	if (!is_ours && !is_handwritten) {
		refuse_to_replace(output.dts);
		refuse_to_replace(output.dtbo);
	}
	if (installs)
		install_check(&output, display);

	if (is_handwritten)
		printf("There is no %s, so %s is installed as it is.\n", output.answers,
		       output.dts);
	else
		make_source(display, &output, label);
	compiled = output_compile(&output);
	if (compiled && installs)
		return install(&output, display);
	install_explain(&output, compiled);
	return installs ? STATUS_FAILED : STATUS_OK;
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
		"was on the glass comes back at the end, on Ctrl-C too.\n\n"
		"A source that you have edited is compiled and installed as it is. Before it\n"
		"replaces that, or an installed overlay, it asks, and keeps a copy.\n",
	.flags = {
		[FLAG_OUTPUT] = { "output", 'o', "FILE", "the overlay's source (my-glass.dts)" },
		[FLAG_LABEL] = { "label", 0, "LABEL", "the display's name in the new overlay" },
		[FLAG_INSTALL] = { "install", 0, NULL, "install and apply it, as setup does" },
	},
	.run = run_map,
};
