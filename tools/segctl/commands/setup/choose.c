// SPDX-License-Identifier: GPL-2.0-only
/* Which module the user has. */

#include <ctype.h>
#include <limits.h>

#include "base/ask.h"
#include "choose.h"

enum kind { TWO_WIRES, STROBE, LCD, LOAD, LIKE_I2C, KINDS };

static const char *const kinds[KINDS] = {
	[TWO_WIRES] = "CLK and DIO, or SCLK and DIN, and no STB",
	[STROBE] = "STB, CLK and DIO or DIN",
	[LCD] = "CS, WR and DATA",
	[LOAD] = "CS or LOAD, CLK and DIN",
	[LIKE_I2C] = "SCL and SDA, or CLK and DAT",
};

static enum kind kind_of(const struct module *module)
{
	if (module_param(module, "wr_pin"))
		return LCD;
	if (module_param(module, "cs_pin"))
		return LOAD;
	if (module_param(module, "stb_pin"))
		return STROBE;
	return module->info->looks_like_i2c ? LIKE_I2C : TWO_WIRES;
}

/* Adds to the @count that are on offer. */
static void offer(enum kind kind, const struct module **offered, int *count)
{
	for (const struct module *module = module_shipped(); module; module = module->next) {
		if (kind_of(module) != kind)
			continue;
		offered[(*count)++] = module;
		printf("  %d  %s\n     %s\n", *count, module->name, module->info->info);
	}
}

/* As HT16K33, TM1629A or 74HC595 */
static bool is_part_number(const char *name)
{
	int letters = 0, digits = 0;

	for (; *name; name++) {
		letters += !!isalpha((unsigned char)*name);
		digits += !!isdigit((unsigned char)*name);
	}
	return letters >= 2 && digits >= 3;
}

/* The module whose name is the whole of @name, or its first words, as in "TM1637 clock". */
static const struct module *named_first(const char *name)
{
	const struct module *module = NULL;

	for (int len = strlen(name); len && !module; len--) {
		char *start __free(heap) = format("%.*s", len, name);

		module = isalnum((unsigned char)name[len]) ? NULL : module_nearest(start, 0);
	}
	return module;
}

static _Noreturn void refuse(const char *name)
{
	const struct module *near = module_nearest(name, 1);
	char *slip __free(heap) = near ? format(" (if that is a slip, try %s)", near->name) : NULL;

	if (is_part_number(name) && !named_first(name))
		die(STATUS_USAGE,
		    "segdisp does not drive a chip called %s%s; 'segctl setup' alone shows those that it does",
		    name, slip ?: "");
	die(STATUS_USAGE,
	    "'%s' is no module; the nearest is %s, and 'segctl setup' alone helps to choose",
	    name, (named_first(name) ?: module_nearest(name, INT_MAX))->name);
}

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
		if (is_part_number(answer) && !named_first(answer) && !module_nearest(answer, 1))
			refuse(answer);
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
		printf("  %d  %s\n", i + 1, kinds[i]);
	kind = pick("Which is it?", ARRAY_SIZE(kinds), &named);
	if (named)
		return named;

	puts("\nThe chip's number is printed on it, often on the back of the module.");
	offer(kind - 1, offered, &count);
	/* Those are sold with either pair of names. */
	if (kind - 1 == TWO_WIRES)
		offer(LIKE_I2C, offered, &count);
	count = pick("Which is yours?", count, &named);
	return named ?: offered[count - 1];
}

/* Asks if @name is NULL. */
const struct module *choose_module(const char *name)
{
	const struct module *module = name ? module_find(name) : ask_module();

	if (!module && module_by_alias(name)) {
		module = module_by_alias(name);
		printf("%s takes the overlay %s.\n", name, module->name);
	}
	if (!module || !module_own_pin(module) || strpbrk(module->name, "/,:; \t\r\n#"))
		refuse(name);
	return module;
}
