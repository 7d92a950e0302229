// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user what the glass should look like. */

#include "compare.h"
#include "display/draw.h"

void compare_draw(const struct panel *panel, const struct picture *picture)
{
	const struct style style = style_for_stdout(NULL);

	putchar('\n');
	if (panel->rows || panel->icons)
		draw_glass(stdout, &style, panel, picture, NULL);
}

static bool has_colon(const struct digit *digit, const struct picture *picture)
{
	return picture_get(picture, digit->colon[0]) || picture_get(picture, digit->colon[1]);
}

/* A 7-segment numeral, a blank, or 0 for any other shape. */
static char character(const struct digit *digit, const struct picture *picture)
{
	for (int numeral = 0; numeral < 10 && digit->kind == 7; numeral++)
		if (digit_reads(digit, numeral, picture))
			return '0' + numeral;
	for (int s = 0; s < digit->kind; s++)
		if (picture_get(picture, digit->segment[s]))
			return 0;
	return ' ';
}

/* The rows in quotes, or NULL unless they are all numerals. */
char *compare_reading(const struct panel *panel, const struct picture *picture)
{
	char *text = format("\"");

	for (int d = 0; d < panel_digits(panel); d++) {
		const struct digit *digit = panel_digit(panel, d);

		if (!character(digit, picture)) {
			free(text);
			return NULL;
		}
		if (d && panel_row_of(panel, d) != panel_row_of(panel, d - 1))
			append(&text, "\" over \"");
		append(&text, "%c%s%s", character(digit, picture),
		       picture_get(picture, digit->point) ? "." : "",
		       has_colon(digit, picture) ? ":" : "");
	}
	append(&text, "\"");
	return text;
}

/* In the words of the answers, as in "1a 1b 3." */
static void list_parts(const struct panel *panel, const struct picture *picture)
{
	printf("That is:");
	for (int d = 0; d < panel_digits(panel); d++) {
		const struct digit *digit = panel_digit(panel, d);

		for (int s = 0; s < digit->kind; s++)
			if (picture_get(picture, digit->segment[s]))
				printf(" %d%s", d + 1, segment_name(digit->kind, s));
		if (picture_get(picture, digit->point))
			printf(" %d.", d + 1);
		if (has_colon(digit, picture))
			printf(" %d:", d + 1);
	}
	putchar('\n');
}

/* From the answers, since the panel has closed any gap in a bar. */
static void list_icons(const struct answer *answers, const struct picture *picture)
{
	for (int cell = 0; cell < CELLS_MAX; cell++) {
		if (!picture_get(picture, cell) || !*answers[cell].icon)
			continue;
		if (answers[cell].level)
			printf("Also lit: bar %s %d\n", answers[cell].icon, answers[cell].level);
		else
			printf("Also lit: icon %s\n", answers[cell].icon);
	}
}

/* Draws and describes @picture, and returns the question whether the glass agrees. */
char *compare_question(const struct panel *panel, const struct answer *answers,
		       const struct picture *picture)
{
	char *reading __free(heap) = panel->rows ? compare_reading(panel, picture) : NULL;

	compare_draw(panel, picture);
	if (!reading && panel->rows)
		list_parts(panel, picture);
	list_icons(answers, picture);
	if (reading)
		return format("Does the glass read %s, just as shown here (y/n)?", reading);
	return format("Does the glass look just like this (y/n)?");
}
