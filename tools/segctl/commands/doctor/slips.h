/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SLIPS_H
#define SEGCTL_SLIPS_H

#include "pi/config.h"

/* What was wrong with a line, and the line that was meant. */
struct slips {
	char *certain;		/* each is NULL if there is none */
	char *spelling;		/* what the firmware may put up with */
	char *doubt;		/* what may be meant as it stands */
	struct directive right;
};

const struct param *slips_param(const struct module *module, const char *name, bool is_alone);
void slips_add(struct slips *slips, const struct setting *setting, const struct module *module,
	       bool is_alone);
void slips_find(struct slips *slips, const struct config_line *line, const struct module *module);
char *slips_right(const struct slips *slips);
void free_slips(struct slips *slips);

#endif
