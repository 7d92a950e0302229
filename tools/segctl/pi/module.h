/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_MODULE_H
#define SEGCTL_MODULE_H

#include "display/chip.h"
#include "overlays/table.h"

#define PARAMS_MAX	64

/* An overlay of ours: a shipped one, or one of the user's that has one of our chips. */
struct module {
	const char *name;
	const struct overlay *info;	/* NULL unless it is shipped */
	int params;
	struct param param[PARAMS_MAX];
	char *label;		/* its display's, unless a parameter changes it; may be NULL */
	bool has_more;		/* than one display: another, or any other device */
	struct module *next;
};

const struct module *module_shipped(void);
struct module *module_read(const char *name);
const struct module *module_find(const char *name);
const struct module *module_by_alias(const char *name);
const struct module *module_nearest(const char *name, int limit);
char *module_read_file(const char *name, size_t *size);
const struct chip *module_chip(const char *name);
bool module_has_label(const struct module *module, const char *label);
bool overlay_has_param(const char *name, const char *param);
bool board_has_param(const char *name);

const struct param *module_param(const struct module *module, const char *name);
const struct param *module_nearest_param(const struct module *module, const char *name, int limit);
const struct param *module_own_pin(const struct module *module);
bool param_is(const struct param *param, const char *name);

#endif
