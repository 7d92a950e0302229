/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGDISP_PARTS_H
#define SEGDISP_PARTS_H

#include "../core.h"

int segdisp_parts_register(struct segdisp *disp);

#endif
