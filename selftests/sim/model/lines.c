// SPDX-License-Identifier: GPL-2.0-only
/* The level of each line, and who hears of a change. */
#include "board.h"

#define DATA_PINS	(BIT(PIN_DATA) | BIT(PIN_DOUT))

static bool on_pad(const struct chip *chip, const struct line *line)
{
	return chip->wire[PIN_DATA] == &line->wire ||
	       (line->tied && chip->wire[PIN_DATA] == &line->tied->wire);
}

static enum drive host_drive(const struct line *line)
{
	if (!line || line->host == DRIVE_NONE)
		return DRIVE_NONE;
	return (line->host == DRIVE_HIGH) != line->inverted ? DRIVE_HIGH : DRIVE_LOW;
}

/* A level shifter brings its own pull-up, and hides the host's pull. */
static bool rests_high(const struct line *line)
{
	if (!line)
		return false;
	if (line->inverted)
		return true;
	return line->pull == PULL_NONE ? line->pulled_up : line->pull == PULL_UP;
}

/* A released line starts to rise, and reads low until it has. */
static bool has_risen(struct board *board, struct line *line, s64 rises_at, s64 now)
{
	if (line->wire.level || !line->rise_ns || (rises_at && rises_at <= now))
		return true;
	line->rises_at = rises_at ?: now + line->rise_ns;
	board->unsettled |= !rises_at;
	return false;
}

/* A two-wire chip minds only a high level, as its answer may be met with a low one. */
static bool contends(const struct chip *chip, u32 host_drives, s64 now)
{
	if (!chip_is_two_wire(chip))
		return chip->talking && host_drives != BIT(DRIVE_NONE);
	return (chip->talking || now < chip->quiet_at) && host_drives & BIT(DRIVE_HIGH);
}

static bool level_of(struct board *board, struct line *line, s64 now)
{
	u32 i, drives = BIT(host_drive(line)) | BIT(host_drive(line->tied));
	const s64 rises_at = line->rises_at;
	const u32 host_drives = drives;

	line->rises_at = 0;
	for (i = 0; line->pins & DATA_PINS && i < board->nselected; i++) {
		struct chip *chip = board->selected[i];

		if (!on_pad(chip, line))
			continue;
		if (chip->talking)
			drives |= BIT(chip->data);
		if (contends(chip, host_drives, now))
			chip_fault(chip, RULE_CONTENTION, now, "the host drives %s in a read",
				   chip->family->pin_names[PIN_DATA]);
	}
	for (i = 0; line->pins & BIT(PIN_IRQ) && i < board->nchips; i++) {
		const struct chip *chip = board->chips[i];

		if (chip->irq && !chip->absent && chip->wire[PIN_IRQ] == &line->wire)
			drives |= BIT(DRIVE_LOW);
	}

	if (drives & BIT(DRIVE_LOW))
		return false;
	if (drives & BIT(DRIVE_HIGH))
		return true;
	return (rests_high(line) || rests_high(line->tied)) &&
	       has_risen(board, line, rises_at, now);
}

static void list_selected(struct board *board)
{
	u32 i;

	board->nselected = 0;
	for (i = 0; i < board->nchips; i++) {
		struct chip *chip = board->chips[i];

		if (chip_listens(chip) &&
		    (chip_hears_every_clock(chip) || !chip_pin(chip, PIN_SELECT)))
			board->selected[board->nselected++] = chip;
	}
}

static void tell_select_and_supply(struct board *board, const struct wire *wire, s64 now)
{
	u32 i;

	for (i = 0; i < board->nchips; i++) {
		struct chip *chip = board->chips[i];

		if (chip->wire[PIN_VDD] == wire)
			chip_power(chip, wire->level, now);
		else if (chip->wire[PIN_SELECT] == wire && chip_listens(chip))
			frame_edge(chip, PIN_SELECT, now);
		board->unsettled |= chip->changed;
	}
	list_selected(board);
}

/* The other select may be floating low, with no frame ever begun. */
static void check_alone(struct board *board, struct chip *chip, enum pin pin, s64 now)
{
	u32 i;

	for (i = 0; i < board->nselected; i++) {
		const struct chip *other = board->selected[i];

		if (other != chip && other->wire[pin] == chip->wire[pin] &&
		    !other->family->unframed)
			chip_fault(chip, RULE_TWO_SELECTS, now, "%s is selected too", other->name);
	}
}

static void tell_selected(struct board *board, const struct wire *wire, s64 now)
{
	enum pin pin;
	u32 i;

	for (i = 0; i < board->nselected; i++) {
		struct chip *chip = board->selected[i];

		for (pin = PIN_CLOCK; pin <= PIN_RD; pin++) {
			if (chip->wire[pin] != wire ||
			    !(chip->frame.open || chip_hears_every_clock(chip)))
				continue;
			if (pin != PIN_DATA && !chip_hears_every_clock(chip))
				check_alone(board, chip, pin, now);
			frame_edge(chip, pin, now);
			board->unsettled |= chip->changed;
		}
	}
}

static void set_level(struct board *board, struct line *line, bool level, s64 now)
{
	if (line->wire.level == level)
		return;
	line->wire.level = level;
	line->wire.changed_at = now;
	if (board->notify)
		board->notify(board, line - board->lines, now);
	if (line->pins & (BIT(PIN_SELECT) | BIT(PIN_VDD)))
		tell_select_and_supply(board, &line->wire, now);
	tell_selected(board, &line->wire, now);
}

void lines_resolve(struct board *board, struct line *line, s64 now)
{
	bool level = level_of(board, line, now);

	set_level(board, line, level, now);
	if (line->tied)
		set_level(board, line->tied, level, now);
}

static void follow_rise(struct board *board, struct line *line, s64 now)
{
	if (line->rises_at && line->rises_at <= now)
		lines_resolve(board, line, now);
	if (line->rises_at && line->rises_at < board->next_event)
		board->next_event = line->rises_at;
}

/* Carry what the chips have changed to the lines, and find the next event. */
void lines_settle(struct board *board, s64 now)
{
	u32 i;

	do {
		board->unsettled = false;
		board->next_event = board->queued ? board->queue_due : NEVER;
		for (i = 0; i < board->nchips; i++) {
			struct chip *chip = board->chips[i];

			if (chip->next_event < board->next_event)
				board->next_event = chip->next_event;
			if (chip->rise_ns) {
				follow_rise(board, &board->lines[chip->line[PIN_CLOCK]], now);
				follow_rise(board, &board->lines[chip->line[PIN_DATA]], now);
			}
			if (!chip->changed)
				continue;
			chip->changed = false;
			lines_resolve(board, &board->lines[chip->line[PIN_DATA]], now);
			if (chip->wire[PIN_IRQ])
				lines_resolve(board, &board->lines[chip->line[PIN_IRQ]], now);
		}
	} while (board->unsettled);
}

static void attach(struct board *board, struct chip *chip)
{
	struct line *din = &board->lines[chip->line[PIN_DATA]];
	enum pin pin;

	for (pin = 0; pin < PINS; pin++) {
		struct line *line;

		if (chip->line[pin] < 0)
			continue;
		line = &board->lines[chip->line[pin]];
		chip->wire[pin] = &line->wire;
		line->pins |= BIT(pin);
		if (chip->family->pulled_up & BIT(pin) && !chip->absent)
			line->pulled_up = true;
		if (pin <= PIN_DATA && !chip->absent) {
			line->pulled_up |= chip->variant->led.pull_ups;
			line->rise_ns += chip->rise_ns;
		}
		if (pin == PIN_DOUT) {
			line->tied = din;
			din->tied = line;
		}
	}
}

/* A chip has come or gone. */
void lines_rewire(struct board *board, s64 now)
{
	u32 i;

	for (i = 0; i < BOARD_LINES; i++) {
		board->lines[i].pins = 0;
		board->lines[i].pulled_up = false;
		board->lines[i].rise_ns = 0;
		board->lines[i].tied = NULL;
	}
	for (i = 0; i < board->nchips; i++)
		attach(board, board->chips[i]);
	list_selected(board);
	for (i = 0; i < BOARD_LINES; i++)
		lines_resolve(board, &board->lines[i], now);
	lines_settle(board, now);
}

void lines_sample(struct board *board, const struct line *line, s64 now)
{
	u32 i;

	for (i = 0; line->pins & DATA_PINS && i < board->nselected; i++)
		if (on_pad(board->selected[i], line))
			frame_sample(board->selected[i], now);
}
