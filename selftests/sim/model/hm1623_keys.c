// SPDX-License-Identifier: GPL-2.0-only
/*
 * The key matrix of an LED chip, with a diode at each key. Scans are worked out when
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

/* Each byte has two KS lines. A K line that comes again is the second one's. */
u8 hm_key_byte(struct chip *chip, u32 index)
{
	const char *meaning = chip->variant->led.key_byte;
	u32 bit, byte = 0;

	for (bit = 0; meaning[bit]; bit++) {
		u32 ks = 2 * index + (strchr(meaning, meaning[bit]) < meaning + bit);
		u32 keys = chip->hm.sending >> ks * HM_K_LINES;

		if (meaning[bit] == '?' ||
		    (meaning[bit] != '0' && ks >= chip->variant->led.ks_lines))
			byte |= chip_random(chip, 2) << bit;
		else if (meaning[bit] != '0')
			byte |= (keys >> (meaning[bit] - '1') & 1) << bit;
	}
	return byte ^ chip->hm.keypad.garble;
}

int hm_key_control(struct chip *chip, const char *command, s64 now)
{
	const struct hm_sheet *sheet = &chip->variant->led;
	struct hm_keypad *keypad = &chip->hm.keypad;
	bool press, release, bounce;
	u32 n[3], key;

	if (text_match(command, "garble #", n) && n[0] <= 0xff) {
		keypad->garble = n[0];
		return 0;
	}

	press = text_match(command, "press # #", n);
	release = text_match(command, "release # #", n);
	bounce = text_match(command, "bounce # # #", n) && n[2] <= BOUNCE_MAX_MS;
	if (!(press || release || bounce) || n[0] - 1 >= HM_K_LINES ||
	    !(sheet->k_lines & BIT(n[0] - 1)) || n[1] - 1 >= sheet->ks_lines)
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
