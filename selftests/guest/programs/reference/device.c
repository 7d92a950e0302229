// SPDX-License-Identifier: GPL-2.0-only
/* Opens a display's files, and reads its glass from the device tree into the model. */
#include <endian.h>
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "device.h"
#include "dice.h"

#define CLASS		"/sys/class/segdisp/"
#define LEDS		"/sys/class/leds/"
#define DEBUGFS		"/sys/kernel/debug/"

#define TM_DUTIES	{ 1, 2, 4, 10, 11, 12, 13, 14 }

static const struct chip chips[] = {
	{ "ht1621\n", 32, 1, { 9, 4 }, false, 1, 0, "", { 0 }, false },
	{ "ht1622\n", 32, 2, { 9, 4 }, false, 1, 0, "", { 0 }, false },
	{ "ht1623\n", 48, 2, { 10, 4 }, false, 1, 0, "", { 0 }, false },
	{ "hm1623\n", 14, 1, { 16, 8 }, true, 2, 4, "xxxxxxxxxxxxxx", TM_DUTIES, false },
	{ "tm1618\n", 14, 1, { 16, 8 }, true, 2, 4, "xxxxx......xxx", TM_DUTIES, false },
	{ "tm1620\n", 12, 1, { 16, 8 }, true, 2, 4, "xxxxxxxx....xx", TM_DUTIES, false },
	{ "tm1628\n", 14, 1, { 16, 8 }, true, 2, 4, "xxxxxxxxxx.xxx", TM_DUTIES, false },
	{ "tm1637\n", 6, 1, { 20, 9 }, true, 1, 6, "xxxxxxxx", TM_DUTIES, false },
	{ "tm1638\n", 16, 1, { 16, 8 }, true, 2, 8, "xxxxxxxxxx", TM_DUTIES, false },
	{ "tm1640\n", 16, 1, { 18, 8 }, true, 1, 16, "xxxxxxxx", TM_DUTIES, false },
	{ "tm1650\n", 4, 1, { 0, 19 }, true, 1, 4, "xxxxxxxx",
	  { 2, 4, 6, 8, 10, 12, 14, 16 }, true },
	{ "fd655\n", 5, 1, { 0, 19 }, true, 1, 5, "xxxxxxx", { 4, 8, 16 }, true },
	{ "fd6551\n", 5, 1, { 0, 19 }, true, 1, 5, "xxxxxxx",
	  { 1, 2, 4, 6, 8, 10, 12, 14 }, true },
	{ "max7219\n", 8, 1, { 0, 16 }, true, 1, 8, "xxxxxxxx",
	  { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16 }, false },
};

/* The program is short-lived, and frees none of these. */
__attribute__((format(printf, 1, 2)))
static char *path_of(const char *format, ...)
{
	va_list arguments;
	char *path;

	va_start(arguments, format);
	if (vasprintf(&path, format, arguments) < 0)
		err(2, "%s", format);
	va_end(arguments);
	return path;
}

static struct file file_open(const char *directory, const char *name, int mode)
{
	struct file file = { .path = path_of("%s/%s", directory, name) };

	file.fd = open(file.path, mode);
	if (file.fd < 0)
		err(2, "%s", file.path);
	return file;
}

int file_read(const struct file *file, char data[PAGE])
{
	int size = pread(file->fd, data, PAGE - 1, 0);

	if (size < 0)
		err(1, "%s", file->path);
	data[size] = '\0';
	return size;
}

/* A counter cannot be rewound. */
long device_overruns(const struct device *device)
{
	int fd = openat(device->counters, "overruns", O_RDONLY);
	char number[32] = "";

	if (fd < 0 || read(fd, number, sizeof(number) - 1) <= 0)
		err(2, "overruns");
	close(fd);
	return atol(number);
}

/* Returns 0 for a file that is not there. */
static int read_once(const char *directory, const char *name, char data[PAGE])
{
	struct file file;
	int size;

	if (access(path_of("%s/%s", directory, name), F_OK))
		return 0;
	file = file_open(directory, name, O_RDONLY);
	size = file_read(&file, data);
	close(file.fd);
	return size;
}

static int number_at(const char *property, int index)
{
	uint32_t number;

	memcpy(&number, property + 4 * index, 4);
	return be32toh(number);
}

static int read_number(const char *node, const char *name)
{
	char property[PAGE];

	if (!read_once(node, name, property))
		errx(2, "%s must have %s", node, name);
	return number_at(property, 0);
}

static int bits_per_pin(const struct device *device)
{
	return 8 * device->chip->grid_bytes;
}

static int read_cells(const struct device *device, const char *node, const char *name, int *cells)
{
	char property[PAGE];
	int count = read_once(node, name, property) / 8;

	for (int i = 0; i < count; i++)
		cells[i] = number_at(property, 2 * i) * bits_per_pin(device) +
			   number_at(property, 2 * i + 1);
	return count;
}

static void read_pins(struct device *device, const char *node)
{
	int first = device->chip->ram_size, second = 8;

	if (device->chip->is_led) {
		first = read_number(node, "hmsemi,grids");
		second = strlen(device->chip->segs) + device->chip->fewest_grids - first;
	} else if (device->chip->words_per_byte == 1) {
		second = read_number(node, "holtek,commons");
	}

	device->model.ram_size = device->chip->ram_size;
	for (int a = 0; a < first; a++)
		for (int b = 0; b < second; b++)
			device->model.has_pin[a * bits_per_pin(device) + b] =
				!device->chip->is_led || device->chip->segs[b] == 'x';
}

static struct ref_digit read_digit(const struct device *device, const char *node)
{
	int cells[16], count = read_cells(device, node, "segments", cells);
	char names[PAGE];
	int size = read_once(node, "segment-names", names);
	struct ref_digit digit = ref_bare_digit(size ? 7 : count);
	const char *name = names;

	for (; name < names + size; name += strlen(name) + 1)
		while (!ref_named(digit.kind, name))
			digit.kind = digit.kind == 7 ? 14 : 16;

	name = names;
	for (int i = 0; i < count; i++, name += size ? strlen(name) + 1 : 0)
		for (int segment = 0; segment < digit.kind; segment++)
			if (size ? ref_named(digit.kind, name) >> segment & 1 : segment == i)
				digit.segment[segment] = cells[i];

	read_cells(device, node, "point", &digit.point);
	read_cells(device, node, "colon", digit.colon);
	return digit;
}

static bool read_row(struct device *device, const char *node, const char *directory)
{
	int index = device->model.rows;
	struct ref_row *row = &device->model.row[index];
	glob_t digits;

	if (glob(path_of("%s/digit@*", node), 0, NULL, &digits))
		return false;
	row->shape.width = digits.gl_pathc;
	for (int i = 0; i < row->shape.width; i++) {
		const char *path = digits.gl_pathv[i];

		row->shape.digit[read_number(path, "reg")] = read_digit(device, path);
	}

	device->row[index].font_kind = row->shape.digit[0].kind;
	device->row[index].message = file_open(directory, "message", O_RDWR);
	device->row[index].segments = file_open(directory, "segments", O_RDWR);
	device->row[index].align = file_open(directory, "align", O_RDWR);
	device->row[index].step = file_open(directory, "scroll_step_ms", O_RDWR);
	device->row[index].font = file_open(directory, row->shape.digit[0].kind == 7 ?
						       "map_seg7" : "map_seg14", O_RDWR);
	device->model.rows++;
	return true;
}

static void read_rows(struct device *device, const char *node, const char *directory)
{
	if (!read_row(device, path_of("%s/digits", node), directory))
		errx(2, "%s must have digits", node);
	for (int i = 1; i < REF_ROWS_MAX; i++)
		if (!read_row(device, path_of("%s/digits-%d", node, i),
			      path_of("%s/row%d", directory, i)))
			break;
}

static void read_icons(struct device *device, const char *node, const char *name)
{
	char function[PAGE];
	glob_t leds;

	if (glob(path_of("%s/leds/led@*", node), 0, NULL, &leds) || leds.gl_pathc > REF_ICONS_MAX)
		errx(2, "%s must have 1 to %d icons", node, REF_ICONS_MAX);
	device->model.icons = leds.gl_pathc;
	for (int i = 0; i < device->model.icons; i++) {
		struct ref_icon *icon = &device->model.icon[i];
		const int *cell = icon->cell;

		icon->cells = read_cells(device, leds.gl_pathv[i], "reg", icon->cell);
		if (!read_once(leds.gl_pathv[i], "function", function))
			sprintf(function, "cell-%d-%d", *cell / bits_per_pin(device),
				*cell % bits_per_pin(device));
		icon->is_colon = !strcmp(function, "colon");
		device->icon[i] = file_open(path_of(LEDS "%s::%s", name, function), "brightness",
					    O_RDWR);
	}
}

void device_open(struct device *device, const char *name)
{
	const char *directory = path_of(CLASS "%s", name);
	const char *node = path_of("%s/device/of_node", directory);
	const char *simulated = path_of(DEBUGFS "segdisp-sim/%s", name);
	char chip[PAGE] = "", value[PAGE];

	read_once(directory, "chip", chip);
	for (int i = 0; i < COUNT(chips); i++)
		if (!strcmp(chip, chips[i].name))
			device->chip = &chips[i];
	if (!device->chip)
		errx(2, "%s is no display", directory);

	read_pins(device, node);
	read_rows(device, node, directory);
	read_icons(device, node, name);
	device->model.rotated = read_once(node, "rotation", value) && number_at(value, 0);
	do
		device->model.brightest++;
	while (device->chip->duties[device->model.brightest]);
	if (read_once(node, "max-brightness", value))
		device->model.brightest = number_at(value, 0);
	ref_probe(&device->model);

	device->ram = file_open(directory, "ram", O_RDWR);
	device->blank = file_open(directory, "blank", O_RDWR);
	device->refresh = file_open(directory, "refresh", O_WRONLY);
	if (device->chip->is_led)
		device->brightness = file_open(path_of(LEDS "%s", name), "brightness", O_RDWR);
	device->counters = file_open(DEBUGFS "segdisp", name, O_PATH).fd;
	device->glass = file_open(simulated, "glass", O_RDONLY);
	device->state = file_open(simulated, "state", O_RDONLY);
}
