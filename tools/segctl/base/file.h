/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_FILE_H
#define SEGCTL_FILE_H

#include <sys/types.h>

#include "util.h"

char *system_path(const char *path);

bool file_exists(const char *dir, const char *name);
char *file_read(const char *dir, const char *name, size_t *size);
int file_read_number(const char *dir, const char *name, int fallback);
int file_write(const char *dir, const char *name, const void *data, size_t size, off_t offset);
void file_replace(const char *name, const void *data, size_t size);
char *file_keep_copy(const char *path);
char *file_resolve(const char *dir, const char *name);

char **dir_list(const char *dir, const char *name);
char **dir_list_directories(const char *dir);
void free_list(char ***list);

#endif
