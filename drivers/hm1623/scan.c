// SPDX-License-Identifier: GPL-2.0-only
/* What the key bytes of a chip mean. A set of keys has the K lines of KS1 in its lowest bits. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/math.h>

#include "hm1623.h"

#define CODE_COLUMN	GENMASK(2, 0)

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

static int scan_matrix(struct hm1623 *hm, unsigned int count)
{
	const struct hm1623_key_layout *layout = &hm->variant->keys;
	u8 never_set = hm->is_clone && layout->clones_differ ? 0 : layout->never_set;
	u8 bytes[HM1623_KEY_COLUMNS / 2];
	int scan = 0, err;

	err = hm1623_read_keys(hm, bytes, count);
	if (err)
		return err;

	for (unsigned int i = 0; i < count; i++) {
		/* A bare line with a pull-up reads as all ones. */
		if (bytes[i] & never_set || bytes[i] == 0xff)
			return -EPROTO;

		for (unsigned int key = 0; key < 2 * layout->rows; key++) {
			if (bytes[i] & layout->bits[key / layout->rows][key % layout->rows])
				scan |= BIT(i * 2 * layout->rows + key);
		}
	}

	return scan >> layout->columns * layout->rows ? -EPROTO : scan;
}

int hm1623_scan(struct segdisp *disp, unsigned long *keys, unsigned int columns)
{
	struct hm1623 *hm = to_hm1623(disp);
	int scan = hm->variant->keys.one_code ? scan_code(hm) :
						scan_matrix(hm, DIV_ROUND_UP(columns, 2));

	if (scan < 0)
		return scan;

	*keys = scan;

	return 0;
}
