/* SPDX-License-Identifier: GPL-2.0-only */
/* The HT1621, HT1622 and HT1623 LCD controllers. */
#ifndef SIM_HT162X_H
#define SIM_HT162X_H

#include "pin.h"

enum ht_source { HT_RC, HT_CRYSTAL, HT_EXTERNAL };

enum ht_stage { HT_ID, HT_COMMAND, HT_ADDRESS, HT_WRITE, HT_READ, HT_LOST };

struct ht_registers {
	bool sys, lcd, test;
	bool tone, timer, wdt, irq_en;
	bool generator;		/* HT1621: the divider has its clock */
	enum ht_source source;
	u32 bias, commons, tone_hz;
	u32 rate;		/* 0 for F1 to 7 for F128 */
};

struct ht_divider {
	s64 counted_at;
	u64 phase;		/* within one period of the time base */
	u32 periods;		/* the watchdog's two further stages */
	bool latch;
	bool ticking, biting;	/* why IRQ is low */
	s64 glitch_until;
};

struct ht_serial {
	enum ht_stage stage;
	u32 id;
	u32 bits_read;		/* of the current nibble */
	bool stalled;		/* the host paused in this frame */
	bool late;		/* a WR phase was too long for the next rising edge */
	bool damaged;		/* and such an edge has come */
};

struct ht162x {
	struct ht_registers reg;
	struct ht_divider divider;
	struct ht_serial serial;
};

struct chip;
struct text;

extern const struct family ht162x_family;

/* ht162x.c: all but the framing */
void ht_execute(struct chip *chip, u8 code, s64 now);
void ht_reset(struct chip *chip, s64 now);
void ht_scramble(struct chip *chip, s64 now);
bool ht_showing(const struct chip *chip);
void ht_draw(const struct chip *chip, u8 *glass);
int ht_control(struct chip *chip, const char *command, s64 now);
void ht_state(const struct chip *chip, struct text *out);

/* ht162x_timer.c */
bool ht_oscillates(const struct chip *chip);
void ht_advance(struct chip *chip, s64 now);
void ht_start_low_half(struct chip *chip);

#endif
