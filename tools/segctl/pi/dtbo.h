/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DTBO_H
#define SEGCTL_DTBO_H

#include "base/util.h"

void dtbo_walk(const char *blob, size_t size,
	       void (*visit)(const char *node, const char *name, const char *value, size_t len,
			     void *data),
	       void *data);

#endif
