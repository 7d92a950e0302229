/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PINS_H
#define SEGCTL_PINS_H

#include "base/util.h"

#define PINS_MAX	10

struct pin {
	const char *signal;
	uint32_t controller, line;
	bool shared;		/* it belongs to the bus above the node */
	bool may_share;		/* it is a clock that needs no bus for that */
};

bool pin_is_own(const char *name);
int pins_read(const char *node, struct pin pins[PINS_MAX]);
char *pins_describe(const char *node);
char *pins_owner(const char *node);
char *pin_holder(const struct pin *pin, bool on_bus);

#endif
