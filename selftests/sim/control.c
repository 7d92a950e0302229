// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files of the whole board: control, edges and lines. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/seq_file.h>

#include "sim.h"

/* Stands in for a run-time overlay, on a kernel that has none. */
static int populate(void)
{
	struct device_node *node = of_find_node_by_path("/waiting");
	int err = node ? of_platform_populate(node, NULL, NULL, NULL) : -EINVAL;

	of_node_put(node);
	return err;
}

static int run_command(struct sim *sim, const char *command)
{
	const char *rest = command;
	char word[WORD_SIZE];

	if (!text_word(&rest, word))
		return -EINVAL;
	if (!strcmp(word, "add"))
		return sim_chip_add(sim, rest);
	if (!strcmp(word, "remove")) {
		if (!text_word(&rest, word) || !text_match(rest, "", NULL))
			return -EINVAL;
		return sim_chip_remove(sim, word);
	}
	if (text_match(command, "populate", NULL))
		return populate();
	if (text_match(command, "trace start", NULL))
		return sim_trace_start(sim);
	if (text_match(command, "trace stop", NULL)) {
		sim_trace_stop(sim);
		return 0;
	}
	return sim_gpio_control(sim, command);
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct sim *sim = file->private_data;
	char command[COMMAND_SIZE];
	int err;

	err = sim_get_command(command, buf, size);
	if (err)
		return err;
	mutex_lock(&sim->setup_lock);
	err = run_command(sim, command);
	mutex_unlock(&sim->setup_lock);
	return err ?: size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static int edges_show(struct seq_file *seq, void *unused)
{
	struct sim *sim = seq->private;
	unsigned long flags;
	u64 edges;

	sim_enter(sim, &flags);
	edges = sim->board.edges;
	sim_leave(sim, flags);
	seq_printf(seq, "%llu\n", edges);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edges);

static int lines_show(struct seq_file *seq, void *unused)
{
	static const char * const pulls[] = { "none", "up", "down" };
	struct sim *sim = seq->private;
	bool used, requested, level;
	unsigned long flags;
	struct line line;
	u32 i;

	for (i = 0; i < BOARD_LINES; i++) {
		sim_enter(sim, &flags);
		line = sim->board.lines[i];
		level = board_level(&sim->board, i);
		used = test_bit(i, sim->used);
		requested = test_bit(i, sim->requested);
		sim_leave(sim, flags);
		if (used || line.pins)
			seq_printf(seq, "%u %d %s %d %s\n", i, requested,
				   line.host == DRIVE_NONE ? "in" : "out", level, pulls[line.pull]);
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(lines);

void sim_control_init(struct sim *sim)
{
	debugfs_create_file("control", 0200, sim->dir, sim, &control_fops);
	debugfs_create_file("edges", 0444, sim->dir, sim, &edges_fops);
	debugfs_create_file("lines", 0444, sim->dir, sim, &lines_fops);
}
