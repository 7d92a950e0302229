// SPDX-License-Identifier: GPL-2.0-only
/* The parameters that the user gives, in a form that can be nothing else in config.txt. */

#include <ctype.h>
#include <limits.h>

#include "base/ask.h"
#include "lines.h"
#include "pi/header.h"
#include "pi/value.h"
#include "settings.h"

#define LABEL_RULE	"give 1 to %d of A-Z, a-z, 0-9, _ and -"

static bool is_made_of(const char *text, const char *others)
{
	for (; *text; text++)
		if (!isalnum((unsigned char)*text) && !strchr(others, *text))
			return false;
	return true;
}

static bool is_label(const char *text)
{
	return *text && strlen(text) <= LABEL_MAX && is_made_of(text, "_-");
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
		die(STATUS_USAGE, "%s is '%s'; give %s%s", param->name, value ?: "", param->range,
		    param->kind == PARAM_KEY ? ", or a name such as KEY_ENTER" : "");
	if (value)
		return meant;
	free(meant);
	return NULL;
}

static char *checked_value(const struct param *param, const char *value)
{
	if (param->wire)
		return pin_value(param->name, value);
	if (streq(param->name, "label") && !is_label(value ?: ""))
		die(STATUS_USAGE, "label is '%s'; " LABEL_RULE, value ?: "", LABEL_MAX);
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

static _Noreturn void refuse_name(const struct module *module, const char *name)
{
	const struct param *near = module_nearest_param(module, name, INT_MAX);
	char *all __free(heap) = NULL;

	if (near)
		die(STATUS_USAGE, "%s has no parameter '%s'; the nearest is %s", module->name, name,
		    near->name);
	for (int i = 0; i < module->params; i++)
		append(&all, "%s%s", i ? ", " : "", module->param[i].name);
	die(STATUS_USAGE, "%s has no parameter '%s'; it has %s", module->name, name, all);
}

/* Adds PARAM or PARAM=VALUE. */
void settings_add(struct directive *wanted, const struct module *module, const char *operand)
{
	char *name __free(heap) = format("%.*s", (int)strcspn(operand, "="), operand);
	const struct param *param = module_param(module, name);
	const char *equals = strchr(operand, '=');
	char *value __free(heap) = NULL;

	if (!param)
		refuse_name(module, name);
	if (directive_find(wanted, param))
		die(STATUS_USAGE, "%s is given twice", name);

	value = checked_value(param, equals ? equals + 1 : NULL);
	if (strlen("dtparam==") + strlen(name) + strlen(value ?: "") > CONFIG_LINE_MAX)
		die(STATUS_USAGE, "%s is too long for a line of config.txt; shorten it", name);
	directive_add(wanted, name, value);
}

/* @list is as in config.txt: it has commas between the settings, and escapes in a message. */
void settings_add_list(struct directive *wanted, const struct module *module, const char *list)
{
	char *copy __free(heap) = format("%s", list);

	for (char *rest = copy; rest;) {
		char *setting = trim(strsep(&rest, ","));

		for (char *c = setting; (c = strstr(c, "\\x")); c++) {
			if (!isxdigit((unsigned char)c[2]) || !isxdigit((unsigned char)c[3]))
				continue;
			/* A NUL would cut the text short. Other control codes are refused. */
			*c = strtol((char[]){ c[2], c[3], '\0' }, NULL, 16) ?: '\n';
			memmove(c + 1, c + 4, strlen(c + 4) + 1);
		}
		if (*setting)
			settings_add(wanted, module, setting);
	}
}

/* Asks for one, unless the display has one already or can have none. */
void settings_offer_label(struct directive *wanted, const struct module *module)
{
	struct directive whole __free(directive);
	const struct display *running = identity_display(lines_complete(&whole, wanted));
	const struct identity old = running ? identity_of_node(running->node) : (struct identity){};
	char *question __free(heap) = NULL;
	const char *answer;

	if (directive_label(&whole, module) || !module_param(module, "label"))
		return;
	question = format("\nGive the display a label, such as clock, for commands to use.\n"
			  "Enter alone %s%s.",
			  *old.label ? "keeps " : "leaves it a name like segdisp0", old.label);
	while ((answer = ask(question)) && *answer) {
		if (!is_label(answer))
			note(LABEL_RULE, LABEL_MAX);
		else if (display_find(answer) && display_find(answer) != running)
			note("another display is called %s", answer);
		else
			break;
	}
	if ((answer && *answer) || *old.label)
		directive_add(wanted, "label", answer && *answer ? answer : old.label);
}

/* A value that stays from a dtparam= line may not suit this overlay. */
static void warn_of_value(const struct setting *setting, const struct param *param)
{
	char *meant __free(heap) = param->range ? value_meant(param, setting->value ?: "on") : NULL;

	if (param->range && !meant)
		note("its dtparam= line has %s=%s, which stays unless you give %s, as %s",
		     param->name, setting->value ?: "", param->name, param->range);
}

static int number_given(const struct directive *whole, const struct module *module,
			const char *name)
{
	const struct param *param = module_param(module, name);
	const struct setting *setting = param ? directive_find(whole, param) : NULL;

	return setting && setting->value ? strtol(setting->value, NULL, 0) : 0;
}

void settings_check(const struct directive *whole, const struct module *module)
{
	if (module->info && number_given(whole, module, "modules") > 1 &&
	    number_given(whole, module, "digits") % 8)
		die(STATUS_USAGE, "a chain takes only digits=0 or digits=8");

	for (int i = 0; i < whole->settings; i++)
		warn_of_value(&whole->setting[i], module_param(module, whole->setting[i].name));

	for (int i = 0; i < module->params; i++) {
		const int pin = directive_wire(whole, module, i);

		for (int j = i + 1; j < module->params && pin != NO_PIN; j++)
			if (directive_wire(whole, module, j) == pin)
				die(STATUS_USAGE, "%s and %s are both GPIO %d; give each its own",
				    module->param[i].name, module->param[j].name, pin);
	}
}
