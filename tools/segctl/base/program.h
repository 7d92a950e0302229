/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PROGRAM_H
#define SEGCTL_PROGRAM_H

#include "util.h"

bool program_run(char *const argv[]);
char *program_output(const char *command);

#endif
