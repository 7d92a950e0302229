// SPDX-License-Identifier: GPL-2.0-only
/* The wires of a module on the 40-pin header. */

#include "pi/header.h"
#include "wiring.h"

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

/* 0 unless it is a wire that goes to the header. */
static int position_of(const struct directive *whole, const struct module *module, int index)
{
	const int gpio = directive_wire(whole, module, index);

	return header_has(gpio) ? header_position(gpio) : 0;
}

static void advise(const struct overlay *info)
{
	puts("\nWire it with the power off: shut the Pi down, and pull its plug.");
	if (info && info->needs_5v)
		puts("This module takes 5 V. Never wire its DOUT to the Pi, nor a pull-up\n"
		     "to 5 V. Its inputs are made for 3.5 V, and the Pi gives 3.3 V. That\n"
		     "mostly works; if digits go wrong, add a level shifter. Give more than\n"
		     "two modules a supply of their own.");
	else
		puts("Never take the power from 5 V, even if the module says so: it would\n"
		     "pull the Pi's pins towards 5 V, and that can destroy them. A module\n"
		     "that needs 5 V also needs a level shifter on each signal.");
	if (info && info->looks_like_i2c)
		puts("SCL is CLK, and SDA is DAT. Even if it is marked IIC, it is no I2C\n"
		     "device: keep it off the I2C pins 3 and 5, where it would answer for\n"
		     "the other devices.");
}

void wiring_draw(const struct directive *whole, const struct module *module)
{
	const int middle = header_position(directive_pin(whole, module_own_pin(module)));
	const int volts = module->info && module->info->needs_5v ? PIN_5V : PIN_3V3;
	const int ground = nearest(PIN_GROUND, middle), supply = nearest(volts, middle);
	const char *wires[HEADER_PINS + 1] = {};

	for (int i = 0; i < module->params; i++)
		wires[position_of(whole, module, i)] = module->param[i].wire;
	wires[ground] = "GND";
	wires[supply] = "VCC";
	draw_header(wires);

	printf("\nThe wires of %s, in the order in which to connect them:\n", module->name);
	list_wire("GND", ground);
	list_wire("VCC", supply);
	for (int i = 0; i < module->params; i++)
		if (position_of(whole, module, i))
			list_wire(module->param[i].wire, position_of(whole, module, i));
	advise(module->info);
}
