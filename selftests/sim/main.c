// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's device and its timer. */
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "sim.h"

static bool can_sleep;
module_param(can_sleep, bool, 0444);
MODULE_PARM_DESC(can_sleep, "Sleep in every access, as an I2C expander does");

static enum hrtimer_restart sim_timer(struct hrtimer *timer)
{
	struct sim *sim = container_of(timer, struct sim, timer);
	unsigned long flags;
	s64 now = sim_enter(sim, &flags);

	sim->timer_due = NEVER;
	board_advance(&sim->board, now);
	sim_leave(sim, flags);
	return HRTIMER_NORESTART;
}

static void sim_notify(struct board *board, u32 line, s64 now)
{
	struct sim *sim = container_of(board, struct sim, board);

	if (sim->trace.running)
		sim_trace_edge(sim, line, now);
	if (test_bit(line, sim->irq_enabled))
		sim_irq_edge(sim, line);
}

/* These handlers run after every driver's shutdown hook. */
static int sim_shutdown(struct sys_off_data *data)
{
	sim_chips_log(data->cb_data, true);
	/* There a thread prints the log, and a restart does not wait for it. */
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		msleep(100);
	return NOTIFY_DONE;
}

static int sim_suspend_noirq(struct device *dev)
{
	sim_chips_log(dev_get_drvdata(dev), false);
	return 0;
}

static void sim_stop(void *data)
{
	struct sim *sim = data;

	debugfs_remove(sim->dir);
	sim_chips_free(sim);
	hrtimer_cancel(&sim->timer);
	sim_irq_stop(sim);
	kvfree(sim->trace.events);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim *sim;
	int err;

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;
	sim->dev = dev;
	platform_set_drvdata(pdev, sim);
	mutex_init(&sim->setup_lock);
	raw_spin_lock_init(&sim->lock);
	board_init(&sim->board);
	sim->board.notify = sim_notify;
	hrtimer_setup(&sim->timer, sim_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	sim->timer_due = NEVER;

	sim_gpio_init(sim, can_sleep);
	sim_irq_init(sim);
	err = devm_gpiochip_add_data(dev, &sim->gc, sim);
	if (err)
		return dev_err_probe(dev, err, "cannot add the GPIO controller\n");

	sim->dir = debugfs_create_dir(SIM_NAME, NULL);
	err = devm_add_action_or_reset(dev, sim_stop, sim);
	if (err)
		return err;
	sim_control_init(sim);
	sim_trace_init(sim);
	err = sim_overlay_init(sim);
	if (err)
		return err;

	err = devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					    SYS_OFF_PRIO_DEFAULT, sim_shutdown, sim);
	if (err)
		return err;
	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, sim_shutdown, sim);
}

static const struct dev_pm_ops sim_pm_ops = {
	.suspend_noirq = sim_suspend_noirq,
};

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "segdisp,gpio-sim" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name = SIM_NAME,
		.of_match_table = sim_of_match,
		.pm = &sim_pm_ops,
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(sim_driver);

MODULE_DESCRIPTION("Simulated segment display controllers behind a GPIO controller");
MODULE_LICENSE("GPL");
