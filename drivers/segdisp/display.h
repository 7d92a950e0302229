/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the display layer share. Each uses only those that are listed after it. */
#ifndef SEGDISP_DISPLAY_H
#define SEGDISP_DISPLAY_H

#include <linux/device.h>

#include "../compat.h"
#include "segdisp.h"

/* class.c */
int segdisp_class_init(void);
void segdisp_class_exit(void);
int segdisp_class_reserve_name(struct segdisp *disp);
int segdisp_class_add(struct segdisp *disp);

/* sysfs.c */
const struct attribute_group **segdisp_groups(struct segdisp *disp);

/* ram.c */
const struct attribute_group *segdisp_ram_group(struct segdisp *disp);

/* icon.c */
int segdisp_icons_init(struct segdisp *disp);
int segdisp_icons_register(struct segdisp *disp);

/* picture.c; the display is locked */
int segdisp_draw(struct segdisp *disp);
int segdisp_restore(struct segdisp *disp);
void segdisp_halt(struct segdisp *disp, bool retain);
void segdisp_schedule_refresh(struct segdisp *disp);

/* call.c */
int segdisp_calls_init(struct segdisp *disp);

#endif
