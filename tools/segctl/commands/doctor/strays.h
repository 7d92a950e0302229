/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_STRAYS_H
#define SEGCTL_STRAYS_H

#include "pi/config.h"

bool strays_in(const struct config *config, const struct config_line *part,
	       const struct module *module);
void strays_explain_params(const struct config *config, const struct config_line *line,
			   const struct module *module);
bool strays_explain_files(const struct config *config, bool has_chips);

#endif
