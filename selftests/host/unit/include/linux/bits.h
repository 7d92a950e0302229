/* SPDX-License-Identifier: GPL-2.0-only */
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define BIT_ULL(bit)		(1ULL << (bit))
#define BITS_PER_BYTE		8
