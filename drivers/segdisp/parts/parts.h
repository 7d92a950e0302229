/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PARTS_H
#define SEGDISP_PARTS_H

#include "../core.h"

int segdisp_parts_register(struct segdisp *disp);

/* Each part first reads its description, and touches no pin. It registers once the chip runs. */
int segdisp_brightness_init(struct segdisp *disp);
int segdisp_brightness_register(struct segdisp *disp);
int segdisp_icons_init(struct segdisp *disp);
int segdisp_icons_register(struct segdisp *disp);
int segdisp_keypad_init(struct segdisp *disp);
int segdisp_keypad_register(struct segdisp *disp);

#endif
