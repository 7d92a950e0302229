/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A chip as its pins show it. The models keep no clock and take no lock: the
 * caller passes the time, which never runs backwards.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include "hm1623.h"
#include "ht162x.h"
#include "max7219.h"
#include "text.h"
#include "tm1650.h"

#define RAM_WORDS	96
#define GLASS_BYTES	64
#define FAULTS_KEPT	32

enum rule {
	RULE_POWER_UP,
	RULE_POWER_OFF,
	RULE_SELECT_HIGH,
	RULE_SELECT_SETUP,
	RULE_SELECT_HOLD,
	RULE_NOT_IDLE,
	RULE_TWO_SELECTS,
	RULE_CLOCK_SHORT,
	RULE_CLOCK_LONG,
	RULE_RD_SHORT,
	RULE_DATA_SETUP,
	RULE_DATA_HOLD,
	RULE_CONTENTION,
	RULE_EARLY_SAMPLE,
	RULE_KEY_WAIT,
	RULE_PARTIAL_WORD,
	RULE_SEQUENCE,
	RULE_UNDEFINED_ID,
	RULE_UNDEFINED_COMMAND,
	RULE_TEST_COMMAND,
	RULE_WRITE_PAST_RAM,
	RULE_READ_PAST_END,
	RULE_UNWRITTEN_RAM,
	RULE_STRAY_LOAD,
	RULE_OVERCURRENT,
	RULES
};

/* What a WR phase over the maximum does. */
enum tolerance {
	TOLERATE_NOTHING,	/* a late edge is a fault */
	TOLERATE_STALLS,	/* only clocking on after a late edge is */
	TOLERATE_SLOWNESS,	/* there is no maximum */
};

/* Minimum times in nanoseconds. */
struct limits {
	u32 power_up, power_off;
	u32 select_high, select_setup, select_hold;
	u32 clock_phase, clock_period, rd_phase;
	u32 data_setup, data_hold;
};

struct chip;

/* What differs between the protocols. */
struct family {
	const char *pin_names[PINS];
	u32 pulled_up;		/* pins with a pull-up inside */
	u32 word_bits;
	void (*reset)(struct chip *chip, s64 now);
	void (*scramble)(struct chip *chip, s64 now);
	void (*begin)(struct chip *chip);
	void (*edge)(struct chip *chip, enum pin pin, bool level, s64 now);
	/* Returns whether the bits of an unfinished word are a fault. */
	bool (*end)(struct chip *chip, s64 now);
	/* Optional: an edge outside a frame. Such a chip minds only what a frame leaves in it. */
	void (*unframed)(struct chip *chip, enum pin pin, bool level, s64 now);
	bool (*output_valid)(const struct chip *chip, s64 now);
	/* Optional: catch up with the time, and set next_event. */
	void (*advance)(struct chip *chip, s64 now);
	bool (*showing)(const struct chip *chip);
	void (*draw)(const struct chip *chip, u8 *glass);
	int (*control)(struct chip *chip, const char *command, s64 now);
	void (*state)(const struct chip *chip, struct text *out);
};

struct variant {
	const char *name;
	const struct family *family;
	u32 ram_words, glass_bytes, address_bits;
	struct limits limits;
	struct hm_sheet led;
};

extern const struct variant variants[];

struct frame {
	bool open;
	u32 broken;		/* rules that this frame was already blamed for */
	u32 word, bits;		/* the word being shifted */
	u32 address;
	s64 began_at, rose_at, latched_at;
	s64 edge_at[PINS];
};

struct counters {
	u64 frames, clocks, commands, writes, reads, faults, late_edges, stalled_frames;
	u64 glass_changes, blankings, dark_frames, unwritten_shown;
	u64 ticks, bites, wdt_arms, wdt_clears, timer_clears, rmw_nibbles;
	u64 key_reads, key_bytes, last_key_bytes;
	s64 last_clear_ns, last_bite_ns, last_press_ns, longest_unfed_ns;
};

struct fault {
	enum rule rule;
	s64 at;
	char detail[52];
};

struct chip {
	char name[WORD_SIZE];
	const struct variant *variant;
	const struct family *family;
	struct limits limits;
	int line[PINS];			/* negative if not wired */
	const struct wire *wire[PINS];
	bool external;			/* a clock is fed to OSCI */
	bool absent;
	u32 rise_ns;			/* of a released CLK or DIO, on its module */
	enum tolerance tolerance;
	u32 speed;			/* of the oscillator, in percent */
	u64 random;

	/* Outputs. Whoever changes one sets @changed for the board. */
	enum drive data;
	bool talking;			/* the data pad is an output */
	s64 quiet_at;			/* when it has let go of an open-drain pad */
	bool irq;			/* IRQ is pulled low */
	s64 next_event;
	bool changed;

	bool powered;
	s64 powered_at;			/* when the supply last came or went */
	s64 deselected_at;
	struct frame frame;
	u8 ram[RAM_WORDS];
	bool written[RAM_WORDS];
	u8 glass[GLASS_BYTES];		/* as of the last frame's end */
	bool showing;
	union {
		struct ht162x ht;
		struct hm1623 hm;
		struct max7219 max;
		struct tm1650 tm;
	};

	struct counters count;
	struct fault faults[FAULTS_KEPT];
};

/* parse.c */
int chip_parse(struct chip *chip, const char *description);

/* chip.c */
void chip_seed(struct chip *chip, u32 seed);
u32 chip_random(struct chip *chip, u32 bound);
void chip_lose_ram(struct chip *chip);
void chip_power(struct chip *chip, bool on, s64 now);
int chip_control(struct chip *chip, const char *command, s64 now);

/* frame.c */
void frame_edge(struct chip *chip, enum pin pin, s64 now);
void frame_sample(struct chip *chip, s64 now);
void frame_drop(struct chip *chip);
void frame_output(struct chip *chip, bool talking, enum drive data);
void frame_store(struct chip *chip, u8 word, s64 now);
void frame_command_done(struct chip *chip);
void frame_require(struct chip *chip, enum rule rule, s64 since, u32 minimum, s64 now);
void frame_require_written(struct chip *chip, u32 words, s64 now);

/* report.c */
__printf(4, 5) void chip_fault(struct chip *chip, enum rule rule, s64 now,
			       const char *format, ...);
void chip_glass(const struct chip *chip, u8 glass[GLASS_BYTES]);
void chip_report_ram(const struct chip *chip, struct text *out);
void chip_report_state(const struct chip *chip, struct text *out);
void chip_report_faults(const struct chip *chip, struct text *out);

/* A pin that is not wired rests high. */
static inline bool chip_pin(const struct chip *chip, enum pin pin)
{
	return !chip->wire[pin] || chip->wire[pin]->level;
}

static inline bool chip_is_two_wire(const struct chip *chip)
{
	return !chip->family->pin_names[PIN_SELECT];
}

static inline bool chip_hears_every_clock(const struct chip *chip)
{
	return chip_is_two_wire(chip) || chip->family->unframed;
}

static inline bool chip_listens(const struct chip *chip)
{
	return chip->powered && !chip->absent;
}

#endif
