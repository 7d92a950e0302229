/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_BOOT_H
#define SEGCTL_BOOT_H

#include "base/util.h"

const char *boot_dir(void);
char *boot_overlay_dir(void);
const char *boot_lasting_overlay_dir(void);
bool boot_print_folders(void);

#endif
