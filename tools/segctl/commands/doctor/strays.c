// SPDX-License-Identifier: GPL-2.0-only
/* Lines of ours in the wrong place: below another overlay, or in a file that is never read. */

#include <sys/stat.h>

#include "parts.h"
#include "pi/identity.h"
#include "report.h"
#include "slips.h"
#include "strays.h"

/* NULL unless the line loads an overlay of ours. */
static const struct module *module_of(const struct config_line *line)
{
	const char *rest;

	if (!line->directive.overlay || !line_is_in_force(line))
		return NULL;
	return parts_module(line->directive.overlay, &rest);
}

/* Of our overlays with the parameter @name, the nearest above @stray, or else the first. */
static const struct config_line *owner_of(const struct config *config,
					  const struct config_line *stray, const char *name)
{
	const struct config_line *owner = NULL;
	bool is_below = false;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		is_below |= line == stray;
		if (module_of(line) && module_param(module_of(line), name) && !(is_below && owner))
			owner = line;
	}
	return owner;
}

/* A dtparam= goes to the last overlay above it, which is @scope, or else to the board. */
static bool is_taken(const struct config_line *scope, const char *name)
{
	if (board_has_param(name))
		return true;
	if (scope && module_of(scope))
		return module_param(module_of(scope), name);
	return scope && overlay_has_param(scope->directive.overlay, name);
}

/* Whether @part, below @module, sets what only another overlay of ours has. That is no slip. */
bool strays_in(const struct config *config, const struct config_line *part,
	       const struct module *module)
{
	for (int i = 0; i < part->directive.settings && !part->directive.overlay; i++)
		if (!module_param(module, part->directive.setting[i].name) &&
		    owner_of(config, part, part->directive.setting[i].name))
			return true;
	return false;
}

/* The parameters that were meant for @line, which loads @module, and do not reach it. */
void strays_explain_params(const struct config *config, const struct config_line *line,
			   const struct module *module)
{
	const int before = report_problems();
	const struct config_line *scope = NULL;
	struct slips slips __free(slips);
	char *right __free(heap) = NULL;

	slips_find(&slips, line, module);
	for (const struct config_line *other = config->lines; other; other = other->next) {
		const struct setting *setting = other->directive.setting;

		if (!line_is_in_force(other))
			continue;
		scope = other->directive.overlay ? other : scope;
		for (int i = 0; i < other->directive.settings && other != scope; i++) {
			if (owner_of(config, other, setting[i].name) != line ||
			    is_taken(scope, setting[i].name))
				continue;
			report(PROBLEM,
			       "line %d of %s is '%s': %s is a parameter of %s, but here it goes to %s",
			       other->number, other->file->path, other->text, setting[i].name,
			       module->name, scope && *scope->directive.overlay ?
			       scope->directive.overlay : "the board");
			slips_add(&slips, &setting[i], module, true);
		}
	}
	right = slips_right(&slips);
	if (report_problems() > before)
		report(FIX, "take that out, write '%s' in place of line %d of %s, and reboot",
		       right, line->number, line->file->path);
}

/* FAT knows a file by many spellings of its name. */
static bool is_read(const struct config *config, const struct stat *wanted)
{
	for (const struct config_file *file = config->files; file; file = file->next) {
		char *path __free(heap) = system_path(file->path);
		struct stat st;

		if (!stat(path, &st) && st.st_dev == wanted->st_dev && st.st_ino == wanted->st_ino)
			return true;
	}
	return false;
}

/* What is left of a line that has been copied to the right file does no harm. */
static bool is_copy(const struct config_line *read, const struct config_line *line,
		    const struct directive *meant)
{
	const struct module *module = module_of(line);
	struct directive whole __free(directive) = {};

	if (!module || module_of(read) != module)
		return line_is_in_force(read) && streq(read->text, line->text);
	config_gather(&whole, read, module);
	return identity_same(identity_of(&whole, module), identity_of(meant, module));
}

/* Returns the overlay that the line loads, or NULL. */
static const struct module *explain_unread(const struct config *config,
					   const struct config_line *line, enum verdict verdict)
{
	const struct config_line *owner = NULL;
	const struct module *module = module_of(line);
	struct slips slips __free(slips) = {};
	char *right __free(heap) = NULL;

	if (line->directive.kind == DIRECTIVE_PARAM && line->directive.settings)
		owner = owner_of(config, line, line->directive.setting->name);
	if (!module && !owner)
		return NULL;

	slips_find(&slips, line, module ?: module_of(owner));
	right = slips_right(&slips);
	for (const struct config_line *read = config->lines; read; read = read->next)
		if (is_copy(read, line, &slips.right))
			verdict = NOTE;
	report(verdict, "line %d of %s is '%s', but the firmware does not read that file",
	       line->number, line->file->path, line->text);
	if (verdict == PROBLEM && module)
		report(FIX,
		       "take it out, write '%s' and any dtparam= lines of its own under [all] at the end of %s, and reboot",
		       right, config_user_file(config)->path);
	else if (verdict == PROBLEM && right)
		report(FIX, "take it out, write '%s' right below line %d of %s, and reboot", right,
		       owner->number, owner->file->path);
	return module;
}

static bool explain_file(const struct config *config, char *path, char *text, enum verdict verdict)
{
	struct config_line line = { .file = &(struct config_file){ .path = path } };
	bool found = false;

	for (char *rest = text; rest;) {
		line.text = trim(strsep(&rest, "\n"));
		line.number++;
		if (*line.text == '#')
			continue;
		/* In cmdline.txt, it comes after other words. */
		line.text = strstr(line.text, "dtoverlay=") ?: line.text;
		directive_parse(&line.directive, line.text);
		found |= !!explain_unread(config, &line, verdict);
		directive_free(&line.directive);
	}
	return found;
}

/* Returns whether such a file has an overlay of ours. */
bool strays_explain_files(const struct config *config, bool has_chips)
{
	static const char *const dirs[] = { "/boot", "/boot/firmware" };
	bool found = false;

	for (int i = 0; i < ARRAY_SIZE(dirs); i++) {
		char *dir __free(heap) = system_path(dirs[i]);
		char **names __free(list) = dir_list(dir, NULL);

		for (char **name = names; *name; name++) {
			char *path __free(heap) = format("%s/%s", dirs[i], *name);
			char *whole __free(heap) = system_path(path);
			char *text __free(heap) = NULL;
			struct stat st;

			if (ends_with(*name, ".txt") && !stat(whole, &st) && !is_read(config, &st))
				text = file_read(whole, NULL, NULL);
			/* Beside a display that works, any other file is likely to be a backup. */
			found |= explain_file(config, path, text,
					      has_chips && !streq(*name, "config.txt") ? NOTE :
											 PROBLEM);
		}
	}
	return found;
}
