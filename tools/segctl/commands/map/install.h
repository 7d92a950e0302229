/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_INSTALL_H
#define SEGCTL_INSTALL_H

#include "display/display.h"

void install_explain(const char *stem, bool compiled);
void install_check(const char *stem, const struct display *display);
enum status install(const char *stem);

#endif
