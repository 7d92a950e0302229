// SPDX-License-Identifier: GPL-2.0-only
/* What the host and a test can do to the board, in order of time. */
#include "board.h"

/* Longer than any phase that a driver would wait out, shorter than a stall. */
#define POSTED_NS	(100 * NSEC_PER_USEC)

void board_init(struct board *board)
{
	u32 i;

	memset(board, 0, sizeof(*board));
	board->next_event = NEVER;
	for (i = 0; i < BOARD_LINES; i++)
		board->lines[i].wire.changed_at = LONG_AGO;
}

static void apply(struct board *board, u32 number, enum drive drive, s64 now)
{
	struct line *line = &board->lines[number];
	bool before = line->wire.level;

	line->host = drive;
	lines_resolve(board, line, now);
	board->edges += line->wire.level != before;
	if (board->unsettled)
		lines_settle(board, now);
}

static void flush(struct board *board, s64 now)
{
	u32 i;

	if (!board->queued)
		return;
	for (i = 0; i < board->queued; i++)
		apply(board, board->queue[i].line, board->queue[i].drive, now);
	board->queued = 0;
	lines_settle(board, now);
}

/* Each event happens at its own time, however late the caller is. */
void board_advance(struct board *board, s64 now)
{
	while (board->next_event <= now) {
		s64 then = board->next_event;
		u32 i;

		for (i = 0; i < board->nchips; i++)
			if (board->chips[i]->next_event == then)
				board->chips[i]->family->advance(board->chips[i], then);
		lines_settle(board, then);
		if (board->queue_due == then)
			flush(board, then);
	}
}

void board_drive(struct board *board, u32 line, enum drive drive, s64 now)
{
	board_advance(board, now);
	if (!board->posted) {
		apply(board, line, drive, now);
		return;
	}

	if (!board->queued)
		board->queue_due = now + POSTED_NS;
	board->queue[board->queued++] = (struct posted_write) { line, drive };
	/* Regulators and LEDs never read back, and are not under test. */
	if (board->queued == POSTED_WRITES || !(board->lines[line].pins & ~BIT(PIN_VDD)))
		flush(board, now);
	else
		lines_settle(board, now);
}

void board_pull(struct board *board, u32 line, enum pull pull, s64 now)
{
	board_advance(board, now);
	board->lines[line].pull = pull;
	lines_resolve(board, &board->lines[line], now);
	if (board->unsettled)
		lines_settle(board, now);
}

bool board_read(struct board *board, u32 line, s64 now)
{
	board_advance(board, now);
	flush(board, now);
	lines_sample(board, &board->lines[line], now);
	return board_level(board, line);
}

struct chip *board_find(const struct board *board, const char *name)
{
	u32 i;

	for (i = 0; i < board->nchips; i++)
		if (!strcmp(board->chips[i]->name, name))
			return board->chips[i];
	return NULL;
}

static bool fits(const struct board *board, const struct chip *chip)
{
	const struct line *din, *dout;
	enum pin pin;

	if (board->nchips == BOARD_CHIPS || board_find(board, chip->name))
		return false;
	for (pin = 0; pin < PINS; pin++)
		if (chip->line[pin] >= BOARD_LINES)
			return false;
	if (chip->line[PIN_DOUT] < 0)
		return true;
	din = &board->lines[chip->line[PIN_DATA]];
	dout = &board->lines[chip->line[PIN_DOUT]];
	return din->tied == dout || (!din->tied && !dout->tied);
}

/* @chip comes from chip_parse(), and stays the caller's to free. */
int board_add(struct board *board, struct chip *chip, s64 now)
{
	if (!fits(board, chip))
		return -EINVAL;
	board_advance(board, now);
	chip_seed(chip, board->seed);
	board->chips[board->nchips++] = chip;
	/* Unpowered at first, so that being plugged in is not taken for edges. */
	lines_rewire(board, now);
	chip_power(chip, chip_pin(chip, PIN_VDD), now);
	chip->powered_at = LONG_AGO;
	lines_rewire(board, now);
	return 0;
}

void board_remove(struct board *board, struct chip *chip, s64 now)
{
	u32 i = 0;

	board_advance(board, now);
	while (board->chips[i] != chip)
		i++;
	board->chips[i] = board->chips[--board->nchips];
	lines_rewire(board, now);
}

/* Fitting an inverter makes no edge on a line that the host is driving. */
static void invert(struct board *board, struct line *line, bool inverted, s64 now)
{
	if (line->inverted != inverted && line->host != DRIVE_NONE)
		line->host = line->host == DRIVE_LOW ? DRIVE_HIGH : DRIVE_LOW;
	line->inverted = inverted;
	lines_rewire(board, now);
}

int board_control(struct board *board, const char *command, s64 now)
{
	u32 n[2], i;

	board_advance(board, now);
	if (text_match(command, "seed #", n)) {
		board->seed = n[0];
		for (i = 0; i < board->nchips; i++)
			chip_seed(board->chips[i], board->seed);
	} else if (text_match(command, "posted #", n) && n[0] <= 1) {
		flush(board, now);
		board->posted = n[0];
	} else if (text_match(command, "invert #", n) && n[0] < BOARD_LINES) {
		invert(board, &board->lines[n[0]], true, now);
	} else if (text_match(command, "invert # #", n) && n[0] < BOARD_LINES && n[1] <= 1) {
		invert(board, &board->lines[n[0]], n[1], now);
	} else {
		return -EINVAL;
	}
	return 0;
}

int board_chip_control(struct board *board, struct chip *chip, const char *command, s64 now)
{
	bool was_absent = chip->absent;
	int err;

	board_advance(board, now);
	err = chip_control(chip, command, now);
	if (chip->absent != was_absent)
		lines_rewire(board, now);
	else
		lines_settle(board, now);
	return err;
}

/* Bring @chip up to date for a report. */
void board_observe(struct board *board, struct chip *chip, s64 now)
{
	board_advance(board, now);
	if (chip->family->advance)
		chip->family->advance(chip, now);
	lines_settle(board, now);
}
