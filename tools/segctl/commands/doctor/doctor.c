// SPDX-License-Identifier: GPL-2.0-only
/* segctl doctor */

#include <grp.h>
#include <pwd.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/dt.h"
#include "commands/command.h"
#include "lines.h"
#include "pi/pins.h"
#include "probe.h"
#include "reply.h"
#include "report.h"

#define USUAL_BRIGHTNESS	8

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

/* What goes before a command that writes @file. */
static const char *sudo_for(const struct display *display, const char *file)
{
	char *path __free(heap) = format("%s/%s", display->dir, file);

	return access(path, W_OK) ? "sudo " : "";
}

static void check_display(const struct display *display)
{
	const struct picture picture = display_picture(display, "ram");
	char *wiring __free(heap) = pins_describe(display->node);
	char *trigger __free(heap) = display_trigger(display, display->name);
	char *level __free(heap) = led_file(display->name, "brightness");
	const char *name = display->name, *sudo = sudo_for(display, "ram");

	report(OK, "%s: the driver has its %s on GPIO %s", name, display->panel.chip->name, wiring);
	check_permission(display);

	if (display_is_blanked(display)) {
		report(PROBLEM, "blanked: %s hides its picture", name);
		report(FIX, "run '%ssegctl blank %s off'", sudo_for(display, "blank"), name);
	}
	/* A trigger may be between two flashes. */
	if (!display_brightness(display) && trigger) {
		report(NOTE, "%s is dark just now, and the trigger %s decides that", name, trigger);
	} else if (!display_brightness(display)) {
		report(PROBLEM, "brightness 0: %s is switched off", name);
		report(FIX, "run '%ssegctl brightness %s %d'", sudo_for(display, level), name,
		       MIN(USUAL_BRIGHTNESS, display_led_max(display, name, USUAL_BRIGHTNESS)));
	}
	if (!display->panel.rows)
		report(NOTE, "%s has no digits, so it takes no text; '%ssegctl map %s' finds them",
		       name, sudo, name);
	if (picture_is_dark(&picture))
		report(NOTE, "%s has been given nothing to show; try '%ssegctl test %s'", name,
		       sudo, name);

	if (!display->panel.chip->acknowledges && !file_exists(display->dir, "chip_ram"))
		report(NOTE,
		       "%s cannot be read back; if '%ssegctl test %s' lights nothing, check power, %s",
		       name, sudo, name,
		       display->panel.chip->is_led ? "ground and wires" : "wires and contrast");
	reply_check(display, wiring);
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

	probe_check_functions(node);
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
