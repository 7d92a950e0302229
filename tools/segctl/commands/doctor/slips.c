// SPDX-License-Identifier: GPL-2.0-only
/* The slips that people make in a line of config.txt. */

#include <ctype.h>
#include <limits.h>

#include "base/dt.h"
#include "guess.h"
#include "parts.h"
#include "pi/header.h"
#include "pi/value.h"
#include "slips.h"

static __printf(2, 3) void add(char **list, const char *fmt, ...)
{
	char *slip __free(heap) = NULL;
	va_list ap;

	va_start(ap, fmt);
	slip = vformat(fmt, ap);
	va_end(ap);
	append(list, "%s%s", *list ? "; " : "", slip);
}

/* On a line of its own, it may well be somebody else's. */
const struct param *slips_param(const struct module *module, const char *name, bool is_alone)
{
	if (module_param(module, name) || board_has_param(name))
		return module_param(module, name);
	return module_nearest_param(module, name, is_alone ? strlen(name) > 3 : INT_MAX);
}

/* A Compute Module has more than those on the header. */
static bool has_more_gpios(void)
{
	size_t size = 0;
	char *board __free(heap) = file_read(dt_root(), "compatible", &size);

	return board && memmem(board, size, "compute", strlen("compute"));
}

/* Adds the setting to the right line, unless its value is beyond mending. */
static void mend_value(struct slips *slips, const struct param *param, const char *value)
{
	const int room = CONFIG_LINE_MAX - strlen("dtparam==") - strlen(param->name);
	const bool is_wide = has_more_gpios() || header_use(atoi(value ?: "")) >= 0;
	const struct param gpios = { .max = is_wide ? 57 : HEADER_GPIO_MAX };
	const char *range = !param->wire ? param->range : is_wide ? "0 to 57" : "0 to 27";
	const struct param *limits = param->wire ? &gpios : param;
	char *meant __free(heap) = range ? value_meant(limits, value ?: "on") : NULL;

	if (range && !meant) {
		add(param->wire ? &slips->spelling : &slips->certain, "%s is '%s', but takes %s",
		    param->name, value ?: "", range);
		meant = guess_value(param, value ?: "on");
		if (meant)
			directive_add(&slips->right, param->name, meant);
		return;
	}
	if (!range && value && (int)strlen(value) > room) {
		add(&slips->certain, "no line has room for over %d characters of %s", room,
		    param->name);
		meant = format("%.*s", room, value);
		directive_add(&slips->right, param->name, meant);
		return;
	}
	if (meant && value && !streq(meant, value) &&
	    (!isdigit((unsigned char)*meant) || strtol(value, NULL, 0) != atol(meant))) {
		add(&slips->certain, "the firmware does not read '%s' as %s", value, meant);
		value = meant;
	}
	directive_add(&slips->right, param->name, value);
}

/* Adds @setting, as it was meant, to the right line. */
void slips_add(struct slips *slips, const struct setting *setting, const struct module *module,
	       bool is_alone)
{
	const struct param *param = slips_param(module, setting->name, is_alone);
	const char *value = setting->value;

	if (!param && (is_alone || board_has_param(setting->name))) {
		directive_add(&slips->right, setting->name, value);
		return;
	}
	if (!module_param(module, setting->name)) {
		add(&slips->certain, "%s has no parameter '%s'", module->name, setting->name);
		if (!param || (param->wire && !value))
			return;
	}

	if (param->wire && value && !isdigit((unsigned char)*value) &&
	    strpbrk(value, "0123456789")) {
		add(&slips->certain, "a pin is a bare number, not '%s'", value);
		value = strpbrk(value, "0123456789");
	}
	mend_value(slips, param, value);
}

static int pin_of(const struct setting *setting, const struct module *module)
{
	const struct param *param = module_param(module, setting->name);

	return param && param->wire && setting->value ? strtol(setting->value, NULL, 0) : NO_PIN;
}

/* Pins were counted along the header if one is no GPIO there, or all land on the defaults. */
static void mend_positions(struct slips *slips, const struct module *module)
{
	struct setting *first = slips->right.setting, *end = first + slips->right.settings;
	bool beyond = false, usual = true, any = false;

	for (const struct setting *setting = first; setting < end; setting++) {
		const int pin = pin_of(setting, module), gpio = header_use(pin);
		bool is_default = false;

		if (pin == NO_PIN)
			continue;
		if (gpio < 0)
			return;
		for (int i = 0; i < module->params; i++)
			is_default |= param_is(&module->param[i], setting->name) &&
				      module->param[i].pin == gpio;
		any = true;
		beyond |= pin > HEADER_GPIO_MAX;
		usual &= is_default;
	}
	if (!any || !(beyond || usual))
		return;

	add(beyond && !has_more_gpios() ? &slips->certain : &slips->doubt,
	    "pins are GPIO numbers, and these look like positions on the header");
	for (struct setting *setting = first; setting < end; setting++) {
		const int pin = pin_of(setting, module);

		if (pin == NO_PIN)
			continue;
		free(setting->value);
		setting->value = format("%d", header_use(pin));
	}
}

/* Whether @name has the number of a chip that @module is not for. */
static bool is_other_chip(const char *name, const struct module *module)
{
	const char *number = name + strcspn(name, "0123456789");
	char *digits __free(heap) = format("%.*s", (int)strspn(number, "0123456789"), number);

	return strlen(digits) == 4 && module->info && !strstr(module->name, digits) &&
	       !module_by_alias(name);
}

/* @line loads @module, or sets its parameters. */
void slips_find(struct slips *slips, const struct config_line *line, const struct module *module)
{
	const struct directive *directive = &line->directive;
	bool is_ours = directive->overlay;
	struct directive parts;

	*slips = (struct slips){};
	if (directive->overlay) {
		slips->right.overlay = format("%s", module->name);
		if (strcasecmp(directive->overlay, module->name))
			add(&slips->spelling, "there is no overlay '%s'", directive->overlay);
		if (is_other_chip(directive->overlay, module))
			add(&slips->doubt, "that is for another chip: check the number on yours");
	}
	if (parts_split(&parts, directive, module, line->text))
		add(&slips->certain, "a comma goes before each parameter, and = before its value%s",
		    strstr(line->text, "message=") ? "; a comma in a message is \\x2c" : "");
	for (int i = 0; i < parts.settings; i++) {
		is_ours |= !!slips_param(module, parts.setting[i].name, true);
		slips_add(slips, &parts.setting[i], module, !directive->overlay);
	}
	directive_free(&parts);
	if (!is_ours) {
		free_slips(slips);
		*slips = (struct slips){};
		return;
	}

	if (directive->misspelled)
		add(&slips->spelling,
		    "the firmware wants the keyword, =, and then only commas between the parts");
	if (line->follows_mark)
		add(&slips->spelling,
		    "a byte-order mark stands before it, so start with an empty line");
	mend_positions(slips, module);
}

/* To go between quotes. NULL if nothing is left of the line. */
char *slips_right(const struct slips *slips)
{
	return directive_format(&slips->right, "' and below it '");
}

void free_slips(struct slips *slips)
{
	free(slips->certain);
	free(slips->spelling);
	free(slips->doubt);
	directive_free(&slips->right);
}
