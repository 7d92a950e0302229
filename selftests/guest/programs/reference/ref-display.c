// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's files. No picture is stored: a cell is lit while a row, an icon
 * or a bit written to "ram" wants it. No time passes, so long text stays at
 * its first step.
 */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "reference.h"

#define BRIGHTEST	8

void ref_probe(struct ref_display *display)
{
	for (int i = 0; i < display->rows; i++) {
		ref_default_font(display->row[i].segments, display->row[i].font);
		display->row[i].step_ms = 500;
	}
	display->brightness = BRIGHTEST;
}

void ref_ram(const struct ref_display *display, unsigned char *ram)
{
	memset(ram, 0, display->ram_size);
	for (int cell = 0; cell < 8 * display->ram_size; cell++) {
		bool lit = display->raw[cell];

		for (int i = 0; i < display->rows; i++)
			lit |= display->row[i].wants[cell];
		ram[cell / 8] |= lit << cell % 8;
	}
	for (int i = 0; i < display->icons; i++)
		ram[display->icon_cell[i] / 8] |= display->icon_on[i] << display->icon_cell[i] % 8;
}

void ref_glass(const struct ref_display *display, unsigned char *glass)
{
	ref_ram(display, glass);
	if (display->blank || display->brightness == 0)
		memset(glass, 0, display->ram_size);
}

static void mark_digit(const struct ref_digit *digit, const bool *segment, int segments,
		       bool point, bool colon, bool *cells)
{
	for (int i = 0; i < segments; i++)
		cells[digit->segment[i]] |= !segment || segment[i];
	for (int i = 0; i < digit->points; i++)
		cells[digit->point[i]] |= point;
	for (int i = 0; i < digit->colons; i++)
		cells[digit->colon[i]] |= colon;
}

static void cells_of(const struct ref_row *row, bool cells[REF_CELLS])
{
	memset(cells, 0, REF_CELLS);
	for (int i = 0; i < row->width; i++)
		mark_digit(&row->digit[i], NULL, row->segments, true, true, cells);
}

static void draw(struct ref_display *display, struct ref_row *row)
{
	struct ref_shape shape = { .width = row->width };
	struct ref_position shown[REF_WIDTH_MAX];
	bool cells[REF_CELLS], lit[16];

	cells_of(row, cells);
	for (int cell = 0; cell < REF_CELLS; cell++) {
		row->wants[cell] = false;
		if (cells[cell])
			display->raw[cell] = false;
	}

	for (int i = 0; i < row->width; i++) {
		shape.has_point[i] = row->digit[i].points;
		shape.has_colon[i] = row->digit[i].colons;
	}
	ref_layout(&shape, row->message, row->right, row->step_ms ? 0 : REF_HELD, shown);

	for (int i = 0; i < row->width; i++) {
		for (int segment = 0; segment < row->segments; segment++)
			lit[segment] = ref_segment_lit(row->segments, row->font, shown[i].entry,
						       segment);
		mark_digit(&row->digit[i], lit, row->segments, shown[i].point, shown[i].colon,
			   row->wants);
	}
}

static void redraw(struct ref_display *display, int row)
{
	if (display->row[row].message[0])
		draw(display, &display->row[row]);
}

static bool is_word(const char *data, int size, const char *word)
{
	if (data[size - 1] == '\n')
		size--;
	return size == (int)strlen(word) && !memcmp(data, word, size);
}

/* Returns a decimal number, or -1. */
static long long number(const char *data, int size)
{
	long long value = 0;

	if (data[size - 1] == '\n')
		size--;
	for (int i = 0; i < size; i++) {
		if (data[i] < '0' || data[i] > '9')
			return -1;
		value = 10 * value + data[i] - '0';
	}
	return size ? value : -1;
}

int ref_write_message(struct ref_display *display, int row, const char *data, int size)
{
	int error = ref_accept(data, size, display->row[row].message);

	if (error)
		return error;
	draw(display, &display->row[row]);
	return size;
}

int ref_write_align(struct ref_display *display, int row, const char *data, int size)
{
	if (!is_word(data, size, "left") && !is_word(data, size, "right"))
		return -EINVAL;
	display->row[row].right = is_word(data, size, "right");
	redraw(display, row);
	return size;
}

int ref_write_step(struct ref_display *display, int row, const char *data, int size)
{
	if (number(data, size) < 0 || number(data, size) > UINT_MAX)
		return -EINVAL;
	display->row[row].step_ms = number(data, size);
	redraw(display, row);
	return size;
}

int ref_write_font(struct ref_display *display, int row, const char *data, int size)
{
	if (size != (int)ref_font_size(display->row[row].segments))
		return -EINVAL;
	memcpy(display->row[row].font, data, size);
	redraw(display, row);
	return size;
}

static void write_cell(struct ref_display *display, int cell, bool lit)
{
	display->raw[cell] = lit;
	for (int i = 0; i < display->rows; i++)
		display->row[i].wants[cell] = false;
	for (int i = 0; i < display->icons; i++) {
		if (display->icon_cell[i] == cell) {
			display->icon_on[i] = lit;
			display->raw[cell] = false;
		}
	}
}

int ref_write_ram(struct ref_display *display, int offset, const char *data, int size)
{
	bool cells[REF_CELLS];

	if (offset >= display->ram_size)
		return -EFBIG;
	if (size > display->ram_size - offset)
		size = display->ram_size - offset;

	for (int cell = 8 * offset; cell < 8 * (offset + size); cell++)
		if (display->has_pin[cell])
			write_cell(display, cell, data[cell / 8 - offset] >> cell % 8 & 1);

	for (int i = 0; i < display->rows; i++) {
		cells_of(&display->row[i], cells);
		for (int cell = 8 * offset; cell < 8 * (offset + size); cell++)
			if (cells[cell])
				display->row[i].message[0] = '\0';
	}
	return size;
}

/* Like any LED, an icon takes a brightness above its highest for that. */
int ref_write_icon(struct ref_display *display, int icon, const char *data, int size)
{
	if (number(data, size) < 0)
		return -EINVAL;
	display->icon_on[icon] = number(data, size) > 0;
	return size;
}

int ref_write_brightness(struct ref_display *display, const char *data, int size)
{
	if (number(data, size) < 0)
		return -EINVAL;
	display->brightness = number(data, size) > BRIGHTEST ? BRIGHTEST : number(data, size);
	return size;
}

int ref_write_blank(struct ref_display *display, const char *data, int size)
{
	if (number(data, size) != 0 && number(data, size) != 1)
		return -EINVAL;
	display->blank = number(data, size);
	return size;
}

int ref_write_refresh(const char *data, int size)
{
	return number(data, size) == 1 ? size : -EINVAL;
}
