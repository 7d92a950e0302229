// SPDX-License-Identifier: GPL-2.0-only
/* segctl ram */

#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/unicode.h"
#include "commands/command.h"
#include "display/draw.h"
#include "hex.h"

#define BYTES_PER_LINE	16

enum { FLAG_FILE, FLAG_OFFSET, FLAG_CELL, FLAG_GRID, FLAG_CHIP, FLAG_CLEAR };

static struct picture read_picture(const struct display *display, bool from_chip)
{
	if (from_chip && !file_exists(display->dir, "chip_ram"))
		die(STATUS_MISSING, "%s cannot be read back; that takes an HT162x with rd_pin",
		    display->name);
	if (from_chip && geteuid())
		die(STATUS_DENIED, "only root may read the chip; use sudo");
	return display_picture(display, from_chip ? "chip_ram" : "ram");
}

static void print_ram(const struct display *display, const struct args *args)
{
	const struct picture picture = read_picture(display, args->flag[FLAG_CHIP]);
	const struct style style = style_for_stdout(NULL);
	const int size = display->panel.ram_size;

	if (args->flag[FLAG_GRID]) {
		draw_grid(stdout, &style, &display->panel, &picture);
		return;
	}
	for (int i = 0; i < size; i++)
		printf("%02x%c", picture.bytes[i],
		       (i + 1) % BYTES_PER_LINE && i + 1 < size ? ' ' : '\n');
}

/* The pipe may be a script's own, so nothing is taken from it or waited for. */
static void mention_waiting_input(void)
{
	struct stat st;
	int waiting;

	fflush(stdout);
	if (!fstat(STDIN_FILENO, &st) && S_ISFIFO(st.st_mode) &&
	    !ioctl(STDIN_FILENO, FIONREAD, &waiting) && waiting)
		note("standard input was not read; '--file -' would write it to the RAM");
}

/* No chip has more than one gap among its pins. */
static _Noreturn void refuse_cell(const struct panel *panel, const char *text)
{
	const uint32_t gap = panel->gaps & (BIT(panel->minors) - 1);
	const struct chip *chip = panel->chip;
	char *only __free(heap) = gap ? format("; there are %s 0 to %d and %d to %d",
					       chip->minor_pin, __builtin_ctz(gap) - 1,
					       32 - __builtin_clz(gap), panel->minors - 1) : NULL;

	die(STATUS_USAGE, "--cell is '%s'; give %s,%s from 0,0 to %d,%d%s", text, chip->major_pin,
	    chip->minor_pin, panel->majors - 1, panel->minors - 1, only ?: "");
}

static void use_cell(const struct display *display, const struct args *args)
{
	const struct panel *panel = &display->panel;
	struct picture picture = read_picture(display, args->flag[FLAG_CHIP]);
	int cell;
	const char *end = panel_scan_cell(panel, args->flag[FLAG_CELL], &cell);

	if (!end || *end)
		refuse_cell(panel, args->flag[FLAG_CELL]);
	if (args->operands > 1)
		die(STATUS_USAGE, "--cell takes one state: on, off or toggle");

	if (!args->operands) {
		puts(picture_get(&picture, cell) ? "on" : "off");
		return;
	}
	picture_set(&picture, cell, parse_switch(args->operand[0], picture_get(&picture, cell)));
	display_write_ram(display, &picture.bytes[cell / 8], 1, cell / 8);
}

static void read_hex(struct hex *hex, const struct args *args)
{
	char *joined __free(heap) = args_join(args);
	char *operands __free(heap) = unicode_clean(joined);
	struct input input;

	if (!args->flag[FLAG_FILE]) {
		char *rest = operands;

		for (const char *line; (line = strsep(&rest, "\r\n"));)
			hex_add_line(hex, line);
	} else {
		input_open(&input, args->flag[FLAG_FILE], INPUT_MIB_MAX);
		hex->input = &input;
		for (const char *line; (line = input_line(&input));)
			hex_add_line(hex, line);
		hex->input = NULL;
		input_close(&input);
	}

	if (hex->in_comment)
		die(STATUS_INPUT, "a comment is never closed; end it with */");
	if (!hex->count)
		die(STATUS_INPUT, "there are no bytes to write; to clear the RAM, use --clear");
}

static void write_ram(const struct display *display, const struct args *args)
{
	const int size = display->panel.ram_size;
	const int offset = args_number(args, FLAG_OFFSET, 0, 0, size - 1);
	const struct picture pins = panel_all_lit(&display->panel);
	struct hex hex = { .room = size - offset };
	struct picture picture = {};

	if (args->operands || args->flag[FLAG_FILE])
		read_hex(&hex, args);
	memcpy(picture.bytes + offset, hex.bytes, hex.count);

	if (args->flag[FLAG_CLEAR])
		display_show(display, &picture);
	else
		display_write_ram(display, hex.bytes, hex.count, offset);

	for (int i = 0; i < size; i++) {
		if (picture.bytes[i] & ~pins.bytes[i]) {
			note("bits without a pin were dropped: byte %d is %02x, and holds %02x",
			     i, picture.bytes[i], pins.bytes[i]);
			break;
		}
	}
}

static void refuse_flags(const struct args *args, unsigned int allowed, const char *action)
{
	for (int i = 0; i < FLAGS_MAX; i++)
		if (args->flag[i] && !(allowed & BIT(i)))
			die(STATUS_USAGE, "--%s does not go with %s; see 'segctl ram --help'",
			    args->command->flags[i].name, action);
}

static enum status run_ram(const struct args *args)
{
	const struct display *display = display_get(args->display);

	if (args->flag[FLAG_CELL]) {
		refuse_flags(args, BIT(FLAG_CELL) | (args->operands ? 0 : BIT(FLAG_CHIP)),
			     "--cell");
		use_cell(display, args);
	} else if (args->operands || args->flag[FLAG_FILE] || args->flag[FLAG_CLEAR]) {
		refuse_flags(args, BIT(FLAG_OFFSET) | BIT(FLAG_CLEAR) |
			     (args->operands ? 0 : BIT(FLAG_FILE)), "the bytes to write");
		write_ram(display, args);
	} else {
		refuse_flags(args, BIT(FLAG_GRID) | BIT(FLAG_CHIP), "reading");
		print_ram(display, args);
		mention_waiting_input();
	}
	return STATUS_OK;
}

const struct command ram_command = {
	.name = "ram",
	.summary = "read or write the picture as hex, or one cell of it",
	.usage = "[HEX... | on|off|toggle]",
	.help = "Prints the picture as hex, or writes the bytes given and leaves the others. A\n"
		"cell is one bit of it, counted from 0. On an HT162x, byte n is SEG n and bit c\n"
		"is COM c. On an LED chip with an STB pin, grid g is bytes 2g and 2g + 1, and on\n"
		"the others it is byte g.\n\n"
		"Bytes may be written as '0a 0f', '0A0F' or '{ 0x0a, 0xF }', with shell or C\n"
		"comments. What could be read in two ways, such as a dump with addresses, is\n"
		"refused.\n",
	.operands_max = ANY_NUMBER,
	.flags = {
		[FLAG_FILE] = { "file", 'f', "FILE", "write the hex in FILE; - is standard input" },
		[FLAG_OFFSET] = { "offset", 0, "N", "write from byte N on (decimal)" },
		[FLAG_CELL] = { "cell", 'c', "A,B", "read or set one cell: SEG,COM or GRID,SEG" },
		[FLAG_GRID] = { "grid", 'g', NULL, "print a grid of the cells" },
		[FLAG_CHIP] = { "chip", 0, NULL, "read from the chip itself; needs RD and root" },
		[FLAG_CLEAR] = { "clear", 0, NULL, "set all the bytes that are not given to 0" },
	},
	.run = run_ram,
};
