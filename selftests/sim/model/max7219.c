// SPDX-License-Identifier: GPL-2.0-only
/* A chain of MAX7219 or MAX7221: one long shift register, which each rise of LOAD executes. */
#include "chip.h"

#define DIGITS		8
#define WORD_BITS	16
#define WORD_MASK	0xffff
#define T_LDCK		50

/* With fewer, the 40 mA of a common module overheat a digit driver. */
#define FEWEST_SCANNED	4

static const struct {
	const char *name;
	u8 address, mask;
} settings[MAX_SETTINGS] = {
	[MAX_DECODE]	 = { "decode", 0x9, 0xff },
	[MAX_INTENSITY]	 = { "intensity", 0xa, 0x0f },
	[MAX_SCAN_LIMIT] = { "scan_limit", 0xb, 0x07 },
	[MAX_ON]	 = { "on", 0xc, 0x01 },
	[MAX_TEST]	 = { "test", 0xf, 0x01 },
};

static const u8 code_b[] = {
	0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70,
	0x7f, 0x7b, 0x01, 0x4f, 0x37, 0x0e, 0x67, 0x00,
};

static u32 chain(const struct chip *chip)
{
	return chip->variant->ram_words / DIGITS;
}

static bool is_max7221(const struct chip *chip)
{
	return chip->family == &max7221_family;
}

static u32 address_of(u32 word)
{
	return word >> 8 & 0xf;
}

static void shift(struct chip *chip)
{
	u32 i, carry = chip_pin(chip, PIN_DATA);

	for (i = 0; i < chain(chip); i++) {
		u32 longer = chip->max.shifted[i] << 1 | carry;

		chip->max.shifted[i] = longer & WORD_MASK;
		carry = longer >> WORD_BITS;
	}
	chip->max.clocks++;
}

static void check_lit(struct chip *chip, u32 index, s64 now)
{
	u32 scanned = chip->max.setting[index][MAX_SCAN_LIMIT] + 1;

	if (scanned < FEWEST_SCANNED)
		chip_fault(chip, RULE_OVERCURRENT, now, "chip %u scans %u digits", index, scanned);
	if (memchr(chip->written + index * DIGITS, false, scanned))
		chip_fault(chip, RULE_UNWRITTEN_RAM, now, "chip %u shows a random digit", index);
}

static void execute(struct chip *chip, u32 index, s64 now)
{
	u32 word = chip->max.shifted[index], address = address_of(word), which = 0;
	u8 *setting = chip->max.setting[index];

	if (!address)
		return;
	if (address <= DIGITS) {
		chip->frame.address = index * DIGITS + address - 1;
		frame_store(chip, word, now);
		return;
	}

	while (which < MAX_SETTINGS && settings[which].address != address)
		which++;
	if (which == MAX_SETTINGS) {
		chip_fault(chip, RULE_UNDEFINED_COMMAND, now, "0x%04X", word);
		return;
	}

	setting[which] = word & settings[which].mask;
	if (which == MAX_TEST && setting[MAX_TEST])
		chip_fault(chip, RULE_TEST_COMMAND, now, "0x%04X", word);
	if ((which == MAX_ON || which == MAX_SCAN_LIMIT) && setting[MAX_ON])
		check_lit(chip, index, now);
	frame_command_done(chip);
}

/* More clocks than the chain holds are right only as zeros that push unknown bits out. */
static void load(struct chip *chip, s64 now)
{
	u32 i, clocks = chip->max.clocks, whole = WORD_BITS * chain(chip), any = 0;

	for (i = 0; i < chain(chip); i++)
		any |= chip->max.shifted[i];
	if (clocks < whole || (clocks > whole && any))
		chip_fault(chip, RULE_STRAY_LOAD, now, "after %u clocks, not %u", clocks, whole);

	for (i = 0; i < chain(chip); i++)
		execute(chip, i, now);
}

static void max_begin(struct chip *chip)
{
	chip->max.clocks = 0;
	chip->max.interrupted = false;
}

static void max_edge(struct chip *chip, enum pin pin, bool level, s64 now)
{
	if (!level)
		return;
	if (!is_max7221(chip))
		frame_require(chip, RULE_SELECT_HIGH, chip->deselected_at, T_LDCK, now);
	shift(chip);
}

static bool max_end(struct chip *chip, s64 now)
{
	load(chip, now);
	return false;
}

/* LOAD is high, or has been low since before the chip had power. */
static void max_unframed(struct chip *chip, enum pin pin, bool level, s64 now)
{
	if (pin == PIN_CLOCK && !(is_max7221(chip) && chip_pin(chip, PIN_SELECT)))
		max_edge(chip, pin, level, now);
	else if (pin == PIN_SELECT && level && !chip->max.interrupted)
		load(chip, now);
}

static void max_reset(struct chip *chip, s64 now)
{
	u32 i;

	memset(&chip->max, 0, sizeof(chip->max));
	for (i = 0; i < chain(chip); i++)
		chip->max.shifted[i] = chip_random(chip, WORD_MASK + 1);
	chip->max.interrupted = chip->powered && !chip_pin(chip, PIN_SELECT);
}

static void max_scramble(struct chip *chip, s64 now)
{
	u32 i, which;

	max_reset(chip, now);
	for (i = 0; i < chain(chip); i++)
		for (which = 0; which < MAX_SETTINGS; which++)
			chip->max.setting[i][which] = chip_random(chip, settings[which].mask + 1);
}

static bool max_showing(const struct chip *chip)
{
	u32 i;

	for (i = 0; i < chain(chip); i++)
		if (chip->max.setting[i][MAX_ON] || chip->max.setting[i][MAX_TEST])
			return true;
	return false;
}

static void max_draw(const struct chip *chip, u8 *glass)
{
	u32 i;

	for (i = 0; i < chip->variant->ram_words; i++) {
		const u8 *setting = chip->max.setting[i / DIGITS];

		if (setting[MAX_TEST])
			glass[i] = 0xff;
		else if (!setting[MAX_ON] || i % DIGITS > setting[MAX_SCAN_LIMIT])
			glass[i] = 0;
		else if (setting[MAX_DECODE] & BIT(i % DIGITS))
			glass[i] = (chip->ram[i] & 0x80) | code_b[chip->ram[i] & 0xf];
		else
			glass[i] = chip->ram[i];
	}
}

/* "set ADDRESS VALUE" upsets one control register of every chip. */
static int max_control(struct chip *chip, const char *command, s64 now)
{
	u32 n[2], i, which;

	for (which = 0; which < MAX_SETTINGS; which++) {
		if (!text_match(command, "set # #", n) || n[0] != settings[which].address ||
		    n[1] > settings[which].mask)
			continue;
		for (i = 0; i < chain(chip); i++)
			chip->max.setting[i][which] = n[1];
		return 0;
	}
	return -EINVAL;
}

/* Returns -1 if the chips of the chain differ. */
static int common(const struct chip *chip, enum max_setting which)
{
	u32 i;

	for (i = 1; i < chain(chip); i++)
		if (chip->max.setting[i][which] != chip->max.setting[0][which])
			return -1;
	return chip->max.setting[0][which];
}

static void max_state(const struct chip *chip, struct text *out)
{
	u32 which;

	for (which = 0; which < MAX_SETTINGS; which++)
		text_add(out, "%s=%d\n", settings[which].name, common(chip, which));
}

#define MAX_FAMILY {								\
	.pin_names = {								\
		[PIN_SELECT] = "cs", [PIN_CLOCK] = "clk", [PIN_DATA] = "din",	\
		[PIN_VDD] = "vdd",						\
	},									\
	.word_bits = 8,								\
	.reset = max_reset,							\
	.scramble = max_scramble,						\
	.begin = max_begin,							\
	.edge = max_edge,							\
	.end = max_end,								\
	.unframed = max_unframed,						\
	.showing = max_showing,							\
	.draw = max_draw,							\
	.control = max_control,							\
	.state = max_state,							\
}

const struct family max7219_family = MAX_FAMILY, max7221_family = MAX_FAMILY;
