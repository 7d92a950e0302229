// SPDX-License-Identifier: GPL-2.0-only
/* Telling whether two lines of config.txt, or a line and a node, mean the same display. */

#include "base/dt.h"
#include "identity.h"
#include "pins.h"

/* @module is the one that @directive loads. */
struct identity identity_of(const struct directive *directive, const struct module *module)
{
	const struct param *own = module_own_pin(module);
	struct identity self = { .pin = directive_pin(directive, own) };

	snprintf(self.label, sizeof(self.label), "%s", directive_label(directive, module) ?: "");
	if (own)
		memcpy(self.signal, own->name, strcspn(own->name, "-_"));
	/* It takes reading a file, and matters only between two labels. */
	if (*self.label)
		self.chip = module_chip(module->name);
	return self;
}

struct identity identity_of_node(const char *node)
{
	struct identity self = { .chip = chip_of_node(node), .pin = NO_PIN };
	char *label __free(heap) = file_read(node, "label", NULL);
	struct pin pins[PINS_MAX];

	snprintf(self.label, sizeof(self.label), "%s", label ?: "");
	for (int i = pins_read(node, pins) - 1; i >= 0; i--) {
		if (!pin_is_own(pins[i].signal))
			continue;
		strcpy(self.signal, pins[i].signal);
		self.pin = pins[i].line;
	}
	return self;
}

/* Of whichever display has the same own pin. */
struct identity identity_of_pin(struct identity identity)
{
	*identity.label = '\0';
	return identity;
}

/* A display may move to other pins, or get another label or overlay, but not all at once. */
bool identity_same(struct identity one, struct identity other)
{
	if (*one.label && streq(one.label, other.label))
		return true;
	if (*one.label && *other.label && one.chip && other.chip && one.chip != other.chip)
		return false;
	return one.pin != NO_PIN && one.pin == other.pin && streq(one.signal, other.signal);
}

/* NULL unless it is running. */
struct display *identity_display(struct identity identity)
{
	struct display *display = display_all();

	while (display && !identity_same(identity, identity_of_node(display->node)))
		display = display->next;
	return display;
}

struct search {
	struct identity wanted;
	char *found;
};

static void match(const char *node, void *data)
{
	struct search *search = data;

	if (!search->found && chip_of_node(node) &&
	    identity_same(search->wanted, identity_of_node(node)))
		search->found = format("%s", node);
}

/* Its node, whether or not it is running, or NULL. */
char *identity_node(struct identity identity)
{
	struct search search = { .wanted = identity };

	dt_walk(dt_root(), match, &search);
	return search.found;
}

bool identity_in_tree(struct identity identity)
{
	char *node __free(heap) = identity_node(identity);

	return node;
}

/* Whether the kernel has made a device of it or of its bus, even one that failed to start. */
bool identity_has_device(struct identity identity)
{
	char *node __free(heap) = identity_node(identity);
	char *parent __free(heap) = node ? dt_parent(node) : NULL;
	char *device __free(heap) = NULL;

	if (node)
		device = dt_device(chip_node_is_bus(parent) ? parent : node, "platform");
	return device || identity_display(identity);
}
