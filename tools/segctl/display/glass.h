/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_GLASS_H
#define SEGCTL_GLASS_H

#include "panel.h"
#include "segdisp/text/text.h"

/* A row in the form that the driver's code takes, with the default font. */
struct glass {
	struct segdisp_position at[DIGITS_MAX];
	struct segdisp_glass row;
};

void glass_from_digits(struct glass *glass, const struct digit *digits, int count);
void glass_to_digits(const struct glass *glass, struct digit *digits);

static inline struct segdisp_text driver_text(const char *text)
{
	return (struct segdisp_text){ (const u8 *)text, strlen(text) };
}

#endif
