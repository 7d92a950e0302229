// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets an overlay that is applied at run time add a chip to a bus that exists.
 *
 * An overlay cannot know whether it is the first on its bus, so each brings the
 * whole bus node. That node needs a phandle, since the Raspberry Pi's overlay
 * parameters find it by one, and the kernel refuses a second phandle for a node.
 * Nothing refers to the new one once the parameters are applied, so it can go.
 */

#include <linux/device.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/string.h>

#include "overlay.h"

struct overlay_watch {
	struct notifier_block notifier;
	struct device_node *bus;
};

/* Returns the child of @parent that has the name and unit address of @node, or NULL. */
static struct device_node *overlay_find_twin(struct device_node *parent, struct device_node *node)
{
	struct device_node *child;

	for_each_child_of_node(parent, child) {
		if (!strcmp(kbasename(child->full_name), kbasename(node->full_name)))
			return child;
	}

	return NULL;
}

static bool overlay_repeats_a_chip(struct device_node *bus, struct device_node *addition)
{
	struct device_node *chip, *twin;
	bool repeats = false;

	for_each_child_of_node(addition, chip) {
		twin = overlay_find_twin(bus, chip);
		repeats |= !!twin;
		of_node_put(twin);
	}

	return repeats;
}

static int overlay_notify(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct overlay_watch *watch = container_of(notifier, struct overlay_watch, notifier);
	struct of_overlay_notify_data *fragment = data;
	struct device_node *addition;

	if (action != OF_OVERLAY_PRE_APPLY || fragment->target != watch->bus->parent)
		return NOTIFY_DONE;

	/* The kernel refuses a repeated chip. It cleans up well only if it does so at the bus. */
	addition = overlay_find_twin(fragment->overlay, watch->bus);
	if (addition && !overlay_repeats_a_chip(watch->bus, addition))
		addition->phandle = 0;
	of_node_put(addition);

	return NOTIFY_OK;
}

static void overlay_unwatch(void *notifier)
{
	of_overlay_notifier_unregister(notifier);
}

int segdisp_bus_accept_overlays(struct device *dev)
{
	struct overlay_watch *watch;
	int err;

	watch = devm_kzalloc(dev, sizeof(*watch), GFP_KERNEL);
	if (!watch)
		return -ENOMEM;

	watch->bus = dev_of_node(dev);
	watch->notifier.notifier_call = overlay_notify;
	err = of_overlay_notifier_register(&watch->notifier);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, overlay_unwatch, &watch->notifier);
}
