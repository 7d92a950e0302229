/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips, for whoever defines LED_CHIP(): the driver, and segctl.
 *
 * A row has the maker, the part, the bytes of RAM for each grid, the grids of its
 * first mode, and a mask of the SEG pins for each mode. Each further mode has one
 * more grid. The other members of struct hm1623_variant follow.
 */
#define MODES(...) { __VA_ARGS__ }

/* The wait before key data and the shortest phase are those of the TM1628, which passes for it. */
LED_CHIP("hmsemi", "hm1623", 2, 4, MODES(0x3fff, 0x1fff, 0x0fff, 0x07ff),
	 .brightness_steps = 8,
	 .keys.columns = 10,
	 .keys.bits = { { 0x01, 0x02, 0x04 }, { 0x08, 0x10, 0x20 } },
	 .keys.never_set = 0xc0,
	 .lines = &hm1623_strobe_lines,
	 .times.write_hz = 500000,
	 .times.max_write_hz = 1000000,
	 .times.read_hz = 250000,
	 .times.max_read_hz = 1000000,
	 .times.min_phase_ns = 500,
	 .times.gap_ns = 1000,
	 .times.lead_ns = 1000,
	 .times.tail_ns = 1000,
	 .times.setup_ns = 100,
	 .times.turn_ns = 2000)
