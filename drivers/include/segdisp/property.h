/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PROPERTY_H
#define SEGDISP_PROPERTY_H

#include <linux/gpio/consumer.h>
#include <linux/property.h>

/* A GPIO as it is described. @controller is only good for comparing. */
struct segdisp_pin {
	const void *controller;
	u32 number;
	u32 flags;
};

__printf(3, 4)
int segdisp_refuse(struct device *dev, const struct fwnode_handle *node, const char *fmt, ...);

int segdisp_read_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		     u32 min, u32 max, u32 *value);
int segdisp_read_string(struct device *dev, const struct fwnode_handle *node, const char *name,
			const char **value);
int segdisp_read_choice(struct device *dev, const struct fwnode_handle *node, const char *name,
			const char * const *choices, unsigned int count);
struct fwnode_handle *segdisp_get_child(struct device *dev, const char *name);

int segdisp_read_pin(const struct fwnode_handle *node, const char *name, struct segdisp_pin *pin);
int segdisp_require_gpio(struct device *dev, const char *name);
int segdisp_gpio_error(struct device *dev, const struct fwnode_handle *node, const char *name,
		       int err);
int segdisp_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
		     struct gpio_desc **gpio);

#endif
