// SPDX-License-Identifier: GPL-2.0-only
/* segctl doctor */

#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/dt.h"
#include "base/wait.h"
#include "commands/command.h"
#include "display/borrow.h"
#include "lines.h"
#include "pi/pins.h"
#include "probe.h"
#include "report.h"

static bool is_listed(const struct group *group, const char *user)
{
	for (char **member = group->gr_mem; *member; member++)
		if (streq(*member, user))
			return true;
	return false;
}

static void check_permission(const struct display *display)
{
	const char *file = display->panel.row[0].count ? "message" : "ram";
	char *path __free(heap) = format("%s/%s", display->dir, file);
	const struct passwd *account = getpwuid(geteuid());
	const char *user = account ? account->pw_name : "$USER";
	const struct group *group = getgrnam("gpio");
	struct stat st;

	if (!access(path, W_OK))
		return;

	report(PROBLEM, "no permission: %s may not write %s", user, path);
	if (!group)
		report(FIX,
		       "use sudo, or run 'sudo addgroup --system gpio' and 'sudo adduser %s gpio' and reboot",
		       user);
	else if (stat(path, &st) || st.st_gid != group->gr_gid || !(st.st_mode & S_IWGRP))
		report(FIX,
		       "the udev rules have not given it to the group gpio; install the package or run 'sudo make install', and reboot");
	else if (is_listed(group, user))
		report(FIX, "%s joined the group gpio after this login; log in again", user);
	else
		report(FIX, "run 'sudo adduser %s gpio' and log in again", user);
}

/* Lines with no chip on them read as all ones or all zeros, whatever was written. */
static void check_answer(const struct display *display)
{
	const struct picture pins = panel_all_lit(&display->panel);
	char *wiring __free(heap) = pins_describe(display->node);
	int ones = 0, wrong = 0, cells = 0;

	display_borrow(display);
	for (int round = 0; round < 2; round++) {
		struct picture sent = {}, got;

		for (int cell = 0; cell < CELLS_MAX; cell++)
			picture_set(&sent, cell, picture_get(&pins, cell) &&
				    __builtin_parity(cell) == round);
		display_show(display, &sent);
		/* The chip may have been plugged in a moment ago. */
		display_write(display, "refresh", "1");
		got = display_picture(display, "chip_ram");

		for (int cell = 0; cell < CELLS_MAX; cell++) {
			cells += picture_get(&pins, cell);
			ones += picture_get(&pins, cell) && picture_get(&got, cell);
			wrong += picture_get(&pins, cell) &&
				 picture_get(&got, cell) != picture_get(&sent, cell);
		}
	}
	undo_now();

	if (!wrong) {
		report(OK, "%s: the chip answers, and holds what it is sent", display->name);
	} else if (!ones || ones == cells) {
		report(PROBLEM, "chip does not answer: every cell of %s reads as %d", display->name,
		       !!ones);
		report(FIX,
		       "check power, ground and the wires (%s); these are GPIO numbers, not header pins",
		       wiring);
	} else {
		report(PROBLEM, "chip answers wrongly: %d of %d bits came back changed from %s",
		       wrong,
		       cells, display->name);
		report(FIX,
		       "check that the chip is an %s and gets 3.3 V or shifted levels; shorten the wires, or lower write_hz and read_hz",
		       display->panel.chip->name);
	}
}

/* The driver counts, for root's eyes only, each byte that the chip has not acknowledged. */
static void check_acknowledgement(const struct display *display)
{
	char *debugfs __free(heap) = system_path("/sys/kernel/debug/segdisp");
	char *counter __free(heap) = format("%s/missing_acks", display->name);
	char *wiring __free(heap) = pins_describe(display->node);
	char *before __free(heap) = file_read(debugfs, counter, NULL);
	char *after __free(heap) = NULL;

	if (!before) {
		report(NOTE,
		       "%s: only 'sudo segctl doctor', with debugfs, can ask whether the chip answers",
		       display->name);
		return;
	}

	display_write(display, "refresh", "1");
	after = file_read(debugfs, counter, NULL);
	if (after && streq(before, after)) {
		report(OK, "%s: the chip answers", display->name);
		return;
	}
	report(PROBLEM, "chip does not answer: %s acknowledges nothing that it is sent",
	       display->name);
	report(FIX,
	       "check power, ground and the wires (%s); these are GPIO numbers, not header pins. If text does show, a one-way level shifter hides the answer",
	       wiring);
}

static void check_display(const struct display *display)
{
	const struct picture picture = display_picture(display, "ram");
	char *wiring __free(heap) = pins_describe(display->node);
	const char *name = display->name;

	report(OK, "%s: the driver has its %s on GPIO %s", name, display->panel.chip->name, wiring);
	check_permission(display);

	if (display_is_blanked(display)) {
		report(PROBLEM, "blanked: %s hides its picture", name);
		report(FIX, "run 'echo 0 > %s/blank'", display->dir);
	}
	if (!display_brightness(display)) {
		report(PROBLEM, "brightness 0: %s is switched off", name);
		report(FIX, "run 'segctl brightness %s 8'", name);
	}
	if (!display->panel.rows)
		report(NOTE, "%s has no digits, so it takes no text; 'segctl map %s' finds them",
		       name, name);
	if (picture_is_dark(&picture))
		report(NOTE, "%s has been given nothing to show; try 'segctl test %s'", name, name);

	if (display->panel.chip->acknowledges)
		check_acknowledgement(display);
	else if (!file_exists(display->dir, "chip_ram"))
		report(NOTE,
		       "%s cannot be read back; if 'segctl test %s' lights nothing, check power, %s",
		       name, name,
		       display->panel.chip->is_led ? "ground and wires" : "wires and contrast");
	else if (geteuid())
		report(NOTE, "%s: only 'sudo segctl doctor' can ask whether the chip answers",
		       name);
	else
		check_answer(display);
}

struct round {
	const char *name;	/* the only display to look at, or NULL */
	int chips, seen;
	const char *missing_driver;
};

static void check_node(const char *node, void *data)
{
	const struct chip *chip = chip_of_node(node);
	char *label __free(heap) = chip ? file_read(node, "label", NULL) : NULL;
	const struct display *display = display_all();
	struct round *round = data;

	if (!chip)
		return;
	round->chips++;
	while (display && !streq(display->node, node))
		display = display->next;
	/* One without a label might have become the display that was asked for. */
	if (round->name && !streq(round->name, display ? display->name : label ?: round->name))
		return;
	round->seen++;

	if (display)
		check_display(display);
	else if (round->missing_driver && streq(round->missing_driver, chip->driver))
		return;
	else if (probe_check_module(chip))
		probe_explain(node, chip);
	else
		round->missing_driver = chip->driver;
}

static enum status run_doctor(const struct args *args)
{
	struct round round = { .name = args->display };

	dt_walk(dt_root(), check_node, &round);
	if (!round.chips || !round.name)
		lines_explain(round.chips);
	else if (!round.seen)
		die(STATUS_MISSING,
		    "no display is called '%s'; leave out the name to check them all",
		    round.name);
	return report_problems() ? STATUS_FAILED : STATUS_OK;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why nothing shows",
	.help = "Checks config.txt, the overlay, the module, the pins, the probe, your\n"
		"permissions, blanking and brightness, and says how to mend what it finds. Run\n"
		"as root, it also says whether a TM1637 answers. With RD wired it then writes\n"
		"two patterns, reads them back and restores the picture, which makes the glass\n"
		"flicker once. Exits with 1 on a problem.\n",
	.run = run_doctor,
};
