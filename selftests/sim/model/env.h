/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that the models need, in the kernel and on the host alike. */
#ifndef SIM_ENV_H
#define SIM_ENV_H

#ifdef __KERNEL__

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>

#else

#include <errno.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define u8			__u8
#define u32			__u32
#define u64			__u64
#define s64			__s64
#define NSEC_PER_USEC		1000LL
#define NSEC_PER_MSEC		1000000LL
#define NSEC_PER_SEC		1000000000LL
#define BIT(n)			(1UL << (n))
/* The kernel's build checks the formats. */
#define __printf(...)

static inline u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

#endif

/* Times are nanoseconds. These two can be subtracted from any real one. */
#define LONG_AGO	(-NEVER)
#define NEVER		0x2000000000000000LL

#endif
