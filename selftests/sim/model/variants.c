// SPDX-License-Identifier: GPL-2.0-only
/* The chips, each from its datasheet. */
#include "chip.h"

/* At 3 V. */
#define HT_LIMITS(t_cs, t_h, t_h1) {					\
	.power_up = NSEC_PER_MSEC, .power_off = 20 * NSEC_PER_MSEC,	\
	.select_high = (t_cs), .select_setup = 500, .select_hold = (t_h1), \
	.clock_phase = 3340, .rd_phase = 6670,				\
	.data_setup = 60, .data_hold = (t_h),				\
}

#define LED_LIMITS(phase, period, gap, hold) {				\
	.select_high = (gap), .select_hold = (hold),			\
	.clock_phase = (phase), .clock_period = (period),		\
	.data_setup = 100, .data_hold = 100,				\
}

#define SEGS(first, last)	(BIT(last) - BIT((first) - 1))
#define K(line)			BIT((line) - 1)

#define TM1628(name, phase, wait, byte, blanks)					\
	{ name, &hm1623_family, 14, 14, 4, LED_LIMITS(phase, 1000, 1000, 1000),	\
	  { 4, 7, SEGS(1, 10) | SEGS(12, 14), K(1) | K(2), 10, byte, wait,		\
	    .mode_blanks = (blanks), .is_relative = true } }

#define MAX_LIMITS(t_css) {						\
	.select_high = 50, .select_setup = (t_css),			\
	.clock_phase = 50, .clock_period = 100, .data_setup = 25,	\
}

#define TM1650_LIMITS(reset_ms, phase, period, setup, hold) {		\
	.power_up = (reset_ms) * NSEC_PER_MSEC,				\
	.select_high = 200, .select_setup = 100, .select_hold = 100,	\
	.clock_phase = (phase), .clock_period = (period),		\
	.data_setup = (setup), .data_hold = (hold),			\
}

const struct variant variants[] = {
	{ "ht1621", &ht162x_family, 32, 32, 6, HT_LIMITS(250, 250, 250), { } },
	{ "tm1621", &ht162x_family, 32, 32, 6, HT_LIMITS(4000, 250, 250), { } },
	{ "ht1622", &ht162x_family, 64, 32, 6, HT_LIMITS(500, 500, 700), { } },
	{ "ht1623", &ht162x_family, 96, 48, 7, HT_LIMITS(700, 700, 700), { } },
	/* The wait is the TM1628's, which passes for it. Its own is half of that. */
	{ "hm1623", &hm1623_family, 14, 14, 4, LED_LIMITS(400, 0, 1000, 1000),
	  { 4, 7, SEGS(1, 14), K(1) | K(2) | K(3), 10, "12312300", .key_wait = 2000 } },
	TM1628("tm1628", 500, 2000, "12?12?00", true),
	TM1628("pt6964", 400, 1000, "12?12???", false),
	/* The key bits are those that the AiP1618 promises too. */
	{ "tm1618", &hm1623_family, 14, 14, 4, LED_LIMITS(400, 1000, 1000, 1000),
	  { 4, 7, SEGS(1, 5) | SEGS(12, 14), K(2), 5, "?2??2?00", 1000,
	    .pull_ups = true, .is_relative = true } },
	{ "tm1620", &hm1623_family, 12, 12, 4, LED_LIMITS(500, 1000, 1000, 1000),
	  { 4, 6, SEGS(1, 8) | SEGS(13, 14),
	    .pull_ups = true, .mode_blanks = true, .is_relative = true } },
	{ "tm1638", &hm1623_family, 16, 16, 4, LED_LIMITS(400, 1000, 1000, 1000),
	  { 8, 8, SEGS(1, 10), K(1) | K(2) | K(3), 8, "321?321?", 2000, .is_relative = true } },
	/* The pull-ups of these two are their modules'. */
	{ "tm1637", &two_wire_family, 6, 6, 4, LED_LIMITS(400, 2000, 0, 100),
	  { 6, 6, SEGS(1, 8), K(1) | K(2), 8, .pull_ups = true, .acknowledges = true,
	    .is_relative = true } },
	{ "tm1640", &two_wire_family, 16, 16, 4, LED_LIMITS(400, 1000, 1000, 100),
	  { 16, 16, SEGS(1, 8), .pull_ups = true, .is_relative = true } },
	{ "max7219", &max7219_family, 8, 8, 0, MAX_LIMITS(0), { } },
	{ "max7221", &max7221_family, 8, 8, 0, MAX_LIMITS(25), { } },
	{ "max7219x2", &max7219_family, 16, 16, 0, MAX_LIMITS(0), { } },
	{ "max7219x3", &max7219_family, 24, 24, 0, MAX_LIMITS(0), { } },
	{ "max7219x4", &max7219_family, 32, 32, 0, MAX_LIMITS(0), { } },
	{ "max7219x8", &max7219_family, 64, 64, 0, MAX_LIMITS(0), { } },
	{ "tm1650", &tm1650_family, 4, 4, 0, TM1650_LIMITS(60, 100, 250, 40, 10), { } },
	{ "fd650", &fd650_family, 4, 4, 0, TM1650_LIMITS(60, 100, 250, 30, 10), { } },
	{ "fd655", &fd655_family, 5, 5, 0, TM1650_LIMITS(50, 100, 500, 30, 10), { } },
	/* Its sheet has no times for the reset, a start or a stop, so it gets the TM1650's. */
	{ "fd6551", &fd6551_family, 5, 5, 0, TM1650_LIMITS(60, 400, 1000, 100, 100), { } },
	{ }
};
