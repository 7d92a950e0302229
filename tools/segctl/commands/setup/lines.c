// SPDX-License-Identifier: GPL-2.0-only
/* Which lines of config.txt are a display's, and which of their settings outlive a change. */

#include "lines.h"

/* NULL unless the line loads an overlay of ours. */
const struct module *line_module(const struct config_line *line)
{
	return line->directive.overlay && line_is_in_force(line) ?
	       module_find(line->directive.overlay) : NULL;
}

/* For a line that has a module. */
struct identity line_identity(const struct config_line *line)
{
	struct directive whole __free(directive);

	config_gather(&whole, line, line_module(line));
	return identity_of(&whole, line_module(line));
}

bool line_is_of(const struct config_line *line, struct identity self)
{
	const struct module *module = line_module(line);

	return module && (identity_same(line_identity(line), self) ||
			  (module->has_more && module_has_label(module, self.label)));
}

/* @wanted is NULL if the display goes. */
enum fate setting_fate(const char *name, const struct module *old, const struct directive *wanted)
{
	const struct module *new = wanted ? module_find(wanted->overlay) : NULL;
	const struct param *param = new ? module_param(new, name) : NULL;

	if (!param)
		return module_param(old, name) ? FATE_DROPPED : FATE_FOREIGN;
	return directive_find(wanted, param) ? FATE_DROPPED : FATE_KEPT;
}

static void add_kept(struct directive *whole, const struct config *config, struct identity self,
		     const struct directive *wanted)
{
	for (const struct config_line *line = config->lines; line; line = line->next) {
		const struct config_line *part = line_is_of(line, self) ? line : NULL;

		while (part && (part = config_next_param(part))) {
			const struct setting *setting = part->directive.setting;

			for (int i = 0; i < part->directive.settings && line_sets_params(part); i++)
				if (setting_fate(setting[i].name, line_module(line), wanted) ==
				    FATE_KEPT)
					directive_set(whole, setting[i].name, setting[i].value);
		}
	}
}

/* Makes @whole what the firmware will load once @wanted is saved. Returns whose lines go. */
struct identity lines_complete(struct directive *whole, const struct directive *wanted)
{
	const struct module *module = module_find(wanted->overlay);
	struct identity self = identity_of(wanted, module);
	struct config config __free(config);

	config_read(&config);
	directive_copy(whole, wanted);
	/* The label comes first, since its lines may keep the display off the default pin. */
	self.pin = NO_PIN;
	add_kept(whole, &config, self, wanted);
	self = identity_of(whole, module);
	add_kept(whole, &config, self, wanted);
	return self;
}

/* Whether config.txt loads just that already. */
bool lines_have(const struct directive *whole)
{
	const struct module *module = module_find(whole->overlay);
	struct config config __free(config);

	config_read(&config);
	for (const struct config_line *line = config.lines; line; line = line->next) {
		struct directive old __free(directive) = {};

		if (line_module(line) != module || line->reach != APPLIES)
			continue;
		config_gather(&old, line, module);
		if (directive_covers(&old, whole, module) && directive_covers(whole, &old, module))
			return true;
	}
	return false;
}
