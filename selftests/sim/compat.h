/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels that the simulator runs on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>

/* 6.13 added hrtimer_setup(), and 6.15 removed hrtimer_init(). Kbuild looks. */
#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

int sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value);

static inline void sim_gpio_set_void(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_gpio_set(gc, line, value);
}

/* gpio_chip.set returns an int from 6.17 on. */
#define sim_gpio_set_for(gc) \
	__builtin_choose_expr(__same_type((gc)->set, &sim_gpio_set), sim_gpio_set, \
			      sim_gpio_set_void)

#endif
