// SPDX-License-Identifier: GPL-2.0-only
/* A matrix of keys, as a polled input device. */

#include <linux/bitmap.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/ktime.h>
#include <linux/slab.h>
#include <segdisp/property.h>
#include <segdisp/trace.h>

#include "parts.h"
#include "poll.h"

#define DEFAULT_POLL_MS	20
#define MAX_DEBOUNCE_MS	10000

/* After this many bad scans in a row the chip is taken to be gone, and its keys with it. */
#define MAX_BAD_SCANS	5

/* Held keys outlast a chip that gives no answer for this long. */
#define DROPOUT_MS	600

/* A chip that is back may have been reset, and the slowest finds its keys again within this. */
#define RESCAN_MS	200

/* The least width of a row of scan codes */
#define MIN_COLUMNS	16U

/**
 * struct keypad_key - one key
 * @changed_at: when a scan last found it changed
 * @down_code: the code that it went down with, which the keymap may since have lost
 */
struct keypad_key {
	ktime_t changed_at;
	u16 down_code;
};

/**
 * struct segdisp_keypad - the keys, which only the polling thread touches
 * @disp: their display
 * @input: their device
 * @poll: its polling
 * @count: how many there are, and so the bits of each bitmap
 * @row_shift: of a scan code
 * @debounce_ms: how long a change must last
 * @bad_scans: bad scans in a row
 * @bad_since: when the first of them was
 * @missed_at: when the chip was last found to have missed something
 * @warned: the log has told of bad scans
 * @scan: the keys that are down in the present scan
 * @seen: those of the scan before
 * @down: those that have been reported as down
 * @keymap: codes by scan code; the input core changes them
 * @key: the rest of what is known of each
 */
struct segdisp_keypad {
	struct segdisp *disp;
	struct input_dev *input;
	struct segdisp_poll poll;
	unsigned int count;
	unsigned int row_shift;
	u32 debounce_ms;
	unsigned int bad_scans;
	ktime_t bad_since;
	ktime_t missed_at;
	bool warned;
	unsigned long *scan;
	unsigned long *seen;
	unsigned long *down;
	u16 *keymap;
	struct keypad_key key[];
};

static unsigned int keys_scan_code(const struct segdisp_keypad *keys, unsigned int key)
{
	unsigned int rows = keys->disp->matrix.rows;

	return MATRIX_SCAN_CODE(key % rows, key / rows, keys->row_shift);
}

static u16 keys_code(const struct segdisp_keypad *keys, unsigned int key)
{
	return READ_ONCE(keys->keymap[keys_scan_code(keys, key)]);
}

/* Several keys may have one code, which is then down while any of them is. */
static bool keys_code_is_down(const struct segdisp_keypad *keys, u16 code)
{
	unsigned int key;

	for_each_set_bit(key, keys->down, keys->count) {
		if (keys->key[key].down_code == code)
			return true;
	}

	return false;
}

static void keys_toggle(struct segdisp_keypad *keys, unsigned int key)
{
	u16 *code = &keys->key[key].down_code;
	struct input_dev *input = keys->input;

	if (!__test_and_change_bit(key, keys->down))
		*code = keys_code(keys, key);

	input_event(input, EV_MSC, MSC_SCAN, keys_scan_code(keys, key));
	input_report_key(input, *code, keys_code_is_down(keys, *code));
	input_sync(input);
}

/* The input core forgets keys over a suspend or an inhibit, and drops what it knows already. */
static void keys_report_held(struct segdisp_keypad *keys)
{
	struct input_dev *input = keys->input;
	unsigned int key;

	for_each_set_bit(key, keys->down, keys->count)
		input_report_key(input, keys->key[key].down_code, 1);
	input_sync(input);
}

static void keys_release_all(struct segdisp_keypad *keys)
{
	unsigned int key;

	bitmap_zero(keys->seen, keys->count);
	for_each_set_bit(key, keys->down, keys->count)
		keys_toggle(keys, key);
}

/* The next user shall hear of a key that is still held. */
static void keys_forget(struct segdisp_poll *poll)
{
	keys_release_all(container_of(poll, struct segdisp_keypad, poll));
}

/* A chip that sends its columns in order can stop after the last that matters. */
static unsigned int keys_columns_needed(const struct segdisp_keypad *keys)
{
	unsigned int count = keys->count;

	while (count && !keys_code(keys, count - 1) && !test_bit(count - 1, keys->down))
		count--;

	return DIV_ROUND_UP(count, keys->disp->matrix.rows);
}

/* Reports the keys whose new state has lasted long enough. */
static void keys_debounce(struct segdisp_keypad *keys)
{
	ktime_t now = ktime_get();

	if (ktime_before(now, ktime_add_ms(keys->missed_at, RESCAN_MS)))
		bitmap_or(keys->scan, keys->scan, keys->down, keys->count);

	for (unsigned int key = 0; key < keys->count; key++) {
		bool closed = test_bit(key, keys->scan);

		if (closed != test_bit(key, keys->seen))
			keys->key[key].changed_at = now;
		if (closed != test_bit(key, keys->down) &&
		    ktime_ms_delta(now, keys->key[key].changed_at) >= keys->debounce_ms)
			keys_toggle(keys, key);
	}

	swap(keys->scan, keys->seen);
}

static void keys_discard(struct segdisp_keypad *keys, int err)
{
	struct segdisp *disp = keys->disp;

	disp->discarded_scans++;
	if (!keys->bad_scans++)
		keys->bad_since = ktime_get();
	if (keys->bad_scans < MAX_BAD_SCANS ||
	    (err == -ENXIO && ktime_ms_delta(ktime_get(), keys->bad_since) < DROPOUT_MS))
		return;

	/* The log already tells of a chip that does not acknowledge. */
	if (!keys->warned && err != -ENXIO) {
		dev_warn(disp->dev, "no valid key data; is the chip connected?\n");
		keys->warned = true;
	}
	keys_release_all(keys);
}

static void keys_poll(struct segdisp_poll *poll)
{
	struct segdisp_keypad *keys = container_of(poll, struct segdisp_keypad, poll);
	struct segdisp *disp = keys->disp;
	unsigned int columns = keys_columns_needed(keys);
	int err;

	bitmap_zero(keys->scan, keys->count);
	segdisp_lock(disp);
	err = disp->running && columns ? disp->ops->scan(disp, keys->scan, columns) : 0;
	if (segdisp_port_missed(&disp->port)) {
		keys->missed_at = ktime_get();
		/* Send the picture as the chip falls silent, and again as it returns. */
		if (!disp->stale || (!err && keys->bad_scans))
			segdisp_draw(disp);
	}
	segdisp_unlock(disp);
	trace_segdisp_key_scan(disp->name, err ? 0 : keys->scan[0], err);

	if (err) {
		keys_discard(keys, err);
	} else {
		keys->bad_scans = 0;
		keys_debounce(keys);
		keys_report_held(keys);
	}
}

/* The kernel's helper lets any code pass, and does not say which node is wrong. */
static int keys_check_entry(struct segdisp_keypad *keys, u32 entry, unsigned long *taken)
{
	unsigned int row = KEY_ROW(entry), column = KEY_COL(entry), code = KEY_VAL(entry);
	const struct segdisp_matrix *matrix = &keys->disp->matrix;
	struct device *dev = keys->disp->dev;

	if (row < matrix->first_row || row >= matrix->rows || column >= matrix->columns ||
	    __test_and_set_bit(column * matrix->rows + row, taken))
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap has row %u, column %u; allowed: rows %u to %u, columns 0 to %u, each key once",
				      row, column, matrix->first_row, matrix->rows - 1,
				      matrix->columns - 1);

	if (code > KEY_MAX)
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap has key code %u; allowed: up to KEY_MAX (%d)",
				      code, KEY_MAX);

	return 0;
}

static int keys_check_keymap(struct segdisp_keypad *keys)
{
	struct device *dev = keys->disp->dev;
	int bytes = device_property_count_u8(dev, "linux,keymap");
	int count = bytes / (int)sizeof(u32), err;
	u32 *entries;

	if (bytes > 0 && bytes % sizeof(u32))
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap is not a list of numbers");

	if (count < 1 || count > keys->count)
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap has %d keys; allowed: 1 to %u",
				      max(count, 0), keys->count);

	entries = kcalloc(count, sizeof(*entries), GFP_KERNEL);
	if (!entries)
		return -ENOMEM;

	err = device_property_read_u32_array(dev, "linux,keymap", entries, count);
	for (int i = 0; !err && i < count; i++)
		err = keys_check_entry(keys, entries[i], keys->scan);
	kfree(entries);

	return err;
}

static struct segdisp_keypad *keys_alloc(struct segdisp *disp)
{
	const struct segdisp_matrix *matrix = &disp->matrix;
	unsigned int count = matrix->rows * matrix->columns;
	struct device *dev = disp->dev;
	struct segdisp_keypad *keys;

	keys = devm_kzalloc(dev, struct_size(keys, key, count), GFP_KERNEL);
	if (!keys)
		return NULL;

	keys->disp = disp;
	keys->count = count;
	keys->row_shift = get_count_order(max(matrix->columns, MIN_COLUMNS));
	keys->keymap = devm_kcalloc(dev, matrix->rows << keys->row_shift, sizeof(u16), GFP_KERNEL);
	keys->scan = devm_bitmap_zalloc(dev, count, GFP_KERNEL);
	keys->seen = devm_bitmap_zalloc(dev, count, GFP_KERNEL);
	keys->down = devm_bitmap_zalloc(dev, count, GFP_KERNEL);

	return keys->keymap && keys->scan && keys->seen && keys->down ? keys : NULL;
}

int segdisp_keypad_init(struct segdisp *disp)
{
	struct device *dev = disp->dev;
	struct segdisp_keypad *keys;
	int err;

	if (!device_property_present(dev, "linux,keymap"))
		return 0;

	if (!disp->matrix.columns)
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap is given, but a %s has no keys", disp->chip);

	keys = keys_alloc(disp);
	if (!keys)
		return -ENOMEM;

	keys->poll.scan = keys_poll;
	keys->poll.forget = keys_forget;
	keys->poll.ms = DEFAULT_POLL_MS;
	disp->keypad = keys;

	err = keys_check_keymap(keys);
	if (err)
		return err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "poll-interval", SEGDISP_MIN_POLL_MS,
			       SEGDISP_MAX_POLL_MS, &keys->poll.ms);
	if (err)
		return err;

	return segdisp_read_u32(dev, dev_fwnode(dev), "debounce-delay-ms", 0, MAX_DEBOUNCE_MS,
				&keys->debounce_ms);
}

int segdisp_keypad_register(struct segdisp *disp)
{
	struct segdisp_keypad *keys = disp->keypad;
	struct device *dev = disp->dev;
	struct input_dev *input;
	int err;

	if (!keys)
		return 0;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = disp->matrix.name;
	input->phys = disp->name;
	input->id.bustype = BUS_HOST;
	keys->input = input;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	/* All keys can change in one scan, and a reader's queue must hold that. */
	input_set_events_per_packet(input, keys->count);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	err = matrix_keypad_build_keymap(NULL, NULL, disp->matrix.rows, BIT(keys->row_shift),
					 keys->keymap, input);
	if (err)
		return err;

	err = segdisp_poll_init(&keys->poll, input);
	if (err)
		return err;

	return input_register_device(input);
}
