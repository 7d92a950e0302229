/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines between a host's GPIO pins and the chips. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include "chip.h"

#define BOARD_LINES	256
#define BOARD_CHIPS	64
#define POSTED_WRITES	4

enum pull { PULL_NONE, PULL_UP, PULL_DOWN };

struct line {
	struct wire wire;	/* at the chips' side of any inverter */
	enum drive host;	/* at the host's side, like @pull */
	enum pull pull;
	bool inverted;
	/* These follow from the chips on the board. */
	u32 pins;		/* the kinds of pin that it leads to */
	bool pulled_up;
	u32 rise_ns;		/* how long it takes to rise when it is let go */
	s64 rises_at;		/* 0 unless it is doing so */
	struct line *tied;	/* the other of DIN and DOUT, which are one pad */
};

struct posted_write {
	u32 line;
	enum drive drive;
};

struct board {
	struct line lines[BOARD_LINES];
	struct chip *chips[BOARD_CHIPS];
	u32 nchips;
	/* Only these hear clocks, so that an edge costs the same on a full bus. */
	struct chip *selected[BOARD_CHIPS];
	u32 nselected;
	bool unsettled;		/* a chip has changed an output */
	u32 seed;
	u64 edges;

	bool posted;
	struct posted_write queue[POSTED_WRITES];
	u32 queued;
	s64 queue_due;

	/* When board_advance() next has work to do, or NEVER. */
	s64 next_event;
	/* Optional: a line has changed its level. */
	void (*notify)(struct board *board, u32 line, s64 now);
};

/* lines.c: used by board.c alone */
void lines_resolve(struct board *board, struct line *line, s64 now);
void lines_settle(struct board *board, s64 now);
void lines_rewire(struct board *board, s64 now);
void lines_sample(struct board *board, const struct line *line, s64 now);

/* board.c */
void board_init(struct board *board);
void board_advance(struct board *board, s64 now);
void board_drive(struct board *board, u32 line, enum drive drive, s64 now);
void board_pull(struct board *board, u32 line, enum pull pull, s64 now);
bool board_read(struct board *board, u32 line, s64 now);
struct chip *board_find(const struct board *board, const char *name);
int board_add(struct board *board, struct chip *chip, s64 now);
void board_remove(struct board *board, struct chip *chip, s64 now);
int board_control(struct board *board, const char *command, s64 now);
int board_chip_control(struct board *board, struct chip *chip, const char *command, s64 now);
void board_observe(struct board *board, struct chip *chip, s64 now);

/* As the host's pin has it. */
/* Only the host can move this line, and no chip minds its being read. */
static inline bool board_read_is_plain(const struct board *board, u32 line)
{
	u32 pins = board->lines[line].pins;

	return !board->queued && !(pins & (BIT(PIN_DATA) | BIT(PIN_DOUT) | BIT(PIN_IRQ)));
}

static inline bool board_level(const struct board *board, u32 line)
{
	return board->lines[line].wire.level != board->lines[line].inverted;
}

#endif
