/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips, for whoever defines HT162X_CHIP(): the driver, and segctl.
 *
 * A row has the maker, the part, its SEG pins and its COM pins, and then the other
 * members of struct ht162x_variant.
 */

HT162X_CHIP("holtek", "ht1621", 32, 4,
	    .address_bits = 6,
	    .crystal = HT1621_XTAL,
	    .has_bias = true,
	    .has_tone_on = true,
	    .timer_overrides_wdt = true)

HT162X_CHIP("holtek", "ht1622", 32, 8,
	    .address_bits = 6)

HT162X_CHIP("holtek", "ht1623", 48, 8,
	    .address_bits = 7,
	    .crystal = HT162X_EXT)
