// SPDX-License-Identifier: GPL-2.0-only
/* What a position shows if segments are missing or tied, and glass that hangs upside down. */
#include <string.h>

#include "reference.h"

static const char * const plain_digits[] = {
	"a b c d e f", "b c", "a b d e g", "a b c d g", "b c f g", "a c d f g", "a c d e f g",
	"a b c", "a b c d e f g", "a b c d f g",
};

const char *ref_segment_name(int kind, int segment)
{
	static const char * const names[] = {
		"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "a2", "d2",
	};

	if (kind == 7 && segment == 6)
		return "g";
	if (kind == 16 && (segment == 0 || segment == 3))
		return segment ? "d1" : "a1";
	return names[segment];
}

/* The segments that these names mean. One without a number means both halves. */
unsigned int ref_named(int kind, const char *names)
{
	unsigned int shape = 0;

	for (const char *at = names; *at; at += strspn(at, " ")) {
		int length = strcspn(at, " ");

		for (int segment = 0; segment < kind; segment++)
			if (!strncmp(ref_segment_name(kind, segment), at, length))
				shape |= 1 << segment;
		at += length;
	}
	return shape;
}

static unsigned int own_shape(const struct ref_shape *row, int kind, char entry)
{
	unsigned int shape = 0;

	for (int segment = 0; segment < kind; segment++)
		shape |= ref_segment_lit(kind, row->font[kind != 7], entry, segment) << segment;
	return shape;
}

/* What is seen when the cells of these segments are switched on */
static unsigned int seen(const struct ref_digit *digit, unsigned int shape)
{
	unsigned int lit = 0;

	for (int asked = 0; asked < digit->kind; asked++) {
		if (!(shape >> asked & 1) || digit->segment[asked] == REF_NONE)
			continue;
		for (int segment = 0; segment < digit->kind; segment++)
			lit |= (digit->segment[segment] == digit->segment[asked]) << segment;
	}
	return lit;
}

static bool can_show(const struct ref_shape *row, int position, char entry, unsigned int *shape)
{
	const struct ref_digit *digit = &row->digit[position];

	*shape = own_shape(row, digit->kind, entry);
	if (seen(digit, *shape) != *shape && digit->kind != 7 && entry >= '0' && entry <= '9')
		*shape = ref_named(digit->kind, plain_digits[entry - '0']);
	return seen(digit, *shape) == *shape;
}

bool ref_is_full(const struct ref_shape *row, int position)
{
	unsigned int shape;

	for (char entry = '0'; entry <= '9'; entry++)
		if (!can_show(row, position, entry, &shape))
			return false;
	return true;
}

bool ref_takes(const struct ref_shape *row, int position, char entry)
{
	unsigned int shape;

	return entry == ' ' || can_show(row, position, entry, &shape) || ref_is_full(row, position);
}

static bool passes_for_a_number(const struct ref_shape *row, int kind, unsigned int shape)
{
	static const char * const strokes[] = { "e f", "i l", "g1", "g2" };

	for (int i = 0; i < 10; i++)
		if (shape == own_shape(row, kind, '0' + i) ||
		    shape == ref_named(kind, plain_digits[i]))
			return true;
	for (int i = 0; i < 4; i++)
		if (shape && shape == ref_named(kind, strokes[i]))
			return true;
	return shape == own_shape(row, kind, '-');
}

static unsigned int drawn(const struct ref_shape *row, int position, char entry)
{
	const struct ref_digit *digit = &row->digit[position];
	unsigned int shape;

	if (can_show(row, position, entry, &shape))
		return shape;
	if (!ref_is_full(row, position))
		return 0;

	shape = own_shape(row, digit->kind, entry);
	if (passes_for_a_number(row, digit->kind, seen(digit, shape)) &&
	    !passes_for_a_number(row, digit->kind, shape))
		return own_shape(row, digit->kind, '_');
	return shape;
}

static void light(bool *cells, int cell, bool lit)
{
	if (cell != REF_NONE && lit)
		cells[cell] = true;
}

void ref_light(const struct ref_digit *digit, unsigned int shape, bool point, bool colon,
	       bool *cells)
{
	for (int segment = 0; segment < digit->kind; segment++)
		light(cells, digit->segment[segment], shape >> segment & 1);
	light(cells, digit->point, point);
	for (int dot = 0; dot < 2; dot++)
		light(cells, digit->colon[dot], colon);
}

unsigned int ref_lit(const struct ref_digit *digit, const bool *cells)
{
	unsigned int lit = 0;

	for (int segment = 0; segment < digit->kind; segment++)
		if (digit->segment[segment] != REF_NONE)
			lit |= cells[digit->segment[segment]] << segment;
	return lit;
}

void ref_paint(const struct ref_shape *row, const struct ref_position *shown, bool *cells)
{
	for (int i = 0; i < row->width; i++)
		ref_light(&row->digit[i], shown ? drawn(row, i, shown[i].entry) : ~0U,
			  !shown || shown[i].point, !shown || shown[i].colon, cells);
}

static int opposite(int kind, int segment)
{
	static const char * const pairs[][2] = {
		{ "a", "d" }, { "b", "e" }, { "c", "f" }, { "g", "g" }, { "g1", "g2" },
		{ "h", "m" }, { "i", "l" }, { "j", "k" }, { "a1", "d2" }, { "a2", "d1" },
	};

	for (int i = 0; ; i++)
		for (int side = 0; side < 2; side++)
			if (!strcmp(pairs[i][side], ref_segment_name(kind, segment)))
				return __builtin_ctz(ref_named(kind, pairs[i][!side]));
}

void ref_rotate(const struct ref_shape *row, struct ref_shape *turned)
{
	*turned = *row;
	for (int i = 0; i < row->width; i++) {
		const struct ref_digit *from = &row->digit[row->width - 1 - i];
		struct ref_digit *to = &turned->digit[i];

		*to = ref_bare_digit(from->kind);
		for (int segment = 0; segment < from->kind; segment++)
			to->segment[segment] = from->segment[opposite(from->kind, segment)];
		if (i + 1 < row->width)
			memcpy(to->colon, from[-1].colon, sizeof(to->colon));
	}
}

struct ref_digit ref_bare_digit(int kind)
{
	struct ref_digit digit = {
		.kind = kind, .point = REF_NONE, .colon = { REF_NONE, REF_NONE },
	};

	for (int segment = 0; segment < 16; segment++)
		digit.segment[segment] = REF_NONE;
	return digit;
}
