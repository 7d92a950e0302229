/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_MUX_H
#define SEGCTL_MUX_H

#include "base/util.h"

uint32_t mux_controller(void);
char *mux_user(int gpio);

#endif
