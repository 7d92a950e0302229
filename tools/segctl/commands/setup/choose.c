// SPDX-License-Identifier: GPL-2.0-only
/* Which module the user has, and with which parameters. */

#include <ctype.h>
#include <limits.h>

#include "base/ask.h"
#include "choose.h"
#include "pi/header.h"
#include "pi/identity.h"
#include "pi/value.h"

/* Each kind of wiring has its own pin for telling displays apart. */
static const char *const kinds[][2] = {
	{ "dio_pin", "CLK and DIO, or SCLK and DIN, and no STB" },
	{ "stb_pin", "STB, CLK and DIO or DIN" },
	{ "cs_pin", "CS, WR and DATA" },
};

/* Returns a number from 1 to @count, or else 0 and the module that the user has named. */
static int pick(const char *question, int count, const struct module **named)
{
	for (const char *answer; (answer = ask(question));) {
		int number;
		const char *end = scan_number(answer, &number);

		if (end && !*end && number >= 1 && number <= count)
			return number;
		*named = *answer ? module_nearest(answer, 0) : NULL;
		if (*named)
			return 0;
		note("answer with a number from 1 to %d", count);
	}
	die(STATUS_USAGE, "no module was chosen; name one, as in 'segctl setup tm1637'");
}

static const struct module *ask_module(void)
{
	const struct module *offered[PARAMS_MAX], *named = NULL;
	int kind, count = 0;

	puts("Look at the names beside the module's pins. Apart from power and ground, it has:");
	for (int i = 0; i < ARRAY_SIZE(kinds); i++)
		printf("  %d  %s\n", i + 1, kinds[i][1]);
	kind = pick("Which is it?", ARRAY_SIZE(kinds), &named);
	if (named)
		return named;

	puts("\nThe chip's number is printed on it, often on the back of the module.");
	for (const struct module *module = module_shipped(); module; module = module->next) {
		if (!streq(module_own_pin(module)->name, kinds[kind - 1][0]))
			continue;
		offered[count++] = module;
		printf("  %d  %s\n     %s\n", count, module->name, module->info->info);
	}
	count = pick("Which is yours?", count, &named);
	return named ?: offered[count - 1];
}

/* Asks if @name is NULL. */
const struct module *choose_module(const char *name)
{
	const struct module *module = name ? module_find(name) : ask_module();

	if (!module || !module_own_pin(module) || strpbrk(module->name, "/,:; \t\r\n#"))
		die(STATUS_USAGE,
		    "'%s' is no module; the nearest is %s, and 'segctl setup' alone helps to choose",
		    name, module_nearest(name, INT_MAX)->name);
	return module;
}

static bool is_made_of(const char *text, const char *others)
{
	for (; *text; text++)
		if (!isalnum((unsigned char)*text) && !strchr(others, *text))
			return false;
	return true;
}

/* The firmware and dtoverlay turn these escapes into bytes again. */
static char *escape(const char *text)
{
	char *escaped = format("%s", "");

	for (; *text; text++) {
		const char one[] = { *text, '\0' };

		if ((uint8_t)*text < ' ')
			die(STATUS_USAGE, "message has a line end or a control code; leave it out");
		append(&escaped, is_made_of(one, "._+-") ? "%c" : "\\x%02x", (uint8_t)*text);
	}
	return escaped;
}

/* Written anew, since the firmware would read a leading 0 as octal. */
static char *pin_value(const char *name, const char *value)
{
	int pin;
	const char *end = scan_number(value ?: "", &pin);

	if (end && !*end && pin > HEADER_GPIO_MAX && header_use(pin) >= 0)
		die(STATUS_USAGE, "%s is %d, but takes a GPIO number; header pin %d is GPIO %d",
		    name, pin, pin, header_use(pin));
	return format("%d", parse_number(name, value ?: "", 0, HEADER_GPIO_MAX));
}

/* Only a switch may go without a value. */
static char *ranged_value(const struct param *param, const char *value)
{
	char *meant = value_meant(param, value ?: "on");

	if (!meant)
		die(STATUS_USAGE, "%s is '%s'; give %s", param->name, value ?: "", param->range);
	if (value)
		return meant;
	free(meant);
	return NULL;
}

static char *checked_value(const struct param *param, const char *value)
{
	const bool is_label = streq(param->name, "label");

	if (param->wire)
		return pin_value(param->name, value);
	if (is_label &&
	    (!value || !*value || strlen(value) > LABEL_MAX || !is_made_of(value, "_-")))
		die(STATUS_USAGE, "label is '%s'; give 1 to %d of A-Z, a-z, 0-9, _ and -",
		    value ?: "", LABEL_MAX);
	if (param->range)
		return ranged_value(param, value);
	if (!value && (ends_with(param->name, "label") || streq(param->name, "message")))
		die(STATUS_USAGE, "%s needs a value, as in %s=TEXT", param->name, param->name);
	if (!value)
		return NULL;
	if (strlen(value) > CONFIG_LINE_MAX)
		return format("%s", value);
	if (streq(param->name, "message"))
		return escape(value);
	if (!*value || !is_made_of(value, ends_with(param->name, "label") ? "_-:" : "_-"))
		die(STATUS_USAGE, "%s is '%s'; give one number or one word", param->name, value);
	return format("%s", value);
}

/* Adds PARAM or PARAM=VALUE, in a form that can be nothing else in config.txt. */
void choose_setting(struct directive *wanted, const struct module *module, const char *operand)
{
	char *name __free(heap) = format("%.*s", (int)strcspn(operand, "="), operand);
	const struct param *param = module_param(module, name);
	const char *equals = strchr(operand, '=');
	char *value __free(heap) = NULL;

	if (!param) {
		param = module_nearest_param(module, name, INT_MAX);
		die(STATUS_USAGE, "%s has no parameter '%s'; the nearest is %s", module->name, name,
		    param ? param->name : "none");
	}
	for (int i = 0; i < wanted->settings; i++)
		if (param_is(param, wanted->setting[i].name))
			die(STATUS_USAGE, "%s is given twice", name);

	value = checked_value(param, equals ? equals + 1 : NULL);
	if (strlen("dtparam==") + strlen(name) + strlen(value ?: "") > CONFIG_LINE_MAX)
		die(STATUS_USAGE, "%s is too long for a line of config.txt; shorten it", name);
	directive_add(wanted, name, value);
}

void choose_check_pins(const struct directive *wanted, const struct module *module)
{
	const struct param *end = module->param + module->params;

	for (const struct param *one = module->param; one < end; one++) {
		const int pin = one->wire ? directive_pin(wanted, one) : NO_PIN;

		for (const struct param *other = one + 1; pin != NO_PIN && other < end; other++)
			if (other->wire && !param_is(one, other->name) &&
			    directive_pin(wanted, other) == pin)
				die(STATUS_USAGE, "%s and %s are both GPIO %d; give each its own",
				    one->name, other->name, pin);
	}
}
