/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_HEX_H
#define SEGCTL_HEX_H

#include "base/input.h"
#include "display/chip.h"

struct hex {
	const struct input *input;	/* for messages; NULL for the command line */
	int room;
	int count;
	uint8_t bytes[RAM_SIZE_MAX];

	bool in_comment;
	bool is_code;			/* where a number without 0x would be decimal */
	bool has_bare;			/* a number without 0x that is not the same in decimal */
	int group, last_group;		/* the bytes in the first word and in the latest */
};

void hex_add_line(struct hex *hex, const char *line);

#endif
