/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips, for whoever defines TM1650_CHIP(): the driver, and segctl.
 *
 * A row has the maker, the part, its digit pins and its segment pins, and then the other
 * members of struct tm1650_variant.
 */

/* Bits 6 to 4 are the duty in eighths, where 0 is all eight. */
TM1650_CHIP("titanmec", "tm1650", 4, 8,
	    .on = { 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 },
	    .has_keys = true)

/* Bits 6 and 5 are the duty. Both together would switch the current limit off. */
TM1650_CHIP("fdhisi", "fd655", 5, 7,
	    .on = { 0x21, 0x41, 0x01 })

/* Bits 3 to 1 dim it. */
TM1650_CHIP("fdhisi", "fd6551", 5, 7,
	    .on = { 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 })
