/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO controller whose lines lead to models of the chips. For tests only. */
#ifndef SIM_H
#define SIM_H

#include <linux/bitmap.h>
#include <linux/debugfs.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "model/board.h"

#define SIM_NAME	"segdisp-sim"
#define COMMAND_SIZE	160

struct sim_stall {
	u32 countdown;		/* in output writes; 0 if none is due */
	u32 us, every;
	bool after;
};

/* Spells in which every output write is slow. */
struct sim_hold {
	u32 countdown;		/* in output writes outside a spell; 0 if none is due */
	u32 every;
	u32 ms[4], next;
	s64 until;
};

struct sim_trace {
	struct sim_trace_event *events;
	u32 count;
	bool running, overflowed;
	s64 started_at;
	DECLARE_BITMAP(initial, BOARD_LINES);
};

struct sim {
	struct device *dev;
	struct gpio_chip gc;
	struct dentry *dir;
	struct irq_work irq_work;
	struct work_struct irq_thread;
	u32 latency_ns;
	u32 request_ms;

	/* Guards the set of chips and the trace's buffer. Taken before @lock. */
	struct mutex setup_lock;
	/* Guards everything below, and the chips. Taken inside irq_desc's lock. */
	raw_spinlock_t lock;
	struct board board;
	struct hrtimer timer;
	s64 timer_due;
	struct sim_stall stall;
	struct sim_hold hold;
	u32 fail_countdown;
	bool fail_io;
	struct sim_trace trace;
	u8 irq_type[BOARD_LINES];
	DECLARE_BITMAP(irq_enabled, BOARD_LINES);
	DECLARE_BITMAP(irq_pending, BOARD_LINES);
	DECLARE_BITMAP(requested, BOARD_LINES);
	DECLARE_BITMAP(used, BOARD_LINES);
};

/* lock.c */
s64 sim_enter(struct sim *sim, unsigned long *flags) __acquires(&sim->lock);
void sim_leave(struct sim *sim, unsigned long flags) __releases(&sim->lock);

/* gpio.c */
void sim_gpio_init(struct sim *sim, bool can_sleep);
int sim_gpio_control(struct sim *sim, const char *command);

/* irq.c */
void sim_irq_init(struct sim *sim);
void sim_irq_stop(struct sim *sim);
void sim_irq_edge(struct sim *sim, u32 line);

/* control.c */
void sim_control_init(struct sim *sim);

/* chip_files.c */
int sim_get_command(char command[COMMAND_SIZE], const char __user *buf, size_t size);
int sim_chip_add(struct sim *sim, const char *description);
int sim_chip_remove(struct sim *sim, const char *name);
void sim_chips_free(struct sim *sim);
void sim_chips_log(struct sim *sim, bool shutdown);

/* trace.c */
void sim_trace_init(struct sim *sim);
int sim_trace_start(struct sim *sim);
void sim_trace_stop(struct sim *sim);
void sim_trace_edge(struct sim *sim, u32 line, s64 now);

/* overlay.c */
#ifdef CONFIG_OF_OVERLAY
int sim_overlay_init(struct sim *sim);
#else
static inline int sim_overlay_init(struct sim *sim)
{
	return 0;
}
#endif

#endif
