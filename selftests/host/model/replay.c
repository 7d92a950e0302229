// SPDX-License-Identifier: GPL-2.0-only
/* Plays a recording of three pins to an HT162x. Prints its RAM, state and faults. */
#include <stdlib.h>

#include "board.h"

#define HEADER		"time_ns,CS,WR,DATA"
#define ROW_SIZE	128

enum { CS, WR, DATA, COLUMNS };

static struct board board;
static struct chip chip;
static struct text out;

static bool parse_row(char *row, s64 *now, bool *levels)
{
	s64 time;
	int i;

	if (*row < '0' || *row > '9')
		return false;
	time = strtoll(row, &row, 10);
	if (time < *now || time >= NEVER / 2)
		return false;
	*now = time;
	for (i = 0; i < COLUMNS; i++, row += 2) {
		if (row[0] != ',' || (row[1] != '0' && row[1] != '1'))
			return false;
		levels[i] = row[1] == '1';
	}
	return !*row;
}

static void drive(u32 line, const bool *levels, s64 now)
{
	board_drive(&board, line, levels[line] ? DRIVE_HIGH : DRIVE_LOW, now);
}

/* Changes within one row all count as inside the frame, and so get judged. */
static void play(const bool *levels, s64 now)
{
	if (!levels[CS])
		drive(CS, levels, now);
	drive(DATA, levels, now);
	drive(WR, levels, now);
	drive(CS, levels, now);
}

static bool read_row(char row[ROW_SIZE])
{
	if (!fgets(row, ROW_SIZE, stdin))
		return false;
	row[strcspn(row, "\r\n")] = '\0';
	return true;
}

static int bad_line(unsigned int number, const char *wanted)
{
	fprintf(stderr, "line %u: expected %s\n", number, wanted);
	return 1;
}

static int bad_arguments(void)
{
	fputs("usage: replay ht1621|tm1621|ht1622|ht1623 [volts=5] <FILE.csv\n", stderr);
	return 2;
}

int main(int argc, char **argv)
{
	bool levels[COLUMNS];
	unsigned int number;
	char row[ROW_SIZE];
	s64 now = 0;

	if (argc < 2 || argc > 3)
		return bad_arguments();
	snprintf(row, sizeof(row), "lcd %s cs=%d wr=%d data=%d %s",
		 argv[1], CS, WR, DATA, argc > 2 ? argv[2] : "");
	board_init(&board);
	if (chip_parse(&chip, row) || board_add(&board, &chip, now))
		return bad_arguments();

	if (!read_row(row) || strcmp(row, HEADER))
		return bad_line(1, HEADER);
	for (number = 2; read_row(row); number++) {
		if (!parse_row(row, &now, levels))
			return bad_line(number, "a time in order, and three levels of 0 or 1");
		play(levels, now);
	}

	chip_report_ram(&chip, &out);
	text_add(&out, "\n");
	chip_report_state(&chip, &out);
	text_add(&out, "\n");
	chip_report_faults(&chip, &out);
	fputs(out.buf, stdout);
	return 0;
}
