/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the display layer share. Each uses only those that are listed after it. */
#ifndef SEGDISP_CORE_H
#define SEGDISP_CORE_H

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/string.h>
#include <segdisp/compat.h>
#include <segdisp/display.h>

#include "panel/panel.h"

/* device.c */
int segdisp_halt_at_unbind(struct segdisp *disp);

/* class.c */
int segdisp_class_init(void);
void segdisp_class_exit(void);
int segdisp_class_reserve_name(struct segdisp *disp);
int segdisp_class_add(struct segdisp *disp, const struct attribute_group **groups);

/* picture.c; the display is locked */
int segdisp_draw(struct segdisp *disp);
int segdisp_restore(struct segdisp *disp);
void segdisp_halt(struct segdisp *disp, bool retain);
void segdisp_schedule_refresh(struct segdisp *disp);

/* call.c */
int segdisp_calls_init(struct segdisp *disp);

/* Applies bitmap_or() or its like to whole layers of the picture, which are aligned for that. */
#define segdisp_layers(op, to, a, b) \
	op((unsigned long *)(to), (const unsigned long *)(a), (const unsigned long *)(b), \
	   SEGDISP_RAM_MAX * BITS_PER_BYTE)

/* Copies from or to what the peek lock guards. */
static inline void segdisp_peek(struct segdisp *disp, void *to, const void *from, size_t size)
{
	raw_spin_lock(&disp->peek_lock);
	memcpy(to, from, size);
	raw_spin_unlock(&disp->peek_lock);
}

#endif
