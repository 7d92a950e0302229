// SPDX-License-Identifier: GPL-2.0-only
/* The overlays and their parameters: from their table, or from the user's own file. */

#include <ctype.h>
#include <libfdt.h>
#include <sys/param.h>

#include "base/dt.h"
#include "boot.h"
#include "module.h"
#include "pins.h"

/* Adds s1 to s8 for "s<1-8>". */
static void add_params(struct module *module, struct param param, const char *name)
{
	const char *range = strchr(name, '<');
	int first, last;

	if (range && sscanf(range, "<%d-%d>", &first, &last) == 2) {
		for (; first <= last; first++) {
			char *each __free(heap) = format("%.*s%d%s", (int)(range - name), name,
							 first, strchr(range, '>') + 1);

			add_params(module, param, each);
		}
	} else if (module->params < PARAMS_MAX) {
		param.name = format("%s", name);
		module->param[module->params++] = param;
	}
}

/* In the order of their names. They are known before anything is installed. */
const struct module *module_shipped(void)
{
	static struct module *first;
	struct module **link = &first;

	for (const struct overlay *info = overlay_table; info->name && !*link; info++) {
		*link = must(calloc(1, sizeof(**link)));
		(*link)->name = info->name;
		(*link)->info = info;
		for (const struct param *param = info->params; param->name; param++)
			add_params(*link, *param, param->name);
		link = &(*link)->next;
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

/* NULL unless it is there, and whole. */
static void *read_tree(const char *name)
{
	size_t size = 0;
	char *blob = module_read_file(name, &size);

	if (size >= sizeof(struct fdt_header) && !fdt_check_full(blob, size))
		return blob;
	free(blob);
	return NULL;
}

/* The chip in the installed overlay, or NULL if it has none of ours. */
const struct chip *module_chip(const char *name)
{
	void *fdt __free(heap) = read_tree(name);

	for (const struct chip *chip = chips; fdt && chip->name; chip++)
		if (fdt_node_offset_by_compatible(fdt, -1, chip->compatible) >= 0)
			return chip;
	return NULL;
}

/* Whether any node of the installed overlay has that label. */
bool module_has_label(const struct module *module, const char *label)
{
	void *fdt __free(heap) = read_tree(module->name);

	return fdt && *label &&
	       fdt_node_offset_by_prop_value(fdt, -1, "label", label, strlen(label) + 1) >= 0;
}

/* Whether an installed overlay, ours or anybody's, has that parameter. */
bool overlay_has_param(const char *name, const char *param)
{
	void *fdt __free(heap) = read_tree(name);
	const int overrides = fdt ? fdt_path_offset(fdt, "/__overrides__") : -1;

	return overrides >= 0 && fdt_getprop(fdt, overrides, param, NULL);
}

/* As audio is */
bool board_has_param(const char *name)
{
	char *path __free(heap) = format("__overrides__/%s", name);

	return file_exists(dt_root(), path);
}

/* A parameter of the user's own overlay, of which only the name tells anything. */
static void add_own_param(struct module *module, const char *name, int pin)
{
	struct param param = { .pin = pin };
	char *wire;

	if (module_param(module, name) || module->params == PARAMS_MAX || strchr(name, '<'))
		return;
	if (ends_with(name, "_pin")) {
		wire = format("%.*s", (int)(strlen(name) - strlen("_pin")), name);
		for (char *c = wire; *c; c++)
			*c = toupper((unsigned char)*c);
		param.kind = PARAM_PIN;
		param.wire = wire;
	}
	add_params(module, param, name);
}

static void take_property(struct module *module, const void *fdt, int node, int offset)
{
	const char *node_name = fdt_get_name(fdt, node, NULL), *name;
	char *pin_name __free(heap) = NULL;
	int len;
	const fdt32_t *value = fdt_getprop_by_offset(fdt, offset, &name, &len);

	if (streq(node_name, "__overrides__"))
		add_own_param(module, name, NO_PIN);
	else if (streq(name, "label") && strstr(node_name, "display") && !module->label)
		module->label = format("%.*s", len, (const char *)value);

	/* The first of a name is the property itself, and any other a note on its phandle. */
	if (!ends_with(name, "-gpios") || len < 8)
		return;
	pin_name = format("%.*s_pin", (int)(strlen(name) - strlen("-gpios")), name);
	add_own_param(module, pin_name, (uint16_t)fdt32_ld(value + 1));
}

/* The devices at and below @node. A bus, a backlight and what is in a chip's node are none. */
static int count_devices(const void *fdt, int node)
{
	const char *name = fdt_get_name(fdt, node, NULL);
	bool is_device = node && fdt_getprop(fdt, node, "compatible", NULL);
	int count = 0, child;

	if (skip_prefix(name, "ht162x-backlight") || streq(name, "__local_fixups__"))
		return 0;
	for (const struct chip *chip = chips; chip->name; chip++) {
		if (!fdt_node_check_compatible(fdt, node, chip->compatible))
			return 1;
		if (chip->bus_compatible &&
		    !fdt_node_check_compatible(fdt, node, chip->bus_compatible))
			is_device = false;
	}
	fdt_for_each_subnode(child, fdt, node)
		count += count_devices(fdt, child);
	return count + is_device;
}

/* Whether a fragment sets a property of one of the board's nodes, as to switch that on. */
static bool changes_board(const void *fdt)
{
	int fragment;

	fdt_for_each_subnode(fragment, fdt, 0) {
		const fdt32_t *target = fdt_getprop(fdt, fragment, "target", NULL);
		const int body = fdt_subnode_offset(fdt, fragment, "__overlay__");

		if (body >= 0 && fdt_first_property_offset(fdt, body) >= 0 &&
		    !(target && fdt_node_offset_by_phandle(fdt, fdt32_ld(target)) >= 0))
			return true;
	}
	return false;
}

/* An installed overlay as it is now, or NULL if it is not ours. */
struct module *module_read(const char *name)
{
	void *fdt __free(heap) = module_chip(name) ? read_tree(name) : NULL;
	struct module *module;
	int offset;

	if (!fdt)
		return NULL;
	module = must(calloc(1, sizeof(*module)));
	module->name = format("%s", name);
	module->has_more = count_devices(fdt, 0) > 1 || changes_board(fdt);
	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))
		fdt_for_each_property_offset(offset, fdt, node)
			take_property(module, fdt, node, offset);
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

/* The shipped module for a clone of its chip or the name of its board, or NULL. */
const struct module *module_by_alias(const char *name)
{
	for (const struct module *module = module_shipped(); module; module = module->next)
		for (const char *const *alias = module->info->aliases; *alias; alias++)
			if (!word_distance(name, *alias))
				return module;
	return NULL;
}

/* The shipped module that was meant, if it is no more than @limit slips away. */
const struct module *module_nearest(const char *name, int limit)
{
	const struct module *best = NULL;

	for (const struct module *module = module_shipped(); module; module = module->next) {
		const int distance = word_distance(name, module->name);

		if (distance <= limit) {
			best = module;
			limit = distance - 1;
		}
	}
	return module_by_alias(name) ?: best;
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

/* @name in lower case, without its signs and the words for a pin: "cs" for CS_PIN or gpio-cs. */
static char *stem_of(const char *name)
{
	char *stem = format("%s", "");

	for (; *name; name++) {
		if (!strncasecmp(name, "pin", 3))
			name += 2;
		else if (!strncasecmp(name, "gpio", 4))
			name += 3 + (name[4] == 's' && !name[5]);
		else if (isalnum((unsigned char)*name))
			append(&stem, "%c", tolower((unsigned char)*name));
	}
	return stem;
}

/* The words that boards, buses and libraries have for the same thing as @name, or NULL. */
static const char *synonyms_of(const char *name)
{
	static const char *const groups[] = {
		" cs stb ce ss latch ld load strobe ", " clk wr clock sck scl sclk ",
		" data din dio dat mosi sda ", " dout miso ", " backlight bl led ",
		" rotate flip rotation ", " brightness intensity ", " label name ",
		" message text ", " points dots dp ", " modules cascaded chain devices ",
	};
	char *stem __free(heap) = stem_of(name);
	char *word __free(heap) = format(" %s ", stem);

	for (int i = 0; i < ARRAY_SIZE(groups); i++)
		if (strstr(groups[i], word))
			return groups[i];
	return NULL;
}

static int number_in(const char *name)
{
	int number = 0;

	for (; *name && number < 1000; name++)
		if (isdigit((unsigned char)*name))
			number = 10 * number + *name - '0' + 1;
	return number;
}

/* 0 for a start such as "poll", 1 for a synonym, and else the slips. Negative if it is another. */
static int param_distance(const struct param *param, const char *name)
{
	char *stem __free(heap) = stem_of(name);
	char *own __free(heap) = stem_of(param->name);
	const bool is_pin = strcasestr(name, "pin") || strcasestr(name, "gpio");

	if ((is_pin && !param->wire) || number_in(name) != number_in(param->name))
		return -1;
	if (streq(stem, own) || (strlen(name) > 3 && skip_prefix(param->name, name)))
		return 0;
	if (synonyms_of(name))
		return synonyms_of(name) == synonyms_of(param->name) ? 1 : -1;
	return MIN(word_distance(name, param->name), word_distance(stem, own));
}

/*
 * The parameter that was meant, if it is no more than @limit slips away. A short name bears
 * fewer, or it would be near any pin.
 */
const struct param *module_nearest_param(const struct module *module, const char *name, int limit)
{
	char *stem __free(heap) = stem_of(name);
	const struct param *best = NULL;

	limit = synonyms_of(name) ? 1 : MIN(limit, (int)strlen(stem) / 3);
	for (int i = 0; i < module->params; i++) {
		const int distance = param_distance(&module->param[i], name);

		if (distance >= 0 && distance <= limit) {
			best = &module->param[i];
			limit = distance - 1;
		}
	}
	return best;
}

/* A select line comes before dio_pin, which is then only another name for din_pin. */
const struct param *module_own_pin(const struct module *module)
{
	for (int i = 0; i < module->params; i++)
		if (module->param[i].wire && pin_is_own(module->param[i].name))
			return &module->param[i];
	return NULL;
}
