// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's files. No picture is stored: a cell is lit while a row, an icon
 * or a bit written to "ram" wants it. No time passes, so long text stays at
 * its first step.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "reference.h"

void ref_probe(struct ref_display *display)
{
	for (int i = 0; i < display->rows; i++) {
		ref_default_font(7, display->row[i].shape.font[0]);
		ref_default_font(14, display->row[i].shape.font[1]);
		display->row[i].step_ms = 500;
	}
	display->brightness = display->brightest;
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
	for (const struct ref_icon *icon = display->icon; icon->cells; icon++)
		for (int i = 0; i < icon->cells; i++)
			ram[icon->cell[i] / 8] |= icon->on[i] << icon->cell[i] % 8;
}

int ref_icon_level(const struct ref_icon *icon)
{
	int level = 0;

	for (int i = 0; i < icon->cells; i++)
		level += icon->on[i];
	return level;
}

void ref_glass(const struct ref_display *display, unsigned char *glass)
{
	ref_ram(display, glass);
	if (display->blank || display->brightness == 0)
		memset(glass, 0, display->ram_size);
}

static void cells_of(const struct ref_row *row, bool cells[REF_CELLS])
{
	memset(cells, 0, REF_CELLS);
	ref_paint(&row->shape, NULL, cells);
}

static bool borrows_colon(const struct ref_display *display, const struct ref_row *row)
{
	for (int i = 0; i < row->shape.width; i++)
		if (row->shape.digit[i].colon[0] != REF_NONE)
			return false;
	return row == display->row && row->shape.width == 4;
}

static void as_seen(const struct ref_display *display, const struct ref_row *row,
		    struct ref_shape *shape)
{
	*shape = row->shape;
	if (display->rotated)
		ref_rotate(&row->shape, shape);
	for (const struct ref_icon *icon = display->icon; icon->cells; icon++)
		if (icon->is_colon && borrows_colon(display, row))
			shape->digit[1].colon[shape->digit[1].colon[0] != REF_NONE] = icon->cell[0];
}

static void erase(struct ref_display *display, struct ref_row *row)
{
	bool cells[REF_CELLS];

	cells_of(row, cells);
	for (int cell = 0; cell < REF_CELLS; cell++) {
		row->wants[cell] = false;
		if (cells[cell])
			display->raw[cell] = false;
	}
}

static void draw(struct ref_display *display, struct ref_row *row)
{
	struct ref_position shown[REF_WIDTH_MAX];
	struct ref_shape shape;

	erase(display, row);
	as_seen(display, row, &shape);
	ref_layout(&shape, row->placed, row->message, row->right, row->step_ms ? 0 : REF_HELD,
		   shown);
	ref_paint(&shape, shown, row->wants);
}

static void describe(const struct ref_display *display, int row, const bool *cells, char *line)
{
	struct ref_shape shape;

	as_seen(display, &display->row[row], &shape);
	for (int i = 0; i < shape.width; i++) {
		const struct ref_digit *digit = &shape.digit[i];
		bool colon = digit->colon[0] != REF_NONE && cells[digit->colon[0]] &&
			     (digit->colon[1] == REF_NONE || cells[digit->colon[1]]);

		line += sprintf(line, "%s%0*x%s%s", i ? " " : "", digit->kind == 7 ? 2 : 4,
				ref_lit(digit, cells),
				digit->point != REF_NONE && cells[digit->point] ? "." : "",
				colon ? ":" : "");
	}
}

void ref_segments(const struct ref_display *display, int row, char *line)
{
	unsigned char ram[REF_RAM_MAX];
	bool cells[REF_CELLS];

	ref_ram(display, ram);
	for (int cell = 0; cell < 8 * display->ram_size; cell++)
		cells[cell] = ram[cell / 8] >> cell % 8 & 1;
	describe(display, row, cells, line);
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

static bool only_ends_line(struct ref_row *row, int offset, const char *data, int size)
{
	bool line_end = is_word(data, size, "") || (size == 2 && !memcmp(data, "\r\n", 2));

	if (!line_end || !offset || offset != row->unended_at)
		return false;
	row->unended_at = 0;
	return true;
}

int ref_write_message(struct ref_display *display, int row, int offset, const char *data,
		      int size)
{
	int error;

	if (only_ends_line(&display->row[row], offset, data, size))
		return size;

	if (!display->row[row].message[0])
		display->row[row].placed[0] = '\0';
	error = ref_accept(data, size, display->row[row].message);
	if (error)
		return error;
	ref_follow(display->row[row].placed, display->row[row].message);
	display->row[row].unended_at = data[size - 1] == '\n' ? 0 : offset + size;
	draw(display, &display->row[row]);
	return size;
}

int ref_write_segments(struct ref_display *display, int row, int offset, const char *data,
		       int size)
{
	char text[REF_TEXT_MAX + 1], before[REF_TEXT_MAX + 1], *word, *marks;
	struct ref_row *target = &display->row[row];
	bool cells[REF_CELLS] = { }, raw[REF_CELLS];
	struct ref_shape shape;

	if (only_ends_line(target, offset, data, size))
		return size;

	ref_accept(data, size, text);
	as_seen(display, target, &shape);
	for (int i = 0; (word = strtok(i ? NULL : text, " \t,")); i++) {
		const struct ref_digit *digit = &shape.digit[i];
		unsigned long bits = strtoul(word, &marks, 16);
		bool bit7 = digit->kind == 7 && bits & 0x80;

		if (i == shape.width || marks == word || marks[strspn(marks, ".:")] ||
		    bits > (digit->kind == 7 ? 0xff : 0xffff))
			return -EINVAL;
		ref_light(digit, bits, strchr(marks, '.') || bit7,
			  strchr(marks, ':') || (bit7 && digit->point == REF_NONE), cells);
	}

	/* What the row reads already leaves raw RAM alone. */
	memcpy(raw, display->raw, sizeof(raw));
	ref_segments(display, row, before);
	describe(display, row, cells, text);
	erase(display, target);
	if (!strcmp(before, text))
		memcpy(display->raw, raw, sizeof(raw));
	memcpy(target->wants, cells, sizeof(cells));
	target->message[0] = '\0';
	target->unended_at = data[size - 1] == '\n' ? 0 : offset + size;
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

int ref_write_font(struct ref_display *display, int row, int kind, const char *data, int size)
{
	if (size != (int)ref_font_size(kind))
		return -EINVAL;
	memcpy(display->row[row].shape.font[kind != 7], data, size);
	redraw(display, row);
	return size;
}

static void write_cell(struct ref_display *display, int cell, bool lit)
{
	display->raw[cell] = lit;
	for (int i = 0; i < display->rows; i++)
		display->row[i].wants[cell] = false;
	for (struct ref_icon *icon = display->icon; icon->cells; icon++) {
		for (int i = 0; i < icon->cells; i++) {
			if (icon->cell[i] == cell) {
				icon->on[i] = lit;
				display->raw[cell] = false;
			}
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
	for (int i = 0; i < display->icon[icon].cells; i++)
		display->icon[icon].on[i] = number(data, size) > i;
	return size;
}

int ref_write_brightness(struct ref_display *display, const char *data, int size)
{
	if (number(data, size) < 0)
		return -EINVAL;
	display->brightness = MIN(number(data, size), display->brightest);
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
