// SPDX-License-Identifier: GPL-2.0-only
/* Finding the parts of a line that has other signs than commas between them, or none. */

#include <ctype.h>

#include "parts.h"

/* No name has these, and no value but a message. */
#define JOINERS	"./+|&"
#define DASHES	"-_"
#define DIGITS	"0123456789"

static char *word_at(const char *text)
{
	return format("%.*s", (int)strcspn(text, "=" JOINERS), text);
}

static bool starts_with_param(const char *text, const struct module *module)
{
	char *word __free(heap) = word_at(text);

	return module_param(module, word);
}

/* As in tm1638-stb_pin=4. Of two names that fit, the later is the longer. */
static const struct module *module_before_param(const char *word, const char **rest)
{
	const struct module *found = NULL;

	for (const struct module *module = module_shipped(); module; module = module->next) {
		const char *after = word + strnlen(word, strlen(module->name));

		after += strspn(after, DASHES);
		if (!strncasecmp(word, module->name, strlen(module->name)) &&
		    (starts_with_param(after, module) ||
		     after[strcspn(after, "=" JOINERS)] == '=')) {
			found = module;
			*rest = after;
		}
	}
	return found;
}

/*
 * The module that @word, after dtoverlay=, means, or NULL if it is somebody else's. @rest
 * becomes what follows its name.
 */
const struct module *parts_module(const char *word, const char **rest)
{
	char *blob __free(heap) = module_read_file(word, NULL);
	char *name __free(heap) = word_at(word);
	const struct module *module = module_find(word);

	*rest = "";
	if (module || blob)
		return module;
	if (module_by_alias(word))
		return module_by_alias(word);

	/* The name of a file, in place of that of the overlay */
	*rest = word + strlen(name);
	if (ends_with(name, "-overlay"))
		*strrchr(name, '-') = '\0';
	module = module_find(name) ?: module_before_param(word, rest) ?:
		 module_nearest(name, strlen(name) < 9 ? 1 : 2);
	return module || !strchr(word, '/') ? module : parts_module(strchr(word, '/') + 1, rest);
}

/* Up to where the next parameter seems to start. */
static char *value_at(const char *value, const char *name, const struct module *module)
{
	const char *end = value + !!*value;

	for (; *end; end++) {
		const char *next = end + strspn(end, JOINERS DASHES);
		const bool is_joined = strchr(JOINERS, *end) ||
				       (isdigit((unsigned char)end[-1]) &&
					!ends_with(name, "label"));

		if (is_joined && isalpha((unsigned char)*next) && !streq(name, "message") &&
		    (starts_with_param(next, module) || strchr(next, '=')))
			break;
	}
	return format("%.*s", (int)(end - value), value);
}

/* Whether @word, with no value, may be a slip for a parameter. */
static bool is_near_switch(const char *word, const struct module *module)
{
	const struct param *param = module_nearest_param(module, word, 1);

	return param && (param->kind == PARAM_SWITCH || streq(param->name, "rotate"));
}

/* A bare word may be the value of the part before it, or hold its own, as stb_pin4 does. */
static void add_word(struct directive *meant, const char *word, const struct module *module,
		     const char *line)
{
	struct setting *last = meant->settings ? &meant->setting[meant->settings - 1] : NULL;
	const struct param *before = last ? module_nearest_param(module, last->name, 0) : NULL;
	const char *number = word + strcspn(word, DIGITS);
	char *phrase __free(heap) = format("%s %s", before && last->value ? last->value : ",",
					   word);
	char *name __free(heap) = format("%.*s", (int)(number - word), word);

	if (*name && strchr(DASHES, name[strlen(name) - 1]))
		name[strlen(name) - 1] = '\0';

	if (module_param(module, word))
		directive_add(meant, word, NULL);
	else if (*number && module_param(module, name))
		directive_add(meant, name, number);
	else if (before && last->value &&
		 (!*last->value || (before->wire && !strpbrk(last->value, DIGITS))))
		append(&last->value, "%s", word);
	else if (before && !last->value && before->kind != PARAM_SWITCH &&
		 !streq(last->name, "rotate"))
		last->value = format("%s", word);
	else if (before && ends_with(last->name, "label") && strstr(line, phrase) &&
		 !is_near_switch(word, module))
		append(&last->value, "-%s", word);
	else
		directive_add(meant, word, NULL);
}

static void add_parts(struct directive *meant, const char *text, const struct module *module,
		      const char *line)
{
	while (*(text += strspn(text, "=" JOINERS DASHES))) {
		char *name __free(heap) = word_at(text);
		char *value __free(heap) = NULL;

		text += strlen(name);
		if (*text == '=' || (*text && isdigit((unsigned char)text[1]))) {
			value = value_at(text + 1, name, module);
			text += 1 + strlen(value);
			directive_add(meant, name, value);
		} else {
			add_word(meant, name, module, line);
		}
	}
}

/* A comma in a message ends it, unless it is written as an escape. */
static bool continues_message(struct directive *meant, const struct setting *setting,
			      const struct module *module, const char *line)
{
	struct setting *last = meant->settings ? &meant->setting[meant->settings - 1] : NULL;
	char *tight __free(heap) = format(",%s", setting->name);
	char *loose __free(heap) = format(", %s", setting->name);

	if (!last || !streq(last->name, "message") || !last->value || setting->value ||
	    module_param(module, setting->name) || is_near_switch(setting->name, module) ||
	    board_has_param(setting->name))
		return false;
	append(&last->value, "%s%s", strstr(line, tight) ? "\\x2c" :
	       strstr(line, loose) ? "\\x2c " : " ", setting->name);
	return true;
}

/* Gives @meant the settings of @written, which is @line. Returns whether they are other ones. */
bool parts_split(struct directive *meant, const struct directive *written,
		 const struct module *module, const char *line)
{
	struct directive settings = *written;
	char *before __free(heap) = NULL;
	char *after __free(heap) = NULL;
	const char *rest = "";

	*meant = (struct directive){};
	if (written->overlay)
		parts_module(written->overlay, &rest);
	/* The ending of a file is no parameter. */
	if (*rest && !strncasecmp(rest, ".dt", strlen(".dt")))
		rest += 1 + strcspn(rest + 1, JOINERS);
	add_parts(meant, rest, module, line);
	for (int i = 0; i < written->settings; i++) {
		char *text __free(heap) = setting_format(&written->setting[i]);

		if (!continues_message(meant, &written->setting[i], module, line))
			add_parts(meant, text, module, line);
	}

	settings.overlay = NULL;
	before = directive_format(&settings, ",");
	after = directive_format(meant, ",");
	return !streq(before ?: "", after ?: "");
}
