/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_FILES_H
#define SEGDISP_FILES_H

#include "../row.h"

const struct attribute_group *segdisp_ram_group(struct segdisp *disp);
const struct attribute_group *segdisp_row_group(struct segdisp_row *row);
ssize_t segdisp_row_read(struct segdisp_row *row, size_t (*get)(struct segdisp_row *row, char *buf),
			 const struct file *file, char *buf, size_t count, loff_t offset);
void segdisp_row_forget_readers(void *row);

#endif
