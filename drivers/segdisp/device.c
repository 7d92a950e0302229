// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display: probe, refresh, suspend, shutdown and unbind. */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/export.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "row.h"

#define DEFAULT_REFRESH_MS	5000

/* A chip resets itself only if its supply has been off for this long. */
#define POWER_OFF_US		20000

static void display_refresh(struct work_struct *work)
{
	struct segdisp *disp = container_of(work, struct segdisp, refresh_work.work);

	segdisp_lock(disp);
	if (disp->refresh_ms || disp->stale) {
		segdisp_restore(disp);
		segdisp_schedule_refresh(disp);
	}
	segdisp_unlock(disp);
}

static int display_power_on(struct segdisp *disp)
{
	int err;

	if (!disp->vdd)
		return 0;

	/* An earlier bind or another consumer may have switched it off just now. */
	if (regulator_is_enabled(disp->vdd) <= 0)
		fsleep(POWER_OFF_US);

	err = regulator_enable(disp->vdd);
	disp->powered = !err;

	return err;
}

static void display_power_off(void *data)
{
	struct segdisp *disp = data;

	if (disp->powered)
		regulator_disable(disp->vdd);
	disp->powered = false;
}

static int display_attach(struct segdisp *disp, void *unused)
{
	return segdisp_port_attach(&disp->port);
}

static int display_detach(struct segdisp *disp, void *unused)
{
	segdisp_port_detach(&disp->port);

	return 0;
}

static void display_release_port(void *disp)
{
	segdisp_call_urgent(disp, display_detach, NULL);
}

static int display_run(struct segdisp *disp, void *unused)
{
	int err;

	disp->running = true;
	disp->stale = true;
	err = segdisp_restore(disp);
	segdisp_schedule_refresh(disp);
	if (disp->error != -ETIME)
		return err;

	/* Overruns pass, and the picture then follows. */
	dev_warn(disp->dev, "clock phases keep overrunning; still trying\n");

	return 0;
}

static int display_halt(struct segdisp *disp, void *retain)
{
	struct segdisp_row *row;

	/* A picture that is left on would never expire. */
	list_for_each_entry(row, &disp->rows, node) {
		if (*(bool *)retain && segdisp_row_expire(row, KTIME_MAX))
			segdisp_draw(disp);
	}

	segdisp_halt(disp, *(bool *)retain);

	return 0;
}

static void display_unbind(void *data)
{
	struct segdisp *disp = data;

	segdisp_call_urgent(disp, display_halt, &disp->retain);
}

/* Whatever probe has acquired so far is released only after a halt. */
int segdisp_halt_at_unbind(struct segdisp *disp)
{
	return devm_add_action_or_reset(disp->dev, display_unbind, disp);
}

/**
 * segdisp_init() - read the description of a display
 * @disp: zeroed, but for the members that the chip's driver sets
 * @lines: how the chip is wired
 * @times: its timing
 *
 * Return: 0, or an error that has been logged.
 */
int segdisp_init(struct segdisp *disp, const struct segdisp_lines *lines,
		 const struct segdisp_times *times)
{
	struct device *dev = disp->dev;
	int err;

	rt_mutex_init(&disp->lock);
	raw_spin_lock_init(&disp->peek_lock);
	disp->port.dev = dev;
	disp->port.name = disp->name;
	disp->port.lines = lines;
	disp->port.times = times;
	disp->brightness = 1;
	disp->refresh_ms = DEFAULT_REFRESH_MS;
	disp->retain = device_property_present(dev, "retain-state-shutdown");
	dev_set_drvdata(dev, disp);

	err = segdisp_port_init(&disp->port);
	if (err)
		return err;

	err = segdisp_class_reserve_name(disp);
	if (err)
		return err;

	disp->panel = devm_kzalloc(dev, sizeof(*disp->panel), GFP_KERNEL);
	if (!disp->panel)
		return -ENOMEM;

	err = segdisp_panel_read(disp->panel, dev, &disp->geometry);
	if (err)
		return err;

	err = segdisp_calls_init(disp);
	if (err)
		return err;

	err = segdisp_rows_init(disp);
	if (err)
		return err;

	/* The refresh uses the rows, so it comes after them and ends before them. */
	return devm_delayed_work_autocancel(dev, &disp->refresh_work, display_refresh);
}
EXPORT_SYMBOL_GPL(segdisp_init);

/**
 * segdisp_attach() - power the chip and take its lines
 * @disp: the display, whose whole description has proved good
 *
 * Afterwards the chip's driver may use the port.
 *
 * Return: 0, or an error that has been logged.
 */
int segdisp_attach(struct segdisp *disp)
{
	struct device *dev = disp->dev;
	int err;

	disp->vdd = devm_regulator_get_optional(dev, "vdd");
	err = PTR_ERR_OR_ZERO(disp->vdd);
	if (err == -ENODEV)
		disp->vdd = NULL;
	else if (err)
		return dev_err_probe(dev, err, "cannot get vdd-supply\n");

	err = display_power_on(disp);
	if (err)
		return dev_err_probe(dev, err, "cannot enable vdd-supply\n");

	err = devm_add_action_or_reset(dev, display_power_off, disp);
	if (err)
		return err;

	err = segdisp_call_urgent(disp, display_attach, NULL);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, display_release_port, disp);
	if (err)
		return err;

	fsleep(disp->port.times->power_up_us);

	return 0;
}
EXPORT_SYMBOL_GPL(segdisp_attach);

/**
 * segdisp_start() - send the set-up and the first picture
 * @disp: the display
 *
 * Return: 0, or an error that has been logged.
 */
int segdisp_start(struct segdisp *disp)
{
	int err;

	err = segdisp_halt_at_unbind(disp);
	if (err)
		return err;

	err = segdisp_call_urgent(disp, display_run, NULL);
	if (err)
		return dev_err_probe(disp->dev, err, "cannot reach the chip\n");

	return 0;
}
EXPORT_SYMBOL_GPL(segdisp_start);

void segdisp_shutdown(struct platform_device *pdev)
{
	struct segdisp *disp = platform_get_drvdata(pdev);

	display_unbind(disp);
	if (!disp->retain)
		display_power_off(disp);
}
EXPORT_SYMBOL_GPL(segdisp_shutdown);

/* A display that does not answer is no reason to keep the system awake. */
int segdisp_suspend(struct device *dev)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	bool retain = false;

	segdisp_call_urgent(disp, display_halt, &retain);
	display_power_off(disp);

	return 0;
}
EXPORT_SYMBOL_GPL(segdisp_suspend);

int segdisp_resume(struct device *dev)
{
	struct segdisp *disp = dev_get_drvdata(dev);
	int err;

	err = display_power_on(disp);
	if (err)
		return err;

	fsleep(disp->port.times->power_up_us);

	return segdisp_call_urgent(disp, display_run, NULL);
}
EXPORT_SYMBOL_GPL(segdisp_resume);
