/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_FIT_H
#define SEGCTL_FIT_H

#include <time.h>

#include "panel.h"

int row_place(const struct row *row, const char *text, bool from_right);
bool row_fits(const struct row *row, const char *text);
const char *row_time_format(const struct row *row);
const char *row_date_format(const struct row *row);
char *format_time(const char *pattern, time_t now);

#endif
