/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips, for whoever defines LED_CHIP(): the driver, and segctl.
 *
 * A row has the maker, the part, the bytes of RAM for each grid, the grids of its
 * first mode, a mask of the SEG pins for each mode, and its kind of wiring. Each
 * further mode has one more grid. The other members of struct hm1623_variant follow.
 */
#define MODES(...) { __VA_ARGS__ }

/* The strictest of all chips with a strobe, so that one description serves a clone too */
#define STROBE_TIMES				\
	.power_up_us = 1000,			\
	.write_hz = 500000,			\
	.max_write_hz = 1000000,		\
	.read_hz = 250000,			\
	.max_read_hz = 1000000,			\
	.min_phase_ns = 500,			\
	.gap_ns = 1000,				\
	.lead_ns = 1000,			\
	.tail_ns = 1000,			\
	.setup_ns = 100,			\
	.turn_ns = 2000

/* It comes first, since it wins over any other chip that a node lists. */
LED_CHIP("hmsemi", "hm1623", 2, 4, MODES(0x3fff, 0x1fff, 0x0fff, 0x07ff), strobe,
	 .keys.rows = 3, .keys.columns = 10,
	 .keys.bits = { { 0x01, 0x02, 0x04 }, { 0x08, 0x10, 0x20 } },
	 .keys.never_set = 0xc0,
	 .times = { STROBE_TIMES })

LED_CHIP("titanmec", "tm1618", 2, 4, MODES(0x381f, 0x181f, 0x081f, 0x001f), strobe,
	 .keys.first_row = 1, .keys.rows = 2, .keys.columns = 5,
	 .keys.bits = { { 0, 0x02 }, { 0, 0x10 } },
	 .keys.never_set = 0xc0,
	 .times = { STROBE_TIMES })

LED_CHIP("titanmec", "tm1620", 2, 4, MODES(0x30ff, 0x10ff, 0x00ff), strobe,
	 .times = { STROBE_TIMES })

LED_CHIP("titanmec", "tm1628", 2, 4, MODES(0x3bff, 0x1bff, 0x0bff, 0x03ff), strobe,
	 .keys.rows = 2, .keys.columns = 10,
	 .keys.bits = { { 0x01, 0x02 }, { 0x08, 0x10 } },
	 .keys.never_set = 0xc0,
	 .keys.clones_differ = true,
	 .times = { STROBE_TIMES })

/*
 * A bit that it sends has 167 us to rise, where a slow module needs 120. No phase is
 * ever under 2 us, since the whole frame of a key read must stay below 250 kHz.
 */
LED_CHIP("titanmec", "tm1637", 1, 6, MODES(0xff), acknowledged,
	 .keys.rows = 2, .keys.columns = 8,
	 .keys.bits = { { 0x08, 0x10 } },
	 .keys.one_code = true,
	 .times.power_up_us = 1000,
	 .times.write_hz = 25000,
	 .times.max_write_hz = 250000,
	 .times.read_hz = 3000,
	 .times.max_read_hz = 200000,
	 .times.min_phase_ns = 2000,
	 .times.setup_ns = 100)

LED_CHIP("titanmec", "tm1638", 2, 8, MODES(0x03ff), strobe,
	 .keys.rows = 3, .keys.columns = 8,
	 .keys.bits = { { 0x04, 0x02, 0x01 }, { 0x40, 0x20, 0x10 } },
	 .times = { STROBE_TIMES })

LED_CHIP("titanmec", "tm1640", 1, 16, MODES(0xff), two_wire,
	 .times.power_up_us = 1000,
	 .times.write_hz = 250000,
	 .times.max_write_hz = 1000000,
	 .times.read_hz = 250000,
	 .times.max_read_hz = 1000000,
	 .times.min_phase_ns = 500,
	 .times.gap_ns = 1000,
	 .times.lead_ns = 1000,
	 .times.tail_ns = 1000,
	 .times.setup_ns = 100)
