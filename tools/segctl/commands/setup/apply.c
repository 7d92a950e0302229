// SPDX-License-Identifier: GPL-2.0-only
/* Applying an overlay at once, trying it, and keeping it. */

#include <ctype.h>

#include "apply.h"
#include "base/ask.h"
#include "base/program.h"
#include "base/wait.h"
#include "display/fit.h"
#include "pi/boot.h"
#include "pi/config.h"
#include "pi/identity.h"
#include "record.h"

#define APPEAR_MS	5000
#define LOOK_MS		100

/* Takes away what an earlier dtoverlay has made of this display. */
static void remove_earlier(const struct directive *wanted)
{
	char *list __free(heap) = program_output("dtoverlay -l 2>/dev/null");
	char *found __free(heap) = NULL;

	/* Each is "0:  NAME  PARAM=VALUE PARAM=VALUE". */
	for (char *rest = list; rest && !found;) {
		char *line = strsep(&rest, "\n"), *colon = strchr(line, ':');
		char *text __free(heap) = format("dtoverlay=%s", colon ? trim(colon + 1) : "");
		struct directive loaded;

		/* dtoverlay has our escape for any blank in a value. */
		for (char *c = text; (c = strchr(c, ' '));)
			*c = ',';
		directive_parse(&loaded, text);
		if (isdigit((unsigned char)*line) && colon && is_same_display(&loaded, wanted))
			found = format("%.*s", (int)(colon - line), line);
		directive_free(&loaded);
	}
	if (found && !program_run((char *[]){ "dtoverlay", "-r", found, NULL }))
		die(STATUS_FAILED, "cannot remove the display's present overlay; reboot first");
	display_forget_all();
}

/* Returns false if dtoverlay refuses. */
static bool load(const struct directive *wanted, const struct chip *chip)
{
	char **argv __free(list) = must(calloc(wanted->settings + 3, sizeof(*argv)));

	/* A second display can join a bus only once the driver has that. */
	program_run((char *[]){ "modprobe", (char *)chip->driver, NULL });

	argv[0] = format("dtoverlay");
	argv[1] = format("%s", wanted->overlay);
	for (int i = 0; i < wanted->settings; i++)
		argv[2 + i] = setting_format(&wanted->setting[i]);
	if (program_run(argv))
		return true;
	if (errno)
		die(STATUS_MISSING, "cannot run dtoverlay: %s; install the package raspi-utils",
		    strerror(errno));
	return false;
}

static const struct display *wait_for_display(struct identity self)
{
	for (int ms = 0; ms < APPEAR_MS; ms += LOOK_MS) {
		display_forget_all();
		if (identity_display(self))
			break;
		wait_ms(LOOK_MS);
	}
	return identity_display(self);
}

/* Returns the question that goes with it. */
static char *show_test(const struct display *display)
{
	const struct row *row = display->panel.row;
	const struct picture everything = panel_all_lit(&display->panel);
	char *text __free(heap) = NULL;

	for (int i = 1; i <= row_longest_run(row); i++)
		append(&text, "%d", i % 10);
	if (!text) {
		display_show(display, &everything);
		printf("Everything on %s is lit.\n", display->name);
		return format("Do you see it (y/n)?");
	}

	/* The colon tells a clock module from one with points. */
	if (streq(text, "1234") && row_place(row, "12:34", false) >= 0) {
		free(text);
		text = format("12:34");
	}
	display_write(display, "message", text);
	printf("%s is showing %s.\n", display->name, text);
	return format("Does the glass read %s (y/n)?", text);
}

/* @trial is the overlay that stays loaded, so that the user can try the wires, or NULL. */
static enum status give_up(const char *trial)
{
	puts("\nconfig.txt is as it was. The doctor says:");
	program_run((char *[]){ "/proc/self/exe", "doctor", NULL });
	if (trial)
		printf("\nIt stays loaded while you check the wires. Before trying other pins,\n"
		       "run: sudo dtoverlay -r %s\n", trial);
	return STATUS_FAILED;
}

static void suggest(const struct display *display)
{
	if (display->panel.row[0].count)
		printf("Try:\n    segctl text %s 42\n"
		       "    sudo systemctl enable --now segdisp@%s    # a clock that stays\n",
		       display->name, display->name);
	else
		printf("It has no digits yet. Find them with:\n    sudo segctl map %s --install\n",
		       display->name);
}

static bool is_in_config(const char *lines)
{
	struct config config __free(config);
	bool found = false;

	config_read(&config);
	for (const struct config_line *line = config.lines; line && !found; line = line->next) {
		const struct module *module = module_find(line->directive.overlay ?: "");
		char *text __free(heap) = NULL;
		struct directive whole;

		if (!module || line->is_comment || line->reach != APPLIES)
			continue;
		config_gather(&whole, line, module);
		text = directive_format(&whole, "\n    ");
		found = streq(text, lines);
		directive_free(&whole);
	}
	return found;
}

/* The kernel cannot take back what it was given at boot. */
static enum status after_reboot(const struct directive *wanted, const char *lines, bool asks)
{
	puts("\nThe display has been set up since boot, so this takes a reboot:");
	printf("    %s\n", lines);
	record_announce(wanted);
	if (asks && !ask_yes("Put it into config.txt (y/n)?"))
		return STATUS_FAILED;
	record(wanted);
	return STATUS_OK;
}

/* Call record_check() first. */
enum status setup_apply(const struct directive *wanted, bool asks)
{
	const struct module *module = module_find(wanted->overlay);
	const struct chip *chip = module_chip(module->name);
	char *lines __free(heap) = directive_format(wanted, "\n    ");
	char *overlays __free(heap) = boot_overlay_dir();
	char *question __free(heap) = NULL;
	const struct identity self = identity_of(wanted, module);
	const struct display *display;
	const char *trial = NULL;
	bool is_new;

	if (!chip)
		die(STATUS_MISSING,
		    "%s/%s.dtbo is not there; run 'sudo make install' in the source",
		    overlays, module->name);

	remove_earlier(wanted);
	display = identity_display(self);
	/* An overlay of the user's own may have changed under its name. */
	is_new = !module->info || !is_in_config(lines);
	if (display && is_new)
		return after_reboot(wanted, lines, asks);

	if (!display) {
		const bool failed_at_boot = identity_in_tree(self);

		trial = load(wanted, chip) ? module->name : NULL;
		display = trial ? wait_for_display(self) : NULL;
		if (!display && failed_at_boot && is_new)
			return after_reboot(wanted, lines, asks);
		if (!trial)
			die(STATUS_FAILED, "dtoverlay refused it, and nothing was saved");
	}
	if (!display)
		return give_up(trial);

	putchar('\n');
	question = show_test(display);
	printf("%s into config.txt, so that it is there after each boot:\n    %s\n",
	       asks ? "A yes puts this" : "This goes", lines);
	record_announce(wanted);
	if (asks && !ask_yes(question))
		return give_up(trial);
	record(wanted);
	suggest(display);
	return STATUS_OK;
}
