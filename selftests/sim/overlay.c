// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies and removes overlays at run time, for which mainline has no file. As in the
 * Pi's configfs.c, an overlay that the kernel refuses to apply or to remove is forgotten,
 * though it stays registered.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

#define OVERLAYS_MAX	64
#define BLOB_MAX	SZ_256K
#define FDT_MAGIC	0xd00dfeed

struct overlays {
	struct dentry *file;
	/* Guards @ids, @count and every open file's upload. */
	struct mutex lock;
	int ids[OVERLAYS_MAX];
	u32 count;
};

/* A blob may come in several writes. The one that completes it applies it. */
struct upload {
	struct overlays *overlays;
	size_t size;
	union {
		struct {
			__be32 magic, totalsize;
		} header;
		char data[BLOB_MAX + 1];
	};
};

static int apply(struct overlays *overlays, const void *blob, u32 size)
{
	int id = 0, err;

	if (overlays->count == OVERLAYS_MAX)
		return -ENOSPC;
	err = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (!err)
		overlays->ids[overlays->count++] = id;
	return err;
}

static int remove_last(struct overlays *overlays)
{
	if (!overlays->count)
		return -EINVAL;
	return of_overlay_remove(&overlays->ids[--overlays->count]);
}

/* Returns -EINPROGRESS while more is to come. */
static int receive(struct upload *upload, const char __user *buf, size_t size)
{
	u32 total;

	if (size > BLOB_MAX - upload->size)
		return -EFBIG;
	if (copy_from_user(upload->data + upload->size, buf, size))
		return -EFAULT;
	upload->size += size;
	upload->data[upload->size] = '\0';

	if (text_match(upload->data, "remove", NULL))
		return remove_last(upload->overlays);
	if (upload->size < sizeof(upload->header) ||
	    be32_to_cpu(upload->header.magic) != FDT_MAGIC)
		return -EINVAL;
	total = be32_to_cpu(upload->header.totalsize);
	if (total > BLOB_MAX)
		return -EFBIG;
	if (upload->size < total)
		return -EINPROGRESS;
	return apply(upload->overlays, upload->data, upload->size);
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct upload *upload = file->private_data;
	int err;

	mutex_lock(&upload->overlays->lock);
	err = receive(upload, buf, size);
	if (err == -EINPROGRESS)
		err = 0;
	else
		upload->size = 0;
	mutex_unlock(&upload->overlays->lock);
	return err ?: size;
}

static int overlay_open(struct inode *inode, struct file *file)
{
	struct upload *upload = kvmalloc(sizeof(*upload), GFP_KERNEL);

	if (!upload)
		return -ENOMEM;
	upload->overlays = inode->i_private;
	upload->size = 0;
	file->private_data = upload;
	return 0;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.open = overlay_open,
	.write = overlay_write,
	.release = overlay_release,
};

static void remove_all(void *data)
{
	struct overlays *overlays = data;

	debugfs_remove(overlays->file);
	while (overlays->count)
		of_overlay_remove(&overlays->ids[--overlays->count]);
}

int sim_overlay_init(struct sim *sim)
{
	struct overlays *overlays = devm_kzalloc(sim->dev, sizeof(*overlays), GFP_KERNEL);

	if (!overlays)
		return -ENOMEM;
	mutex_init(&overlays->lock);
	overlays->file = debugfs_create_file("overlay", 0200, sim->dir, overlays, &overlay_fops);
	return devm_add_action_or_reset(sim->dev, remove_all, overlays);
}
