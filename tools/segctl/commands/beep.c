// SPDX-License-Identifier: GPL-2.0-only
/* segctl beep */

#include <fcntl.h>
#include <linux/input.h>
#include <unistd.h>

#include "base/wait.h"
#include "command.h"

#define TONE_2K		2000
#define TONE_4K		4000
#define LENGTH_MS	200
#define REPEAT_MAX	10000

enum { FLAG_FREQUENCY, FLAG_LENGTH, FLAG_REPEAT, FLAG_DELAY };

static int beeper;

static char *beeper_device(const struct display *display)
{
	char *dir __free(heap) = display_input(display, BEEPER);
	char *event = display_event(display, BEEPER);

	if (!dir)
		die(STATUS_MISSING, "%s has no beeper; %s", display->name,
		    display->panel.chip->is_led ? "its chip makes no tone" :
		    "if a piezo is on BZ, add ',buzzer' to its dtoverlay line and reboot");

	if (!event)
		die(STATUS_MISSING, "the beeper has no event device; run 'sudo modprobe evdev'");
	return event;
}

static bool sound(int hz)
{
	const struct input_event event = { .type = EV_SND, .code = SND_TONE, .value = hz };

	return write(beeper, &event, sizeof(event)) == sizeof(event);
}

static void silence(void)
{
	sound(0);
}

static enum status run_beep(const struct args *args)
{
	const int length = args_number(args, FLAG_LENGTH, LENGTH_MS, 1, DELAY_MS_MAX);
	const int delay = args_number(args, FLAG_DELAY, length, 0, DELAY_MS_MAX);
	const int repeat = args_number(args, FLAG_REPEAT, 1, 1, REPEAT_MAX);
	const char *frequency = args->flag[FLAG_FREQUENCY] ?: "2000";
	char *device __free(heap) = NULL;

	if (!streq(frequency, "2000") && !streq(frequency, "4000"))
		die(STATUS_USAGE, "--frequency is '%s'; the chip has 2000 and 4000", frequency);

	device = beeper_device(display_get(args->display));
	beeper = open(device, O_WRONLY);
	if (beeper < 0 && errno == EACCES)
		die(STATUS_DENIED, "cannot write %s: %s; use sudo, or join the group that owns it",
		    device, strerror(errno));
	if (beeper < 0)
		die_errno(errno, "write", device);

	undo_at_end(silence);
	for (int i = 0; i < repeat; i++) {
		if (i)
			wait_ms(delay);
		if (!sound(streq(frequency, "2000") ? TONE_2K : TONE_4K))
			die_errno(errno, "write", device);
		wait_ms(length);
		silence();
	}
	return STATUS_OK;
}

const struct command beep_command = {
	.name = "beep",
	.summary = "sound the buzzer of an HT162x",
	.help = "Sounds the piezo on the chip's BZ pins. The overlay needs its buzzer parameter.\n",
	.flags = {
		[FLAG_FREQUENCY] = { "frequency", 0, "2000|4000", "in hertz (2000)" },
		[FLAG_LENGTH] = { "length", 'l', "MS", "time per beep (200)" },
		[FLAG_REPEAT] = { "repeat", 0, "N", "number of beeps (1)" },
		[FLAG_DELAY] = { "delay", 0, "MS", "time between them (as --length)" },
	},
	.run = run_beep,
};
