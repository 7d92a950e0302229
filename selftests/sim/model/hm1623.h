/* SPDX-License-Identifier: GPL-2.0-only */
/* The HM1623 LED and key controller. */
#ifndef SIM_HM1623_H
#define SIM_HM1623_H

#include "pin.h"

#define HM_K_LINES	3
#define HM_KS_LINES	10
#define HM_KEYS		(HM_K_LINES * HM_KS_LINES)

enum hm_stage { HM_COMMAND, HM_RAM, HM_KEY_DATA, HM_DONE };

/* A set of keys has K1 to K3 of KS1 in its lowest bits, then those of KS2. */
struct hm_keypad {
	u32 closed;
	u32 scanned;			/* as the last complete scan found them */
	s64 scanned_at, read_at;
	s64 bounces_until[HM_KEYS];
	u32 chatter;			/* what bouncing contacts read as */
};

struct hm1623 {
	bool on, test, fixed_address, reading;
	u32 grids, duty;
	enum hm_stage stage;
	u32 sending;			/* the keys of the read in progress */
	struct hm_keypad keypad;
};

struct chip;

extern const struct family hm1623_family;

/* hm1623_keys.c */
u32 hm_read_keys(struct chip *chip, s64 now);
int hm_key_control(struct chip *chip, const char *command, s64 now);

#endif
