/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SETTINGS_H
#define SEGCTL_SETTINGS_H

#include "pi/directive.h"

void settings_add(struct directive *wanted, const struct module *module, const char *operand);
void settings_add_list(struct directive *wanted, const struct module *module, const char *list);
void settings_offer_label(struct directive *wanted, const struct module *module);
void settings_check(const struct directive *whole, const struct module *module);

#endif
