/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HM1623_H
#define HM1623_H

#include <linux/types.h>
#include <segdisp/display.h>

#define HM1623_MAX_MODES	4
#define HM1623_DUTIES		8
#define HM1623_KEY_ROWS		3
#define HM1623_KEY_COLUMNS	10

/**
 * struct hm1623_key_layout - where the keys are in a scan, of two columns to a byte
 * @first_row: the first K line that the chip has, from 0
 * @rows: the K line after its last
 * @columns: how many it has, or 0 if it has no keys
 * @bits: the mask of each row in a byte's first and second column, or 0 if there is no such row
 * @never_set: bits of a byte that a chip always sends as 0
 * @clones_differ: @never_set does not hold for the chips that name this one as their fallback
 * @one_code: it sends one key instead, in an inverted byte: the row's mask, plus the column
 */
struct hm1623_key_layout {
	u8 first_row;
	u8 rows;
	u8 columns;
	u8 bits[2][HM1623_KEY_ROWS];
	u8 never_set;
	bool clones_differ;
	bool one_code;
};

/**
 * struct hm1623_variant - how the chips differ; chips.h has one for each
 * @name: for users
 * @grid_bytes: the bytes of RAM for each grid
 * @min_grids: the grids in mode 0
 * @segs: the SEG pins in each mode; a chip with only one has no mode command
 * @keys: its keys
 * @lines: how it is wired
 * @times: its timing
 */
struct hm1623_variant {
	const char *name;
	u8 grid_bytes;
	u8 min_grids;
	u16 segs[HM1623_MAX_MODES];
	struct hm1623_key_layout keys;
	const struct segdisp_lines *lines;
	struct segdisp_times times;
};

/**
 * struct hm1623 - a chip
 * @disp: its display, whose lock guards the members from @control on
 * @variant: its kind
 * @is_clone: its node names another chip first
 * @control: the control command that the chip has, unless the display is stale
 * @keys: those that the last good scan found
 */
struct hm1623 {
	struct segdisp disp;
	const struct hm1623_variant *variant;
	bool is_clone;

	u8 control;
	int keys;
};

static inline struct hm1623 *to_hm1623(struct segdisp *disp)
{
	return container_of(disp, struct hm1623, disp);
}

/* scan.c */
int hm1623_scan(struct segdisp *disp, unsigned long *keys, unsigned int columns);

/* wire.c */
extern const struct segdisp_lines hm1623_strobe_lines;
extern const struct segdisp_lines hm1623_two_wire_lines;
extern const struct segdisp_lines hm1623_acknowledged_lines;
int hm1623_restore(struct segdisp *disp);
int hm1623_draw(struct segdisp *disp);
int hm1623_control(struct segdisp *disp);
int hm1623_call_chip(struct hm1623 *hm);
int hm1623_read_keys(struct hm1623 *hm, u8 *bytes, unsigned int count);

#endif
