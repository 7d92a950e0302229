/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PARTS_H
#define SEGCTL_PARTS_H

#include "pi/directive.h"

const struct module *parts_module(const char *word, const char **rest);
bool parts_split(struct directive *meant, const struct directive *written,
		 const struct module *module, const char *line);

#endif
