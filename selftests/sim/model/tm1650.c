// SPDX-License-Identifier: GPL-2.0-only
/* The TM1650, FD650, FD655 and FD6551. frame.c finds the starts and stops. */
#include "chip.h"

#define BYTE_BITS	8
#define CONTROL		0x48
#define READ_KEYS	0x4f
#define READ_KEYS_TOO	0x49	/* not on an FD650 */
#define LAST_DIGIT	0x6e

#define T_VALID		30	/* from a fall of CLK to the chip's bit */
#define T_INVALID	40	/* and until it has let go */
#define T_ACK_FD6551	1000

#define DIGS		4
#define KIS		7
#define KEY_DOWN	0x40
#define KEY_ALWAYS	0x04
#define KEY_AT_RESET	0x2e
#define KEY_SCANS_NS	(2 * 80 * NSEC_PER_MSEC)	/* two equal ones, at their slowest */

static bool is(const struct chip *chip, const struct family *family)
{
	return chip->family == family;
}

/* It takes the pin of the point. The key codes of such a chip are not known. */
static bool has_dig0(const struct chip *chip)
{
	return chip->variant->ram_words > DIGS;
}

static bool tm_showing(const struct chip *chip)
{
	return chip->tm.on && !chip->tm.asleep;
}

/* KI1 with KI2 comes first, then the key that is held already, then the lowest. */
static u8 winner(const struct tm1650 *tm)
{
	u32 pairs = tm->closed & (tm->closed >> DIGS) & (BIT(DIGS) - 1);
	u32 key = (tm->code >> 3 & 7) * DIGS + (tm->code & 3);

	if (!tm->closed)
		return tm->code & ~KEY_DOWN;
	if (pairs)
		key = KIS * DIGS + __builtin_ffs(pairs) - 1;
	else if (!(tm->code & KEY_DOWN && tm->closed & BIT(key)))
		key = __builtin_ffs(tm->closed) - 1;
	return KEY_DOWN | key / DIGS << 3 | KEY_ALWAYS | key % DIGS;
}

/* Scans are worked out when somebody looks. There are none while the display is off. */
static void scan(struct chip *chip, s64 now)
{
	if (!tm_showing(chip))
		chip->tm.steady_at = now;
	else if (now - chip->tm.steady_at >= KEY_SCANS_NS)
		chip->tm.code = winner(&chip->tm);
}

/* Returns the bits that the sheet reserves. */
static u8 decode_control(struct chip *chip, u8 byte, s64 now)
{
	static const u8 fd655[] = { 16, 4, 8, 16 }, fd6551[] = { 14, 12, 10, 8, 6, 4, 2, 1 };
	struct tm1650 *tm = &chip->tm;

	tm->on = byte & 0x01;
	if (is(chip, &fd6551_family)) {
		tm->duty = fd6551[byte >> 1 & 7];
		return byte & 0xf0;
	}
	if (is(chip, &fd655_family)) {
		tm->asleep = byte & 0x80;
		tm->duty = fd655[byte >> 5 & 3];
		if ((byte & 0x60) == 0x60)
			chip_fault(chip, RULE_OVERCURRENT, now, "0x%02X lifts the limit", byte);
		return byte & 0x1c;
	}
	tm->asleep = byte & 0x04;
	tm->seven_segments = byte & 0x08;
	tm->duty = 2 * ((byte >> 4 & 7) ?: 8);
	return byte & 0x82;
}

static void set_control(struct chip *chip, u8 byte, s64 now)
{
	bool was_on = chip->tm.on;

	scan(chip, now);
	if (decode_control(chip, byte, now))
		chip_fault(chip, RULE_UNDEFINED_COMMAND, now, "control byte 0x%02X", byte);
	/* One sheet has the RAM written anew after display-off. An FD655 cannot be filled first. */
	if (was_on && !chip->tm.on)
		chip_lose_ram(chip);
	else if (chip->tm.on && !is(chip, &fd655_family))
		frame_require_written(chip, chip->variant->ram_words, now);
	frame_command_done(chip);
}

static bool is_read(const struct chip *chip)
{
	u8 command = chip->tm.command;

	return !has_dig0(chip) &&
	       (command == READ_KEYS || (command == READ_KEYS_TOO && !is(chip, &fd650_family)));
}

static bool is_address(const struct chip *chip)
{
	u32 command = chip->tm.command;

	return !(command & 1) && command <= LAST_DIGIT &&
	       command > LAST_DIGIT - 2 * chip->variant->ram_words;
}

static void take_command(struct chip *chip, u8 byte, s64 now)
{
	chip->tm.command = byte;
	if (is_address(chip)) {
		chip->frame.address = chip->variant->ram_words - 1 - (LAST_DIGIT - byte) / 2;
	} else if (is_read(chip)) {
		scan(chip, now);
		chip->tm.sending = chip->tm.code ^ chip->tm.garble;
		chip->count.key_reads++;
	} else if (byte != CONTROL) {
		chip_fault(chip, RULE_UNDEFINED_COMMAND, now, "0x%02X", byte);
	}
}

static void take_byte(struct chip *chip, u8 byte, s64 now)
{
	struct tm1650 *tm = &chip->tm;

	if (!tm->bytes) {
		take_command(chip, byte, now);
	} else if (tm->bytes > 1 && !(is(chip, &fd6551_family) && is_address(chip))) {
		chip_fault(chip, RULE_SEQUENCE, now, "a third byte");
	} else if (tm->command == CONTROL) {
		set_control(chip, byte, now);
	} else if (is_read(chip)) {
		chip->count.reads++;
	} else if (is_address(chip) && (tm->on || !is(chip, &fd655_family))) {
		frame_store(chip, byte, now);
		chip->frame.address++;
	}
}

static void rise(struct chip *chip, s64 now)
{
	s64 changed_at = chip->wire[PIN_DATA]->changed_at;
	struct frame *frame = &chip->frame;

	if (frame->bits == BYTE_BITS) {
		frame->bits = 0;
		chip->tm.bytes++;
		return;
	}
	/* DAT is held across a fall too, but for the chip's own bits and its letting go. */
	if (changed_at >= frame->edge_at[PIN_CLOCK] && !chip->talking &&
	    (frame->bits || !chip->tm.bytes))
		frame_require(chip, RULE_DATA_HOLD, frame->edge_at[PIN_CLOCK],
			      chip->limits.data_hold, changed_at);
	frame->word = frame->word << 1 | chip_pin(chip, PIN_DATA);
	if (++frame->bits == BYTE_BITS)
		take_byte(chip, frame->word, now);
}

static void fall(struct chip *chip, s64 now)
{
	struct tm1650 *tm = &chip->tm;
	u32 bits = chip->frame.bits;
	bool after_ninth = !bits && tm->bytes, sends = tm->bytes == 1 && is_read(chip), low;

	if (after_ninth && is(chip, &fd6551_family))
		frame_require(chip, RULE_CLOCK_SHORT, chip->frame.rose_at, T_ACK_FD6551, now);

	if (bits == BYTE_BITS)
		low = sends ? tm->low_ninth : !tm->no_ack;
	else
		low = sends && !(tm->sending << bits & 0x80);
	if (chip->data == DRIVE_LOW && !low)
		chip->quiet_at = now + T_INVALID + (after_ninth ? tm->late_ns : 0);
	if (sends || low || chip->talking)
		frame_output(chip, sends || low, low ? DRIVE_LOW : DRIVE_NONE);
}

static void tm_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	if (level)
		rise(chip, now);
	else
		fall(chip, now);
}

static void tm_begin(struct chip *chip)
{
	chip->tm.bytes = 0;
}

/* A stop needs a clock of its own, which looks like the first bit of a byte. */
static bool tm_end(struct chip *chip, s64 now)
{
	if (chip->tm.bytes < 2)
		chip_fault(chip, RULE_SEQUENCE, now, "a frame of %u bytes", chip->tm.bytes);
	else if (!chip_pin(chip, PIN_DATA))
		chip_fault(chip, RULE_SEQUENCE, now, "a start without a stop");
	return chip->frame.bits > 1;
}

static bool tm_output_valid(const struct chip *chip, s64 now)
{
	return chip_pin(chip, PIN_CLOCK) || now - chip->frame.edge_at[PIN_CLOCK] >= T_VALID;
}

/* A finger stays on its key through a reset. */
static void tm_reset(struct chip *chip, s64 now)
{
	decode_control(chip, 0, now);
	chip->tm.code = KEY_AT_RESET;
}

static void tm_scramble(struct chip *chip, s64 now)
{
	u8 byte = chip_random(chip, 256);

	scan(chip, now);
	/* Not the byte that is a fault, since the host has not sent it. */
	decode_control(chip, is(chip, &fd655_family) && byte & 0x40 ? byte & ~0x20 : byte, now);
}

static void tm_draw(const struct chip *chip, u8 *glass)
{
	u32 i;

	for (i = 0; i < chip->variant->ram_words; i++) {
		glass[i] = chip->ram[i] & (has_dig0(chip) ? 0x7f : 0xff);
		/* The point's pin is then a flag that rests high. */
		if (chip->tm.seven_segments)
			glass[i] |= 0x80;
	}
}

static int tm_control(struct chip *chip, const char *command, s64 now)
{
	struct tm1650 *tm = &chip->tm;
	u32 n[2], key;
	bool press = text_match(command, "press # #", n);

	if (press || text_match(command, "release # #", n)) {
		if (has_dig0(chip) || n[0] - 1 >= DIGS || n[1] - 1 >= KIS)
			return -EINVAL;
		scan(chip, now);
		key = BIT((n[1] - 1) * DIGS + n[0] - 1);
		tm->closed = press ? tm->closed | key : tm->closed & ~key;
		tm->steady_at = now;
	} else if (text_match(command, "garble #", n) && n[0] <= 0xff) {
		tm->garble = n[0];
	} else if (text_match(command, "no-ack #", n) && n[0] <= 1) {
		tm->no_ack = n[0];
	} else if (text_match(command, "low-ninth #", n) && n[0] <= 1) {
		tm->low_ninth = n[0];
	} else if (text_match(command, "late #", n)) {
		tm->late_ns = n[0];
	} else {
		return -EINVAL;
	}
	return 0;
}

static void tm_state(const struct chip *chip, struct text *out)
{
	text_add(out, "on=%d\nduty=%u\nkey_reads=%llu\n", tm_showing(chip), chip->tm.duty,
		 chip->count.key_reads);
}

#define TM_FAMILY {									\
	.pin_names = { [PIN_CLOCK] = "clk", [PIN_DATA] = "dio", [PIN_VDD] = "vdd" },	\
	.pulled_up = BIT(PIN_CLOCK) | BIT(PIN_DATA),					\
	.word_bits = BYTE_BITS,								\
	.reset = tm_reset,								\
	.scramble = tm_scramble,							\
	.begin = tm_begin,								\
	.edge = tm_edge,								\
	.end = tm_end,									\
	.output_valid = tm_output_valid,						\
	.showing = tm_showing,								\
	.draw = tm_draw,								\
	.control = tm_control,								\
	.state = tm_state,								\
}

const struct family tm1650_family = TM_FAMILY, fd650_family = TM_FAMILY;
const struct family fd655_family = TM_FAMILY, fd6551_family = TM_FAMILY;
