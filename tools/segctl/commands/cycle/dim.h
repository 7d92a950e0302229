/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DIM_H
#define SEGCTL_DIM_H

#include "display/display.h"

void dim_parse(const char *text);
void dim_check(const struct display *display, bool strict);
void dim_start(const struct display *display);
int dim_period_ms(void);
void dim_update(const struct display *display);
void dim_end(void);

#endif
