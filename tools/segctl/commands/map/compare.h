/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_COMPARE_H
#define SEGCTL_COMPARE_H

#include "answer.h"

void compare_draw(const struct panel *panel, const struct picture *picture);
char *compare_reading(const struct panel *panel, const struct picture *picture);
char *compare_question(const struct panel *panel, const struct answer *answers,
		       const struct picture *picture);

#endif
