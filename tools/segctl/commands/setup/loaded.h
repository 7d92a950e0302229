/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_LOADED_H
#define SEGCTL_LOADED_H

#include "pi/identity.h"

bool loaded_add(const struct directive *whole);
bool loaded_has(struct identity self);
bool loaded_remove(struct identity self, const struct module *successor, bool asks);

#endif
