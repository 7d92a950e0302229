/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PAIR_H
#define SEGCTL_PAIR_H

int pair_write(const char *dir, const char *const names[2], const char *const values[2]);

#endif
