/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_SETUP_GLASS_H
#define SEGCTL_SETUP_GLASS_H

#include "display/display.h"
#include "pi/directive.h"

char *glass_show_test(const struct display *display);
bool glass_offer_variants(struct directive *wanted);

#endif
