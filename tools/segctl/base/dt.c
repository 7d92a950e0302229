// SPDX-License-Identifier: GPL-2.0-only
/* The running device tree, read from sysfs. */

#include <endian.h>
#include <libgen.h>

#include "dt.h"

const char *dt_root(void)
{
	static char *root;

	if (!root) {
		char *path __free(heap) = system_path("/sys/firmware/devicetree/base");

		root = file_resolve(path, NULL) ?: format("%s", path);
	}
	return root;
}

/* The node's path within the tree. */
const char *dt_path(const char *node)
{
	const char *path = skip_prefix(node, dt_root()) ?: node;

	return *path ? path : "/";
}

char *dt_parent(const char *node)
{
	char *copy __free(heap) = format("%s", node);

	return format("%s", dirname(copy));
}

static bool is_enabled_node(const char *path)
{
	char *status __free(heap) = file_read(path, "status", NULL);

	return !status || streq(status, "okay") || streq(status, "ok");
}

/* The enabled children, as a list of nodes. */
char **dt_children(const char *node)
{
	char **list = dir_list_directories(node);
	int count = 0;

	for (char **name = list; *name; name++) {
		char *child = format("%s/%s", node, *name);

		free(*name);
		if (is_enabled_node(child))
			list[count++] = child;
		else
			free(child);
	}
	list[count] = NULL;
	return list;
}

/* Visits the enabled nodes below @node. */
void dt_walk(const char *node, void (*visit)(const char *node, void *data), void *data)
{
	char **children __free(list) = dt_children(node);

	for (char **child = children; *child; child++) {
		visit(*child, data);
		dt_walk(*child, visit, data);
	}
}

/* Reads at most @max cells, and returns how many. */
int dt_cells(const char *node, const char *property, uint32_t *cells, int max)
{
	size_t size = 0;
	uint32_t *raw __free(heap) = (void *)file_read(node, property, &size);
	int count;

	for (count = 0; count < max && (size_t)count < size / sizeof(*raw); count++)
		cells[count] = be32toh(raw[count]);
	return count;
}

uint32_t dt_cell(const char *node, const char *property, uint32_t fallback)
{
	dt_cells(node, property, &fallback, 1);
	return fallback;
}

bool dt_has_string(const char *node, const char *property, const char *string)
{
	size_t size = 0;
	char *list __free(heap) = file_read(node, property, &size);

	for (size_t at = 0; at < size; at += strlen(list + at) + 1)
		if (streq(list + at, string))
			return true;
	return false;
}

struct phandle_search {
	uint32_t phandle;
	char *node;
};

static void match_phandle(const char *node, void *data)
{
	struct phandle_search *search = data;

	if (!search->node && dt_cell(node, "phandle", 0) == search->phandle)
		search->node = format("%s", node);
}

/* The enabled node with that phandle, or NULL. */
char *dt_find_phandle(uint32_t phandle)
{
	static struct phandle_search last;

	/* Nearly every look-up is for the same GPIO controller, and a walk is slow. */
	if (last.phandle != phandle) {
		free(last.node);
		last = (struct phandle_search){ .phandle = phandle };
		if (phandle)
			dt_walk(dt_root(), match_phandle, &last);
	}
	return last.node ? format("%s", last.node) : NULL;
}

/* The directory of the device on @bus that was made for @node, or NULL. */
char *dt_device(const char *node, const char *bus)
{
	char *buses __free(heap) = system_path("/sys/bus");
	char *dir __free(heap) = format("%s/%s/devices", buses, bus);
	char **names __free(list) = dir_list(dir, NULL);

	for (char **name = names; *name; name++) {
		char *device __free(heap) = format("%s/%s", dir, *name);
		char *its_node __free(heap) = file_resolve(device, "of_node");

		if (its_node && streq(its_node, node))
			return format("%s", device);
	}
	return NULL;
}

static bool label_names(const char *label, const char *node)
{
	char *symbols __free(heap) = format("%s/__symbols__", dt_root());
	char *path __free(heap) = file_read(symbols, label, NULL);

	return path && streq(path, dt_path(node));
}

/* The label by which an overlay can refer to @node, or NULL. */
char *dt_label(const char *node)
{
	char **labels __free(list) = dir_list(dt_root(), "__symbols__");

	/* Of a controller's several labels, this is the one that every Pi has. */
	if (label_names("gpio", node))
		return format("gpio");
	for (char **label = labels; *label; label++)
		if (label_names(*label, node))
			return format("%s", *label);
	return NULL;
}
