/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_WIRING_H
#define SEGCTL_WIRING_H

#include "pi/directive.h"

void wiring_draw(const struct directive *whole, const struct module *module);

#endif
