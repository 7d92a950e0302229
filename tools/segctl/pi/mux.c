// SPDX-License-Identifier: GPL-2.0-only
/* SPI, I2C and the UARTs do not request their pins as GPIOs, so they are found in the tree. */

#include "base/dt.h"
#include "mux.h"

#define HANDLES_MAX	256
#define CELLS_READ	64

#define CONSOLE_TX	14
#define CONSOLE_RX	15

struct search {
	int gpio, count;
	bool is_console_pin;
	uint32_t handle[HANDLES_MAX];	/* of the groups that have the pin */
	char *user;
};

static char *controller_node(void)
{
	char *path __free(heap) = file_read(dt_root(), "__symbols__/gpio", NULL);

	return format("%s%s", dt_root(), path ?: "/none");
}

/* The phandle of the header's GPIO controller, or 0. */
uint32_t mux_controller(void)
{
	char *node __free(heap) = controller_node();

	return dt_cell(node, "phandle", 0);
}

/* A Pi 5 names the pins, also in nodes below the group. Earlier models number them. */
static bool has_pin(const char *node, const struct search *search)
{
	char *name __free(heap) = format("gpio%d", search->gpio);
	char **children __free(list) = dt_children(node);
	uint32_t pins[CELLS_READ];
	int count = dt_cells(node, "brcm,pins", pins, ARRAY_SIZE(pins));
	bool has = dt_has_string(node, "pins", name);

	/* Where the firmware gives the console its pins, their group is empty. */
	if (!count && !*children && !file_exists(node, "pins"))
		return search->is_console_pin && skip_prefix(basename(node), "uart");
	while (count--)
		has |= pins[count] == (uint32_t)search->gpio;
	for (char **child = children; *child; child++)
		has |= has_pin(*child, search);
	return has;
}

static void find_group(const char *node, void *data)
{
	struct search *search = data;

	if (search->count < HANDLES_MAX && has_pin(node, search))
		search->handle[search->count++] = dt_cell(node, "phandle", 0);
}

static void find_user(const char *node, void *data)
{
	struct search *search = data;
	uint32_t groups[CELLS_READ];
	int count = dt_cells(node, "pinctrl-0", groups, ARRAY_SIZE(groups));
	const bool is_console = search->is_console_pin && skip_prefix(basename(node), "serial@");
	/* On the first models, the console has no group at all. */
	bool has = is_console && !count &&
		dt_has_string(dt_root(), "aliases/serial0", dt_path(node));

	while (count--)
		for (int i = 0; i < search->count; i++)
			has |= groups[count] == search->handle[i];
	if (has && !search->user)
		search->user = format("%s%s", is_console ? "the serial console's port " : "",
				      dt_path(node));
}

/* The enabled device that has the pin, in words, or NULL. */
char *mux_user(int gpio)
{
	char *controller __free(heap) = controller_node();
	struct search search = { gpio, .is_console_pin = gpio == CONSOLE_TX || gpio == CONSOLE_RX };

	dt_walk(controller, find_group, &search);
	if (search.count || search.is_console_pin)
		dt_walk(dt_root(), find_user, &search);
	return search.user;
}
