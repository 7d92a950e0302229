// SPDX-License-Identifier: GPL-2.0-only
/*
 * Interrupts from the lines. Edges are found under the lock, and a handler may
 * read a line, so they are delivered from an interrupt or a thread of their own.
 */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>

#include "sim.h"

static void raise_if(struct sim *sim, u32 line, u32 when_high, u32 when_low)
{
	u32 types = board_level(&sim->board, line) ? when_high : when_low;

	if (test_bit(line, sim->irq_enabled) && sim->irq_type[line] & types) {
		set_bit(line, sim->irq_pending);
		irq_work_queue(&sim->irq_work);
	}
}

void sim_irq_edge(struct sim *sim, u32 line)
{
	raise_if(sim, line, IRQ_TYPE_EDGE_RISING | IRQ_TYPE_LEVEL_HIGH,
		 IRQ_TYPE_EDGE_FALLING | IRQ_TYPE_LEVEL_LOW);
}

static void raise_level(struct sim *sim, u32 line)
{
	raise_if(sim, line, IRQ_TYPE_LEVEL_HIGH, IRQ_TYPE_LEVEL_LOW);
}

static void deliver(struct irq_work *work)
{
	struct sim *sim = container_of(work, struct sim, irq_work);
	unsigned int line;

	if (sim->gc.can_sleep) {
		queue_work(system_highpri_wq, &sim->irq_thread);
		return;
	}
	for_each_set_bit(line, sim->irq_pending, BOARD_LINES)
		if (test_and_clear_bit(line, sim->irq_pending))
			generic_handle_domain_irq(sim->gc.irq.domain, line);
}

static void deliver_nested(struct work_struct *work)
{
	struct sim *sim = container_of(work, struct sim, irq_thread);
	unsigned long flags;
	unsigned int line;

	for_each_set_bit(line, sim->irq_pending, BOARD_LINES) {
		if (!test_and_clear_bit(line, sim->irq_pending))
			continue;
		handle_nested_irq(irq_find_mapping(sim->gc.irq.domain, line));
		/* Nothing masks and unmasks a nested interrupt. */
		sim_enter(sim, &flags);
		raise_level(sim, line);
		sim_leave(sim, flags);
	}
}

static void set_enabled(struct gpio_chip *gc, u32 line, bool enabled)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned long flags;

	sim_enter(sim, &flags);
	__assign_bit(line, sim->irq_enabled, enabled);
	if (!enabled)
		clear_bit(line, sim->irq_pending);
	raise_level(sim, line);
	sim_leave(sim, flags);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);

	set_enabled(gc, irqd_to_hwirq(data), false);
	gpiochip_disable_irq(gc, irqd_to_hwirq(data));
}

static void sim_irq_unmask(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);

	gpiochip_enable_irq(gc, irqd_to_hwirq(data));
	set_enabled(gc, irqd_to_hwirq(data), true);
}

/* Delivery has cleared the pending bit, but handle_edge_irq() needs a hook. */
static void sim_irq_ack(struct irq_data *data)
{
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim *sim = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	unsigned long flags;

	sim_enter(sim, &flags);
	sim->irq_type[irqd_to_hwirq(data)] = type;
	sim_leave(sim, flags);
	irq_set_handler_locked(data, type & IRQ_TYPE_LEVEL_MASK ? handle_level_irq :
								  handle_edge_irq);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = SIM_NAME,
	.irq_ack = sim_irq_ack,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SET_TYPE_MASKED | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

void sim_irq_init(struct sim *sim)
{
	struct gpio_irq_chip *girq = &sim->gc.irq;

	sim->irq_work = IRQ_WORK_INIT_HARD(deliver);
	INIT_WORK(&sim->irq_thread, deliver_nested);
	gpio_irq_chip_set_chip(girq, &sim_irq_chip);
	girq->handler = handle_edge_irq;
	girq->default_type = IRQ_TYPE_NONE;
	girq->threaded = sim->gc.can_sleep;
}

void sim_irq_stop(struct sim *sim)
{
	irq_work_sync(&sim->irq_work);
	cancel_work_sync(&sim->irq_thread);
}
