/* SPDX-License-Identifier: GPL-2.0-only */
/* One question to the driver's text code, or to the reference, in one form. */
#ifndef SHOWN_H
#define SHOWN_H

#include "reference.h"

struct question {
	struct ref_shape shape;
	int segments;
	bool right;
	int step;		/* or REF_HELD */
	const char *written;
	int size;
};

struct shown {
	int error;
	char message[REF_TEXT_MAX + 1];
	int period;		/* of the scroll; 0 if the text stands */
	struct ref_position at[REF_WIDTH_MAX];
	unsigned int lit[REF_WIDTH_MAX];
};

void ask_driver(const struct question *question, struct shown *shown);
void ask_reference(const struct question *question, struct shown *shown);

/* A row is drawn as in "88:88.8": a digit, and then the marks that it has cells for. */
void parse_shape(const char *drawing, struct ref_shape *shape);

/* These print the question and abort. */
void require(bool holds, const char *what, const struct question *question);
void require_agreement(const struct question *question, struct shown *shown);

#endif
