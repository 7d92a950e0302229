/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_REMOVE_H
#define SEGCTL_REMOVE_H

#include "base/util.h"

enum status setup_remove(const char *name, bool asks);

#endif
