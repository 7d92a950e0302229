/* SPDX-License-Identifier: GPL-2.0-only */
/* A real display with its simulated chip, and the model that goes with it. */
#ifndef DEVICE_H
#define DEVICE_H

#include "reference.h"

#define PAGE	4096

/* Files stay open, since opening one costs more than all the rest. */
struct file {
	int fd;
	char *path;
};

struct chip {
	const char *name;
	int ram_size;
	/* A byte of "ram" is this many words on the wire, each of costs.word bits. */
	int words_per_byte;
	struct ref_costs costs;
	bool is_led;
	/* Bytes for each grid, and the SEG pins with the fewest grids; each more takes the last. */
	int grid_bytes, fewest_grids;
	const char *segs;
	/* What the model reports at each brightness from 1, and then zeros */
	int duties[17];
	bool gets_nothing_while_dark;
};

struct device {
	const struct chip *chip;
	struct ref_display model;

	struct file ram, blank, refresh, brightness;
	struct {
		struct file message, segments, align, step, font;
		int font_kind;
	} row[REF_ROWS_MAX];
	struct file icon[REF_ICONS_MAX];

	struct file glass, state;
	int counters;		/* the driver's directory in debugfs */
};

/* device.c: the display and its chip in the simulator are both called name. */
void device_open(struct device *device, const char *name);
int file_read(const struct file *file, char data[PAGE]);
long device_overruns(const struct device *device);

/* operation.c */
struct operation {
	const struct file *file;
	int offset, size;
	char data[PAGE];
	/* What write() must return, with an error as a negative number. */
	int result;
};

/* Makes up a write, and applies it to the model. */
void operation_choose(struct device *device, struct operation *operation);

#endif
