/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_CONFIG_H
#define SEGCTL_CONFIG_H

void config_explain_missing_overlay(void);

#endif
