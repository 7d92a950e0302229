// SPDX-License-Identifier: GPL-2.0-only
/* Rows of glass to ask about: drawn by a test, or random. */
#include <stdio.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

enum { POINT = 16, COLON };

/* Adds a position whose segments of @present have a cell each. */
static struct ref_digit *add(struct ref_shape *shape, int kind, unsigned int present)
{
	struct ref_digit *digit = &shape->digit[shape->width];

	if (!shape->width) {
		ref_default_font(7, shape->font[0]);
		ref_default_font(14, shape->font[1]);
	}

	*digit = ref_bare_digit(kind);
	for (int segment = 0; segment < kind; segment++)
		if (present >> segment & 1)
			digit->segment[segment] = POSITION_CELLS * shape->width + segment;
	shape->width++;
	return digit;
}

static void tie(struct ref_digit *digit, unsigned int segments)
{
	for (int segment = 0; segment < digit->kind; segment++)
		if (segments >> segment & 1)
			digit->segment[segment] = digit->segment[__builtin_ctz(segments)];
}

void set_marks(struct ref_shape *shape, int position, bool point, bool colon)
{
	struct ref_digit *digit = &shape->digit[position];

	digit->point = point ? POSITION_CELLS * position + POINT : REF_NONE;
	for (int dot = 0; dot < 2; dot++)
		digit->colon[dot] = colon ? POSITION_CELLS * position + COLON + dot : REF_NONE;
}

void parse_shape(const char *drawing, int kind, struct ref_shape *shape)
{
	bool point = false, colon = false;

	for (shape->width = 0; *drawing; drawing++) {
		bool mark = strchr(".:", *drawing);

		point = mark && (point || *drawing == '.');
		colon = mark && (colon || *drawing == ':');
		if (mark)
			set_marks(shape, shape->width - 1, point, colon);
		else if (*drawing == '-')
			add(shape, 7, ref_named(7, "g"));
		else if (*drawing == '1')
			tie(add(shape, 7, ref_named(7, "b c")), ref_named(7, "b c"));
		else if (*drawing == 'M')
			tie(add(shape, 14, ~0), ref_named(14, "i l"));
		else if (*drawing == 'H')
			add(shape, 14, ref_named(14, "a b c d e f g"));
		else
			add(shape, kind, ~0);
	}
}

static void add_random(struct ref_shape *shape, int kind)
{
	static const char * const usual[] = { "g", "b c", "b c g", "e f", "a b c d e g" };
	unsigned int present = ~0;
	struct ref_digit *digit;

	if (dice_one_in(2))
		present = ref_named(kind, usual[dice_below(COUNT(usual))]);
	while (dice_one_in(2))
		present &= ~(1 << dice_below(kind));

	digit = add(shape, kind, present);
	while (dice_one_in(2))
		tie(digit, (1 << dice_below(kind) | 1 << dice_below(kind)) & present);
}

/* Of each kind of flaw a row has none, a few, most or all. Its last marks have their own rule. */
void random_shape(int width, struct ref_shape *shape)
{
	static const int kinds[] = { 7, 7, 14, 16 };
	int odd = dice_below(4), points = dice_below(5), colons = dice_below(5);
	int kind = kinds[dice_below(4)];
	bool mixed = dice_one_in(3);

	for (shape->width = 0; shape->width < width;) {
		if (mixed)
			kind = kinds[dice_below(4)];
		if (dice_below(6) < odd)
			add_random(shape, kind);
		else
			add(shape, kind, ~0);
		set_marks(shape, shape->width - 1, dice_below(4) < points, dice_below(4) < colons);
	}
	if (dice_one_in(2))
		set_marks(shape, width - 1, dice_one_in(2), dice_one_in(2));
}

void print_shape(const struct ref_shape *shape)
{
	for (int i = 0; i < shape->width; i++) {
		const struct ref_digit *digit = &shape->digit[i];

		fputc('[', stderr);
		for (int segment = 0; segment < digit->kind; segment++)
			fputc(digit->segment[segment] == REF_NONE ? '-' :
			      'a' + digit->segment[segment] % POSITION_CELLS, stderr);
		fprintf(stderr, "]%s%s", digit->point == REF_NONE ? "" : ".",
			digit->colon[0] == REF_NONE ? "" : ":");
	}
}
