/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_REPORT_H
#define SEGCTL_REPORT_H

#include "base/util.h"

enum verdict { OK, NOTE, PROBLEM, FIX };

__printf(2, 3) void report(enum verdict verdict, const char *fmt, ...);
int report_problems(void);

#endif
