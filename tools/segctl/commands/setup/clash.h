/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CLASH_H
#define SEGCTL_CLASH_H

#include "pi/directive.h"

bool clash_warn(const struct directive *whole, const struct module *module);

#endif
