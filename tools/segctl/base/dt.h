/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DT_H
#define SEGCTL_DT_H

#include "file.h"

/* A node is named by the real path of its directory in sysfs. */

const char *dt_root(void);
const char *dt_path(const char *node);
char *dt_parent(const char *node);
char **dt_children(const char *node);
void dt_walk(const char *node, void (*visit)(const char *node, void *data), void *data);

int dt_cells(const char *node, const char *property, uint32_t *cells, int max);
uint32_t dt_cell(const char *node, const char *property, uint32_t fallback);
bool dt_has_string(const char *node, const char *property, const char *string);

char *dt_find_phandle(uint32_t phandle);
char *dt_device(const char *node, const char *bus);
char *dt_label(const char *node);

#endif
