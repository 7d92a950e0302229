/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. The drivers are written to
 * the newest API, which this file supplies where it is missing.
 *
 * A changed type is detected by the compiler. A new function cannot be, so its
 * stand-in goes by version, and takes its name through a macro: it then still
 * builds on a stable kernel that has gained the real one.
 */
#ifndef SEGDISP_COMPAT_H
#define SEGDISP_COMPAT_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/sysfs.h>
#include <linux/version.h>

/* 6.13 made the namespace a string. segdisp/Kbuild does the same for the exports. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

/* 6.16 made the attribute const in the callbacks of a binary file. */
typedef ssize_t (*compat_old_bin_fn)(struct file *file, struct kobject *kobj,
				     struct bin_attribute *attr, char *buf,
				     loff_t off, size_t count);

#define compat_bin_attribute \
	typeof(*__builtin_choose_expr(__same_type(((struct bin_attribute *)NULL)->read, \
						  compat_old_bin_fn), \
				      (struct bin_attribute *)NULL, \
				      (const struct bin_attribute *)NULL))

/* The binary files that a group lists became const at about that time. */
#define compat_bin_attribute_ptr \
	typeof(((struct attribute_group *)NULL)->bin_attrs[0] + 0)

/* Setting a GPIO can report an error in newer kernels, late 6.12 among them. */
static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *gpio, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(gpio, value), int),
				     gpiod_set_value_cansleep(gpio, value),
				     (gpiod_set_value_cansleep(gpio, value), 0));
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep

/* 6.13 added hrtimer_setup(), and 6.15 removed hrtimer_init(). */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup compat_hrtimer_setup
#endif

/* Until 6.14, creating a worker also started it. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

/* 6.9 made the PWM core allocate the chip, with the driver's data behind it. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
static inline struct pwm_chip *compat_pwmchip_alloc(struct device *parent,
						    unsigned int npwm, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip) + size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = parent;
	chip->npwm = npwm;

	return chip;
}

#define devm_pwmchip_alloc compat_pwmchip_alloc
#define pwmchip_get_drvdata(chip) ((void *)((chip) + 1))
#endif

/* 6.2 and 6.1.24 let get_state() return an error. Older kernels do without it. */
#define compat_pwm_state_result (((const struct pwm_ops *)NULL)->get_state(NULL, NULL, NULL))
#define compat_pwm_get_state(function) \
	__builtin_choose_expr(__same_type(compat_pwm_state_result, int), function, NULL)

/* 6.7 moved the owner out of struct pwm_ops, into a macro pwmchip_add(). */
#ifdef pwmchip_add
#define COMPAT_PWM_OWNER
#else
#define COMPAT_PWM_OWNER .owner = THIS_MODULE,
#endif

#endif
