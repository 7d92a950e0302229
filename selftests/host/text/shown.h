/* SPDX-License-Identifier: GPL-2.0-only */
/* One question to the driver's text code, or to the reference, in one form. */
#ifndef SHOWN_H
#define SHOWN_H

#include "layout.h"
#include "reference.h"

/* Each position of a row has this many cells to itself. */
#define POSITION_CELLS	19
#define SHOWN_CELLS	(REF_WIDTH_MAX * POSITION_CELLS)

struct question {
	struct ref_shape shape;
	bool rotated;
	bool right;
	int step;		/* or REF_HELD */
	char before[REF_TEXT_MAX + 1];	/* the text that the row had */
	const char *written;
	int size;
};

struct shown {
	int error;
	char message[REF_TEXT_MAX + 1];
	int period;		/* of the scroll; 0 if the text stands */
	struct ref_position at[REF_WIDTH_MAX];
	bool cells[SHOWN_CELLS];
};

struct driver_row {
	struct segdisp_position at[REF_WIDTH_MAX];
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
	struct segdisp_glass glass;
	struct segdisp_layout layout;
};

void open_driver_row(const struct question *question, struct driver_row *row);

/* The row as a person sees it */
void shape_as_seen(const struct question *question, struct ref_shape *seen);

void ask_driver(const struct question *question, struct shown *shown);
void ask_reference(const struct question *question, struct shown *shown);

/*
 * rows.c. A row is drawn as in "88:88.8": a position, and then the marks that it has
 * cells for. 8 is a position of @kind, - a minus, 1 a "1" on one cell, M has 14 segments
 * with tied uprights, and H has 14 but for the inner ones.
 */
void parse_shape(const char *drawing, int kind, struct ref_shape *shape);
void set_marks(struct ref_shape *shape, int position, bool point, bool colon);
void random_shape(int width, struct ref_shape *shape);
void print_shape(const struct ref_shape *shape);

/* These print the question and abort. */
void require(bool holds, const char *what, const struct question *question);
void require_agreement(const struct question *question, struct shown *shown);

#endif
