// SPDX-License-Identifier: GPL-2.0-only
/* The lines of config.txt that load overlays, read as leniently as people write them. */

#include <ctype.h>

#include "directive.h"

#define BLANKS		" \t"
#define QUOTES		"\"'"

static char *take(const char **text, const char *ends)
{
	const int len = strcspn(*text, ends);

	*text += len;
	return format("%.*s", len, *text - len);
}

void directive_add(struct directive *directive, const char *name, const char *value)
{
	directive->setting = must(reallocarray(directive->setting, directive->settings + 1,
					       sizeof(*directive->setting)));
	directive->setting[directive->settings++] = (struct setting){
		format("%s", name), value ? format("%s", value) : NULL,
	};
}

void directive_unset(struct directive *directive, const char *name)
{
	int kept = 0;

	for (int i = 0; i < directive->settings; i++) {
		const struct setting setting = directive->setting[i];

		if (streq(setting.name, name)) {
			free(setting.name);
			free(setting.value);
		} else {
			directive->setting[kept++] = setting;
		}
	}
	directive->settings = kept;
}

void directive_set(struct directive *directive, const char *name, const char *value)
{
	directive_unset(directive, name);
	directive_add(directive, name, value);
}

/* For one that loads an overlay. */
void directive_copy(struct directive *copy, const struct directive *directive)
{
	*copy = (struct directive){ DIRECTIVE_OVERLAY,
				    .overlay = format("%s", directive->overlay) };
	for (int i = 0; i < directive->settings; i++)
		directive_add(copy, directive->setting[i].name, directive->setting[i].value);
}

static const char *parse_setting(struct directive *directive, const char *text)
{
	char *name __free(heap) = take(&text, "=:,;#" BLANKS QUOTES);
	const char *after = text + strspn(text, "=:" BLANKS);
	char *value __free(heap) = NULL;

	if (memchr(text, '=', after - text) || isdigit((unsigned char)*after)) {
		text = streq(name, "message") ? text + 1 : after + strspn(after, QUOTES);
		value = take(&text, streq(name, "message") ? "," : ",;#" BLANKS QUOTES);
	}
	directive_add(directive, name, value);
	return text;
}

char *setting_format(const struct setting *setting)
{
	return format("%s%s%s", setting->name, setting->value ? "=" : "", setting->value ?: "");
}

bool setting_is_on(const struct setting *setting)
{
	static const char *const offs[] = { "off", "no", "n", "false", "0" };

	return !setting->value || word_index(setting->value, offs, ARRAY_SIZE(offs)) < 0;
}

/* Whether @text is just the overlay and the settings, with a comma between each two. */
static bool is_exact(const struct directive *directive, const char *text)
{
	text = skip_prefix(text, directive->overlay ?: "");
	for (int i = 0; text && i < directive->settings; i++) {
		char *setting __free(heap) = setting_format(&directive->setting[i]);

		/* A colon may follow the overlay's name. */
		if ((i || directive->overlay) && (!*text || !strchr(i ? "," : ",:", *text++)))
			return false;
		text = skip_prefix(text, setting);
	}
	return text && !text[strspn(text, ",")];
}

static bool is_shipped_param(const char *name)
{
	const struct module *module = module_shipped();

	while (module && !module_param(module, name))
		module = module->next;
	return module;
}

/* The length of a shipped overlay's name at @text, even with a blank in it, or 0. */
static int shipped_name_at(const char *text)
{
	const int one = strcspn(text, "=,:;#" BLANKS QUOTES);
	const int blank = text[one] == ' ' && isalnum((unsigned char)text[one + 1]);
	const int two = one + blank + strcspn(text + one + blank, "=,:;#" BLANKS QUOTES);

	for (int len = two;; len = one) {
		char *name __free(heap) = format("%.*s", len, text);
		const struct module *module = module_nearest(name, 0);

		if (module && !word_distance(name, module->name))
			return len;
		if (len == one)
			return 0;
	}
}

/* @line has no blanks at its ends. The firmware also knows the longer keywords of old. */
void directive_parse(struct directive *directive, const char *line)
{
	static const char *const keywords[] = {
		"dtoverlay", "device_tree_overlay", "dtparam", "dtparams", "device_tree_param",
		"device_tree_params",
	};
	const char *text = skip_prefix(line, "sudo ") ?: line, *start = text;
	const char *ends = skip_prefix(text, "dtoverlay") ? "-=:," BLANKS : "=:," BLANKS;
	char *keyword __free(heap) = take(&text, ends);
	const int known = word_index(keyword, keywords, ARRAY_SIZE(keywords));
	const char *rest = text + !!*text;
	int len;

	*directive = (struct directive){
		.misspelled = known < 0 || !streq(keyword, keywords[known]) || *text != '=' ||
			      start != line,
	};
	if (known == 1 || word_distance(keyword, "dtoverlay") <= 2) {
		directive->kind = DIRECTIVE_OVERLAY;
	} else if (known > 1 || word_distance(keyword, "dtparam") <= 1) {
		directive->kind = DIRECTIVE_PARAM;
	} else if (*text == '=' && is_shipped_param(keyword)) {
		directive->kind = DIRECTIVE_PARAM;
		text = start;
	} else {
		return;
	}

	text += strspn(text, "-=:," BLANKS QUOTES);
	len = shipped_name_at(text);
	if (len) {
		directive->misspelled |= directive->kind != DIRECTIVE_OVERLAY;
		directive->kind = DIRECTIVE_OVERLAY;
		directive->overlay = format("%.*s", len, text);
		text += len;
	} else if (directive->kind == DIRECTIVE_OVERLAY) {
		directive->overlay = take(&text, ",:;#" BLANKS QUOTES);
	}
	while (*(text += strspn(text, "=,:;" BLANKS QUOTES)) && *text != '#' &&
	       directive->settings < CONFIG_LINE_MAX)
		text = parse_setting(directive, text);
	directive->misspelled |= !is_exact(directive, rest);

	/* The old keyword takes a path. */
	if (known == 1 && skip_prefix(directive->overlay, "overlays/") &&
	    ends_with(directive->overlay, ".dtbo")) {
		char *path __free(heap) = directive->overlay;

		*strrchr(path, '.') = '\0';
		directive->overlay = format("%s", basename(path));
	}
}

void directive_free(struct directive *directive)
{
	for (int i = 0; i < directive->settings; i++) {
		free(directive->setting[i].name);
		free(directive->setting[i].value);
	}
	free(directive->setting);
	free(directive->overlay);
	*directive = (struct directive){};
}

/* What does not fit goes on in dtparam= lines. The last line gets no @line_end. */
char *directive_format(const struct directive *directive, const char *line_end)
{
	char *text = directive->overlay ? format("dtoverlay=%s", directive->overlay) : NULL;
	size_t start = 0;

	for (int i = 0; i < directive->settings; i++) {
		char *setting __free(heap) = setting_format(&directive->setting[i]);

		if (text && strlen(text + start) + 1 + strlen(setting) <= CONFIG_LINE_MAX) {
			append(&text, ",%s", setting);
			continue;
		}
		append(&text, "%s", text ? line_end : "");
		start = strlen(text);
		append(&text, "dtparam=%s", setting);
	}
	return text;
}

/* The setting of @param that counts, or NULL. */
const struct setting *directive_find(const struct directive *directive, const struct param *param)
{
	for (int i = directive->settings - 1; i >= 0; i--)
		if (param_is(param, directive->setting[i].name))
			return &directive->setting[i];
	return NULL;
}

/* Whether @one gives the same value to each parameter that @other sets. */
bool directive_covers(const struct directive *one, const struct directive *other,
		      const struct module *module)
{
	for (int i = 0; i < module->params; i++) {
		const struct setting *a = directive_find(one, &module->param[i]);
		const struct setting *b = directive_find(other, &module->param[i]);

		if (b && (!a || !streq(a->value ?: "on", b->value ?: "on")))
			return false;
	}
	return true;
}

/* The GPIO that it gives to @param, which may be NULL. */
int directive_pin(const struct directive *directive, const struct param *param)
{
	for (int i = directive->settings - 1; param && i >= 0; i--)
		if (param_is(param, directive->setting[i].name) && directive->setting[i].value)
			return strtol(directive->setting[i].value, NULL, 0);
	return param ? param->pin : NO_PIN;
}

/* The GPIO of the module's parameter @index, or NO_PIN. Of two names for one, the first counts. */
int directive_wire(const struct directive *directive, const struct module *module, int index)
{
	const struct param *param = &module->param[index];

	for (int i = 0; i < index; i++)
		if (param_is(param, module->param[i].name))
			return NO_PIN;
	return param->wire ? directive_pin(directive, param) : NO_PIN;
}

/* NULL if its display has none. */
const char *directive_label(const struct directive *directive, const struct module *module)
{
	for (int i = directive->settings - 1; i >= 0; i--)
		if (streq(directive->setting[i].name, "label"))
			return directive->setting[i].value;
	return module->label;
}
