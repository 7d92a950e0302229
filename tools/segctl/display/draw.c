// SPDX-License-Identifier: GPL-2.0-only
/* Pictures of the glass, for a terminal or as plain text. */

#include <ctype.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/unicode.h"
#include "draw.h"
#include "glass.h"
#include "segdisp/text/segments.h"

#define SHAPE_HEIGHT_MAX	7
#define MARGIN			2
#define GAP			3

/*
 * A digit, with a last column for its marks. Each line has the owner of each
 * character on the left and its stroke on the right. Owners are the segments
 * from 'a' on in the binding's order, '.' the point, ':' and ';' the colon.
 */
struct shape {
	int width, height;
	const char *line[SHAPE_HEIGHT_MAX][2];
};

static const struct shape seven_blocks = { 6, 6, {
	{ " aaaa  ", " vvvv  " },
	{ "f    b ", "#    # " },
	{ "f    b:", "#    #^" },
	{ "eggggc ", "v^^^^v " },
	{ "e    c;", "#    #^" },
	{ "eddddc.", "^vvvv^v" },
} };

static const struct shape seven_lines = { 6, 7, {
	{ " aaaa  ", " ----  " },
	{ "f    b ", "|    | " },
	{ "f    b:", "|    |o" },
	{ " gggg  ", " ----  " },
	{ "e    c;", "|    |o" },
	{ "e    c ", "|    | " },
	{ " dddd .", " ---- o" },
} };

static const struct shape fourteen = { 7, 7, {
	{ " aaaaa  ", " -----  " },
	{ "fi j kb ", "|\\ | /| " },
	{ "f ijk b:", "| \\|/ |o" },
	{ " gg hh  ", " -- --  " },
	{ "e lmn c;", "| /|\\ |o" },
	{ "el m nc ", "|/ | \\| " },
	{ " ddddd .", " ----- o" },
} };

static const struct shape sixteen = { 7, 7, {
	{ " aa oo  ", " -- --  " },
	{ "fi j kb ", "|\\ | /| " },
	{ "f ijk b:", "| \\|/ |o" },
	{ " gg hh  ", " -- --  " },
	{ "e lmn c;", "| /|\\ |o" },
	{ "el m nc ", "|/ | \\| " },
	{ " dd pp .", " -- -- o" },
} };

enum ink { INK_NONE, INK_LIT, INK_GHOST, INK_LABEL, INKS };

/* From the 256 colours: black on grey for an LCD, red on black for LEDs. */
static const struct palette {
	int paper, ink[INKS];
} lcd_palette = { 252, { 0, 16, 251, 245 } }, led_palette = { 16, { 0, 196, 234, 241 } };

/* Output, a line at a time. */
struct pen {
	FILE *out;
	const struct style *style;
	const struct palette *palette;
	int width;		/* of the coloured ground */
	int column;
	int blanks;		/* held back, so that no plain line ends in them */
	enum ink ink;
};

static bool locale_is_utf8(void)
{
	static const char *const variables[] = { "LC_ALL", "LC_CTYPE", "LANG" };

	for (int i = 0; i < ARRAY_SIZE(variables); i++) {
		const char *value = getenv(variables[i]);

		if (value && *value)
			return strcasestr(value, "utf-8") || strcasestr(value, "utf8");
	}
	/* A serial console sets none, and the terminal behind it speaks UTF-8. */
	return true;
}

/* @color is the value of --color, or NULL. */
struct style style_for_stdout(const char *color)
{
	static const char *const choices[] = { "never", "always", "auto" };
	int choice = word_index(color ?: "auto", choices, ARRAY_SIZE(choices));
	struct style style = { .color = choice, .unicode = locale_is_utf8(), .columns = 100 };
	struct winsize size = {};

	if (choice < 0)
		die(STATUS_USAGE, "--color is '%s'; give auto, always or never", color);
	if (streq(choices[choice], "auto"))
		style.color = isatty(STDOUT_FILENO) && !*(getenv("NO_COLOR") ?: "") &&
			      !streq(getenv("TERM") ?: "", "dumb");
	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size))
		style.columns = size.ws_col ?: 80;
	return style;
}

static void skip(struct pen *pen, int columns)
{
	pen->blanks += columns;
	pen->column += columns;
}

static void put(struct pen *pen, enum ink ink, const char *text)
{
	if (pen->style->color && pen->ink != ink)
		fprintf(pen->out, "\033[48;5;%d;38;5;%dm", pen->palette->paper,
			pen->palette->ink[ink]);
	pen->ink = ink;
	fprintf(pen->out, "%*s", pen->blanks, "");
	pen->blanks = 0;
	pen->column += utf8_length(text);
	for (; *text; text++)
		fputc(iscntrl((unsigned char)*text) ? '?' : *text, pen->out);
}

static void end_line(struct pen *pen)
{
	if (pen->style->color && pen->width) {
		skip(pen, MAX(pen->width - pen->column, 0));
		put(pen, INK_GHOST, "");
	}
	fputs(pen->style->color ? "\033[0m\n" : "\n", pen->out);
	pen->column = 0;
	pen->blanks = 0;
	pen->ink = INK_NONE;
}

static void put_stroke(struct pen *pen, char stroke, bool lit)
{
	static const char strokes[] = "-|\\/o#v^";
	static const char *const glyphs[] = {
		"━", "┃", "╲", "╱", "●", "█", "▄", "▀",
	};
	const char ascii[] = { stroke, '\0' };

	if (!lit && !pen->style->color)
		skip(pen, 1);
	else
		put(pen, lit ? INK_LIT : INK_GHOST,
		    pen->style->unicode ? glyphs[strchr(strokes, stroke) - strokes] : ascii);
}

/* The dots of a colon come from @picture, since @lit cannot tell of one without the other. */
static void put_part(struct pen *pen, const struct digit *digit, const char *const line[2], int x,
		     struct segdisp_shape lit, const struct picture *picture)
{
	const char owner = line[0][x], stroke = line[1][x];
	const int dot = digit->colon[owner == ';' && digit->colon[1] != NO_CELL];

	if (owner >= 'a' && digit->segment[owner - 'a'] != NO_CELL)
		put_stroke(pen, stroke, lit.segments & BIT(owner - 'a'));
	else if (owner == '.' && digit->point != NO_CELL)
		put_stroke(pen, stroke, lit.marks & SEGDISP_POINT);
	else if (strchr(":;", owner) && dot != NO_CELL)
		put_stroke(pen, stroke, picture_get(picture, dot));
	else
		skip(pen, 1);
}

static const struct shape *shape_of(const struct style *style, const struct row *row, int kind)
{
	if (kind > 7)
		return kind > 14 ? &sixteen : &fourteen;
	/* The blocks are lower than the other shapes. */
	return style->unicode && row->segments == 7 ? &seven_blocks : &seven_lines;
}

struct layout {
	const struct shape *shape;	/* the largest */
	int margin, gap;
	int digits;			/* side by side; the rest go below */
	int width;
};

static struct layout lay_out(const struct style *style, const struct row *row)
{
	struct layout layout = { shape_of(style, row, row->segments), MARGIN, GAP, 0, 0 };
	int pitch;

	if (MARGIN + row->count * (layout.shape->width + GAP) > style->columns) {
		layout.margin = 0;
		layout.gap = 1;
	}
	pitch = layout.shape->width + layout.gap;
	layout.digits = MAX(MIN(row->count, style->columns / pitch), 1);
	layout.width = layout.margin + layout.digits * pitch;
	return layout;
}

/* @segments is the text of that file. Without one, the driver's code reads @picture here. */
static void draw_row(struct pen *pen, const struct row *row, const char *segments,
		     const struct picture *picture)
{
	const struct layout layout = lay_out(pen->style, row);
	struct segdisp_shape lit[DIGITS_MAX];
	struct glass glass;

	glass_from_digits(&glass, row->digit, row->count);
	if (!segments || segdisp_segments_parse(&glass.row, driver_text(segments), lit))
		segdisp_glass_read(&glass.row, picture->bytes, lit);

	for (int first = 0; first < row->count; first += layout.digits) {
		for (int y = 0; y < layout.shape->height; y++) {
			skip(pen, layout.margin);
			for (int d = first; d < MIN(first + layout.digits, row->count); d++) {
				const struct digit *digit = &row->digit[d];
				const struct shape *shape = shape_of(pen->style, row, digit->kind);

				for (int x = 0; x < shape->width; x++)
					put_part(pen, digit, shape->line[y], x, lit[d], picture);
				skip(pen, layout.gap / 2);
				put_part(pen, digit, shape->line[y], shape->width, lit[d], picture);
				skip(pen, layout.gap / 2);
			}
			end_line(pen);
		}
		if (pen->style->color || first + layout.digits < row->count)
			end_line(pen);
	}
}

/* A bar has a mark for each of its cells. */
static void put_icon(struct pen *pen, const struct icon *icon, const struct picture *picture)
{
	static const char *const marks[2][2] = { { " ", "x" }, { "○", "●" } };
	const bool unicode = pen->style->unicode;
	char *text __free(heap) = format("%s", unicode ? "" : "[");
	bool any = false;

	for (int i = 0; i < icon->cells; i++) {
		any |= picture_get(picture, icon->cell[i]);
		append(&text, "%s", marks[unicode][picture_get(picture, icon->cell[i])]);
	}
	append(&text, "%s %s", unicode ? "" : "]", icon->name);

	if (pen->column && pen->column + MARGIN + utf8_length(text) > pen->width)
		end_line(pen);
	skip(pen, MARGIN);
	put(pen, any ? INK_LIT : INK_LABEL, text);
}

static struct pen new_pen(FILE *out, const struct style *style, const struct panel *panel)
{
	return (struct pen){
		.out = out,
		.style = style,
		.palette = panel->chip->is_led ? &led_palette : &lcd_palette,
	};
}

/* Every cell, with the longer side of the RAM across. */
void draw_grid(FILE *out, const struct style *style, const struct panel *panel,
	       const struct picture *picture)
{
	static const char *const dots[2][2] = { { ".", "#" }, { "·", "●" } };
	const struct chip *chip = panel->chip;
	const bool turned = panel->majors > panel->minors;
	const int across = MAX(panel->majors, panel->minors), label = 8;
	const int pitch = label + 2 * across <= style->columns ? 2 : 1;
	struct pen pen = new_pen(out, style, panel);
	char text[32];

	pen.width = label + pitch * across;
	snprintf(text, sizeof(text), " %-*s", label - 1,
		 turned ? chip->major_pin : chip->minor_pin);
	put(&pen, INK_LABEL, text);
	for (int x = 0; x < across; x += 4) {
		skip(&pen, label + pitch * x - pen.column);
		snprintf(text, sizeof(text), "%d", x);
		put(&pen, INK_LABEL, text);
	}
	end_line(&pen);

	for (int y = 0; y < MIN(panel->majors, panel->minors); y++) {
		snprintf(text, sizeof(text), " %s %d", turned ? chip->minor_pin : chip->major_pin,
			 y);
		put(&pen, INK_LABEL, text);
		for (int x = 0; x < across; x++) {
			int cell = turned ? panel_cell(panel, x, y) : panel_cell(panel, y, x);
			bool lit = picture_get(picture, cell);

			if (cell == NO_CELL)
				continue;
			skip(&pen, label + pitch * x - pen.column);
			put(&pen, lit ? INK_LIT : INK_LABEL, dots[style->unicode][lit]);
		}
		end_line(&pen);
	}
}

/*
 * The rows and icons. Without digits, the grid stands in for them.
 * @live is the display that shows @picture now, or NULL.
 */
void draw_glass(FILE *out, const struct style *style, const struct panel *panel,
		const struct picture *picture, const struct display *live)
{
	struct pen pen = new_pen(out, style, panel);

	if (!panel->rows)
		draw_grid(out, style, panel, picture);

	pen.width = panel->icons ? MIN(40, style->columns) : 0;
	for (int r = 0; r < panel->rows; r++)
		pen.width = MAX(pen.width, lay_out(style, &panel->row[r]).width);

	for (int r = 0; r < panel->rows; r++) {
		char *file __free(heap) = row_file(r, "segments");
		char *segments __free(heap) = live ? file_read(live->dir, file, NULL) : NULL;

		draw_row(&pen, &panel->row[r], segments, picture);
		if (!style->color && (r + 1 < panel->rows || panel->icons))
			end_line(&pen);
	}

	for (int i = 0; i < panel->icons; i++)
		put_icon(&pen, &panel->icon[i], picture);
	if (panel->icons)
		end_line(&pen);
}
