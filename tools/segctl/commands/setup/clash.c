// SPDX-License-Identifier: GPL-2.0-only
/* Who else is on the pins that a display wants. */

#include "base/dt.h"
#include "clash.h"
#include "lines.h"
#include "pi/header.h"
#include "pi/mux.h"
#include "pi/pins.h"

/* What dtparam=spi=on takes, and dtparam=i2c_arm=on */
#define SPI_GPIOS	(BIT(7) | BIT(8) | BIT(9) | BIT(10) | BIT(11))
#define I2C_GPIOS	(BIT(2) | BIT(3))

struct search {
	const struct directive *whole;
	const struct module *module;
	struct identity self;
	const struct param *param;
	struct pin pin;
	bool is_a_displays;
	char *complaint;
};

static bool is_for(const struct param *param, const struct pin *pin)
{
	char *name __free(heap) = format("%s_pin", pin->signal);

	return param && param_is(param, name);
}

/* Whether the display at @node is of the same kind as ours, and on the same clock line. */
static bool shares_clock(const struct search *search, const char *node, const struct pin *pins,
			 int count)
{
	const struct module *module = search->module;
	const struct param *clock = module_param(module, "wr_pin") ?:
		module_param(module, "clk_pin");
	const struct chip *own = module_chip(module->name), *other = chip_of_node(node);

	if (!streq(search->self.signal, identity_of_node(node).signal) ||
	    (own && !streq(own->driver, other->driver)))
		return false;
	for (const struct pin *pin = pins; pin < pins + count; pin++)
		if (is_for(clock, pin) && (pin->shared || pin->may_share))
			return pin->line == (uint32_t)directive_pin(search->whole, clock);
	return false;
}

static char *in_use_by(const struct search *search, const char *user)
{
	return format("GPIO %u (pin %d) is in use by %s; give another as %s=N", search->pin.line,
		      header_position(search->pin.line), user, search->param->name);
}

/* A display that failed to start still has its node, and its bus has the shared lines. */
static void check_display(const char *node, void *data)
{
	struct search *search = data;
	struct pin pins[PINS_MAX];
	const int count = chip_of_node(node) ? pins_read(node, pins) : 0;

	for (const struct pin *pin = pins; pin < pins + count && !search->complaint; pin++) {
		const bool is_same = pin->controller == search->pin.controller &&
				     pin->line == search->pin.line;
		char *user __free(heap) = NULL;
		bool is_shared;

		search->is_a_displays |= is_same;
		if (identity_same(search->self, identity_of_node(node)))
			continue;
		is_shared = is_for(search->param, pin) && (pin->shared || pin->may_share) &&
			    shares_clock(search, node, pins, count);
		user = pins_owner(node);
		if (is_same && !is_shared)
			search->complaint = in_use_by(search, user);
		else if (is_shared && !is_same)
			search->complaint = format("%s has that clock pin, so give its %s=%u",
						   user, search->param->name, pin->line);
	}
}

static bool is_own_backlight(const struct search *search)
{
	char *node __free(heap) = format("ht162x-backlight@%x", search->pin.line);

	return streq(search->param->name, "backlight_pin") && file_exists(dt_root(), node) &&
	       identity_in_tree(search->self);
}

/* The line that switches SPI on, or NULL. */
static const struct config_line *spi_line(const struct config *config)
{
	const struct config_line *found = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next)
		for (int i = 0; i < line->directive.settings && line_sets_params(line); i++)
			if (streq(line->directive.setting[i].name, "spi"))
				found = setting_is_on(&line->directive.setting[i]) ? line : NULL;
	return found;
}

static void explain_spi(const struct config_line *line)
{
	puts("\nGuides for other programs switch SPI on with dtparam=spi=on, which takes GPIO 7\n"
	     "to 11. This driver works the pins itself, so SPI must be off for it to have them.");
	if (line)
		printf("Unless something else needs SPI, take that out of line %d of %s,\n"
		       "and reboot. Or else use other pins.\n", line->number, line->file->path);
	else
		puts("If you have just switched it off, reboot. Or else use other pins.");
}

/* Whether two displays that give @param the same GPIO can share it. */
static bool may_share(const struct module *one, const struct module *other,
		      const struct param *param)
{
	const struct chip *a = module_chip(one->name), *b = module_chip(other->name);

	return a && b && streq(a->driver, b->driver) && a->shares_clock == b->shares_clock &&
	       (a->shares_clock || streq(a->bus_compatible ?: "", b->bus_compatible ?: "none")) &&
	       !param_is(param, module_own_pin(one)->name);
}

/* Another display may be in config.txt, and wait for a reboot. */
static void warn_of_line(const struct search *search, const struct config_line *line)
{
	const struct module *module = line_module(line);
	struct directive whole __free(directive) = {};

	if (!module || line_is_of(line, search->self) ||
	    identity_in_tree(identity_of_pin(line_identity(line))))
		return;
	config_gather(&whole, line, module);
	for (int i = 0; i < module->params; i++)
		if (directive_wire(&whole, module, i) == (int)search->pin.line &&
		    !(param_is(search->param, module->param[i].name) &&
		      may_share(search->module, module, search->param)))
			note("line %d of %s will give GPIO %u to the display %s; change %s",
			     line->number, line->file->path, search->pin.line,
			     directive_label(&whole, module) ?: module->name, search->param->name);
}

/* Returns whether any pin is in use, other than by this display or by its bus. */
bool clash_warn(const struct directive *whole, const struct module *module)
{
	struct search search = { whole, module, .self = identity_of(whole, module) };
	struct config config __free(config);
	bool any = false, on_spi = false;

	config_read(&config);
	for (int i = 0; i < module->params; i++) {
		const int gpio = directive_wire(whole, module, i);
		char *user __free(heap) = NULL;

		if (!header_has(gpio))
			continue;
		search.param = &module->param[i];
		search.pin = (struct pin){ .controller = mux_controller(), .line = gpio };
		search.is_a_displays = is_own_backlight(&search);
		search.complaint = NULL;
		dt_walk(dt_root(), check_display, &search);

		user = mux_user(gpio);
		if (!user && BIT(gpio) & SPI_GPIOS && spi_line(&config))
			user = format("SPI from the next boot on");
		on_spi |= user && BIT(gpio) & SPI_GPIOS && strcasestr(user, "spi");
		if (!user && !search.is_a_displays)
			user = pin_holder(&search.pin, false);
		if (user && !search.complaint)
			search.complaint = in_use_by(&search, user);

		if (search.complaint)
			note("%s", search.complaint);
		for (const struct config_line *line = config.lines; line; line = line->next)
			warn_of_line(&search, line);
		any |= !!search.complaint;
		free(search.complaint);
		if (BIT(gpio) & I2C_GPIOS && module->info && module->info->looks_like_i2c)
			note("GPIO %d (pin %d) is an I2C pin, which this chip jams; change %s",
			     gpio, header_position(gpio), search.param->name);
	}
	if (on_spi)
		explain_spi(spi_line(&config));
	return any;
}
