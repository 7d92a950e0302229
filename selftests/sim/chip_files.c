// SPDX-License-Identifier: GPL-2.0-only
/* Chips come and go, each with a debugfs directory. */
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

struct sim_chip {
	struct chip chip;
	struct sim *sim;
	struct dentry *dir;
};

/* Reports are made from a copy, so that looking does not stall the wire. */
struct snapshot {
	struct chip chip;
	struct text text;
};

static struct snapshot *take_snapshot(struct sim_chip *sc)
{
	struct snapshot *snapshot = kzalloc(sizeof(*snapshot), GFP_KERNEL);
	unsigned long flags;
	s64 now;

	if (!snapshot)
		return NULL;
	now = sim_enter(sc->sim, &flags);
	board_observe(&sc->sim->board, &sc->chip, now);
	snapshot->chip = sc->chip;
	sim_leave(sc->sim, flags);
	return snapshot;
}

static int show(struct seq_file *seq, void (*report)(const struct chip *, struct text *))
{
	struct snapshot *snapshot = take_snapshot(seq->private);

	if (!snapshot)
		return -ENOMEM;
	report(&snapshot->chip, &snapshot->text);
	seq_write(seq, snapshot->text.buf, snapshot->text.length);
	kfree(snapshot);
	return 0;
}

static int ram_show(struct seq_file *seq, void *unused)
{
	return show(seq, chip_report_ram);
}
DEFINE_SHOW_ATTRIBUTE(ram);

static int state_show(struct seq_file *seq, void *unused)
{
	return show(seq, chip_report_state);
}
DEFINE_SHOW_ATTRIBUTE(state);

static int faults_show(struct seq_file *seq, void *unused)
{
	return show(seq, chip_report_faults);
}
DEFINE_SHOW_ATTRIBUTE(faults);

static void report_glass(const struct chip *chip, struct text *out)
{
	chip_glass(chip, (u8 *)out->buf);
	out->length = chip->variant->glass_bytes;
}

static int glass_show(struct seq_file *seq, void *unused)
{
	return show(seq, report_glass);
}
DEFINE_SHOW_ATTRIBUTE(glass);

int sim_get_command(char command[COMMAND_SIZE], const char __user *buf, size_t size)
{
	if (size >= COMMAND_SIZE)
		return -EINVAL;
	if (copy_from_user(command, buf, size))
		return -EFAULT;
	command[size] = '\0';
	return strlen(command) == size ? 0 : -EINVAL;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct sim_chip *sc = file->private_data;
	char command[COMMAND_SIZE];
	unsigned long flags;
	s64 now;
	int err;

	err = sim_get_command(command, buf, size);
	if (err)
		return err;
	now = sim_enter(sc->sim, &flags);
	err = board_chip_control(&sc->sim->board, &sc->chip, command, now);
	sim_leave(sc->sim, flags);
	return err ?: size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static bool name_taken(struct sim *sim, const char *name)
{
	struct dentry *dentry = debugfs_lookup(name, sim->dir);

	dput(dentry);
	return dentry;
}

static int plug_in(struct sim_chip *sc, const char *description)
{
	struct sim *sim = sc->sim;
	unsigned long flags;
	s64 now;
	int err;

	if (chip_parse(&sc->chip, description) || name_taken(sim, sc->chip.name))
		return -EINVAL;
	now = sim_enter(sim, &flags);
	err = board_add(&sim->board, &sc->chip, now);
	sim_leave(sim, flags);
	return err;
}

int sim_chip_add(struct sim *sim, const char *description)
{
	struct sim_chip *sc = kzalloc(sizeof(*sc), GFP_KERNEL);
	int err;

	if (!sc)
		return -ENOMEM;
	sc->sim = sim;
	err = plug_in(sc, description);
	if (err) {
		kfree(sc);
		return err;
	}

	sc->dir = debugfs_create_dir(sc->chip.name, sim->dir);
	debugfs_create_file("ram", 0444, sc->dir, sc, &ram_fops);
	debugfs_create_file("glass", 0444, sc->dir, sc, &glass_fops);
	debugfs_create_file("state", 0444, sc->dir, sc, &state_fops);
	debugfs_create_file("faults", 0444, sc->dir, sc, &faults_fops);
	debugfs_create_file("control", 0200, sc->dir, sc, &control_fops);
	return 0;
}

static void unplug(struct sim *sim, struct chip *chip)
{
	unsigned long flags;
	s64 now = sim_enter(sim, &flags);

	board_remove(&sim->board, chip, now);
	sim_leave(sim, flags);
	kfree(container_of(chip, struct sim_chip, chip));
}

int sim_chip_remove(struct sim *sim, const char *name)
{
	struct chip *chip = board_find(&sim->board, name);

	if (!chip)
		return -EINVAL;
	/* This waits for readers, which is why they do not take setup_lock. */
	debugfs_remove(container_of(chip, struct sim_chip, chip)->dir);
	unplug(sim, chip);
	return 0;
}

/* Their files must be gone. */
void sim_chips_free(struct sim *sim)
{
	while (sim->board.nchips)
		unplug(sim, sim->board.chips[0]);
}

void sim_chips_log(struct sim *sim, bool shutdown)
{
	struct snapshot *snapshot;
	struct text *text;
	const char *name;
	u32 i;

	mutex_lock(&sim->setup_lock);
	for (i = 0; i < sim->board.nchips; i++) {
		snapshot = take_snapshot(container_of(sim->board.chips[i], struct sim_chip, chip));
		if (!snapshot)
			break;
		name = snapshot->chip.name;
		text = &snapshot->text;
		chip_report_state(&snapshot->chip, text);
		strreplace(text->buf, '\n', ' ');
		text_add(text, "ram=");
		chip_report_ram(&snapshot->chip, text);
		/* A shutdown's only witness is the console, which may be quiet. */
		if (shutdown)
			pr_crit(SIM_NAME ": shutdown %s %s", name, text->buf);
		else
			pr_info(SIM_NAME ": suspend %s %s", name, text->buf);
		kfree(snapshot);
	}
	mutex_unlock(&sim->setup_lock);
}
