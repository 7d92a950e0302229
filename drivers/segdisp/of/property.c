// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads properties strictly. A wrong one gets one line in the log, which names
 * the node, the property, its value and what is allowed.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>
#include <segdisp/property.h>

/* Logs what is wrong with @node, and returns -EINVAL. */
int segdisp_refuse(struct device *dev, const struct fwnode_handle *node, const char *fmt, ...)
{
	va_list args;
	struct va_format vaf = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	dev_err_probe(dev, -EINVAL, "%pfw: %pV\n", node, &vaf);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(segdisp_refuse);

/* Leaves @value alone if the property is absent. */
int segdisp_read_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		     u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u8(node, name) != sizeof(u32) ||
	    fwnode_property_read_u32(node, name, value))
		return segdisp_refuse(dev, node, "%s is not one number; allowed: %u to %u",
				      name, min, max);

	if (*value < min || *value > max)
		return segdisp_refuse(dev, node, "%s is %u; allowed: %u to %u",
				      name, *value, min, max);

	return 0;
}
EXPORT_SYMBOL_GPL(segdisp_read_u32);

/* Leaves @value alone if the property is absent. */
int segdisp_read_string(struct device *dev, const struct fwnode_handle *node, const char *name,
			const char **value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_string_array_count(node, name) != 1 ||
	    fwnode_property_read_string(node, name, value))
		return segdisp_refuse(dev, node, "%s is not one string", name);

	return 0;
}

/* Returns the index of the property's value. The first choice is the default. */
int segdisp_read_choice(struct device *dev, const struct fwnode_handle *node, const char *name,
			const char * const *choices, unsigned int count)
{
	const char *value = choices[0];
	char allowed[48];
	size_t len = 0;
	int ret;

	ret = segdisp_read_string(dev, node, name, &value);
	if (ret)
		return ret;

	ret = match_string(choices, count, value);
	if (ret >= 0)
		return ret;

	for (unsigned int i = 0; i < count; i++)
		len += scnprintf(allowed + len, sizeof(allowed) - len, "%s%s",
				 i ? ", " : "", choices[i]);

	return segdisp_refuse(dev, node, "%s is \"%*pE\"; allowed: %s",
			      name, (int)strlen(value), value, allowed);
}
EXPORT_SYMBOL_GPL(segdisp_read_choice);

/* Returns a reference to the child, or NULL if it is absent or disabled. */
struct fwnode_handle *segdisp_get_child(struct device *dev, const char *name)
{
	struct fwnode_handle *child = device_get_named_child_node(dev, name);

	if (child && fwnode_device_is_available(child))
		return child;

	fwnode_handle_put(child);

	return NULL;
}
EXPORT_SYMBOL_GPL(segdisp_get_child);

static int property_gpio(const struct fwnode_handle *node, const char *name,
			 struct fwnode_reference_args *ref)
{
	char property[16];

	snprintf(property, sizeof(property), "%s-gpios", name);

	return fwnode_property_get_reference_args(node, property, "#gpio-cells", 0, 0, ref);
}

/* Tells which GPIO @node names, and neither touches it nor logs an error. */
int segdisp_read_pin(const struct fwnode_handle *node, const char *name, struct segdisp_pin *pin)
{
	struct fwnode_reference_args ref = { };
	int err = property_gpio(node, name, &ref);

	if (err)
		return err;

	/* The flags come last, and a bank may come before the number. */
	*pin = (struct segdisp_pin){ .controller = ref.fwnode, .number = ref.args[0] };
	for (unsigned int i = 1; i + 1 < ref.nargs; i++)
		pin->number = pin->number << 16 | ref.args[i];
	if (ref.nargs > 1)
		pin->flags = ref.args[ref.nargs - 1];
	fwnode_handle_put(ref.fwnode);

	return 0;
}

/* Checks that a GPIO is described, and does not touch it. */
int segdisp_require_gpio(struct device *dev, const char *name)
{
	if (gpiod_count(dev, name) > 0)
		return 0;

	return segdisp_refuse(dev, dev_fwnode(dev), "%s-gpios is missing; it must name one GPIO",
			      name);
}

/* Logs why a GPIO of @node could not be had, and returns @err. */
int segdisp_gpio_error(struct device *dev, const struct fwnode_handle *node, const char *name,
		       int err)
{
	struct fwnode_reference_args ref = { };

	if (property_gpio(node, name, &ref))
		return dev_err_probe(dev, err, "%pfw: %s-gpios does not name a GPIO\n", node, name);

	dev_err_probe(dev, err,
		      "%pfw: %s-gpios is pin %llu, which %s; allowed: a free pin of %pfwP\n",
		      node, name, ref.args[0], err == -EBUSY ? "is in use" : "is not available",
		      ref.fwnode);
	fwnode_handle_put(ref.fwnode);

	return err;
}

/* A managed GPIO. It is NULL if @name is, or if the node has none of that name. */
int segdisp_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
		     struct gpio_desc **gpio)
{
	*gpio = name ? devm_gpiod_get_optional(dev, name, flags) : NULL;
	if (IS_ERR(*gpio))
		return segdisp_gpio_error(dev, dev_fwnode(dev), name, PTR_ERR(*gpio));

	return 0;
}
EXPORT_SYMBOL_GPL(segdisp_get_gpio);
