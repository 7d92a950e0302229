/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PAGE_H
#define SEGCTL_PAGE_H

#include "display/panel.h"

void page_check(const char *page);
char *page_text(const char *page, const struct row *row);
int page_period(const char *page, const struct row *row);

#endif
