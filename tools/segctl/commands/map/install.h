/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_INSTALL_H
#define SEGCTL_INSTALL_H

#include "display/display.h"
#include "output.h"

void install_explain(const struct output *output, bool compiled);
void install_check(const struct output *output, const struct display *display);
enum status install(const struct output *output, const struct display *display);

#endif
