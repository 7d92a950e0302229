/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_RECORD_H
#define SEGCTL_RECORD_H

#include "pi/identity.h"

void record_check(const struct directive *wanted);
bool record(const struct directive *wanted, const char *question);
bool record_removal(struct identity self, const char *question);

#endif
