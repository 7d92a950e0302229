// SPDX-License-Identifier: GPL-2.0-only
/* Random writes, good and bad, to every file that changes the glass. */
#include <stdio.h>
#include <string.h>

#include "device.h"
#include "dice.h"

#define JUNK	"x|-1|1x|1 1|on|\n|1\n\n"

/* No test lasts for an hour, so long text never takes its second step. */
#define STEPS	"0|0|0|3600000|86400000|4294967295"

static int word_or_junk(char *data, const char *words, const char *wrong)
{
	int size = dice_word(data, !dice_one_in(8) ? words : dice_one_in(2) ? wrong : JUNK);

	if (dice_one_in(2))
		data[size++] = '\n';
	return size;
}

/* What a counter or a clock does: the same text, or nearly. */
static int vary_message(char *data, const char *message)
{
	int size = strlen(message);

	memcpy(data, message, size);
	if (dice_one_in(3))
		dice_blink(data, size);
	else if (size && !dice_one_in(4))
		data[dice_below(size)] = '0' + dice_below(10);
	data[size++] = '\n';
	return size;
}

static void choose_message(struct device *device, int row, struct operation *op)
{
	op->file = &device->row[row].message;
	op->size = dice_one_in(3) ? vary_message(op->data, device->model.row[row].message) :
				    dice_text(op->data, device->model.row[row].shape.width);

	/* As an unbuffered program would go on, which keeps its file open. */
	if (dice_one_in(4)) {
		op->offset = device->model.row[row].unended_at + dice_one_in(4);
		if (dice_one_in(2))
			op->size = dice_word(op->data, "\n|\r\n");
	}
	op->result = ref_write_message(&device->model, row, op->offset, op->data, op->size);
}

/* What was read, or numbers in any spelling, now and then one too many or a wrong one */
static void choose_segments(struct device *device, int row, struct operation *op)
{
	const struct ref_shape *shape = &device->model.row[row].shape;

	op->file = &device->row[row].segments;
	op->offset = dice_below(2) * (device->model.row[row].unended_at ?: 9999);
	op->size = 0;
	if (dice_one_in(3)) {
		ref_segments(&device->model, row, op->data);
		op->size = strlen(op->data);
	}
	for (int left = op->size ? 0 : dice_below(shape->width + 2); left; left--) {
		int bits = dice_below(shape->digit[0].kind == 7 ? 0x104 : 0x10400);

		op->size += sprintf(op->data + op->size, dice_one_in(2) ? "%#X" : "%02x", bits);
		op->size += dice_word(op->data + op->size, dice_one_in(50) ? "g |x |- " :
				      " | | |,|, |\t|. |: |.: |:.,");
	}
	if (!op->size || dice_one_in(2))
		op->data[op->size++] = '\n';
	op->result = ref_write_segments(&device->model, row, op->offset, op->data, op->size);
}

static void choose_align(struct device *device, int row, struct operation *op)
{
	op->file = &device->row[row].align;
	op->size = word_or_junk(op->data, "left|right", "centre|Left|righ|rights| left");
	op->result = ref_write_align(&device->model, row, op->data, op->size);
}

static void choose_step(struct device *device, int row, struct operation *op)
{
	op->file = &device->row[row].step;
	op->size = word_or_junk(op->data, STEPS, "4294967296|1.5|500ms");
	op->result = ref_write_step(&device->model, row, op->data, op->size);
}

static void choose_font(struct device *device, int row, struct operation *op)
{
	int segments = device->row[row].font_kind, size = ref_font_size(segments);
	int wrong_sizes[] = { 1, size / 2, size - 1, size + 1, 2 * size };

	op->file = &device->row[row].font;
	op->size = size;
	dice_bytes(op->data, 2 * size);
	if (dice_one_in(4))
		op->size = wrong_sizes[dice_below(COUNT(wrong_sizes))];
	else if (!dice_one_in(3))
		ref_default_font(segments, (unsigned char *)op->data);
	op->result = ref_write_font(&device->model, row, segments, op->data, op->size);
}

/* Changes are mostly few and scattered, which is where frames need planning. */
static void choose_ram(struct device *device, int row, struct operation *op)
{
	int ram_size = device->model.ram_size, rarity = 1 + dice_below(8);
	unsigned char ram[2 * REF_RAM_MAX + 4] = { };

	(void)row;
	op->file = &device->ram;
	op->offset = dice_one_in(8) ? 0 : dice_below(ram_size + 2);
	op->size = 1 + dice_below(dice_one_in(4) ? ram_size + 2 : 3);

	ref_ram(&device->model, ram);
	memcpy(op->data, ram + op->offset, op->size);
	for (int i = 0; i < op->size; i++)
		if (dice_one_in(rarity))
			op->data[i] ^= dice_one_in(2) ? 1 << dice_below(8) : dice_below(256);
	op->result = ref_write_ram(&device->model, op->offset, op->data, op->size);
}

/* Always a change, or there would be no telling when the LED core has passed it on. */
static void choose_icon(struct device *device, int row, struct operation *op)
{
	int icon = dice_below(device->model.icons);

	(void)row;
	op->file = &device->icon[icon];
	op->size = word_or_junk(op->data, ref_icon_level(&device->model.icon[icon]) ? "0" :
				"1|1|2|3|255", JUNK);
	op->result = ref_write_icon(&device->model, icon, op->data, op->size);
}

static void choose_blank(struct device *device, int row, struct operation *op)
{
	(void)row;
	op->file = &device->blank;
	op->size = word_or_junk(op->data, "0|0|0|0|0|1", "2|10|y");
	op->result = ref_write_blank(&device->model, op->data, op->size);
}

static void choose_refresh(struct device *device, int row, struct operation *op)
{
	(void)row;
	op->file = &device->refresh;
	op->size = word_or_junk(op->data, "1", "0|2|11");
	op->result = ref_write_refresh(op->data, op->size);
}

static void choose_brightness(struct device *device, int row, struct operation *op)
{
	(void)row;
	op->file = &device->brightness;
	op->size = word_or_junk(op->data, "0|1|2|3|4|5|6|7|8|9|255", JUNK);
	op->result = ref_write_brightness(&device->model, op->data, op->size);
}

static const struct {
	int weight;
	void (*choose)(struct device *device, int row, struct operation *op);
} kinds[] = {
	{ 40, choose_message },
	{ 12, choose_segments },
	{ 20, choose_ram },
	{ 16, choose_icon },
	{ 8, choose_align },
	{ 6, choose_step },
	{ 5, choose_blank },
	{ 4, choose_font },
	{ 1, choose_refresh },
	/* Last, since only an LED display has it. */
	{ 8, choose_brightness },
};

void operation_choose(struct device *device, struct operation *operation)
{
	int total = 0, kind = 0, roll;

	for (int i = 0; i < COUNT(kinds) - !device->chip->is_led; i++)
		total += kinds[i].weight;
	for (roll = dice_below(total); roll >= kinds[kind].weight; kind++)
		roll -= kinds[kind].weight;

	operation->offset = 0;
	kinds[kind].choose(device, dice_below(device->model.rows), operation);
}
