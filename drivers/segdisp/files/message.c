// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a row's text. Sysfs keeps no copy of a binary file for its reader, whose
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

/* What a read hands to the worker. @spare becomes NULL if the row takes it. */
struct row_read {
	struct segdisp_row *row;
	const struct file *file;
	char *buf;
	loff_t offset;
	size_t count;
	struct row_reader *spare;
};

static struct row_reader *row_find_reader(struct row_read *read)
{
	struct row_reader *reader;
	unsigned int count = 0;

	list_for_each_entry(reader, &read->row->readers, node) {
		if (reader->file == read->file || ++count == MAX_READERS) {
			list_del(&reader->node);
			return reader;
		}
	}

	reader = read->spare;
	read->spare = NULL;

	return reader;
}

static int row_get_text(struct segdisp *disp, void *arg)
{
	struct row_read *read = arg;
	const struct segdisp_text *text = &read->row->layout.text;
	struct row_reader *reader = row_find_reader(read);

	list_add(&reader->node, &read->row->readers);

	if (reader->file != read->file || reader->offset != read->offset || !read->offset) {
		reader->file = read->file;
		reader->offset = read->offset;
		reader->len = text->len + 1;
		if (text->len)
			memcpy(reader->bytes, text->bytes, text->len);
		reader->bytes[text->len] = '\n';
	}

	return memory_read_from_buffer(read->buf, read->count, &reader->offset, reader->bytes,
				       reader->len);
}

ssize_t segdisp_row_read(struct segdisp_row *row, const struct file *file, char *buf, size_t count,
			 loff_t offset)
{
	struct row_read read = { row, file, buf, offset, count };
	int ret;

	/* Nothing waits for memory while the display is locked. */
	read.spare = kzalloc(sizeof(*read.spare), GFP_KERNEL);
	if (!read.spare)
		return -ENOMEM;

	ret = segdisp_call(row->disp, row_get_text, &read);
	kfree(read.spare);

	return ret;
}

void segdisp_row_forget_readers(void *data)
{
	struct segdisp_row *row = data;
	struct row_reader *reader, *next;

	list_for_each_entry_safe(reader, next, &row->readers, node)
		kfree(reader);
}
