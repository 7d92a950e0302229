/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_APPLY_H
#define SEGCTL_APPLY_H

#include "pi/directive.h"

enum status setup_apply(const struct directive *wanted, bool asks);

#endif
