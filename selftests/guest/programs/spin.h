/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPIN_H
#define SPIN_H

/* Under icount each instruction is a nanosecond, and these cost the host nothing. */
static inline void spin(void)
{
	for (int i = 0; i < 10000; i++)
		__asm__ volatile(".rept 500; nop; .endr");
}

#endif
