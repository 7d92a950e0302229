// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes random writes to a display, and after each compares the result, its
 * files, the simulated glass and the clocks on the wire with the model.
 *
 * Usage: reference NAME SEED COUNT
 *
 * The display must be fresh from probe, with refresh_interval_ms at 0.
 */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "device.h"
#include "dice.h"

#define FIRST_STEP	"3600000"
#define PATIENCE_MS	10000
/* Reading is slow under emulation, so settings that nobody wrote are read only this often. */
#define SETTINGS_EVERY	16

/* What the wire's costs are judged by. */
struct moment {
	unsigned char ram[REF_RAM_MAX];
	bool blank;
	int brightness;
	long clocks;
};

static struct device device;
static struct operation operation;
static int done, refused, changes, exact;
/* The simulated chip's, as all_agrees() has last read it. */
static char state[PAGE];

/* Off while a difference may still go away. */
static bool report = true;

static void fail(void)
{
	fprintf(stderr, "after %d operations, and this at offset %d of %s: ", done,
		operation.offset, operation.file->path);
	print_quoted(operation.data, operation.size);
	exit(1);
}

static bool file_holds(const struct file *file, const void *wanted, int size)
{
	char got[PAGE];
	int got_size = file_read(file, got);

	if (got_size == size && !memcmp(got, wanted, size))
		return true;
	if (report) {
		fprintf(stderr, "%s\n     is ", file->path);
		print_quoted(got, got_size);
		fprintf(stderr, "    not ");
		print_quoted(wanted, size);
	}
	return false;
}

static bool file_says(const struct file *file, const char *text)
{
	char line[REF_TEXT_MAX + 2];

	return file_holds(file, line, sprintf(line, "%s\n", text));
}

static bool file_counts(const struct file *file, unsigned int number)
{
	char line[16];

	return file_holds(file, line, sprintf(line, "%u\n", number));
}

static long chip_state(const char *key)
{
	const char *line = strstr(state, key);

	if (!line)
		errx(2, "%s lacks %s", device.state.path, key);
	return atol(line + strlen(key));
}

static bool is_dark(void)
{
	return device.model.blank || !device.model.brightness;
}

/* A TM1650 with keys stays on, and its glass has been found dark. */
static bool brightness_agrees(void)
{
	int wanted = is_dark() ? 0 : device.chip->duties[device.model.brightness - 1];
	int got = strstr(state, "\nduty=") ? chip_state("\nduty=") : chip_state("\nintensity=") + 1;

	if (!chip_state("\non=") || (is_dark() && !strcmp(device.chip->name, "tm1650\n")))
		got = 0;
	if (got != wanted && report)
		warnx("the duty is %d sixteenths, not %d", got, wanted);
	return got == wanted && file_counts(&device.brightness, device.model.brightness);
}

static bool is_due(const struct file *setting)
{
	return setting == operation.file || done % SETTINGS_EVERY == 0;
}

static bool row_agrees(int i)
{
	const struct file *align = &device.row[i].align, *step = &device.row[i].step;
	const struct file *font = &device.row[i].font;
	const struct ref_row *row = &device.model.row[i];
	const struct file *segments = &device.row[i].segments;
	int kind = device.row[i].font_kind;
	char lit[REF_TEXT_MAX];

	ref_segments(&device.model, i, lit);
	return file_says(&device.row[i].message, row->message) &&
	       (!is_due(segments) || file_says(segments, lit)) &&
	       (!is_due(align) || file_says(align, row->right ? "right" : "left")) &&
	       (!is_due(step) || file_counts(step, row->step_ms)) &&
	       (!is_due(font) || file_holds(font, row->shape.font[kind != 7], ref_font_size(kind)));
}

/*
 * The LED core of newer kernels does not wait for the driver. A brightness set
 * behind a blank display cannot be seen to arrive until that ends.
 */
static bool may_be_late(void)
{
	return strstr(operation.file->path, "/leds/") ||
	       (device.chip->is_led && operation.file == &device.blank);
}

static bool all_agrees(void)
{
	const struct ref_display *model = &device.model;
	unsigned char bytes[REF_RAM_MAX];

	/* The glass comes first: the chip must have the write by the time that it returns. */
	ref_glass(model, bytes);
	if (!file_holds(&device.glass, bytes, model->ram_size))
		return false;

	for (int i = 0; i < model->icons; i++)
		if (!file_counts(&device.icon[i], ref_icon_level(&model->icon[i])))
			return false;
	for (int i = 0; i < model->rows; i++)
		if (!row_agrees(i))
			return false;

	if (is_due(&device.blank) && !file_counts(&device.blank, model->blank))
		return false;

	ref_ram(model, bytes);
	if (!file_holds(&device.ram, bytes, model->ram_size))
		return false;

	/* This changes nothing, but waits for the end of a frame that an LED began. */
	if (may_be_late() && pwrite(device.blank.fd, model->blank ? "1" : "0", 1, 0) != 1)
		err(1, "blank");

	file_read(&device.state, state);
	return !device.chip->is_led || brightness_agrees();
}

static void check_state(void)
{
	bool agrees = false;

	report = false;
	for (int ms = 0; may_be_late() && ms < PATIENCE_MS; ms++) {
		agrees = all_agrees();
		if (agrees)
			break;
		usleep(1000);
	}
	report = true;
	if (!agrees && !all_agrees())
		fail();
}

static struct moment now(void)
{
	struct moment moment = {
		.blank = device.model.blank,
		.brightness = device.model.brightness,
		.clocks = chip_state("\nclocks="),
	};

	ref_ram(&device.model, moment.ram);
	return moment;
}

static int fewest_clocks(const unsigned char *from, const unsigned char *to)
{
	const struct chip *chip = device.chip;
	int words = chip->ram_size * chip->words_per_byte;
	bool changed[REF_WORDS_MAX];

	for (int i = 0; i < words; i++) {
		int byte = i / chip->words_per_byte, bits = chip->costs.word;

		changed[i] = (from[byte] ^ to[byte]) >> i % chip->words_per_byte * bits &
			     ((1 << bits) - 1);
	}
	return ref_fewest_clocks(chip->costs, changed, words);
}

/* Whether the host has held up a frame since the last call. It was then sent again. */
static bool was_held_up(void)
{
	static long seen;
	long before = seen;

	seen = device_overruns(&device);
	return seen != before;
}

static void require_clocks(bool holds, long clocks, const char *relation, int limit)
{
	if (!holds) {
		warnx("the chip counted %ld clocks, which must be %s %d", clocks, relation, limit);
		fail();
	}
}

static void check_clocks(const struct moment *before, const struct moment *after)
{
	const struct chip *chip = device.chip;
	long clocks = after->clocks - before->clocks;
	bool is_left_alone = chip->gets_nothing_while_dark && is_dark();
	int fewest;

	if (operation.file == &device.refresh && operation.result > 0) {
		fewest = chip->costs.frame +
			 chip->costs.word * chip->ram_size * chip->words_per_byte;
		require_clocks(clocks > fewest || is_left_alone, clocks, "over", fewest);
		was_held_up();
		return;
	}
	if (after->blank != before->blank || after->brightness != before->brightness) {
		was_held_up();
		return;
	}

	fewest = is_left_alone ? 0 : fewest_clocks(before->ram, after->ram);
	changes += fewest > 0;
	if (fewest && clocks > fewest && was_held_up())
		return;
	exact += fewest > 0;
	require_clocks(clocks == fewest, clocks, "exactly", fewest);
}

static void perform(void)
{
	int result = pwrite(operation.file->fd, operation.data, operation.size, operation.offset);

	if (result < 0)
		result = -errno;
	if (result != operation.result) {
		warnx("the write returned %d, not %d", result, operation.result);
		fail();
	}
	refused += result < 0;
	check_state();
}

static void stop_scrolling(int row)
{
	operation = (struct operation){
		.file = &device.row[row].step, .data = FIRST_STEP, .size = strlen(FIRST_STEP),
	};
	operation.result = ref_write_step(&device.model, row, operation.data, operation.size);
	perform();
}

int main(int argc, char **argv)
{
	struct moment before, after;

	if (argc != 4)
		errx(2, "usage: reference NAME SEED COUNT");
	device_open(&device, argv[1]);
	dice_seed(atol(argv[2]));
	for (int row = 0; row < device.model.rows; row++)
		stop_scrolling(row);
	was_held_up();

	for (before = now(); done < atoi(argv[3]); done++, before = after) {
		operation_choose(&device, &operation);
		perform();
		after = now();
		check_clocks(&before, &after);
	}

	printf("operations=%d refused=%d changes=%d at_minimum=%d\n", done, refused, changes,
	       exact);
	return 0;
}
