// SPDX-License-Identifier: GPL-2.0-only
/* The wires of a module on the 40-pin header, and who else is on those pins. */

#include "base/dt.h"
#include "pi/header.h"
#include "pi/identity.h"
#include "pi/pins.h"
#include "wiring.h"

#define HANDLES_MAX	256

/* NO_PIN unless it is a wire that is in use. Of two names for one, the first counts. */
static int wire_pin(const struct directive *wanted, const struct module *module, int index)
{
	const struct param *param = &module->param[index];

	for (int i = 0; i < index; i++)
		if (param_is(param, module->param[i].name))
			return NO_PIN;
	return param->wire ? directive_pin(wanted, param) : NO_PIN;
}

static int nearest(int use, int position)
{
	int best = 0;

	for (int i = 1; i <= HEADER_PINS; i++)
		if (header_use(i) == use && (!best || abs(i - position) < abs(best - position)))
			best = i;
	return best;
}

static char *use_name(int position)
{
	const int use = header_use(position);

	if (use >= 0)
		return format("GPIO %d", use);
	return format("%s", use == PIN_3V3 ? "3.3 V" : use == PIN_5V ? "5 V" : "ground");
}

static void draw_header(const char *const *wires)
{
	puts("\nThe Pi's header from above. Pin 1 is at the end away from the USB ports, and the\n"
	     "even pins run along the edge of the board.\n");
	for (int odd = 1; odd < HEADER_PINS; odd += 2) {
		char *left __free(heap) = use_name(odd);
		char *right __free(heap) = use_name(odd + 1);
		char *tail __free(heap) = NULL;

		tail = wires[odd + 1] ? format("%-7s <--- %s", right, wires[odd + 1]) :
					format("%s", right);
		printf("%11s %4s %7s %2d %s %s %-2d %s\n", wires[odd] ?: "",
		       wires[odd] ? "--->" : "", left, odd, wires[odd] ? "#" : ".",
		       wires[odd + 1] ? "#" : ".", odd + 1, tail);
	}
}

static void list_wire(const char *wire, int position)
{
	char *use __free(heap) = use_name(position);

	printf("  %-9s to pin %-2d  (%s)\n", wire, position, use);
}

void wiring_draw(const struct directive *wanted, const struct module *module)
{
	const int middle = header_position(directive_pin(wanted, module_own_pin(module)));
	const int ground = nearest(PIN_GROUND, middle), supply = nearest(PIN_3V3, middle);
	const char *wires[HEADER_PINS + 1] = {};

	for (int i = 0; i < module->params; i++)
		if (wire_pin(wanted, module, i) != NO_PIN)
			wires[header_position(wire_pin(wanted, module, i))] = module->param[i].wire;
	wires[ground] = "GND";
	wires[supply] = "VCC";
	draw_header(wires);

	printf("\nThe wires of %s, in the order in which to connect them:\n", module->name);
	list_wire("GND", ground);
	list_wire("VCC", supply);
	for (int i = 0; i < module->params; i++)
		if (wire_pin(wanted, module, i) != NO_PIN)
			list_wire(module->param[i].wire,
				  header_position(wire_pin(wanted, module, i)));

	puts("\nNever take the power from 5 V, even if the module says so: it would pull the\n"
	     "Pi's pins towards 5 V, and that can destroy them. A module that needs 5 V also\n"
	     "needs a level shifter on each signal.");
}

struct muxes {
	int gpio, count;
	uint32_t handle[HANDLES_MAX];
	char *user;
};

/* Pi 5 names the pins of a group, and earlier models number them. */
static void find_groups(const char *node, void *data)
{
	struct muxes *muxes = data;
	char *name __free(heap) = format("gpio%d", muxes->gpio);
	uint32_t pins[HEADER_PINS];
	int count = dt_cells(node, "brcm,pins", pins, ARRAY_SIZE(pins));
	bool has = dt_has_string(node, "pins", name);

	while (count--)
		has |= pins[count] == (uint32_t)muxes->gpio;
	if (has && muxes->count < HANDLES_MAX)
		muxes->handle[muxes->count++] = dt_cell(node, "phandle", 0);
}

static void find_user(const char *node, void *data)
{
	struct muxes *muxes = data;
	uint32_t groups[HEADER_PINS];

	for (int g = dt_cells(node, "pinctrl-0", groups, ARRAY_SIZE(groups)) - 1; g >= 0; g--)
		for (int i = 0; i < muxes->count && !muxes->user; i++)
			if (groups[g] == muxes->handle[i])
				muxes->user = format("%s", dt_path(node));
}

/* SPI, I2C and the UARTs do not request their pins as GPIOs, so they are found in the tree. */
static char *other_user(int gpio)
{
	char *path __free(heap) = file_read(dt_root(), "__symbols__/gpio", NULL);
	char *controller __free(heap) = format("%s%s", dt_root(), path ?: "/none");
	const struct pin pin = { .controller = dt_cell(controller, "phandle", 0), .line = gpio };
	struct muxes muxes = { .gpio = gpio };

	dt_walk(controller, find_groups, &muxes);
	if (muxes.count)
		dt_walk(dt_root(), find_user, &muxes);
	return muxes.user ?: pin_holder(&pin, NULL);
}

/* Returns whether a display has the pin. If that is no fault, @user stays NULL. */
static bool display_user(const struct param *param, int gpio, struct identity self, char **user)
{
	const bool on_bus = !streq(self.signal, "dio");

	for (const struct display *display = display_all(); display; display = display->next) {
		struct pin pins[PINS_MAX];

		for (int i = pins_read(display->node, pins) - 1; i >= 0; i--) {
			char *name __free(heap) = format("%s_pin", pins[i].signal);

			if (pins[i].line != (uint32_t)gpio)
				continue;
			if (!identity_same(self, identity_of_node(display->node)) &&
			    !(on_bus && pins[i].shared && param_is(param, name)))
				*user = format("the display %s", display->name);
			return true;
		}
	}
	return false;
}

/* Returns whether any pin is in use, other than by this display or by its bus. */
bool wiring_warn_of_users(const struct directive *wanted, const struct module *module)
{
	const struct identity self = identity_of(wanted, module);
	bool any = false;

	for (int i = 0; i < module->params; i++) {
		const struct param *param = &module->param[i];
		const int gpio = wire_pin(wanted, module, i);
		char *user __free(heap) = NULL;

		if (gpio != NO_PIN && !display_user(param, gpio, self, &user))
			user = other_user(gpio);
		if (user)
			note("GPIO %d (pin %d) is in use by %s; give another as %s=N", gpio,
			     header_position(gpio), user, param->name);
		any |= !!user;
	}
	return any;
}
