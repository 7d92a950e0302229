/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SETUP_LINES_H
#define SEGCTL_SETUP_LINES_H

#include "pi/config.h"
#include "pi/identity.h"

/* What becomes of a setting in a dtparam= line below the display's old overlay. */
enum fate { FATE_FOREIGN, FATE_KEPT, FATE_DROPPED };

const struct module *line_module(const struct config_line *line);
struct identity line_identity(const struct config_line *line);
bool line_is_of(const struct config_line *line, struct identity self);

enum fate setting_fate(const char *name, const struct module *old, const struct directive *wanted);
struct identity lines_complete(struct directive *whole, const struct directive *wanted);
bool lines_have(const struct directive *whole);

#endif
