/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAYS_TABLE_H
#define OVERLAYS_TABLE_H

#include <stdbool.h>

#define NO_PIN	(-1)

enum param_kind { PARAM_TEXT, PARAM_SWITCH, PARAM_NUMBER, PARAM_KEY, PARAM_WORD, PARAM_PIN };

struct param {
	const char *name;		/* in the table, s<1-8> stands for s1 to s8 */
	const char *help, *preset;	/* for people: what it does, and its default or NULL */
	enum param_kind kind;
	int min, max;
	const char *words[4];
	const char *range;		/* for people: the three above; NULL for a pin or text */
	const char *wire;		/* what the board calls it; NULL unless it names a pin */
	int pin;			/* its default */
};

/* What segctl setup offers when the test text comes out wrong. */
struct variant {
	const char *symptom;
	const char *setting;		/* to add, or to drop if it is there */
	const char *overlay;		/* or else another one */
};

/* Each list ends with a null entry, or with one that begins with a null. */
struct overlay {
	const char *name;
	const char *info, *more;	/* one sentence for a menu, and any others */
	const char *aliases[16];	/* clones of its chip, and names of its boards */
	const struct param *params;
	struct variant variants[6];
	bool needs_5v;			/* and its inputs do not pull up to that */
	bool looks_like_i2c;		/* its modules are marked IIC, or SCL and SDA */
};

extern const struct overlay overlay_table[];

#endif
