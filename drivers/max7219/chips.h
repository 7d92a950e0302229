/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips, for whoever defines MAX7219_CHIP(): the driver, and segctl.
 *
 * A row has the maker and the part. They take the same frames.
 */

MAX7219_CHIP("maxim", "max7219")
MAX7219_CHIP("maxim", "max7221")
