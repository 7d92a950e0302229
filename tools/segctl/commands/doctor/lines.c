// SPDX-License-Identifier: GPL-2.0-only
/* What is wrong with our lines of config.txt, and why one did not reach the device tree. */

#include "lines.h"
#include "parts.h"
#include "pi/boot.h"
#include "pi/identity.h"
#include "report.h"
#include "slips.h"
#include "strays.h"

/* Whether the firmware has made a display of that line. */
static bool took_effect(const struct config_line *line, const struct module *module)
{
	struct directive whole;
	struct identity self;

	config_gather(&whole, line, module);
	self = identity_of(&whole, module);
	directive_free(&whole);
	/* With the label alone, a line whose pins have changed would pass. */
	*self.label = '\0';
	return identity_in_tree(self);
}

/* A spelling that has worked is not wrong. Returns whether anything was. */
static bool explain_slips(const struct config_line *line, const struct module *module, bool worked)
{
	struct slips slips __free(slips);
	char *right __free(heap) = NULL;
	char *wrong __free(heap) = NULL;

	slips_find(&slips, line, module);
	right = slips_right(&slips);
	if (slips.spelling && !worked)
		append(&wrong, "%s%s", slips.spelling, slips.certain ? "; " : "");
	if (slips.certain)
		append(&wrong, "%s", slips.certain);
	if (!wrong && strlen(line->text) > CONFIG_LINE_MAX && line->directive.overlay) {
		report(PROBLEM, "line %d of %s is over %d characters long, and the rest is ignored",
		       line->number, line->file->path, CONFIG_LINE_MAX);
		report(FIX, "write '%s', and reboot", right);
		return true;
	}

	if (wrong) {
		report(PROBLEM, "line %d of %s is '%s': %s", line->number, line->file->path,
		       line->text, wrong);
		report(FIX, "%s%s%s, and reboot%s%s", right ? "write '" : "remove it", right ?: "",
		       right ? "'" : "", slips.doubt ? "; " : "", slips.doubt ?: "");
	} else if (slips.doubt && !slips.spelling) {
		report(NOTE, "line %d of %s is '%s': %s; if they are, write '%s'", line->number,
		       line->file->path, line->text, slips.doubt, right);
	}
	return wrong;
}

/* The command that prints the firmware's log */
static const char *firmware_log(void)
{
	char *programs __free(heap) = system_path("/usr/bin");

	if (file_exists(programs, "vclog"))
		return "'sudo vclog -m'";
	return file_exists(programs, "vcdbg") ? "'sudo vcdbg log msg'" :
						"'sudo vclog -m', from Raspberry Pi's utils,";
}

static void explain_absence(const struct config_line *line, const struct module *module)
{
	char *where __free(heap) = format("line %d of %s", line->number, line->file->path);
	char *blob __free(heap) = module_read_file(module->name, NULL);
	char *overlays __free(heap) = boot_overlay_dir();

	if (line->is_comment)
		report(FIX, "%s is a comment; remove its #%s and reboot", where,
		       line->reach == APPLIES ? "" : ", move it under [all]");
	else if (!blob)
		report(FIX,
		       "%s asks for %s/%s.dtbo, which is not there; install segdisp again, and reboot",
		       where, overlays, module->name);
	else if (line->reach != APPLIES)
		report(FIX,
		       "%s is under %s, which may not be this Pi; move it under [all] and reboot",
		       where, line->section);
	else
		report(FIX,
		       "%s asks for %s, so reboot; if you have, %s shows what the firmware refused",
		       where, module->name, firmware_log());
}

/* Returns whether the line is one of ours. */
static bool explain_line(const struct config *config, const struct config_line *line,
			 bool has_chips)
{
	const char *rest;
	const struct module *module = parts_module(line->directive.overlay, &rest);
	bool worked, wrong = false;

	if (!module || (line->is_comment && (has_chips || line->directive.misspelled)))
		return false;
	if (has_chips && line->reach == NEVER_APPLIES)
		return true;

	worked = has_chips && took_effect(line, module);
	for (const struct config_line *part = line; part && !line->is_comment;
	     part = config_next_param(part))
		if (!strays_in(config, part, module))
			wrong |= explain_slips(part, module, worked && part == line);
	strays_explain_params(config, line, module);

	if (wrong || worked || (has_chips && line->reach != APPLIES))
		return true;
	if (has_chips)
		report(PROBLEM, "overlay missing: the device tree lacks the display of '%s'",
		       line->text);
	explain_absence(line, module);
	return true;
}

void lines_explain(bool has_chips)
{
	char *firmware __free(heap) = system_path(boot_dir());
	struct config config __free(config);
	bool found = false;

	config_read(&config);
	if (!has_chips)
		report(PROBLEM, "overlay missing: the device tree has no display of segdisp");
	/* Another board than a Pi has no such file. */
	if (config.complaint && config.files->text) {
		report(PROBLEM, "%s", config.complaint);
		return;
	}

	for (const struct config_line *line = config.lines; line; line = line->next)
		if (line->directive.overlay && *line->directive.overlay)
			found |= explain_line(&config, line, has_chips);
	if (config.files->text)
		found |= strays_explain_files(&config, has_chips);
	if (found || has_chips)
		return;

	if (!config.files->text && file_exists(firmware, NULL))
		report(FIX, "%s; if the boot partition is not mounted, run 'sudo mount %s'",
		       config.complaint, boot_dir());
	else
		report(FIX,
		       "run 'sudo segctl setup', or add a line such as dtoverlay=pdc-6x1 to %s and reboot",
		       config_user_file(&config)->path);
}
