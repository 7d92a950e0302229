// SPDX-License-Identifier: GPL-2.0-only
/* What the key bytes of a chip mean. A set of keys has the K lines of KS1 in its lowest bits. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/string.h>

#include "hm1623.h"

#define CODE_COLUMN	GENMASK(2, 0)
#define LAST_BIT	BIT(7)

static int scan_code(struct hm1623 *hm)
{
	const struct hm1623_key_layout *layout = &hm->variant->keys;
	u8 code;
	int err;

	err = hm1623_read_keys(hm, &code, 1);
	if (err)
		return err;

	code = ~code;
	if (!code)
		return 0;

	for (unsigned int row = 0; row < layout->rows; row++) {
		u8 mask = layout->bits[0][row];

		if (mask && (code & ~CODE_COLUMN) == mask)
			return BIT((code & CODE_COLUMN) * layout->rows + row);
	}

	return -EPROTO;
}

/* A chip that is reset in mid-read seems to send "no key", or another key. */
static int scan_one_key(struct hm1623 *hm)
{
	int keys = scan_code(hm), again;

	if (keys < 0 || keys == hm->keys || !hm->keys)
		return keys;

	again = hm1623_call_chip(hm);
	if (!again)
		again = scan_code(hm);

	return again < 0 || again == keys ? again : hm->keys;
}

static int scan_bytes(struct hm1623 *hm, u8 *bytes, unsigned int count)
{
	const struct hm1623_key_layout *layout = &hm->variant->keys;
	u8 never_set = hm->is_clone && layout->clones_differ ? 0 : layout->never_set;
	unsigned int rows = layout->rows;
	int keys = 0, err;

	err = hm1623_read_keys(hm, bytes, count);
	if (err)
		return err;

	for (unsigned int i = 0; i < count; i++) {
		if (bytes[i] & never_set)
			return -EPROTO;

		for (unsigned int key = 0; bytes[i] && key < 2 * rows; key++) {
			if (bytes[i] & layout->bits[key / rows][key % rows])
				keys |= BIT(i * 2 * rows + key);
		}
	}

	return keys & GENMASK(layout->columns * rows - 1, 0);
}

/*
 * From the moment that a chip stops sending, the pull-up gives ones. Where the last
 * bit is undefined, only a second read can tell that from keys.
 */
static int scan_matrix(struct hm1623 *hm, unsigned int count)
{
	const struct hm1623_key_layout *layout = &hm->variant->keys;
	int asked = GENMASK(2 * count * layout->rows - 1, 0);
	unsigned int all = DIV_ROUND_UP(layout->columns, 2);
	u8 bytes[HM1623_KEY_COLUMNS / 2];
	int keys = scan_bytes(hm, bytes, count), again;

	if (keys < 0 || !(bytes[count - 1] & LAST_BIT) ||
	    (keys == hm->keys && bytes[count - 1] != 0xff))
		return keys;

	again = scan_bytes(hm, bytes, all);
	if (again < 0)
		return again;

	if (!memchr_inv(bytes, 0xff, all))
		return -EPROTO;

	return (again & asked) == keys ? keys : hm->keys;
}

int hm1623_scan(struct segdisp *disp, unsigned long *keys, unsigned int columns)
{
	struct hm1623 *hm = to_hm1623(disp);
	int ret = hm->variant->keys.one_code ? scan_one_key(hm) :
					       scan_matrix(hm, DIV_ROUND_UP(columns, 2));

	if (ret < 0)
		return ret;

	hm->keys = ret;
	*keys = ret;

	return 0;
}
