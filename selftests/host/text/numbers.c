// SPDX-License-Identifier: GPL-2.0-only
/*
 * A number is never shown as a different number. For every row up to a width,
 * every pattern of missing points and every form of number, this reads the lit
 * cells back as a person would. Or it does so on random, irregular glass. It does
 * not use the reference's layout.
 *
 * Usage: numbers every SEED WIDTH, or numbers random SEED COUNT
 * Prints how many numbers stood, and how many scrolled.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

#define READING_MAX	(2 * REF_WIDTH_MAX + 1)

static int stood, scrolled;

/* A bar at the foot is read as a point. */
static char read_position(int kind, unsigned int lit)
{
	static const char * const shapes[] = {
		"0a b c d e f", "1b c", "2a b d e g", "3a b c d g", "4b c f g", "5a c d f g",
		"6a c d e f g", "7a b c", "8a b c d e f g", "9a b c d f g", "-g", ".d", " ",
		/* What passes for those */
		"1e f", "7a b c f",
	}, * const starburst[] = {
		"0a b c d e f j k", "1b c j", "1i l", "3a b c d g2", "5a d f g1 m", "7a j l", "-g1",
		"-g2",
	};
	static char known[17][1 << 16];
	char *found = &known[kind][lit];

	for (int i = 0; !*found && i < COUNT(shapes); i++)
		if (lit == ref_named(kind, shapes[i] + 1))
			*found = shapes[i][0];
	for (int i = 0; !*found && kind > 7 && i < COUNT(starburst); i++)
		if (lit == ref_named(kind, starburst[i] + 1))
			*found = starburst[i][0];
	*found = *found ?: '?';
	return *found;
}

static void read_glass(const struct question *question, const struct shown *shown, char *reading)
{
	struct ref_shape seen;

	shape_as_seen(question, &seen);
	for (const struct ref_digit *digit = seen.digit; digit < seen.digit + seen.width; digit++) {
		*reading++ = read_position(digit->kind, ref_lit(digit, shown->cells));
		if (digit->point != REF_NONE && shown->cells[digit->point])
			*reading++ = '.';
	}
	*reading = '\0';
}

/* Either the point has room for a position of its own, or some cell can take it. */
static bool fits(const struct ref_shape *shape, const char *number)
{
	int length = strlen(number), before = strcspn(number, ".");
	int after = length - before - 1;

	if (length <= shape->width)
		return true;
	for (int i = 0; before < length && i < shape->width; i++)
		if (shape->digit[i].point != REF_NONE && before <= i + 1 &&
		    after < shape->width - i)
			return true;
	return false;
}

static void check_standing(const struct question *question, const struct shown *shown,
			   const char *number)
{
	char reading[READING_MAX], *word;

	read_glass(question, shown, reading);
	word = strtok(reading, " ");
	require(word && !strcmp(word, number) && !strtok(NULL, " "), "it reads as another number",
		question);
	stood++;
}

static void check_scrolling(struct question *question, int period, const char *number)
{
	char reading[READING_MAX], *mark;
	struct shown shown;

	for (question->step = 0; question->step < period; question->step++) {
		ask_driver(question, &shown);
		read_glass(question, &shown, reading);
		for (char *word = strtok(reading, " "); word; word = strtok(NULL, " "))
			require(strstr(number, word), "what passes is no part of it", question);
	}

	question->step = REF_HELD;
	ask_driver(question, &shown);
	read_glass(question, &shown, reading);
	mark = strrchr(reading, '.');
	require(mark && !strtok(mark + 1, " "), "its start passes for all of it", question);
	scrolled++;
}

/* The point comes after that many digits; -1 leaves it out. */
static void check_number(const struct ref_shape *shape, bool right, bool minus, int digits,
			 int point)
{
	char number[REF_WIDTH_MAX + 4] = "", written[sizeof(number)];
	struct question question = { .shape = *shape, .right = right, .written = written };
	struct shown shown;

	if (minus)
		number[question.size++] = '-';
	for (int i = 0; i <= digits; i++) {
		if (i == point)
			number[question.size++] = '.';
		if (i < digits)
			number[question.size++] = '0' + dice_below(10);
	}
	strcpy(written, number);
	if (point >= 0 && dice_one_in(2))
		*strchr(written, '.') = ',';

	ask_driver(&question, &shown);
	require(!shown.error, "it is refused", &question);
	require(!shown.period == fits(shape, number), "it must stand exactly if it fits",
		&question);
	if (shown.period)
		check_scrolling(&question, shown.period, number);
	else
		check_standing(&question, &shown, number);
}

static void check_row(const struct ref_shape *shape)
{
	for (int digits = 1; digits <= shape->width + 1; digits++)
		for (int point = -1; point <= digits; point++)
			for (int form = 0; form < 4; form++)
				check_number(shape, form & 1, form & 2, digits, point);
}

static void check_every_row(int widest)
{
	struct ref_shape shape;

	for (int width = 1; width <= widest; width++) {
		parse_shape("88888888" + 8 - width, 7, &shape);
		for (int points = 0; points < 1 << width; points++) {
			for (int i = 0; i < width; i++)
				set_marks(&shape, i, points >> i & 1, dice_one_in(2));
			check_row(&shape);
		}
	}
}

/* The sign may stand apart, and zeros may be dark. A unit may follow, or a bar for it. */
static bool reads_as(const char *reading, const char *number)
{
	reading += strspn(reading, " ");
	if (*number == '-' && *reading++ != *number++)
		return false;
	reading += strspn(reading, " ");
	while (number[0] == '0' && number[1] >= '0' &&
	       strspn(number, "0") > strspn(reading, "0"))
		number++;
	return !strncmp(reading, number, strlen(number)) &&
	       !reading[strlen(number) + strspn(reading + strlen(number), " .?")];
}

static void check_random_row(void)
{
	char number[32] = "", written[64], reading[READING_MAX], unit;
	int width = 1 + dice_below(8), digits = 1 + dice_below(width), size = 0;
	int point = dice_one_in(2) ? -1 : dice_below(digits);
	struct question question = {
		.rotated = dice_one_in(2), .right = dice_one_in(2), .written = written,
	};
	struct shown shown;

	random_shape(width, &question.shape);
	if (dice_one_in(3))
		number[size++] = '-';
	for (int i = 0; i < digits; i++) {
		if (i == point)
			number[size++] = '.';
		number[size++] = '0' + dice_below(dice_one_in(2) ? 2 : 10);
	}

	/* Any sign or letter but those that the manual names as looking like digits */
	unit = '!' + dice_below('~' - ' ');
	if (dice_one_in(2) || strchr("0123456789-,.IOSZlz", unit))
		unit = 0;

	question.size = sprintf(written, "%*s%c", dice_below(width + 3), number, unit) - !unit;
	ask_driver(&question, &shown);
	read_glass(&question, &shown, reading);
	if (shown.period) {
		question.size -= !!unit;
		ask_driver(&question, &shown);
		if (shown.period)
			check_scrolling(&question, shown.period, number);
	} else if (reading[strspn(reading, " ")]) {
		require(reads_as(reading, number), "it reads as another number", &question);
		stood++;
	}
}

int main(int argc, char **argv)
{
	dice_seed(atol(argv[2]));
	if (!strcmp(argv[1], "every"))
		check_every_row(atoi(argv[3]));
	else
		for (int count = atoi(argv[3]); count; count--)
			check_random_row();
	printf("%d %d\n", stood, scrolled);
	return 0;
}
