/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_IDENTITY_H
#define SEGCTL_IDENTITY_H

#include "directive.h"
#include "display/display.h"

#define LABEL_MAX	24

struct identity {
	const struct chip *chip;	/* NULL if it is not known */
	char signal[4];			/* the line that it shares with no other display */
	int pin;			/* its GPIO, or NO_PIN */
	char label[LABEL_MAX + 1];	/* may be empty */
};

struct identity identity_of(const struct directive *directive, const struct module *module);
struct identity identity_of_node(const char *node);
struct identity identity_of_pin(struct identity identity);
bool identity_same(struct identity one, struct identity other);
struct display *identity_display(struct identity identity);
char *identity_node(struct identity identity);
bool identity_in_tree(struct identity identity);
bool identity_has_device(struct identity identity);

#endif
