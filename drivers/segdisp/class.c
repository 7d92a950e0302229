// SPDX-License-Identifier: GPL-2.0-only
/* The class, the names of the displays in it, and their counters. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/kdev_t.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <segdisp/property.h>

#include "core.h"

#define NAME_CHARACTERS \
	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"

static struct class segdisp_class = { .name = "segdisp" };
static struct dentry *class_debugfs;

/* The displays that have a name. A name is taken before any pin moves. */
static LIST_HEAD(class_displays);
static DEFINE_MUTEX(class_displays_lock);

static struct segdisp *class_lookup(const char *name)
{
	struct segdisp *disp;

	list_for_each_entry(disp, &class_displays, node) {
		if (!strcmp(disp->name, name))
			return disp;
	}

	return NULL;
}

static int class_take_name(struct segdisp *disp, const char *label)
{
	struct segdisp *other = label ? class_lookup(label) : NULL;
	unsigned int number = 0;

	if (other)
		return dev_err_probe(disp->dev, -EEXIST,
				     "%pfw: label is \"%s\", as in %pfw; it must be unique\n",
				     dev_fwnode(disp->dev), label, dev_fwnode(other->dev));

	if (label) {
		strscpy(disp->name, label, sizeof(disp->name));
	} else {
		do {
			snprintf(disp->name, sizeof(disp->name), "segdisp%u", number++);
		} while (class_lookup(disp->name));
	}

	list_add(&disp->node, &class_displays);

	return 0;
}

static void class_release_name(void *data)
{
	struct segdisp *disp = data;

	mutex_lock(&class_displays_lock);
	list_del(&disp->node);
	mutex_unlock(&class_displays_lock);
}

int segdisp_class_reserve_name(struct segdisp *disp)
{
	struct device *dev = disp->dev;
	const char *label = NULL;
	int err;

	err = segdisp_read_string(dev, dev_fwnode(dev), "label", &label);
	if (err)
		return err;

	if (label && (!*label || strlen(label) > SEGDISP_NAME_MAX ||
		      label[strspn(label, NAME_CHARACTERS)]))
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "label is \"%*pE\"; allowed: 1 to %d of A-Za-z0-9_-",
				      (int)strlen(label), label, SEGDISP_NAME_MAX);

	mutex_lock(&class_displays_lock);
	err = class_take_name(disp, label);
	mutex_unlock(&class_displays_lock);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, class_release_name, disp);
}

static void class_remove_counters(void *dir)
{
	debugfs_remove_recursive(dir);
}

static int class_add_counters(struct segdisp *disp)
{
	struct dentry *dir = debugfs_create_dir(disp->name, class_debugfs);

	debugfs_create_ulong("frames", 0444, dir, &disp->port.frames);
	debugfs_create_ulong("clocks", 0444, dir, &disp->port.clocks);
	debugfs_create_ulong("overruns", 0444, dir, &disp->port.overruns);
	debugfs_create_ulong("missing_acks", 0444, dir, &disp->port.missing_acks);
	debugfs_create_ulong("repaired_cells", 0444, dir, &disp->repaired_cells);
	debugfs_create_ulong("discarded_scans", 0444, dir, &disp->discarded_scans);

	return devm_add_action_or_reset(disp->dev, class_remove_counters, dir);
}

static int class_set_device(struct segdisp *disp, void *class_dev)
{
	disp->class_dev = class_dev;

	return 0;
}

static void class_remove_device(void *data)
{
	struct segdisp *disp = data;
	struct device *class_dev = disp->class_dev;

	segdisp_call_urgent(disp, class_set_device, NULL);
	device_unregister(class_dev);
}

int segdisp_class_add(struct segdisp *disp, const struct attribute_group **groups)
{
	struct device *class_dev;
	int err;

	err = class_add_counters(disp);
	if (err)
		return err;

	class_dev = device_create_with_groups(&segdisp_class, disp->dev, MKDEV(0, 0), disp, groups,
					      "%s", disp->name);
	if (IS_ERR(class_dev))
		return dev_err_probe(disp->dev, PTR_ERR(class_dev), "cannot create %s\n",
				     disp->name);

	segdisp_call_urgent(disp, class_set_device, class_dev);

	return devm_add_action_or_reset(disp->dev, class_remove_device, disp);
}

/**
 * segdisp_uevent() - send a change event from the class device, in a worker
 * @disp: the display, not locked
 * @envp: its variables, as for kobject_uevent_env()
 */
void segdisp_uevent(struct segdisp *disp, char **envp)
{
	struct device *class_dev;

	segdisp_lock(disp);
	class_dev = get_device(disp->class_dev);
	segdisp_unlock(disp);

	/* This waits for memory and for other tasks, which a feed must not. */
	if (class_dev)
		kobject_uevent_env(&class_dev->kobj, KOBJ_CHANGE, envp);
	put_device(class_dev);
}
EXPORT_SYMBOL_GPL(segdisp_uevent);

int __init segdisp_class_init(void)
{
	int err;

	err = class_register(&segdisp_class);
	if (err)
		return err;

	class_debugfs = debugfs_create_dir("segdisp", NULL);

	return 0;
}

void __exit segdisp_class_exit(void)
{
	debugfs_remove_recursive(class_debugfs);
	class_unregister(&segdisp_class);
}
