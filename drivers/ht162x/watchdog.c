// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog. The chip only pulls its IRQ pin when it is not fed, so the bite
 * is the work of a reset circuit, or of the interrupt that is handled here.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/watchdog.h>
#include <segdisp/compat.h>
#include <segdisp/pacer.h>
#include <segdisp/property.h>
#include <segdisp/trace.h>

#include "ht162x.h"

#define DEFAULT_TIMEOUT_S	15
#define MAX_TIMEOUT_S		(UINT_MAX / MSEC_PER_SEC)

/* A bite is latched, so a pulse that is over after this long is noise. */
#define GLITCH_MS		10

/* A read of the pin that fails or is held up is tried again, and in the end done without. */
#define RETRY_MS		20
#define MAX_TRIES		10

/* For a weak pull-up to raise the pin */
#define IRQ_RISE_US		200

static bool nowayout = WATCHDOG_NOWAYOUT;
module_param(nowayout, bool, 0444);
MODULE_PARM_DESC(nowayout, "The watchdog cannot be stopped once started (default="
		 __MODULE_STRING(WATCHDOG_NOWAYOUT) ")");

enum wdt_action { ACTION_REBOOT, ACTION_PANIC, ACTION_NOTIFY };

static const char * const wdt_actions[] = { "reboot", "panic", "notify" };

/**
 * struct ht162x_watchdog - a watchdog
 * @wdd: its device
 * @info: what it can do
 * @ht: the chip
 * @action: what a bite does
 * @edges: how often the IRQ pin has become active since it was last seen idle
 * @tries: the looks at it since a bite fell due
 * @timer: looks at it, until it is idle or the bite is taken
 * @work: does so in its stead where that, or the action, may sleep
 * @feeder: the thread that arms, feeds and disarms the chip
 * @run: it shall keep the chip armed
 * @last_feed: when it shall feed for the last time, unless a keep-alive comes
 * @error: the result of its last step
 */
struct ht162x_watchdog {
	struct watchdog_device wdd;
	struct watchdog_info info;
	struct ht162x *ht;
	enum wdt_action action;
	atomic_t edges;
	unsigned int tries;
	struct hrtimer timer;
	struct work_struct work;
	struct segdisp_pacer feeder;
	bool run;
	atomic64_t last_feed;
	int error;
};

static void wdt_bite(struct ht162x_watchdog *wdt)
{
	struct segdisp *disp = &wdt->ht->disp;

	dev_crit(disp->dev, "watchdog expired: %s\n", wdt_actions[wdt->action]);

	switch (wdt->action) {
	case ACTION_REBOOT:
		emergency_restart();
		break;
	case ACTION_PANIC:
		panic("HT162x watchdog expired on %s", disp->name);
	case ACTION_NOTIFY:
		segdisp_uevent(disp, (char *[]){ "EVENT=watchdog", NULL });
		break;
	}
}

/*
 * A chip that was disturbed can latch too soon. It is then given until a real
 * bite could be due: a feed before that releases the pin.
 */
static void wdt_bite_if_due(struct ht162x_watchdog *wdt)
{
	ktime_t from = atomic64_read(&wdt->ht->bite_from);

	if (from != HT162X_NEVER && !ktime_before(ktime_get(), from) &&
	    atomic64_cmpxchg(&wdt->ht->bite_from, from, HT162X_NEVER) == from)
		wdt_bite(wdt);
}

static void wdt_look(struct ht162x_watchdog *wdt, int (*get)(const struct gpio_desc *gpio))
{
	int edges = atomic_read(&wdt->edges);
	int active = get(wdt->ht->irq_gpio);

	if (!active)
		atomic_cmpxchg(&wdt->edges, edges, 0);
	else if (active > 0)
		wdt_bite_if_due(wdt);
}

static void wdt_work(struct work_struct *work)
{
	wdt_look(container_of(work, struct ht162x_watchdog, work), gpiod_get_value_cansleep);
}

/* It acts from the interrupt if it can, since the scheduler may be what has died. */
static enum hrtimer_restart wdt_timer(struct hrtimer *timer)
{
	struct ht162x_watchdog *wdt = container_of(timer, struct ht162x_watchdog, timer);
	ktime_t from = atomic64_read(&wdt->ht->bite_from), now = ktime_get();
	bool notifies = wdt->action == ACTION_NOTIFY, early = ktime_before(now, from);

	if (from == HT162X_NEVER || !atomic_read(&wdt->edges))
		return HRTIMER_NORESTART;

	/* On PREEMPT_RT, the lock of any GPIO driver may sleep. */
	if (notifies || gpiod_cansleep(wdt->ht->irq_gpio) || IS_ENABLED(CONFIG_PREEMPT_RT))
		queue_work(segdisp_wq, &wdt->work);
	else
		wdt_look(wdt, gpiod_get_value);

	/* The timeout is over and the chip has called, which is enough if the pin tells nothing. */
	wdt->tries = early ? 0 : wdt->tries + 1;
	if (wdt->tries > MAX_TRIES && !notifies)
		wdt_bite_if_due(wdt);

	hrtimer_start(timer, early ? from : ktime_add_ms(now, RETRY_MS), HRTIMER_MODE_ABS_HARD);

	return HRTIMER_NORESTART;
}

/* From the interrupt, when IRQ has become active. */
void ht162x_watchdog_edge(struct ht162x *ht)
{
	struct ht162x_watchdog *wdt = ht->wdt;

	if (atomic64_read(&ht->bite_from) == HT162X_NEVER)
		return;

	if (atomic_inc_return(&wdt->edges) == 1)
		wdt->tries = 0;
	hrtimer_start(&wdt->timer, ktime_add_ms(ktime_get(), GLITCH_MS), HRTIMER_MODE_ABS_HARD);
}

/* A feed counts from now, however long it waits for a slow and busy wire. */
static void wdt_put_off_bite(struct ht162x *ht, ktime_t now)
{
	ktime_t from = atomic64_read(&ht->bite_from);

	if (from != HT162X_NEVER)
		atomic64_cmpxchg(&ht->bite_from, from, ktime_add_ms(now, HT162X_WDT_SAFE_MS));
}

/* Arms and feeds the watchdog, or disarms it. The display is locked. */
static int wdt_set(struct ht162x *ht, bool run)
{
	bool starts = run && !ht->watchdog;
	u8 timebase_hz = ht->timebase_hz;
	int err;

	/* Whoever may write text may start the time base, so that must give way. */
	if (starts)
		WRITE_ONCE(ht->timebase_hz, 0);
	ht->watchdog = run;
	ht->feed = run;
	err = segdisp_control(&ht->disp);
	if (run)
		trace_segdisp_feed(ht->disp.name, err);

	/* The watchdog core takes a failed start as not made, but it may have armed the chip. */
	if (err && starts) {
		ht->watchdog = false;
		WRITE_ONCE(ht->timebase_hz, timebase_hz);
		segdisp_control(&ht->disp);
	}

	return err;
}

/*
 * Bridges a timeout that is longer than the chip's own. The watchdog core could do
 * so, but its feeder waits for a mutex that a starved task can hold for seconds:
 * the sender of a keep-alive, or any reader of the status file.
 */
static ktime_t wdt_step(struct segdisp_pacer *feeder)
{
	struct ht162x_watchdog *wdt = container_of(feeder, struct ht162x_watchdog, feeder);
	ktime_t now = ktime_get(), last_feed = atomic64_read(&wdt->last_feed);
	struct ht162x *ht = wdt->ht;
	bool armed;

	wdt_put_off_bite(ht, now);

	segdisp_lock(&ht->disp);
	WRITE_ONCE(wdt->error, wdt_set(ht, READ_ONCE(wdt->run)));
	armed = ht->watchdog;
	segdisp_unlock(&ht->disp);

	if (!armed || !ktime_before(now, last_feed))
		return KTIME_MAX;

	return min(ktime_add_ms(now, HT162X_WDT_SAFE_MS / 2), last_feed);
}

/* It leaves @run alone: keep-alives go on after the stop for a reboot, which must stand. */
static int wdt_ping(struct watchdog_device *wdd)
{
	struct ht162x_watchdog *wdt = watchdog_get_drvdata(wdd);
	ktime_t now = ktime_get(), end = ktime_add(now, ktime_set(wdd->timeout, 0));

	atomic64_set(&wdt->last_feed, ktime_sub_ms(end, HT162X_WDT_SAFE_MS));
	wdt_put_off_bite(wdt->ht, now);
	segdisp_pacer_step(&wdt->feeder);

	return READ_ONCE(wdt->error);
}

static int wdt_start(struct watchdog_device *wdd)
{
	struct ht162x_watchdog *wdt = watchdog_get_drvdata(wdd);
	int err;

	WRITE_ONCE(wdt->run, true);
	err = wdt_ping(wdd);
	if (err) {
		WRITE_ONCE(wdt->run, false);
		return err;
	}

	/* This keeps the module loaded after a close that does not stop it. */
	set_bit(WDOG_HW_RUNNING, &wdd->status);

	return 0;
}

/* A stop that has not reached the chip stands, and is sent again. */
static int wdt_stop(struct watchdog_device *wdd)
{
	struct ht162x_watchdog *wdt = watchdog_get_drvdata(wdd);

	WRITE_ONCE(wdt->run, false);
	segdisp_pacer_step(&wdt->feeder);

	return 0;
}

static const struct watchdog_ops wdt_ops = {
	.owner = THIS_MODULE,
	.start = wdt_start,
	.ping = wdt_ping,
	.stop = wdt_stop,
};

static const struct watchdog_info wdt_info = {
	.identity = "HT162x watchdog",
	.options = WDIOF_SETTIMEOUT | WDIOF_KEEPALIVEPING | WDIOF_MAGICCLOSE | WDIOF_CARDRESET,
};

static int wdt_read(struct ht162x_watchdog *wdt, struct device *dev,
		    const struct fwnode_handle *node)
{
	int action;

	action = segdisp_read_choice(dev, node, "holtek,action", wdt_actions,
				     ARRAY_SIZE(wdt_actions));
	if (action < 0)
		return action;

	if (fwnode_property_present(node, "holtek,action") && gpiod_count(dev, "irq") <= 0)
		return segdisp_refuse(dev, node,
				      "holtek,action is \"%s\"; allowed: only with irq-gpios",
				      wdt_actions[action]);

	wdt->action = action;
	wdt->wdd.timeout = DEFAULT_TIMEOUT_S;

	return segdisp_read_u32(dev, node, "timeout-sec", 1, MAX_TIMEOUT_S, &wdt->wdd.timeout);
}

/* Reads the description, and touches no pin. */
int ht162x_watchdog_init(struct ht162x *ht)
{
	struct device *dev = ht->disp.dev;
	struct fwnode_handle *node;
	int err;

	node = segdisp_get_child(dev, "watchdog");
	if (!node)
		return 0;

	ht->wdt = devm_kzalloc(dev, sizeof(*ht->wdt), GFP_KERNEL);
	err = ht->wdt ? wdt_read(ht->wdt, dev, node) : -ENOMEM;
	fwnode_handle_put(node);

	return err;
}

static int wdt_stop_timebase(struct segdisp *disp, void *unused)
{
	static const u8 timer_dis = HT162X_TIMER_DIS;

	return ht162x_send_commands(to_ht162x(disp), &timer_dis, 1);
}

/* Looks for a bite from the previous boot. Call before the chip is set up, which clears it. */
int ht162x_watchdog_inspect(struct ht162x *ht)
{
	int ret;

	if (!ht->wdt || !ht->irq_gpio)
		return 0;

	ret = gpiod_get_value_cansleep(ht->irq_gpio);
	if (ret > 0) {
		/* A time base that was left running holds IRQ active for half of the time. */
		ret = segdisp_call_urgent(&ht->disp, wdt_stop_timebase, NULL);
		if (ret == -ETIME)
			return 0;

		fsleep(IRQ_RISE_US);
		if (!ret)
			ret = gpiod_get_value_cansleep(ht->irq_gpio);
	}
	if (ret < 0)
		return dev_err_probe(ht->disp.dev, ret, "cannot read the watchdog's state\n");

	if (ret)
		ht->wdt->wdd.bootstatus = WDIOF_CARDRESET;

	return 0;
}

/* The timer starts itself and the work, until no bite is possible. */
static void wdt_cancel(void *data)
{
	struct ht162x_watchdog *wdt = data;

	atomic64_set(&wdt->ht->bite_from, HT162X_NEVER);
	hrtimer_cancel(&wdt->timer);
	cancel_work_sync(&wdt->work);
}

/* Call before the interrupt is requested, so that the timer outlasts it. */
int ht162x_watchdog_register(struct ht162x *ht)
{
	struct ht162x_watchdog *wdt = ht->wdt;
	struct device *dev = ht->disp.dev;
	int err;

	if (!wdt)
		return 0;

	wdt->ht = ht;
	wdt->info = wdt_info;
	if (wdt->action == ACTION_NOTIFY)
		wdt->info.options |= WDIOF_ALARMONLY;

	hrtimer_setup(&wdt->timer, wdt_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	INIT_WORK(&wdt->work, wdt_work);

	err = segdisp_pacer_init(&wdt->feeder, dev, "segdisp-feeder", wdt_step);
	if (err)
		return err;

	/* The priority of the watchdog core's own feeder */
	sched_set_fifo(wdt->feeder.worker->task);

	wdt->wdd.min_timeout = 1;
	wdt->wdd.max_timeout = MAX_TIMEOUT_S;
	wdt->wdd.parent = dev;
	wdt->wdd.info = &wdt->info;
	wdt->wdd.ops = &wdt_ops;
	watchdog_set_drvdata(&wdt->wdd, wdt);
	watchdog_set_nowayout(&wdt->wdd, nowayout);
	watchdog_stop_on_reboot(&wdt->wdd);
	watchdog_stop_on_unregister(&wdt->wdd);

	err = devm_add_action(dev, wdt_cancel, wdt);
	if (err)
		return err;

	return devm_watchdog_register_device(dev, &wdt->wdd);
}
