// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a row's line. Sysfs keeps no copy of a binary file for its reader, whose
 * second read() could then join the end of a new text to the start of the old one.
 * Nor does it tell of a close, so a row keeps copies for the last few readers.
 */

#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "files.h"

#define MAX_READERS	16

/**
 * struct row_reader - an open file, and the text that it is reading
 * @node: in the row's list, the latest first
 * @file: only compared, since it may have been closed
 * @offset: where its last read stopped
 * @len: the length of @bytes
 * @bytes: the text, with its line end
 */
struct row_reader {
	struct list_head node;
	const struct file *file;
	loff_t offset;
	size_t len;
	char bytes[SEGDISP_TEXT_MAX + 1];
};

/* Takes the copy that @file has from the list, or else the oldest if the list is full. */
static struct row_reader *row_take_reader(struct segdisp_row *row, const struct file *file)
{
	struct row_reader *reader;
	unsigned int count = 0;

	list_for_each_entry(reader, &row->readers, node) {
		if (reader->file == file || ++count == MAX_READERS) {
			list_del(&reader->node);
			return reader;
		}
	}

	return NULL;
}

/* @get copies the present line, of at most SEGDISP_TEXT_MAX bytes, and returns its length. */
ssize_t segdisp_row_read(struct segdisp_row *row, size_t (*get)(struct segdisp_row *row, char *buf),
			 const struct file *file, char *buf, size_t count, loff_t offset)
{
	struct row_reader *old, *reader = kmalloc(sizeof(*reader), GFP_KERNEL);
	ssize_t ret;

	if (!reader)
		return -ENOMEM;

	reader->file = file;
	reader->offset = offset;
	reader->len = get(row, reader->bytes);
	reader->bytes[reader->len++] = '\n';

	raw_spin_lock(&row->disp->peek_lock);
	old = row_take_reader(row, file);
	if (old && old->file == file && offset && old->offset == offset)
		swap(old, reader);
	list_add(&reader->node, &row->readers);
	ret = memory_read_from_buffer(buf, count, &reader->offset, reader->bytes, reader->len);
	raw_spin_unlock(&row->disp->peek_lock);
	kfree(old);

	return ret;
}

void segdisp_row_forget_readers(void *data)
{
	struct segdisp_row *row = data;
	struct row_reader *reader, *next;

	list_for_each_entry_safe(reader, next, &row->readers, node)
		kfree(reader);
}
