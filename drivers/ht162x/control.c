// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out the commands that take the chip from what it is doing to what the
 * display, the tone, the watchdog and the time base want of it. They all go
 * through here, which is what keeps the oscillator on exactly while it is needed.
 */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/log2.h>

#include "ht162x.h"

/* More than the longest list, that of a resume with everything on. */
#define MAX_COMMANDS	16

struct control_list {
	u8 commands[MAX_COMMANDS];
	unsigned int count;
};

static void control_add(struct control_list *list, u8 command)
{
	list->commands[list->count++] = command;
}

static struct ht162x_controls control_wanted(const struct ht162x *ht)
{
	struct ht162x_controls want = { .lcd = segdisp_level(&ht->disp) };

	if (ht->disp.running) {
		want.tone = ht->tone;
		want.timebase_hz = ht->timebase_hz;
		want.watchdog = ht->watchdog;
	}

	want.oscillator = want.lcd || want.tone || want.timebase_hz || want.watchdog;

	return want;
}

static void control_add_tone(struct control_list *list, const struct ht162x *ht, u8 tone)
{
	control_add(list, tone ?: HT162X_TONE_OFF);
	if (tone && ht->variant->has_tone_on)
		control_add(list, HT1621_TONE_ON);
}

/*
 * The watchdog and the time base share the divider and the IRQ pin. @change says
 * that their use changes, and @clear that the count starts anew.
 *
 * The rate goes before SYS EN. A chip that was reset has the fastest, at which
 * its watchdog would run out in 31 ms, and a refresh may not clear it.
 */
static void control_add_divider(struct control_list *list, const struct ht162x *ht,
				const struct ht162x_controls *want, bool change, bool clear)
{
	if (!want->watchdog && !want->timebase_hz) {
		control_add(list, HT162X_IRQ_DIS);
		control_add(list, HT162X_TIMER_DIS);
		control_add(list, HT162X_WDT_DIS);
		return;
	}

	if (change)
		control_add(list, HT162X_IRQ_DIS);

	if (want->watchdog)
		control_add(list, HT162X_TIMER_DIS);
	else if (change || !ht->variant->timer_overrides_wdt)
		control_add(list, HT162X_WDT_DIS);

	control_add(list, HT162X_F1 + (want->watchdog ? 0 : ilog2(want->timebase_hz)));
	control_add(list, HT162X_SYS_EN);

	if (clear)
		control_add(list, HT162X_CLR_TIMER);
	if (clear && want->watchdog)
		control_add(list, HT162X_CLR_WDT);

	control_add(list, want->watchdog ? HT162X_WDT_EN : HT162X_TIMER_EN);
	control_add(list, HT162X_IRQ_EN);
}

/* Sends everything but RAM and LCD ON. With @all, it trusts nothing that was sent before. */
static int control_send(struct ht162x *ht, const struct ht162x_controls *want, bool all)
{
	const struct ht162x_controls *sent = &ht->sent;
	bool change = want->watchdog != sent->watchdog || want->timebase_hz != sent->timebase_hz;
	bool clear = change || (want->watchdog && ht->feed);
	bool divider = all || clear;
	struct control_list list = { };
	ktime_t now = ktime_get();
	int err;

	/* A feed, too, must serve a chip that has been reset. */
	if (all || (clear && want->watchdog)) {
		control_add(&list, HT162X_NORMAL);
		control_add(&list, ht->source);
	}
	if (all && ht->bias)
		control_add(&list, ht->bias);
	if (!want->lcd && (all || sent->lcd))
		control_add(&list, HT162X_LCD_OFF);

	if (divider)
		control_add_divider(&list, ht, want, change, clear);
	if (want->oscillator && (all || !sent->oscillator) && !want->watchdog && !want->timebase_hz)
		control_add(&list, HT162X_SYS_EN);
	if (all || want->tone != sent->tone)
		control_add_tone(&list, ht, want->tone);

	/* With an external clock this stops nothing, so each part was switched off by itself. */
	if (!want->oscillator && (all || sent->oscillator)) {
		control_add(&list, HT162X_SYS_DIS);
		ht->ram_lost = true;
	}

	if (!want->watchdog)
		atomic64_set(&ht->bite_from, HT162X_NEVER);

	err = ht162x_send_commands(ht, list.commands, list.count);
	if (err)
		return err;

	if (want->watchdog && clear)
		atomic64_set(&ht->bite_from, ktime_add_ms(now, HT162X_WDT_SAFE_MS));

	ht->feed = false;
	ht->sent.oscillator = want->oscillator;
	ht->sent.tone = want->tone;
	ht->sent.watchdog = want->watchdog;
	ht->sent.timebase_hz = want->timebase_hz;

	return 0;
}

static int control_sync(struct ht162x *ht, bool all)
{
	static const u8 lcd_on = HT162X_LCD_ON;
	struct ht162x_controls want = control_wanted(ht);
	int err;

	/* A chip has been seen to lose a common over SYS DIS, so no setting is trusted. */
	err = control_send(ht, &want, all || (want.oscillator && !ht->sent.oscillator));
	if (err)
		return err;

	/* No datasheet says that RAM outlasts SYS DIS, and garbage must never show. */
	if (all) {
		bool compare = segdisp_can_read(&ht->disp) && !ht->disp.stale && !ht->ram_lost;

		err = compare ? ht162x_repair(ht) : ht162x_write_all(ht);
		if (err)
			return err;

		ht->ram_lost = !want.oscillator;
	}

	ht->sent.lcd = want.lcd;

	return all && want.lcd ? ht162x_send_commands(ht, &lcd_on, 1) : 0;
}

static int control_restore(struct segdisp *disp)
{
	return control_sync(to_ht162x(disp), true);
}

static int control_update(struct segdisp *disp)
{
	return control_sync(to_ht162x(disp), false);
}

static int control_draw(struct segdisp *disp)
{
	return ht162x_write_changes(to_ht162x(disp));
}

static int control_read(struct segdisp *disp, u8 *picture)
{
	return ht162x_read(to_ht162x(disp), picture);
}

/* What was asked for and never confirmed may have arrived all the same. */
static void control_abandon(struct segdisp *disp)
{
	struct ht162x *ht = to_ht162x(disp);

	dev_err(disp->dev, "cannot halt the chip; may be left on:%s%s%s%s\n",
		ht->sent.lcd || !disp->blank ? " display" : "",
		ht->sent.tone || ht->tone ? " tone" : "",
		ht->sent.timebase_hz || ht->timebase_hz ? " timebase" : "",
		ht->sent.watchdog || ht->watchdog ? " watchdog" : "");
}

const struct segdisp_ops ht162x_ops = {
	.restore = control_restore,
	.draw = control_draw,
	.control = control_update,
	.read = control_read,
	.abandon = control_abandon,
};
