/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_ASK_H
#define SEGCTL_ASK_H

#include "util.h"

char *ask(const char *question);
bool ask_yes(const char *question);

#endif
