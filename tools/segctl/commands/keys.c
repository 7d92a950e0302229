// SPDX-License-Identifier: GPL-2.0-only
/* segctl keys */

#include <limits.h>
#include <signal.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/wait.h"
#include "command.h"
#include "display/keypad.h"

#define LONG_MS		800
#define NEVER		LLONG_MAX
#define INHERITED_FDS	256

enum { FLAG_ONCE, FLAG_EVENTS, FLAG_LONG, FLAG_TIMEOUT };
enum { RELEASE, PRESS, REPEAT };

/* Times are those of now_ms(). */
struct listener {
	int fd;
	bool once, events, done;
	int long_ms;
	long long heard_at;
	int count;
	/* The keys whose press has been printed, and not yet their release */
	struct held {
		int code;
		long long long_at;
	} held[KEY_CNT];
};

/* It may have waited to be read. Asking evdev for our clock would drop the events so far. */
static long long event_time(const struct input_event *event)
{
	const long long stamp = event->input_event_sec * 1000LL + event->input_event_usec / 1000;
	const long long age = date_ms() - stamp;

	return now_ms() - MAX(age, 0);
}

static void report(struct listener *keys, int code, const char *action)
{
	char *name __free(heap) = key_name(code);

	printf("%s%s%s\n", name, keys->events ? " " : "", keys->events ? action : "");
	keys->done = fflush(stdout);
	keys->heard_at = now_ms();
}

/* Reports the presses that were long at @time. Returns when the next will be. */
static long long report_long(struct listener *keys, long long time)
{
	for (struct held *key = keys->held; key < keys->held + keys->count; key++) {
		if (key->long_at <= time) {
			key->long_at = NEVER;
			report(keys, key->code, "long");
		} else if (key->long_at != NEVER) {
			return key->long_at;
		}
	}
	return NEVER;
}

static void release(struct listener *keys, int index)
{
	struct held *key = &keys->held[index];

	report(keys, key->code, "release");
	memmove(key, key + 1, (--keys->count - index) * sizeof(*key));
	keys->done |= keys->once;
}

/*
 * Whoever opens a closed device hears of each held key as a new press. So that
 * the next "keys --once" does not, a child keeps it open until the release.
 */
static void stay_open_for(int fd, int code)
{
	struct input_event event;

	/* sudo hangs up as soon as we have ended. */
	signal(SIGHUP, SIG_IGN);
	if (!keypad_is_held(fd, code) || fork())
		return;

	/* The caller may be waiting for the end of a pipe, or for a lock. */
	for (int other = 0; other < INHERITED_FDS; other++)
		if (other != fd)
			close(other);
	while (keypad_is_held(fd, code)) {
		wait_readable(fd);
		keypad_read(fd, &event);
	}
	_exit(STATUS_OK);
}

static void take_key(struct listener *keys, const struct input_event *event)
{
	const long long time = event_time(event);
	int index = 0;

	report_long(keys, time);
	while (index < keys->count && keys->held[index].code != event->code)
		index++;

	if (index < keys->count) {
		if (event->value == RELEASE)
			release(keys, index);
		else if (event->value == REPEAT)
			report(keys, event->code, "repeat");
	} else if (event->value == PRESS && !(keys->once && keys->count)) {
		report(keys, event->code, "press");
		if (keys->events) {
			keys->held[keys->count].code = event->code;
			keys->held[keys->count++].long_at = time + keys->long_ms;
		} else if (keys->once) {
			stay_open_for(keys->fd, event->code);
			keys->done = true;
		}
	}
}

static void take_event(struct listener *keys, const struct input_event *event)
{
	if (event->type == EV_KEY)
		take_key(keys, event);

	/* The kernel's queue has overflowed, perhaps with a release in it. */
	if (event->type == EV_SYN && event->code == SYN_DROPPED)
		for (int i = keys->count - 1; i >= 0; i--)
			if (!keypad_is_held(keys->fd, keys->held[i].code))
				release(keys, i);
}

static enum status run_keys(const struct args *args)
{
	const int timeout = args_number(args, FLAG_TIMEOUT, -1, 0, INT_MAX);
	struct listener keys = {
		.once = args->flag[FLAG_ONCE],
		.events = args->flag[FLAG_EVENTS],
		.long_ms = args_number(args, FLAG_LONG, LONG_MS, 1, DELAY_MS_MAX),
	};

	if (args->flag[FLAG_LONG] && !keys.events)
		die(STATUS_USAGE, "--long needs --events; see 'segctl keys --help'");
	keys.fd = keypad_open(display_get(args->display));
	keys.heard_at = now_ms();

	while (!keys.done) {
		const long long now = now_ms();
		struct pollfd input = { .fd = keys.fd, .events = POLLIN };
		struct input_event event;
		long long until;

		if (keypad_read(keys.fd, &event)) {
			take_event(&keys, &event);
			continue;
		}
		until = report_long(&keys, now);
		if (!keys.count && timeout >= 0)
			until = keys.heard_at + timeout;
		if (until <= now)
			return STATUS_TIMEOUT;
		wait_for_any(&input, 1, until == NEVER ? -1 : MIN(until - now, INT_MAX));
	}
	return STATUS_OK;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print each key as it is pressed",
	.help = "Prints the name of each key as it is pressed, such as BTN_TRIGGER_HAPPY1 or\n"
		"KEY_ENTER, a line each. It takes root or the group input. A loop around --once\n"
		"gets each press once, however long the key is held.\n\n"
		"With --events, a line has the name, a blank, and press, release, repeat or\n"
		"long. A key repeats only if the overlay has autorepeat. A key that has had its\n"
		"press always gets its release, before --once or --timeout ends the command.\n",
	.flags = {
		[FLAG_ONCE] = { "once", 0, NULL, "end after one key" },
		[FLAG_EVENTS] = { "events", 0, NULL, "print all that each key does" },
		[FLAG_LONG] = { "long", 0, "MS", "how long a long press is held (800)" },
		[FLAG_TIMEOUT] = { "timeout", 0, "MS", "end with status 7 after MS without a key" },
	},
	.run = run_keys,
};
