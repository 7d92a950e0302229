// SPDX-License-Identifier: GPL-2.0-only
/* segctl keys */

#include "base/wait.h"
#include "command.h"
#include "display/keypad.h"

enum { FLAG_ONCE };

static enum status run_keys(const struct args *args)
{
	const int fd = keypad_open(display_get(args->display));
	struct input_event event;

	for (;;) {
		char *name __free(heap) = NULL;

		/* Waiting also sends out the last line, for a script that reads a pipe. */
		wait_readable(fd);
		if (!keypad_read(fd, &event) || event.type != EV_KEY || event.value != 1)
			continue;
		name = key_name(event.code);
		if (puts(name) < 0 || ferror(stdout) || args->flag[FLAG_ONCE])
			return STATUS_OK;
	}
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print each key as it is pressed",
	.help = "Prints the name of each key as it is pressed, such as BTN_TRIGGER_HAPPY1 or\n"
		"KEY_ENTER, a line each. It takes root or the group input.\n",
	.flags = {
		[FLAG_ONCE] = { "once", 0, NULL, "end after one key" },
	},
	.run = run_keys,
};
