/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HM1623_H
#define HM1623_H

#include <linux/leds.h>
#include <linux/types.h>

#include "../segdisp/segdisp.h"

#define HM1623_RAM_BYTES	14
#define HM1623_KEY_BYTES	5
#define HM1623_MIN_GRIDS	4
#define HM1623_MAX_GRIDS	7
#define HM1623_MAX_BRIGHTNESS	8

struct hm1623_keys;

/**
 * struct hm1623 - a chip
 * @disp: its display, whose lock guards the members from @brightness on
 * @led: the brightness of the whole display
 * @keys: its keys, or NULL
 * @brightness: 0 for off, or a duty step from 1
 * @control: the control command that the chip has, unless the display is stale
 * @writing: its last data command was the one for writing RAM
 */
struct hm1623 {
	struct segdisp disp;
	struct led_classdev led;
	struct hm1623_keys *keys;

	u32 brightness;
	u8 control;
	bool writing;
};

/* keys.c */
int hm1623_keys_init(struct hm1623 *hm);
int hm1623_keys_register(struct hm1623 *hm);

/* wire.c */
extern const struct segdisp_protocol hm1623_protocol;
extern const struct segdisp_ops hm1623_ops;
int hm1623_read_keys(struct hm1623 *hm, u8 *bytes, unsigned int count);

#endif
