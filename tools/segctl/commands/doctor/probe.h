/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PROBE_H
#define SEGCTL_PROBE_H

#include "display/chip.h"

bool probe_check_module(const struct chip *chip);
void probe_check_functions(const char *node);
void probe_explain(const char *node, const struct chip *chip);

#endif
