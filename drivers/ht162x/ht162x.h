/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HT162X_H
#define HT162X_H

#include <linux/atomic.h>
#include <linux/container_of.h>
#include <linux/irq_work.h>
#include <linux/types.h>
#include <segdisp/display.h>

/* Commands, by their names in the datasheets */
#define HT162X_SYS_DIS		0x00
#define HT162X_SYS_EN		0x01
#define HT162X_LCD_OFF		0x02
#define HT162X_LCD_ON		0x03
#define HT162X_TIMER_DIS	0x04
#define HT162X_WDT_DIS		0x05
#define HT162X_TIMER_EN		0x06
#define HT162X_WDT_EN		0x07
#define HT162X_TONE_OFF		0x08
#define HT1621_TONE_ON		0x09
#define HT162X_CLR_TIMER	0x0d
#define HT162X_CLR_WDT		0x0f
#define HT1621_XTAL		0x14
#define HT162X_RC		0x18
#define HT162X_EXT		0x1c
#define HT1621_BIAS(bias, commons) (0x20 | ((commons) - 2) << 2 | ((bias) == 3))
#define HT162X_TONE_4K		0x40
#define HT162X_TONE_2K		0x60
#define HT162X_IRQ_DIS		0x80
#define HT162X_IRQ_EN		0x88
#define HT162X_F1		0xa0	/* plus n for a time base of 2^n Hz */
#define HT162X_NORMAL		0xe3

/*
 * At F1 the watchdog takes 4 s, but the RC oscillator may run at anything from
 * 0.56 to 1.5 times its speed. So a bite comes 2.67 to 7.1 s after a feed.
 */
#define HT162X_WDT_SAFE_MS	2500

/* No bite can be real: the watchdog is not armed. */
#define HT162X_NEVER		0

/**
 * struct ht162x_variant - how the chips differ; chips.h has one for each
 * @name: for users
 * @segs: SEG pins
 * @coms: COM pins
 * @address_bits: the width of a RAM address
 * @crystal: the command that selects a crystal, or 0
 * @has_bias: bias and commons can be chosen
 * @has_tone_on: a tone needs TONE ON after its frequency
 * @timer_overrides_wdt: TIMER EN takes the watchdog off IRQ, and WDT DIS stops both
 */
struct ht162x_variant {
	const char *name;
	u8 segs;
	u8 coms;
	u8 address_bits;
	u8 crystal;
	bool has_bias;
	bool has_tone_on;
	bool timer_overrides_wdt;
};

/**
 * struct ht162x_controls - what the chip is doing
 * @oscillator: SYS EN
 * @lcd: LCD ON
 * @tone: HT162X_TONE_2K, HT162X_TONE_4K, or 0 for silence
 * @timebase_hz: the rate of the time base, or 0
 * @watchdog: the watchdog is armed; never together with the time base
 */
struct ht162x_controls {
	bool oscillator;
	bool lcd;
	u8 tone;
	u8 timebase_hz;
	bool watchdog;
};

struct gpio_desc;
struct ht162x_watchdog;
struct input_dev;
struct kernfs_node;

/**
 * struct ht162x - a chip
 * @disp: its display, whose lock guards the members from @sent to @ram_lost
 * @variant: its kind
 * @source: the command that selects its clock
 * @bias: the BIAS command, or 0
 * @irq: the interrupt of @irq_gpio
 * @irq_gpio: its IRQ pin, or NULL
 * @wdt: its watchdog, or NULL
 * @beeper: its beeper, or NULL
 * @sent: the controls as the chip has them, unless the display is stale
 * @tone: the tone that is asked for
 * @timebase_hz: the time base that is asked for
 * @watchdog: the watchdog is asked for
 * @feed: a feed has yet to reach the chip
 * @ram_lost: the oscillator has stood still since all of RAM was written
 * @bite_from: the earliest time at which a bite can be real, as a ktime_t
 * @ticks: ticks of the time base
 * @ticks_file: the file that shows them, once the time base has been started
 * @ticks_work: wakes the readers of that file, on PREEMPT_RT
 */
struct ht162x {
	struct segdisp disp;
	const struct ht162x_variant *variant;
	u8 source;
	u8 bias;
	int irq;
	struct gpio_desc *irq_gpio;
	struct ht162x_watchdog *wdt;
	struct input_dev *beeper;

	struct ht162x_controls sent;
	u8 tone;
	u8 timebase_hz;
	bool watchdog;
	bool feed;
	bool ram_lost;

	atomic64_t bite_from;
	atomic64_t ticks;
	struct kernfs_node *ticks_file;
	struct irq_work ticks_work;
};

static inline struct ht162x *to_ht162x(struct segdisp *disp)
{
	return container_of(disp, struct ht162x, disp);
}

/* control.c */
extern const struct segdisp_ops ht162x_ops;

/* timebase.c */
int ht162x_timebase_init(struct ht162x *ht);
void ht162x_timebase_edge(struct ht162x *ht);

/* tone.c */
int ht162x_tone_register(struct ht162x *ht);
void ht162x_tone_suspend(struct ht162x *ht);

/* watchdog.c */
int ht162x_watchdog_init(struct ht162x *ht);
int ht162x_watchdog_inspect(struct ht162x *ht);
int ht162x_watchdog_register(struct ht162x *ht);
void ht162x_watchdog_edge(struct ht162x *ht);

/* wire.c */
extern const struct segdisp_lines ht162x_lines;
extern const struct segdisp_times ht162x_times;
int ht162x_send_commands(struct ht162x *ht, const u8 *commands, unsigned int count);
int ht162x_write_changes(struct ht162x *ht);
int ht162x_write_all(struct ht162x *ht);
int ht162x_repair(struct ht162x *ht);
int ht162x_read(struct ht162x *ht, u8 *picture);

#endif
