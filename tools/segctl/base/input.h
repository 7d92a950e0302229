/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_INPUT_H
#define SEGCTL_INPUT_H

#include "util.h"

#define LINE_SIZE_MAX	16384
#define INPUT_MIB_MAX	16
#define INPUT_BUFFER	8192

struct input {
	const char *name;
	int line_number;
	bool is_file;		/* as against a pipe or a terminal */
	bool line_ended;	/* the last line had its line end */
	const char *flaw;	/* why this is not text, once that has been found */

	int fd;
	int unit_size;		/* 1, or 2 for UTF-16, or 4 for UTF-32; 0 until known */
	bool big_endian;
	bool after_cr;
	bool ended;
	int start, end;
	uint8_t buffer[INPUT_BUFFER];
	char *line;
};

typedef bool input_taker(void *data, const struct input *input, const char *line, bool show);

void input_open(struct input *input, const char *path, int mib_max);
void input_from_memory(struct input *input, const void *data, size_t size);
char *input_try_line(struct input *input);
char *input_line(struct input *input);
void input_play(struct input *input, input_taker *take, void *data);
void input_close(struct input *input);
__printf(2, 3) _Noreturn void input_die(const struct input *input, const char *fmt, ...);

#endif
