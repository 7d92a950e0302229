/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_ADDRESS_H
#define SEGCTL_ADDRESS_H

char *address_find(void);

#endif
