// SPDX-License-Identifier: GPL-2.0-only
/*
 * The divider of an HT162x, its watchdog stages and the IRQ pin.
 *
 * The phase gains speed << rate in each nanosecond, so that no rounding builds
 * up, and a new rate or speed goes on from where the counter stands.
 */
#include "chip.h"

#define PERIOD		(100ULL * NSEC_PER_SEC)
#define WDT_PERIODS	4
/* Only an unobserved divider is left alone this long. Keeps the sum in range. */
#define LONGEST_STEP	(3600LL * NSEC_PER_SEC)

bool ht_oscillates(const struct chip *chip)
{
	return chip->ht.reg.sys || chip->ht.reg.source == HT_EXTERNAL;
}

static u64 gain(const struct chip *chip)
{
	if (!ht_oscillates(chip) || !chip->ht.reg.generator)
		return 0;
	return chip->speed << chip->ht.reg.rate;
}

static void count_up(struct chip *chip, s64 now)
{
	struct ht_divider *divider = &chip->ht.divider;
	s64 step = now - divider->counted_at;
	u64 periods;

	divider->counted_at = now;
	divider->phase += (step < LONGEST_STEP ? step : LONGEST_STEP) * gain(chip);
	periods = div64_u64(divider->phase, PERIOD);
	divider->phase -= periods * PERIOD;
	periods += divider->periods;
	/* WDT DIS only disconnects the latch, hence "clear before enabling". */
	if (periods >= WDT_PERIODS)
		divider->latch = true;
	divider->periods = periods & (WDT_PERIODS - 1);
}

static void drive_irq(struct chip *chip, s64 now)
{
	const struct ht_registers *reg = &chip->ht.reg;
	struct ht_divider *divider = &chip->ht.divider;
	bool ticking = reg->irq_en && reg->timer && divider->phase >= PERIOD / 2;
	bool biting = reg->irq_en && reg->wdt && divider->latch;

	if (ticking && !divider->ticking)
		chip->count.ticks++;
	if (biting && !divider->biting) {
		chip->count.bites++;
		chip->count.last_bite_ns = now;
	}
	divider->ticking = ticking;
	divider->biting = biting;
	chip->irq = ticking || biting || now < divider->glitch_until;
}

static s64 next_change(const struct chip *chip, s64 now)
{
	const struct ht_divider *divider = &chip->ht.divider;
	const struct ht_registers *reg = &chip->ht.reg;
	u64 per_ns = gain(chip), target;

	if (!reg->irq_en || !per_ns)
		return NEVER;
	if (reg->timer)
		target = divider->phase < PERIOD / 2 ? PERIOD / 2 : PERIOD;
	else if (reg->wdt && !divider->latch)
		target = (WDT_PERIODS - divider->periods) * PERIOD;
	else
		return NEVER;
	return now + div64_u64(target - divider->phase + per_ns - 1, per_ns);
}

void ht_advance(struct chip *chip, s64 now)
{
	s64 glitch_until = chip->ht.divider.glitch_until;

	count_up(chip, now);
	drive_irq(chip, now);
	chip->next_event = next_change(chip, now);
	if (now < glitch_until && glitch_until < chip->next_event)
		chip->next_event = glitch_until;
	chip->changed = true;
}

void ht_start_low_half(struct chip *chip)
{
	chip->ht.divider.phase = PERIOD / 2;
}
