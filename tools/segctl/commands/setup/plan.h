/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SETUP_PLAN_H
#define SEGCTL_SETUP_PLAN_H

#include "edit.h"
#include "pi/identity.h"

struct plan {
	struct config config;
	const struct directive *wanted;		/* NULL if the display goes */
	struct identity self;
	const struct config_line *place;	/* the line that it stands in for, or NULL */
	struct directive moved;			/* what stays of the lines that are not there */
	struct edit *edits;
};

void plan_make(struct plan *plan, const struct directive *wanted, struct identity self);
void free_plan(struct plan *plan);

#endif
