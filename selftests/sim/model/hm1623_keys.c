// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HM1623's key matrix, with a diode at each key. Scans are worked out when
 * somebody looks, so an idle chip needs no timer.
 */
#include "chip.h"

/* The slowest that is documented. */
#define SCAN_NS		(10 * NSEC_PER_MSEC)
#define BOUNCE_MAX_MS	60000

static void scan(struct chip *chip, s64 now)
{
	struct hm_keypad *keypad = &chip->hm.keypad;
	u64 period = div64_u64(100ULL * SCAN_NS, chip->speed);
	s64 ended_at = div64_u64(now, period) * period;

	if (ended_at <= keypad->scanned_at)
		return;
	keypad->scanned = keypad->closed;
	keypad->scanned_at = ended_at;
}

u32 hm_read_keys(struct chip *chip, s64 now)
{
	struct hm_keypad *keypad = &chip->hm.keypad;
	u32 key, bouncing = 0;

	scan(chip, now);
	for (key = 0; key < HM_KEYS; key++)
		if (keypad->scanned_at < keypad->bounces_until[key])
			bouncing |= BIT(key);
	/* The worst bounce at any poll rate: each scan that is read differs. */
	if (keypad->read_at < keypad->scanned_at)
		keypad->chatter = ~keypad->chatter;
	keypad->read_at = now;
	return (keypad->scanned & ~bouncing) | (keypad->chatter & bouncing);
}

int hm_key_control(struct chip *chip, const char *command, s64 now)
{
	struct hm_keypad *keypad = &chip->hm.keypad;
	bool press, release, bounce;
	u32 n[3], key;

	press = text_match(command, "press # #", n);
	release = text_match(command, "release # #", n);
	bounce = text_match(command, "bounce # # #", n) && n[2] <= BOUNCE_MAX_MS;
	if (!(press || release || bounce) || n[0] - 1 >= HM_K_LINES || n[1] - 1 >= HM_KS_LINES)
		return -EINVAL;
	key = (n[1] - 1) * HM_K_LINES + n[0] - 1;

	scan(chip, now);
	if (press) {
		keypad->closed |= BIT(key);
		chip->count.last_press_ns = now;
	} else if (release) {
		keypad->closed &= ~BIT(key);
	} else {
		keypad->bounces_until[key] = now + (s64)n[2] * NSEC_PER_MSEC;
	}
	return 0;
}
