/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_APPLY_H
#define SEGCTL_APPLY_H

#include "lib/directive.h"

enum status setup_apply(const struct directive *wanted, bool asks);

#endif
