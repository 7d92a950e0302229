/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_RECORD_H
#define SEGCTL_RECORD_H

#include "pi/directive.h"

bool is_same_display(const struct directive *one, const struct directive *other);
void record_check(const struct directive *wanted);
void record_announce(const struct directive *wanted);
void record(const struct directive *wanted);

#endif
