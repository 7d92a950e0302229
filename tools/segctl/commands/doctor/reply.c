// SPDX-License-Identifier: GPL-2.0-only
/* Whether a chip is really there: by its RAM, its acknowledgements or its keys. */

#include <fcntl.h>
#include <unistd.h>

#include "base/wait.h"
#include "display/borrow.h"
#include "reply.h"
#include "report.h"

#define DEBUGFS		"/sys/kernel/debug"
#define CHECK_WIRES	"check power, ground and the wires (%s); these are GPIO numbers, not header pins"

/* As many as make the driver give up on the keys */
#define BAD_SCANS	5
#define SCAN_WAIT_MS	100

/* Lines with no chip on them read as all ones or all zeros, whatever was written. */
static void check_ram(const struct display *display, const char *wiring)
{
	const struct picture pins = panel_all_lit(&display->panel);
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
		report(FIX, CHECK_WIRES, wiring);
	} else {
		report(PROBLEM, "chip answers wrongly: %d of %d bits came back changed from %s",
		       wrong, cells, display->name);
		report(FIX,
		       "check that the chip is an %s and gets 3.3 V or shifted levels; shorten the wires, or lower write_hz and read_hz",
		       display->panel.chip->name);
	}
}

/* One of the driver's counters, which only root can read, or -1. */
static long long counter(const struct display *display, const char *name)
{
	char *dir __free(heap) = system_path(DEBUGFS "/segdisp");
	char *file __free(heap) = format("%s/%s", display->name, name);
	char *text __free(heap) = file_read(dir, file, NULL);

	return text ? atoll(text) : -1;
}

static bool check_acknowledgement(const struct display *display, const char *wiring)
{
	const long long before = counter(display, "missing_acks");

	display_write(display, "refresh", "1");
	if (counter(display, "missing_acks") == before) {
		report(OK, "%s: the chip answers", display->name);
		return true;
	}
	report(PROBLEM, "chip does not answer: %s acknowledges nothing that it is sent",
	       display->name);
	report(FIX, CHECK_WIRES ". If text does show, a one-way level shifter hides the answer",
	       wiring);
	return false;
}

static bool next_scan_is_invalid(const struct display *display)
{
	char *input __free(heap) = display_input(display, KEYPAD);
	char *interval __free(heap) = file_read(input, "poll", NULL);
	const long long before = counter(display, "discarded_scans");

	/* Writing the interval brings on a scan, which might else be ten seconds away. */
	if (interval)
		file_write(input, "poll", interval, strlen(interval), -1);
	for (int ms = 0; ms < SCAN_WAIT_MS; ms++) {
		if (counter(display, "discarded_scans") != before)
			return true;
		wait_ms(1);
	}
	return false;
}

/* The driver scans the keys only while somebody has their device open. */
static void check_keys(const struct display *display, const char *wiring, const char *event)
{
	const int fd = open(event, O_RDONLY);
	int invalid = 0;

	if (fd < 0) {
		report(NOTE, "%s: cannot open %s: %s", display->name, event, strerror(errno));
		return;
	}
	while (invalid < BAD_SCANS && next_scan_is_invalid(display))
		invalid++;
	close(fd);

	if (invalid < BAD_SCANS) {
		report(OK, "%s: the scans of its keys are valid", display->name);
		return;
	}
	report(PROBLEM, "chip does not answer: every key scan of %s is invalid", display->name);
	report(FIX,
	       CHECK_WIRES
	       ". If text does show, only the keys' answer is lost: lower read_hz, or give the overlay keys=off",
	       wiring);
}

void reply_check(const struct display *display, const char *wiring)
{
	char *event __free(heap) = display_event(display, KEYPAD);
	const bool acknowledges = display->panel.chip->acknowledges;
	const bool has_ram = file_exists(display->dir, "chip_ram");

	if (!has_ram && !acknowledges && !event)
		return;

	if (geteuid())
		report(NOTE, "%s: only 'sudo segctl doctor' can ask whether the chip answers",
		       display->name);
	else if (has_ram)
		check_ram(display, wiring);
	else if (counter(display, "frames") < 0)
		report(NOTE,
		       "%s: to ask whether the chip answers, run 'sudo mount -t debugfs none "
		       DEBUGFS "' first",
		       display->name);
	else if ((!acknowledges || check_acknowledgement(display, wiring)) && event)
		check_keys(display, wiring, event);
}
