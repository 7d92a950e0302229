// SPDX-License-Identifier: GPL-2.0-only
/* A record of the levels at the chips' pins, as a value change dump. */
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "sim.h"

#define TRACE_EVENTS	65536

struct sim_trace_event {
	s64 at;
	u8 line;
	bool level;
};

int sim_trace_start(struct sim *sim)
{
	struct sim_trace *trace = &sim->trace;
	unsigned long flags;
	s64 now;
	u32 i;

	if (!trace->events)
		trace->events = kvcalloc(TRACE_EVENTS, sizeof(*trace->events), GFP_KERNEL);
	if (!trace->events)
		return -ENOMEM;

	now = sim_enter(sim, &flags);
	board_advance(&sim->board, now);
	for (i = 0; i < BOARD_LINES; i++)
		__assign_bit(i, trace->initial, sim->board.lines[i].wire.level);
	trace->started_at = now;
	trace->count = 0;
	trace->overflowed = false;
	trace->running = true;
	sim_leave(sim, flags);
	return 0;
}

void sim_trace_stop(struct sim *sim)
{
	unsigned long flags;

	sim_enter(sim, &flags);
	sim->trace.running = false;
	sim_leave(sim, flags);
}

void sim_trace_edge(struct sim *sim, u32 line, s64 now)
{
	struct sim_trace *trace = &sim->trace;

	if (trace->count == TRACE_EVENTS)
		trace->overflowed = true;
	else
		trace->events[trace->count++] = (struct sim_trace_event) {
			now - trace->started_at, line, sim->board.lines[line].wire.level
		};
}

/* A shared line is declared once for each chip, under one identifier. */
static void declare_chip(struct seq_file *seq, const struct chip *chip, unsigned long *declared)
{
	enum pin pin;

	seq_printf(seq, "$scope module %s $end\n", chip->name);
	for (pin = 0; pin < PINS; pin++) {
		if (chip->line[pin] < 0)
			continue;
		seq_printf(seq, "$var wire 1 g%d %s $end\n", chip->line[pin],
			   chip->family->pin_names[pin]);
		__set_bit(chip->line[pin], declared);
	}
	seq_puts(seq, "$upscope $end\n");
}

static int vcd_show(struct seq_file *seq, void *unused)
{
	DECLARE_BITMAP(declared, BOARD_LINES) = { };
	struct sim *sim = seq->private;
	const struct sim_trace *trace = &sim->trace;
	unsigned long flags;
	bool overflowed;
	u32 i, count;
	s64 at = 0;

	mutex_lock(&sim->setup_lock);
	/* Events are only appended, so those counted here will not change. */
	sim_enter(sim, &flags);
	count = trace->count;
	overflowed = trace->overflowed;
	sim_leave(sim, flags);

	if (overflowed)
		seq_printf(seq, "$comment cut off after %u changes $end\n", count);
	seq_puts(seq, "$timescale 1 ns $end\n");
	for (i = 0; i < sim->board.nchips; i++)
		declare_chip(seq, sim->board.chips[i], declared);
	seq_puts(seq, "$enddefinitions $end\n#0\n$dumpvars\n");
	for_each_set_bit(i, declared, BOARD_LINES)
		seq_printf(seq, "%dg%u\n", test_bit(i, trace->initial), i);
	seq_puts(seq, "$end\n");

	for (i = 0; i < count && !seq_has_overflowed(seq); i++) {
		const struct sim_trace_event *event = &trace->events[i];

		if (!test_bit(event->line, declared))
			continue;
		if (event->at != at)
			seq_printf(seq, "#%lld\n", event->at);
		at = event->at;
		seq_printf(seq, "%dg%u\n", event->level, event->line);
	}
	mutex_unlock(&sim->setup_lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vcd);

void sim_trace_init(struct sim *sim)
{
	debugfs_create_file("vcd", 0444, sim->dir, sim, &vcd_fops);
}
