// SPDX-License-Identifier: GPL-2.0-only
/* The key matrix, as a polled input device. Rows count from K1, and columns from KS1. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/ktime.h>
#include <segdisp/property.h>
#include <segdisp/trace.h>

#include "hm1623.h"
#include "poll.h"

#define ROWS		HM1623_KEY_ROWS
#define COLUMNS		HM1623_KEY_COLUMNS
#define ROW_SHIFT	4

/* Keys are numbered down each column. */
#define KEYS		(ROWS * COLUMNS)

#define DEFAULT_POLL_MS	20
#define MAX_DEBOUNCE_MS	10000

/* After this many bad scans in a row the chip is taken to be gone, and its keys with it. */
#define MAX_BAD_SCANS	5

/**
 * struct hm1623_keys - the keys, which only the polling thread touches
 * @hm: the chip
 * @input: their device
 * @poll: its polling
 * @debounce_ms: how long a change must last
 * @bad_scans: bad scans in a row
 * @warned: the log has told of bad scans
 * @seen: the keys that were down in the last scan
 * @down: the keys that have been reported as down
 * @changed_at: when each key last changed in @seen
 * @down_code: the code that each key went down with, which the keymap may since have lost
 * @keymap: codes by scan code; the input core changes them
 */
struct hm1623_keys {
	struct hm1623 *hm;
	struct input_dev *input;
	struct hm1623_poll poll;
	u32 debounce_ms;
	unsigned int bad_scans;
	bool warned;
	unsigned long seen;
	unsigned long down;
	ktime_t changed_at[KEYS];
	u16 down_code[KEYS];
	u16 keymap[ROWS << ROW_SHIFT];
};

static unsigned int keys_scan_code(unsigned int key)
{
	return MATRIX_SCAN_CODE(key % ROWS, key / ROWS, ROW_SHIFT);
}

static u16 keys_code(const struct hm1623_keys *keys, unsigned int key)
{
	return READ_ONCE(keys->keymap[keys_scan_code(key)]);
}

/* Several keys may have one code, which is then down while any of them is. */
static bool keys_code_is_down(const struct hm1623_keys *keys, u16 code)
{
	unsigned int key;

	for_each_set_bit(key, &keys->down, KEYS) {
		if (keys->down_code[key] == code)
			return true;
	}

	return false;
}

static void keys_report(struct hm1623_keys *keys, unsigned long changed)
{
	struct input_dev *input = keys->input;
	unsigned int key;

	for_each_set_bit(key, &changed, KEYS) {
		if (!__test_and_change_bit(key, &keys->down))
			keys->down_code[key] = keys_code(keys, key);

		input_event(input, EV_MSC, MSC_SCAN, keys_scan_code(key));
		input_report_key(input, keys->down_code[key],
				 keys_code_is_down(keys, keys->down_code[key]));
		input_sync(input);
	}
}

/* The input core forgets keys over a suspend or an inhibit, and drops what it knows already. */
static void keys_report_held(struct hm1623_keys *keys)
{
	struct input_dev *input = keys->input;
	unsigned int key;

	for_each_set_bit(key, &keys->down, KEYS)
		input_report_key(input, keys->down_code[key], 1);
	input_sync(input);
}

static void keys_release_all(struct hm1623_keys *keys)
{
	keys->seen = 0;
	keys_report(keys, keys->down);
}

/* The next user shall hear of a key that is still held. */
static void keys_forget(struct hm1623_poll *poll)
{
	keys_release_all(container_of(poll, struct hm1623_keys, poll));
}

/* The chip sends its columns in order, so a read can end after the last that matters. */
static unsigned int keys_columns_needed(const struct hm1623_keys *keys)
{
	unsigned int count = keys->hm->variant->keys.columns * ROWS;

	while (count && !keys_code(keys, count - 1) && !test_bit(count - 1, &keys->down))
		count--;

	return DIV_ROUND_UP(count, ROWS);
}

/* Returns the keys whose new state has lasted long enough. */
static unsigned long keys_debounce(struct hm1623_keys *keys, unsigned long scan)
{
	unsigned long moved = scan ^ keys->seen, changed = scan ^ keys->down;
	ktime_t now = ktime_get();
	unsigned int key;

	keys->seen = scan;
	for_each_set_bit(key, &moved, KEYS)
		keys->changed_at[key] = now;

	for_each_set_bit(key, &changed, KEYS) {
		if (ktime_ms_delta(now, keys->changed_at[key]) < keys->debounce_ms)
			__clear_bit(key, &changed);
	}

	return changed;
}

static void keys_discard(struct hm1623_keys *keys, int err)
{
	struct segdisp *disp = &keys->hm->disp;

	disp->discarded_scans++;
	if (++keys->bad_scans < MAX_BAD_SCANS)
		return;

	/* The log already tells of a chip that does not acknowledge. */
	if (!keys->warned && err != -ENXIO) {
		dev_warn(disp->dev, "no valid key data; is the chip connected?\n");
		keys->warned = true;
	}
	keys_release_all(keys);
}

static void keys_poll(struct hm1623_poll *poll)
{
	struct hm1623_keys *keys = container_of(poll, struct hm1623_keys, poll);
	struct segdisp *disp = &keys->hm->disp;
	int scan;

	segdisp_lock(disp);
	scan = disp->running ? hm1623_scan(keys->hm, keys_columns_needed(keys)) : 0;
	segdisp_unlock(disp);
	trace_segdisp_key_scan(disp->name, scan);

	if (scan < 0) {
		keys_discard(keys, scan);
	} else {
		keys->bad_scans = 0;
		keys_report(keys, keys_debounce(keys, scan));
		keys_report_held(keys);
	}
}

/* The kernel's helper lets any code pass, and does not say which node is wrong. */
static int keys_check_keymap(struct device *dev, const struct hm1623_key_layout *layout)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	int bytes = device_property_count_u8(dev, "linux,keymap");
	int count = bytes / (int)sizeof(u32);
	unsigned long rows = 0, taken = 0;
	u32 entries[KEYS];

	for (unsigned int row = 0; row < ROWS; row++)
		__assign_bit(row, &rows, layout->bits[0][row]);

	if (bytes > 0 && bytes % sizeof(u32))
		return segdisp_refuse(dev, node, "linux,keymap is not a list of numbers");

	if (count < 1 || count > KEYS ||
	    device_property_read_u32_array(dev, "linux,keymap", entries, count))
		return segdisp_refuse(dev, node, "linux,keymap has %d keys; allowed: 1 to %d",
				      max(count, 0), KEYS);

	for (int i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);
		unsigned int code = KEY_VAL(entries[i]);

		if (row >= ROWS || !test_bit(row, &rows) || column >= layout->columns ||
		    __test_and_set_bit(column * ROWS + row, &taken))
			return segdisp_refuse(dev, node,
					      "linux,keymap has row %u, column %u; allowed: rows %d to %d, columns 0 to %d, each key once",
					      row, column, ffs(rows) - 1, fls(rows) - 1,
					      layout->columns - 1);

		if (code > KEY_MAX)
			return segdisp_refuse(dev, node,
					      "linux,keymap has key code %u; allowed: up to KEY_MAX (%d)",
					      code, KEY_MAX);
	}

	return 0;
}

/* Reads the description, and touches no pin. */
int hm1623_keys_init(struct hm1623 *hm)
{
	struct device *dev = hm->disp.dev;
	struct hm1623_keys *keys;
	int err;

	if (!device_property_present(dev, "linux,keymap"))
		return 0;

	if (!hm->variant->keys.columns)
		return segdisp_refuse(dev, dev_fwnode(dev),
				      "linux,keymap is given, but a %s has no keys", hm->disp.chip);

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	keys->hm = hm;
	keys->poll.scan = keys_poll;
	keys->poll.forget = keys_forget;
	keys->poll.ms = DEFAULT_POLL_MS;
	hm->keys = keys;

	err = keys_check_keymap(dev, &hm->variant->keys);
	if (err)
		return err;

	err = segdisp_read_u32(dev, dev_fwnode(dev), "poll-interval", HM1623_MIN_POLL_MS,
			       HM1623_MAX_POLL_MS, &keys->poll.ms);
	if (err)
		return err;

	return segdisp_read_u32(dev, dev_fwnode(dev), "debounce-delay-ms", 0, MAX_DEBOUNCE_MS,
				&keys->debounce_ms);
}

int hm1623_keys_register(struct hm1623 *hm)
{
	struct hm1623_keys *keys = hm->keys;
	struct device *dev = hm->disp.dev;
	struct input_dev *input;
	int err;

	if (!keys)
		return 0;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "hm1623-keypad";
	input->phys = hm->disp.name;
	input->id.bustype = BUS_HOST;
	keys->input = input;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	/* All keys can change in one scan, and a reader's queue must hold that. */
	input_set_events_per_packet(input, KEYS);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	err = matrix_keypad_build_keymap(NULL, NULL, ROWS, COLUMNS, keys->keymap, input);
	if (err)
		return err;

	err = hm1623_poll_init(&keys->poll, input);
	if (err)
		return err;

	return input_register_device(input);
}
