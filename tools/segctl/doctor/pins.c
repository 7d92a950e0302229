// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO lines that a display asks for, and who else has them. */

#include <ctype.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/chip.h"
#include "lib/dt.h"
#include "pins.h"
#include "report.h"

static const char *const signals[] = {
	"cs", "wr", "data", "rd", "irq", "stb", "clk", "din", "dout",
};

struct pin {
	const char *signal;
	uint32_t controller, line;
	bool shared;		/* it belongs to the bus above the node */
};

static int read_pins(const char *node, struct pin *pins)
{
	char *parent __free(heap) = dt_parent(node);
	const bool on_bus = chip_node_is_bus(parent);
	int count = 0;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		char *property __free(heap) = format("%s-gpios", signals[i]);
		const bool shared = on_bus && !file_exists(node, property);
		uint32_t cells[2];

		if (dt_cells(shared ? parent : node, property, cells, 2) == 2)
			pins[count++] = (struct pin){ signals[i], cells[0], cells[1], shared };
	}
	return count;
}

/* "CS 17, WR 27, DATA 22" */
char *pins_describe(const char *node)
{
	struct pin pins[ARRAY_SIZE(signals)];
	const int count = read_pins(node, pins);
	char *text = format("%s", "");

	for (int i = 0; i < count; i++)
		append(&text, "%s%s %u", i ? ", " : "", pins[i].signal, pins[i].line);
	for (char *c = text; *c; c++)
		*c = toupper((unsigned char)*c);
	return text;
}

/* Who has requested the line, or NULL if nobody has or it cannot be told. */
static char *holder_of(const struct pin *pin, const char *bus)
{
	char *controller __free(heap) = dt_find_phandle(pin->controller);
	char *chip __free(heap) = controller ? dt_device(controller, "gpio") : NULL;
	char *dev __free(heap) = system_path("/dev");
	char *path __free(heap) = chip ? format("%s/%s", dev, basename(chip)) : NULL;
	struct gpio_v2_line_info info = { .offset = pin->line };
	const int fd = path ? open(path, O_RDONLY) : -1;
	bool used;

	if (fd < 0)
		return NULL;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	/* A bus looks after the select line of a child without a driver, and gives it up. */
	if (!used || (bus && streq(info.consumer, basename(bus))))
		return NULL;
	return *info.consumer ? format("'%s'", info.consumer) :
				format("another function, such as SPI, I2C or a UART");
}

/* For a node that no driver has. Returns whether it found any. */
bool pins_explain_conflicts(const char *node)
{
	struct pin pins[ARRAY_SIZE(signals)];
	const int count = read_pins(node, pins), before = report_problems();
	char *parent __free(heap) = dt_parent(node);
	char *bus __free(heap) = chip_node_is_bus(parent) ? dt_device(parent, "platform") : NULL;

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		char *holder __free(heap) = NULL;

		/* The bus is up, so it is the bus that holds them. */
		if (pin->shared)
			continue;
		for (const struct pin *other = pins; other < pins + count && !holder; other++)
			if ((other < pin || other->shared) && other->line == pin->line &&
			    other->controller == pin->controller)
				holder = format("%s-gpios as well", other->signal);
		holder = holder ?: holder_of(pin, bus);
		if (!holder)
			continue;

		report(PROBLEM, "pin in use: GPIO %u, which %s wants for %s-gpios, is taken by %s",
		       pin->line, dt_path(node), pin->signal, holder);
		report(FIX,
		       "move the wire to a free pin and give it as %s_pin=N in the dtoverlay line, or take the other user off the pin; then reboot",
		       pin->signal);
	}
	return report_problems() > before;
}
