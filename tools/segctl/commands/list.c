// SPDX-License-Identifier: GPL-2.0-only
/* segctl list */

#include <sys/param.h>

#include "base/unicode.h"
#include "command.h"

enum { FLAG_NAMES };

/* As in "7 x 14 and 1 x 7 segments", or "4 x 7 segments (2 narrow)" */
static void print_row(const struct row *row)
{
	int narrow = 0;

	for (int d = 0, first = 0; d < row->count; d++) {
		narrow += !digit_is_full(&row->digit[d]);
		if (d + 1 < row->count && row->digit[d + 1].kind == row->digit[d].kind)
			continue;
		printf("%s%d x %d", first ? " and " : "", d + 1 - first, row->digit[d].kind);
		first = d + 1;
	}
	printf(" segments");
	if (narrow)
		printf(" (%d narrow)", narrow);
}

static void print_display(const struct display *display, int name_width)
{
	const struct panel *panel = &display->panel;
	char *beeper __free(heap) = display_input(display, BEEPER);
	const bool has[] = {
		file_exists(display->node, "linux,keymap"), beeper,
		file_exists(display->dir, "device/watchdog"), file_exists(display->dir, "chip_ram"),
	};
	static const char *const extras[] = { "keys", "beeper", "watchdog", "read-back" };

	printf("%-*s  %s  ", name_width, display->name, panel->chip->name);
	if (!panel->rows)
		printf("%d x %d cells", panel->majors, panel->minors);
	for (int r = 0, shown = 0; r < panel->rows; r++) {
		if (!panel->row[r].count)
			continue;
		printf("%s", shown++ ? " + " : "");
		print_row(&panel->row[r]);
	}
	if (panel->icons)
		printf(", %d icon%s", panel->icons, panel->icons > 1 ? "s" : "");
	for (int i = 0; i < ARRAY_SIZE(extras); i++)
		if (has[i])
			printf(", %s", extras[i]);
	if (display_is_blanked(display))
		printf(", blanked");

	for (int r = 0; r < panel->rows; r++) {
		char *message __free(heap) = display_message(display, r);
		char *safe __free(heap) = unicode_printable(message);

		printf("%s \"%s\"", r ? "" : ":", safe);
	}
	putchar('\n');
}

static enum status run_list(const struct args *args)
{
	struct display *first = args->display || !display_all() ? display_get(args->display) :
								  display_all();
	struct display *end = args->display ? first->next : NULL;
	int name_width = 0;

	for (struct display *display = first; display != end; display = display->next)
		name_width = MAX(name_width, (int)strlen(display->name));

	for (struct display *display = first; display != end; display = display->next) {
		if (args->flag[FLAG_NAMES])
			puts(display->name);
		else
			print_display(display, name_width);
	}
	return STATUS_OK;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.help = "Prints a line for each display: its name, its chip, what it has, and its text.\n",
	.flags = {
		[FLAG_NAMES] = { "names", 0, NULL, "print only the names, for scripts" },
	},
	.run = run_list,
};
