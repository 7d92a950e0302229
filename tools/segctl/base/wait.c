// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting, and tidying up however the program ends. While something is to be
 * undone, signals get in only during a wait, so none can cut a change in half.
 */

#include <signal.h>
#include <time.h>

#include "util.h"
#include "wait.h"

static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };

static void (*pending_undo)(void);
static sigset_t usual_mask;
static sig_atomic_t caught;

static void catch(int number)
{
	caught = number;
}

static void handle_endings(void (*handler)(int))
{
	/* What nohup has set stays. */
	for (int i = 0; i < ARRAY_SIZE(endings); i++)
		if (signal(endings[i], handler) == SIG_IGN)
			signal(endings[i], SIG_IGN);
}

void undo_now(void)
{
	void (*undo)(void) = pending_undo;

	if (!undo)
		return;
	pending_undo = NULL;
	undo();
	fflush(stdout);
	undo_forget();
}

/* A forked process leaves the undoing to its parent. */
void undo_forget(void)
{
	pending_undo = NULL;
	handle_endings(SIG_DFL);
	/* Dying of the signal tells the shell to stop its script too. */
	if (caught)
		raise(caught);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);
}

/* Calls @undo once: at undo_now(), at exit, or when a signal ends the program. */
void undo_at_end(void (*undo)(void))
{
	static bool registered;
	sigset_t mask;

	sigemptyset(&mask);
	for (int i = 0; i < ARRAY_SIZE(endings); i++)
		sigaddset(&mask, endings[i]);
	sigprocmask(SIG_BLOCK, &mask, &usual_mask);
	handle_endings(catch);

	pending_undo = undo;
	if (!registered)
		registered = !atexit(undo_now);
}

static long long read_clock(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* For deadlines: setting the date does not move it. */
long long now_ms(void)
{
	return read_clock(CLOCK_MONOTONIC);
}

/* Not time(), which lags by a tick and would still be in the minute that has just ended. */
long long date_ms(void)
{
	return read_clock(CLOCK_REALTIME);
}

/* A negative @ms is for ever. */
void wait_for_any(struct pollfd *fds, int count, int ms)
{
	const struct timespec timeout = { ms / 1000, ms % 1000 * 1000000L };

	fflush(stdout);
	ppoll(fds, count, ms < 0 ? NULL : &timeout, pending_undo ? &usual_mask : NULL);
	if (caught)
		undo_now();
}

void wait_ms(int ms)
{
	wait_for_any(NULL, 0, ms);
}

void wait_readable(int fd)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };

	/* With input always ready, ppoll() would let no signal in. */
	if (pending_undo)
		wait_ms(0);
	wait_for_any(&input, 1, -1);
}
