/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_OUTPUT_H
#define SEGCTL_OUTPUT_H

#include "base/util.h"

struct output {
	char *stem;		/* the path of the three files, less their endings */
	char *answers, *dts, *dtbo;
};

void output_name(struct output *output, const char *path);
bool output_is_plain_name(const char *name, size_t max);
bool output_is_edited(const struct output *output, const char *ours);
bool output_has_label(const struct output *output, const char *label);
void output_write(const struct output *output, const char *source);
bool output_compile(const struct output *output);

#endif
