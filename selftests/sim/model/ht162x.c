// SPDX-License-Identifier: GPL-2.0-only
/* The registers of an HT162x, and the commands that set them. */
#include "chip.h"

#define F128		7
#define GLITCH_MAX_US	10000000

enum action {
	UNDEFINED, SYS_DIS, SYS_EN, LCD_OFF, LCD_ON, TIMER_DIS, WDT_DIS, TIMER_EN,
	WDT_EN, TONE_OFF, TONE_ON, CLR_TIMER, CLR_WDT, XTAL, RC, EXT, BIAS, TONE_4K,
	TONE_2K, IRQ_DIS, IRQ_EN, RATE, TEST, NORMAL,
};

/* The command tables as they are printed. The first match counts. */
static const struct {
	enum action action;
	const char *ht1621, *ht1622_ht1623;
} commands[] = {
	{ SYS_DIS,	"00000000", "00000000" },
	{ SYS_EN,	"00000001", "00000001" },
	{ LCD_OFF,	"00000010", "00000010" },
	{ LCD_ON,	"00000011", "00000011" },
	{ TIMER_DIS,	"00000100", "00000100" },
	{ WDT_DIS,	"00000101", "00000101" },
	{ TIMER_EN,	"00000110", "00000110" },
	{ WDT_EN,	"00000111", "00000111" },
	{ TONE_OFF,	"00001000", "00001000" },
	{ TONE_ON,	"00001001", NULL },
	{ CLR_WDT,	"0000111X", "00001111" },
	{ CLR_TIMER,	"000011XX", "00001101" },
	{ XTAL,		"000101XX", NULL },
	{ RC,		"000110XX", "000110XX" },
	{ EXT,		"000111XX", "000111XX" },
	{ BIAS,		"00100XXX", NULL },
	{ BIAS,		"001010XX", NULL },
	{ TONE_4K,	"010XXXXX", "010XXXXX" },
	{ TONE_2K,	"011XXXXX", "0110XXXX" },
	{ IRQ_DIS,	"100X0XXX", "100X0XXX" },
	{ IRQ_EN,	"100X1XXX", "100X1XXX" },
	{ RATE,		"101XXXXX", "101X0XXX" },
	{ TEST,		"11100000", "11100000" },
	{ NORMAL,	"11100011", "11100011" },
	{ UNDEFINED,	"XXXXXXXX", "XXXXXXXX" },
};

static bool is_ht1621(const struct chip *chip)
{
	return chip->variant->ram_words == 32;
}

static bool is_ht1623(const struct chip *chip)
{
	return chip->variant->ram_words == 96;
}

static bool code_matches(u8 code, const char *pattern)
{
	int i;

	for (i = 0; i < 8; i++)
		if (pattern[i] != 'X' && pattern[i] - '0' != (code >> (7 - i) & 1))
			return false;
	return true;
}

static enum action decode(const struct chip *chip, u8 code)
{
	const char *pattern;
	int i;

	for (i = 0; ; i++) {
		pattern = is_ht1621(chip) ? commands[i].ht1621 : commands[i].ht1622_ht1623;
		if (pattern && code_matches(code, pattern))
			return commands[i].action;
	}
}

static void sys_dis(struct chip *chip)
{
	struct ht_registers *reg = &chip->ht.reg;

	if (reg->source != HT_EXTERNAL) {
		if (reg->sys)
			chip_lose_ram(chip);
		/* One has been reported to come back from standby with a common dark. */
		if (reg->sys && reg->commons == 4)
			reg->commons = 3;
		reg->lcd = false;
	}
	reg->sys = false;
}

/* A crystal setting with a clock fed to OSCI cannot be stopped either. */
static enum ht_source crystal(const struct chip *chip)
{
	return chip->external ? HT_EXTERNAL : HT_CRYSTAL;
}

/* Only the HT1621 ties these commands to each other. */
static void timer_command(struct chip *chip, enum action action, s64 now)
{
	struct ht_divider *divider = &chip->ht.divider;
	struct ht_registers *reg = &chip->ht.reg;

	if (action == CLR_TIMER) {
		divider->phase = 0;
		chip->count.timer_clears++;
	} else if (action == CLR_WDT) {
		if (is_ht1621(chip))
			divider->phase = 0;
		divider->periods = 0;
		divider->latch = false;
		if (reg->wdt && chip->count.wdt_clears &&
		    now - chip->count.last_clear_ns > chip->count.longest_unfed_ns)
			chip->count.longest_unfed_ns = now - chip->count.last_clear_ns;
		chip->count.wdt_clears++;
		chip->count.last_clear_ns = now;
	} else if (action == TIMER_EN) {
		reg->timer = true;
		reg->generator = true;
		reg->wdt = reg->wdt && !is_ht1621(chip);
	} else if (action == TIMER_DIS) {
		reg->timer = false;
	} else {
		chip->count.wdt_arms += action == WDT_EN && !reg->wdt;
		reg->wdt = action == WDT_EN;
		reg->generator = reg->wdt || !is_ht1621(chip);
	}
}

static void act(struct chip *chip, enum action action, u8 code, s64 now)
{
	struct ht_registers *reg = &chip->ht.reg;

	switch (action) {
	case SYS_DIS:
		sys_dis(chip);
		break;
	case SYS_EN:
		reg->sys = true;
		break;
	case LCD_OFF:
	case LCD_ON:
		reg->lcd = action == LCD_ON;
		if (reg->lcd)
			frame_require_written(chip, chip->variant->ram_words, now);
		break;
	case TIMER_DIS:
	case TIMER_EN:
	case WDT_DIS:
	case WDT_EN:
	case CLR_TIMER:
	case CLR_WDT:
		timer_command(chip, action, now);
		break;
	case TONE_OFF:
	case TONE_ON:
		reg->tone = action == TONE_ON;
		break;
	case TONE_4K:
	case TONE_2K:
		reg->tone_hz = action == TONE_4K ? 4000 : 2000;
		reg->tone = reg->tone || !is_ht1621(chip);
		break;
	case XTAL:
		reg->source = crystal(chip);
		break;
	case RC:
		reg->source = HT_RC;
		break;
	case EXT:
		reg->source = is_ht1623(chip) ? crystal(chip) : HT_EXTERNAL;
		break;
	case BIAS:
		reg->bias = 2 + (code & 1);
		reg->commons = 2 + (code >> 2 & 3);
		break;
	case IRQ_DIS:
	case IRQ_EN:
		reg->irq_en = action == IRQ_EN;
		break;
	case RATE:
		reg->rate = code & 7;
		break;
	case TEST:
	case NORMAL:
		reg->test = action == TEST;
		if (reg->test)
			chip_fault(chip, RULE_TEST_COMMAND, now, "0x%02X", code);
		break;
	case UNDEFINED:
		chip_fault(chip, RULE_UNDEFINED_COMMAND, now, "0x%02X", code);
		break;
	}
}

void ht_execute(struct chip *chip, u8 code, s64 now)
{
	ht_advance(chip, now);
	act(chip, decode(chip, code), code, now);
	ht_advance(chip, now);
	frame_command_done(chip);
}

/* No default is given for the HT1621's bias, so it shows nothing without one. */
void ht_reset(struct chip *chip, s64 now)
{
	chip->ht = (struct ht162x) {
		.reg = {
			.generator = !is_ht1621(chip),
			.bias = is_ht1621(chip) ? 0 : 4,
			.commons = is_ht1621(chip) ? 0 : 8,
			.tone_hz = 4000,
			.rate = F128,
		},
		.divider = { .counted_at = now, .glitch_until = LONG_AGO },
	};
	ht_advance(chip, now);
}

void ht_scramble(struct chip *chip, s64 now)
{
	struct ht_registers *reg = &chip->ht.reg;

	reg->sys = chip_random(chip, 2);
	reg->lcd = chip_random(chip, 2);
	reg->test = chip_random(chip, 2);
	reg->tone = chip_random(chip, 2);
	reg->timer = chip_random(chip, 2);
	reg->wdt = chip_random(chip, 2);
	reg->irq_en = chip_random(chip, 2);
	reg->tone_hz = 2000 << chip_random(chip, 2);
	reg->rate = chip_random(chip, F128 + 1);
	act(chip, chip_random(chip, 2) ? RC : EXT, 0, now);
	if (is_ht1621(chip)) {
		reg->generator = reg->timer || reg->wdt;
		reg->bias = 2 + chip_random(chip, 2);
		reg->commons = 2 + chip_random(chip, 3);
	}
}

bool ht_showing(const struct chip *chip)
{
	return chip->ht.reg.lcd && !chip->ht.reg.test && ht_oscillates(chip);
}

void ht_draw(const struct chip *chip, u8 *glass)
{
	u32 seg;

	for (seg = 0; seg < chip->variant->glass_bytes; seg++) {
		if (is_ht1621(chip))
			glass[seg] = chip->ram[seg] & (BIT(chip->ht.reg.commons) - 1);
		else
			glass[seg] = chip->ram[2 * seg] | chip->ram[2 * seg + 1] << 4;
	}
}

/* At F1, where a time base is hardest to tell from a bite. */
static void leave_running(struct chip *chip, bool watchdog)
{
	struct ht_registers *reg = &chip->ht.reg;

	reg->sys = true;
	reg->generator = true;
	reg->irq_en = true;
	reg->rate = 0;
	reg->wdt = watchdog;
	reg->timer = !watchdog;
	chip->ht.divider.phase = 0;
	chip->ht.divider.periods = 0;
	chip->ht.divider.latch = false;
}

int ht_control(struct chip *chip, const char *command, s64 now)
{
	struct ht162x *ht = &chip->ht;
	u32 us;

	if (text_match(command, "glitch #", &us) && us && us <= GLITCH_MAX_US) {
		ht->divider.glitch_until = now + (s64)us * NSEC_PER_USEC;
	} else if (text_match(command, "latch", NULL) && chip->powered) {
		leave_running(chip, true);
		ht->divider.latch = true;
		/* It bit before anybody was counting. */
		ht->divider.biting = true;
	} else if (text_match(command, "run watchdog", NULL) && chip->powered) {
		leave_running(chip, true);
	} else if (text_match(command, "run timebase", NULL) && chip->powered) {
		leave_running(chip, false);
		ht_start_low_half(chip);
	} else if (text_match(command, "run tone", NULL) && chip->powered) {
		ht->reg.sys = true;
		ht->reg.tone = true;
		ht->reg.tone_hz = 2000;
	} else {
		return -EINVAL;
	}
	return 0;
}

void ht_state(const struct chip *chip, struct text *out)
{
	static const char * const sources[] = { "rc", "crystal", "external" };
	const struct ht_registers *reg = &chip->ht.reg;
	const struct counters *count = &chip->count;

	text_add(out, "sys=%d\nlcd=%d\noscillator=%d\ntest=%d\n",
		 reg->sys, reg->lcd, ht_oscillates(chip), reg->test);
	text_add(out, "bias=%u\ncommons=%u\nsource=%s\ntone=%u\n", reg->bias, reg->commons,
		 sources[reg->source], reg->tone && ht_oscillates(chip) ? reg->tone_hz : 0);
	text_add(out, "timer=%d\nwdt=%d\nirq_en=%d\nrate=%d\nlatch=%d\nirq=%d\n", reg->timer,
		 reg->wdt, reg->irq_en, 1 << reg->rate, chip->ht.divider.latch, chip->irq);
	text_add(out, "ticks=%llu\nbites=%llu\nwdt_clears=%llu\ntimer_clears=%llu\n",
		 count->ticks, count->bites, count->wdt_clears, count->timer_clears);
	text_add(out, "last_clear_ns=%lld\nlast_bite_ns=%lld\nrmw_nibbles=%llu\n",
		 count->last_clear_ns, count->last_bite_ns, count->rmw_nibbles);
	text_add(out, "wdt_arms=%llu\nlongest_unfed_ns=%lld\nstalled_frames=%llu\n",
		 count->wdt_arms, count->longest_unfed_ns, count->stalled_frames);
}
