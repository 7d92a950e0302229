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
#define REF_ROWS_MAX	4
#define REF_ICONS_MAX	16
#define REF_FONT_MAX	256
#define REF_WORDS_MAX	96
#define REF_DEGREE	127

/* ref-text.c: from the bytes written to font entries. */

int ref_accept(const char *written, size_t size, char text[REF_TEXT_MAX + 1]);
void ref_decode(const char *text, char entries[REF_TEXT_MAX + 1]);

/* ref-layout.c: from font entries to the positions of a row. */

struct ref_shape {
	int width;
	bool has_point[REF_WIDTH_MAX];
	bool has_colon[REF_WIDTH_MAX];
};

struct ref_position {
	char entry;
	bool point;
	bool colon;
};

/* In place of a number of steps: scroll_step_ms is 0. */
#define REF_HELD	(-1)

/* Returns the steps after which the scroll repeats, or 0 if the text stands. */
int ref_layout(const struct ref_shape *shape, const char *text, bool right, int step,
	       struct ref_position *shown);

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

/* ref-display.c: a cell is 8 times its byte in "ram", plus its bit. */

struct ref_digit {
	int segment[16];
	int point[1], points;
	int colon[2], colons;
};

struct ref_row {
	int width, segments;
	struct ref_digit digit[REF_WIDTH_MAX];

	char message[REF_TEXT_MAX + 1];
	unsigned char font[REF_FONT_MAX];
	bool right;
	unsigned int step_ms;
	bool wants[REF_CELLS];
};

struct ref_display {
	int ram_size;
	bool has_pin[REF_CELLS];
	int rows, icons;
	struct ref_row row[REF_ROWS_MAX];
	int icon_cell[REF_ICONS_MAX];

	bool icon_on[REF_ICONS_MAX];
	bool raw[REF_CELLS];
	bool blank;
	int brightness;
};

void ref_probe(struct ref_display *display);
void ref_ram(const struct ref_display *display, unsigned char *ram);
void ref_glass(const struct ref_display *display, unsigned char *glass);

/* Each returns what write() would, with an error as a negative number. */
int ref_write_message(struct ref_display *display, int row, const char *data, int size);
int ref_write_align(struct ref_display *display, int row, const char *data, int size);
int ref_write_step(struct ref_display *display, int row, const char *data, int size);
int ref_write_font(struct ref_display *display, int row, const char *data, int size);
int ref_write_ram(struct ref_display *display, int offset, const char *data, int size);
int ref_write_icon(struct ref_display *display, int icon, const char *data, int size);
int ref_write_blank(struct ref_display *display, const char *data, int size);
int ref_write_refresh(const char *data, int size);
int ref_write_brightness(struct ref_display *display, const char *data, int size);

#endif
