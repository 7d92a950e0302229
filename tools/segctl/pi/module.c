// SPDX-License-Identifier: GPL-2.0-only
/* The overlays and their parameters: from the overlays' README, or from the user's own file. */

#include <ctype.h>
#include <limits.h>

#include "base/file.h"
#include "boot.h"
#include "dtbo.h"
#include "module.h"
#include "value.h"

/* Where the README's values and its descriptions of parameters start */
#define VALUE_COLUMN	8
#define HELP_COLUMN	32

/* It is built in, so that the wiring is known before anything is installed. */
static const char overlays_readme[] = {
#include "overlays-readme.h"
};

static struct param *add_param(struct module *module, const char *name)
{
	struct param *param = &module->param[module->params];

	if (module->params == PARAMS_MAX)
		return NULL;
	module->params++;
	*param = (struct param){ .name = format("%s", name), .pin = NO_PIN };
	if (ends_with(name, "_pin")) {
		param->wire = format("%.*s", (int)(strlen(name) - strlen("_pin")), name);
		for (char *c = param->wire; *c; c++)
			*c = toupper((unsigned char)*c);
	}
	return param;
}

/* Adds s1 to s8 for "s<1-8>". */
static void add_params(struct module *module, const char *pattern, const char *help)
{
	const char *range = strchr(pattern, '<'), *pin = strstr(help, "(default ");
	struct param *param;
	int first, last;

	if (range && sscanf(range, "<%d-%d>", &first, &last) == 2) {
		for (; first <= last; first++) {
			char *name __free(heap) = format("%.*s%d%s", (int)(range - pattern),
							 pattern, first, strchr(range, '>') + 1);

			add_params(module, name, help);
		}
		return;
	}

	/* Another name for a pin has no default, and param_is() knows it. */
	param = add_param(module, pattern);
	if (param && !param->wire && !ends_with(pattern, "label"))
		param->range = value_range(help);
	if (param && param->wire && pin)
		scan_number(pin + strlen("(default "), &param->pin);
	if (param && param->wire && skip_prefix(help, "GPIO for DIN"))
		strcpy(param->wire, "DIN");
}

/* In the README's order, which is that of their names. */
const struct module *module_shipped(void)
{
	static struct module *first;
	char *text __free(heap) = first ? NULL : format("%s", overlays_readme);
	struct module **link = &first, *module = NULL;
	char field = 0;

	for (char *rest = text; rest;) {
		char *line = strsep(&rest, "\n"), *value = line + strnlen(line, VALUE_COLUMN);

		if (*line != ' ')
			field = strchr(line, ':') && strchr(line, ':') < value ? *line : 0;
		if (field == 'N') {
			module = must(calloc(1, sizeof(*module)));
			module->name = format("%s", value);
			*link = module;
			link = &module->next;
		} else if (module && field == 'I') {
			append(&module->info, "%s%s", module->info ? " " : "", value);
		} else if (module && field == 'P' && *value != ' ') {
			char *help __free(heap) = format("%s", line + HELP_COLUMN);

			while (rest && strspn(rest, " ") == HELP_COLUMN)
				append(&help, " %s", strsep(&rest, "\n") + HELP_COLUMN);
			add_params(module, strsep(&value, " "), help);
		}
	}
	return first;
}

/* The installed overlay, or NULL. */
char *module_read_file(const char *name, size_t *size)
{
	char *dir __free(heap) = boot_overlay_dir();
	char *path __free(heap) = system_path(dir);
	char *file __free(heap) = format("%s.dtbo", name);

	return file_read(path, file, size);
}

/* The chip in the installed overlay, or NULL if it has none of ours. */
const struct chip *module_chip(const char *name)
{
	size_t size = 0;
	char *blob __free(heap) = module_read_file(name, &size);

	for (const struct chip *chip = chips; blob && chip->name; chip++)
		if (memmem(blob, size, chip->compatible, strlen(chip->compatible) + 1))
			return chip;
	return NULL;
}

static void take_property(const char *node, const char *name, const char *value, size_t len,
			  void *data)
{
	const int stem = strlen(name) - strlen("-gpios");
	struct module *module = data;
	char *pin_name __free(heap) = NULL;
	struct param *param;

	if (streq(node, "__overrides__") && !module_param(module, name))
		add_param(module, name);
	else if (streq(name, "label") && strstr(node, "display") && !module->label)
		module->label = format("%s", value);

	/* The first of a name is the property itself, and any other a note on its phandle. */
	if (!ends_with(name, "-gpios") || len < 8)
		return;
	pin_name = format("%.*s_pin", stem, name);
	param = module_param(module, pin_name) ? NULL : add_param(module, pin_name);
	if (param)
		param->pin = (uint8_t)value[6] << 8 | (uint8_t)value[7];
}

/* An installed overlay as it is now, or NULL if it is not ours. */
struct module *module_read(const char *name)
{
	size_t size;
	char *blob __free(heap) = module_chip(name) ? module_read_file(name, &size) : NULL;
	struct module *module = blob ? must(calloc(1, sizeof(*module))) : NULL;

	if (module) {
		module->name = format("%s", name);
		dtbo_walk(blob, size, take_property, module);
	}
	return module;
}

/* Case does not matter, since it does not on the boot partition. NULL if it is not ours. */
const struct module *module_find(const char *name)
{
	static struct module *own;
	struct module *module;

	for (int i = 0; i < 2; i++)
		for (const struct module *known = i ? own : module_shipped(); known;
		     known = known->next)
			if (!strcasecmp(known->name, name))
				return known;

	module = module_read(name);
	if (module) {
		module->next = own;
		own = module;
	}
	return module;
}

/* Where a module's description has @name as the number of a chip, or INT_MAX. */
static int mention(const struct module *module, const char *name)
{
	const char *at = strcasestr(module->info, name);

	return at && strlen(name) > 4 && strpbrk(name, "0123456789") &&
	       !isalnum((unsigned char)at[strlen(name)]) ? at - module->info : INT_MAX;
}

/* The shipped module that was meant, if it is no more than @limit slips away. */
const struct module *module_nearest(const char *name, int limit)
{
	const struct module *best = NULL, *clone = NULL;

	for (const struct module *module = module_shipped(); module; module = module->next) {
		const int distance = word_distance(name, module->name);

		if (!distance)
			return module;
		if (mention(module, name) < (clone ? mention(clone, name) : INT_MAX))
			clone = module;
		if (distance <= limit) {
			best = module;
			limit = distance - 1;
		}
	}
	return clone ?: best;
}

const struct param *module_param(const struct module *module, const char *name)
{
	for (int i = 0; i < module->params; i++)
		if (streq(module->param[i].name, name))
			return &module->param[i];
	return NULL;
}

/* Whether a parameter of that name sets @param. Boards print DIO for DIN. */
bool param_is(const struct param *param, const char *name)
{
	static const char *const twins[] = { "din_pin", "dio_pin" };

	return streq(param->name, name) ||
	       (word_index(param->name, twins, 2) >= 0 && word_index(name, twins, 2) >= 0);
}

/* The pin that other boards and buses call @name, or NULL. */
static const struct param *param_by_alias(const struct module *module, const char *name)
{
	static const char *const clocks[] = { "clk", "sck", "scl", "sclk" };
	static const char *const data[] = { "dat", "data", "din", "dio", "sda" };
	char *wire __free(heap) = format("%.*s", (int)strcspn(name, "_-"), name);

	if (word_index(wire, clocks, ARRAY_SIZE(clocks)) >= 0)
		return module_param(module, "clk_pin") ?: module_param(module, "wr_pin");
	if (word_index(wire, data, ARRAY_SIZE(data)) >= 0)
		return module_param(module, "dio_pin") ?: module_param(module, "data_pin");
	return NULL;
}

/* A pin is also near its wire's name, with or without "gpio". */
const struct param *module_nearest_param(const struct module *module, const char *name, int limit)
{
	const bool is_pin = strcasestr(name, "pin") || strcasestr(name, "gpio");
	const struct param *best = param_by_alias(module, name);

	/* Only a name that is exact can be nearer. */
	if (best)
		limit = 0;

	for (const struct param *param = module->param; param < module->param + module->params;
	     param++) {
		char *gpio __free(heap) = format("%s_gpio", param->wire ?: "");
		const char *const forms[] = { param->name, param->wire, gpio };

		for (int i = 0; i < (param->wire ? ARRAY_SIZE(forms) : !is_pin); i++) {
			int distance = word_distance(name, forms[i]);

			/* As "poll" is of "poll_ms" */
			if (distance > 1 && strlen(name) > 3 && skip_prefix(param->name, name))
				distance = 1;
			if (distance <= limit) {
				best = param;
				limit = distance - 1;
			}
		}
	}
	return best;
}

/* The pin that no two displays share, and that so tells them apart. */
const struct param *module_own_pin(const struct module *module)
{
	return module_param(module, "cs_pin") ?: module_param(module, "stb_pin") ?:
	       module_param(module, "dio_pin");
}
