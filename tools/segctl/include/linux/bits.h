/* SPDX-License-Identifier: GPL-2.0-only */
/* This folder stands in for the kernel's own headers, for the driver's pure code. */
#define BIT(n)			(1U << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define BITS_PER_BYTE		8
