/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_LINES_H
#define SEGCTL_LINES_H

#include "base/util.h"

void lines_explain(bool has_chips);

#endif
