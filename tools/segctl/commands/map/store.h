/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_STORE_H
#define SEGCTL_STORE_H

#include "survey.h"

bool store_load(struct survey *survey, const char *path);
void store_save(const struct survey *survey, const char *path);

#endif
