/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of what a user sees, to compare the drivers with. It follows the
 * manual sentence by sentence, tries every possibility where the drivers
 * calculate, and shares no code with them. Keep it that way: being slow and
 * obvious is its job.
 */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <stdbool.h>
#include <stddef.h>

#define REF_TEXT_MAX	1024
#define REF_WIDTH_MAX	64
#define REF_RAM_MAX	48
#define REF_CELLS	(REF_RAM_MAX * 8)
#define REF_ROWS_MAX	6
#define REF_ICONS_MAX	32
#define REF_BAR_MAX	16
#define REF_FONT_MAX	256
#define REF_WORDS_MAX	96
#define REF_DEGREE	127

/* ref-text.c: from the bytes written to font entries. */

int ref_accept(const char *written, size_t size, char text[REF_TEXT_MAX + 1]);
void ref_decode(const char *text, char entries[REF_TEXT_MAX + 1]);

/* ref-glass.c: a cell is 8 times its byte in "ram", plus its bit. */

#define REF_NONE	(-1)

struct ref_digit {
	int kind;		/* 7, 14 or 16 */
	int segment[16];
	int point, colon[2];
};

struct ref_shape {
	int width;
	struct ref_digit digit[REF_WIDTH_MAX];
	unsigned char font[2][REF_FONT_MAX];	/* for 7 segments, and for more */
};

struct ref_position {
	char entry;
	bool point;
	bool colon;
	char dark;	/* while it is laid out: '.', ':' or 'e', for the entry, is not to be lit */
};

struct ref_digit ref_bare_digit(int kind);
const char *ref_segment_name(int kind, int segment);
unsigned int ref_named(int kind, const char *names);
bool ref_is_full(const struct ref_shape *row, int position);
bool ref_takes(const struct ref_shape *row, int position, char entry);
void ref_rotate(const struct ref_shape *row, struct ref_shape *turned);

/* Sets the cells that show these positions, or for NULL all that the row has. */
void ref_paint(const struct ref_shape *row, const struct ref_position *shown, bool *cells);
void ref_light(const struct ref_digit *digit, unsigned int shape, bool point, bool colon,
	       bool *cells);
unsigned int ref_lit(const struct ref_digit *digit, const bool *cells);

/* ref-layout.c: from font entries to the positions of a row. */

/* In place of a number of steps: scroll_step_ms is 0. */
#define REF_HELD	(-1)

/* Makes @placed, the text whose place the row keeps, what it is once @text is written. */
void ref_follow(char *placed, const char *text);

/* Returns the steps after which the scroll repeats, or 0 if the text stands. */
int ref_layout(const struct ref_shape *shape, const char *placed, const char *text, bool right,
	       int step, struct ref_position *shown);

/* Whether the scroll goes on if @text follows @old, which has stood for @age whole steps. */
bool ref_is_update(const struct ref_shape *shape, const char *old, const char *text, int age);

/* ref-font.c: a font is the bytes of map_seg7 or map_seg14. */

size_t ref_font_size(int segments);
void ref_default_font(int segments, unsigned char *font);
bool ref_segment_lit(int segments, const unsigned char *font, char entry, int segment);

/* ref-plan.c */

struct ref_costs {
	int frame;
	int word;
};

int ref_fewest_clocks(struct ref_costs costs, const bool *changed, int words);

/* ref-display.c */

struct ref_row {
	struct ref_shape shape;		/* as it is described */

	char message[REF_TEXT_MAX + 1], placed[REF_TEXT_MAX + 1];
	int unended_at;
	bool right;
	unsigned int step_ms;
	bool wants[REF_CELLS];
};

struct ref_icon {
	int cells, cell[REF_BAR_MAX];
	bool is_colon;
	bool on[REF_BAR_MAX];
};

struct ref_display {
	int ram_size, brightest;
	bool has_pin[REF_CELLS];
	bool rotated;
	int rows, icons;
	struct ref_row row[REF_ROWS_MAX];
	struct ref_icon icon[REF_ICONS_MAX + 1];	/* the last has no cells */

	bool raw[REF_CELLS];
	bool blank;
	int brightness;
};

void ref_probe(struct ref_display *display);
void ref_ram(const struct ref_display *display, unsigned char *ram);
int ref_icon_level(const struct ref_icon *icon);
/* What the file "segments" says, without its line end */
void ref_segments(const struct ref_display *display, int row, char *line);
void ref_glass(const struct ref_display *display, unsigned char *glass);

/* Each returns what write() would, with an error as a negative number. */
int ref_write_message(struct ref_display *display, int row, int offset, const char *data,
		      int size);
int ref_write_segments(struct ref_display *display, int row, int offset, const char *data,
		       int size);
int ref_write_align(struct ref_display *display, int row, const char *data, int size);
int ref_write_step(struct ref_display *display, int row, const char *data, int size);
int ref_write_font(struct ref_display *display, int row, int kind, const char *data, int size);
int ref_write_ram(struct ref_display *display, int offset, const char *data, int size);
int ref_write_icon(struct ref_display *display, int icon, const char *data, int size);
int ref_write_blank(struct ref_display *display, const char *data, int size);
int ref_write_refresh(const char *data, int size);
int ref_write_brightness(struct ref_display *display, const char *data, int size);

#endif
