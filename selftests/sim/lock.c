// SPDX-License-Identifier: GPL-2.0-only
/* The lock around the board. Leaving it sets the timer for the board's next event. */
#include "sim.h"

/* The time is read under the lock, so that the board never sees it go back. */
s64 sim_enter(struct sim *sim, unsigned long *flags)
	__acquires(&sim->lock)
{
	raw_spin_lock_irqsave(&sim->lock, *flags);
	return ktime_get_ns();
}

void sim_leave(struct sim *sim, unsigned long flags)
	__releases(&sim->lock)
{
	s64 due = sim->board.next_event;

	if (due != sim->timer_due) {
		sim->timer_due = due;
		/* A callback that is already running finds nothing to do. */
		if (due == NEVER)
			hrtimer_try_to_cancel(&sim->timer);
		else
			hrtimer_start(&sim->timer, due, HRTIMER_MODE_ABS_HARD);
	}
	raw_spin_unlock_irqrestore(&sim->lock, flags);
}
