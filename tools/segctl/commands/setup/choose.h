/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CHOOSE_H
#define SEGCTL_CHOOSE_H

#include "pi/directive.h"

const struct module *choose_module(const char *name);

#endif
