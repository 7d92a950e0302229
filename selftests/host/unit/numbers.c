// SPDX-License-Identifier: GPL-2.0-only
/*
 * A number is never shown as a different number. For every row up to a width,
 * every pattern of missing points and every form of number, this reads the lit
 * segments back as a person would. It does not use the reference's layout.
 *
 * Usage: numbers SEED WIDTH. Prints how many numbers stood, and how many scrolled.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "shown.h"

#define READING_MAX	(2 * REF_WIDTH_MAX + 1)

static int stood, scrolled;

/* A bar at the foot is read as a point. */
static char read_position(unsigned int lit)
{
	static const char * const shapes[] = {
		"0abcdef", "1bc", "2abdeg", "3abcdg", "4bcfg", "5acdfg", "6acdefg", "7abc",
		"8abcdefg", "9abcdfg", "-g", ".d", " ",
	};
	char segments[8] = "";

	for (int i = 0; i < 7; i++)
		if (lit >> i & 1)
			segments[strlen(segments)] = 'a' + i;
	for (int i = 0; i < COUNT(shapes); i++)
		if (!strcmp(shapes[i] + 1, segments))
			return shapes[i][0];
	return '?';
}

/* A point without a cell is not seen, whatever the driver meant. */
static void read_glass(const struct question *question, const struct shown *shown, char *reading)
{
	for (int i = 0; i < question->shape.width; i++) {
		*reading++ = read_position(shown->lit[i]);
		if (shown->at[i].point && question->shape.has_point[i])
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
		if (shape->has_point[i] && before <= i + 1 && after < shape->width - i)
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
	char reading[READING_MAX];
	struct shown shown;

	for (question->step = 0; question->step < period; question->step++) {
		ask_driver(question, &shown);
		read_glass(question, &shown, reading);
		for (char *word = strtok(reading, " "); word; word = strtok(NULL, " "))
			require(strstr(number, word), "what passes is no part of it", question);
	}

	question->step = REF_HELD;
	ask_driver(question, &shown);
	require(shown.at[question->shape.width - 1].entry == '_', "its start passes for all of it",
		question);
	scrolled++;
}

/* The point comes after that many digits; -1 leaves it out. */
static void check_number(const struct ref_shape *shape, bool right, bool minus, int digits,
			 int point)
{
	char number[REF_WIDTH_MAX + 4] = "", written[sizeof(number)];
	struct question question = {
		.shape = *shape, .segments = 7, .right = right, .written = written,
	};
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

int main(int argc, char **argv)
{
	struct ref_shape shape = { };

	dice_seed(atol(argv[1]));
	for (shape.width = 1; shape.width <= atoi(argv[2]); shape.width++) {
		for (int points = 0; points < 1 << shape.width; points++) {
			for (int i = 0; i < shape.width; i++) {
				shape.has_point[i] = points >> i & 1;
				shape.has_colon[i] = dice_one_in(2);
			}
			check_row(&shape);
		}
	}
	printf("%d %d\n", stood, scrolled);
	return 0;
}
