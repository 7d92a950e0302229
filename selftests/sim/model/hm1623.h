/* SPDX-License-Identifier: GPL-2.0-only */
/* The HM1623 LED and key controller, and its relatives. */
#ifndef SIM_HM1623_H
#define SIM_HM1623_H

#include "pin.h"

#define HM_K_LINES	3
#define HM_KS_LINES	10
#define HM_KEYS		(HM_K_LINES * HM_KS_LINES)

enum hm_stage { HM_COMMAND, HM_RAM, HM_FIXED_DONE, HM_KEY_DATA, HM_DONE };

#define HM_T_PLZ	300	/* from a fall of CLK until the chip has let go */

/* What the datasheet of one chip says. */
struct hm_sheet {
	u32 grids_min, grids_max;	/* the same if it has no mode command */
	u32 seg_pins;			/* with the fewest grids; each more takes the highest */
	u32 k_lines, ks_lines;		/* a bit for each K line; how many KS lines */
	const char *key_byte;		/* from B0: the K line, 0 or ? for each bit */
	u32 key_wait;
	bool pull_ups, acknowledges;
	bool mode_blanks;		/* even the mode that it has */
	/* One byte a frame at a fixed address, and libraries switch it on before they fill it. */
	bool is_relative;
};

/* A set of keys has K1 to K3 of KS1 in its lowest bits, then those of KS2. */
struct hm_keypad {
	u32 closed;
	u32 scanned;			/* as the last complete scan found them */
	s64 scanned_at, read_at;
	s64 bounces_until[HM_KEYS];
	u32 chatter;			/* what bouncing contacts read as */
	u8 garble;			/* bits of each key byte that are inverted */
};

struct hm1623 {
	bool on, test, fixed_address, reading;
	u32 grids, duty;
	enum hm_stage stage;
	u32 sending;			/* the keys of the read in progress */
	u8 key_byte;
	bool read_last;			/* the last command was a key read */
	enum { ACK_NONE, ACK_DUE, ACK_GIVEN } ack;
	s64 rose_at;
	bool mute;			/* what it sends does not reach the host */
	struct hm_keypad keypad;
};

struct chip;
struct text;

extern const struct family hm1623_family, two_wire_family;

/* hm1623.c: all but the framing */
void hm_shift(struct chip *chip, s64 now);
void hm_reset(struct chip *chip, s64 now);
void hm_scramble(struct chip *chip, s64 now);
void hm_begin(struct chip *chip);
bool hm_showing(const struct chip *chip);
void hm_draw(const struct chip *chip, u8 *glass);
void hm_state(const struct chip *chip, struct text *out);

/* hm1623_keys.c */
u32 hm_read_keys(struct chip *chip, s64 now);
u8 hm_key_byte(struct chip *chip, u32 index);
int hm_key_control(struct chip *chip, const char *command, s64 now);

#endif
