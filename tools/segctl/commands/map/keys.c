// SPDX-License-Identifier: GPL-2.0-only
/* Finding where the keys of a panel are, and what to call them. */

#include <unistd.h>

#include "base/ask.h"
#include "display/keypad.h"
#include "keys.h"

/* The scan code of the last key that has moved, or -1. */
static int last_scan(int fd)
{
	struct input_event event;
	int scan = -1;

	while (keypad_read(fd, &event))
		if (event.type == EV_MSC && event.code == MSC_SCAN && event.value < SCAN_CODES)
			scan = event.value;
	return scan;
}

void keys_ask(const struct display *display, struct survey *survey)
{
	const int fd = keypad_open(display);
	const bool is_tm1650 = streq(display->panel.chip->driver, "tm1650");
	const char *name;

	puts("\nPress a key of the panel, and then type its name, such as up, enter or KEY_F1.\n"
	     "The overlay gets only the keys that you name. Enter alone ends.");
	while ((name = ask("Which key was that?")) && *name) {
		const int scan = last_scan(fd), code = key_code(name);

		if (scan < 0) {
			note("no key has moved; press it before you answer");
		} else if (!code) {
			note("'%s' is not in linux/input-event-codes.h; press it again", name);
		} else {
			survey->key[scan] = code;
			printf("It is between %s%d and %s%d.\n",
			       is_tm1650 ? "DIG" : "K", scan / KEY_COLUMNS + 1,
			       is_tm1650 ? "KI" : "KS", scan % KEY_COLUMNS + 1);
		}
	}
	close(fd);
}
