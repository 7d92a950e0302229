/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_BORROW_H
#define SEGCTL_BORROW_H

#include "display.h"

void display_borrow(const struct display *display);
bool display_is_borrowed(const struct display *display);
int display_claim_row(const struct display *display, int row);
void display_release(int claim);

#endif
