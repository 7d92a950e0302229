/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels that the simulator runs on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/version.h>

/* 6.13 added hrtimer_setup(), and 6.15 removed hrtimer_init(). */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define hrtimer_setup sim_hrtimer_setup
static inline void sim_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* gpio_chip.set returns an int from 6.17 on. Defines name(), which calls @set. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define DEFINE_GPIO_SET(name, set) \
static void name(struct gpio_chip *gc, unsigned int line, int value) { set(gc, line, value); }
#else
#define DEFINE_GPIO_SET(name, set) \
static int name(struct gpio_chip *gc, unsigned int line, int value) { return set(gc, line, value); }
#endif

#endif
