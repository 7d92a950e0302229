// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines that a display asks for, and who else has them. */

#include <ctype.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/dt.h"
#include "display/display.h"
#include "pins.h"

static const char *const signals[PINS_MAX] = {
	"cs", "wr", "data", "rd", "irq", "stb", "clk", "din", "dio", "dout",
};

/* Whether no two displays share that line. Takes "cs", "cs_pin" and "cs-gpios" alike. */
bool pin_is_own(const char *name)
{
	static const char *const own[] = { "cs", "stb", "dio" };
	char *signal __free(heap) = format("%.*s", (int)strcspn(name, "-_"), name);

	return word_index(signal, own, ARRAY_SIZE(own)) >= 0;
}

int pins_read(const char *node, struct pin pins[PINS_MAX])
{
	char *parent __free(heap) = dt_parent(node);
	const struct chip *chip = chip_of_node(node);
	const bool on_bus = chip_node_is_bus(parent);
	int count = 0;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		char *property __free(heap) = format("%s-gpios", signals[i]);
		const bool shared = on_bus && !file_exists(node, property);
		const bool may_share = chip && chip->shares_clock && streq(signals[i], "clk");
		uint32_t cells[2];

		if (dt_cells(shared ? parent : node, property, cells, 2) == 2)
			pins[count++] = (struct pin){ signals[i], cells[0], cells[1], shared,
						      may_share };
	}
	return count;
}

/* "CS 17, WR 27, DATA 22" */
char *pins_describe(const char *node)
{
	struct pin pins[PINS_MAX];
	const int count = pins_read(node, pins);
	char *text = format("%s", "");

	for (int i = 0; i < count; i++)
		append(&text, "%s%s %u", i ? ", " : "", pins[i].signal, pins[i].line);
	for (char *c = text; *c; c++)
		*c = toupper((unsigned char)*c);
	return text;
}

/* "the display lcd", for the node of one, which need not be running */
char *pins_owner(const char *node)
{
	char *label __free(heap) = file_read(node, "label", NULL);
	const struct display *display = display_all();

	while (display && !streq(display->node, node))
		display = display->next;
	return format("the display %s", display ? display->name : label ?: dt_path(node));
}

/* The kernel knows a display's line only by its signal, such as "cs". */
static const struct display *display_holder(const struct pin *pin, struct pin *held)
{
	for (const struct display *display = display_all(); display; display = display->next) {
		struct pin pins[PINS_MAX];

		for (int i = pins_read(display->node, pins); i--;) {
			*held = pins[i];
			if (held->controller == pin->controller && held->line == pin->line)
				return display;
		}
	}
	return NULL;
}

struct search {
	struct pin pin;
	char *owner;
};

/* A bus keeps the lines of a display that has failed to start. */
static void match_bus_child(const char *node, void *data)
{
	struct search *search = data;
	char *parent __free(heap) = chip_of_node(node) ? dt_parent(node) : NULL;
	char *bus __free(heap) = parent && chip_node_is_bus(parent) ?
				 dt_device(parent, "platform") : NULL;
	struct pin pins[PINS_MAX];

	for (int i = bus && file_exists(bus, "driver") ? pins_read(node, pins) : 0; i--;)
		if (!search->owner && pins[i].controller == search->pin.controller &&
		    pins[i].line == search->pin.line && streq(pins[i].signal, search->pin.signal))
			search->owner = pins_owner(node);
}

/* Who keeps the line from this user, or NULL if nobody does or it cannot be told. */
char *pin_holder(const struct pin *pin, bool on_bus)
{
	char *controller __free(heap) = dt_find_phandle(pin->controller);
	char *chip __free(heap) = controller ? dt_device(controller, "gpio") : NULL;
	char *dev __free(heap) = system_path("/dev");
	char *path __free(heap) = chip ? format("%s/%s", dev, basename(chip)) : NULL;
	struct gpio_v2_line_info info = { .offset = pin->line };
	const int fd = path ? open(path, O_RDONLY) : -1;
	const struct display *display;
	struct search search = { .pin = *pin };
	struct pin held;
	bool used;

	if (fd < 0)
		return NULL;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	if (!used)
		return NULL;
	if (!*info.consumer)
		return format("another function, such as SPI, I2C or a UART");

	display = display_holder(pin, &held);
	if (display)
		return pin->may_share && held.may_share ? NULL : pins_owner(display->node);
	/* A bus looks after the select line of a child without a driver. */
	if (on_bus && streq(info.consumer, pin->signal))
		return NULL;
	search.pin.signal = info.consumer;
	dt_walk(dt_root(), match_bus_child, &search);
	return search.owner ?: format("'%s'", info.consumer);
}
