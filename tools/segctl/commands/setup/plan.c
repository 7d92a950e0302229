// SPDX-License-Identifier: GPL-2.0-only
/* The edits that give a display one line, or none, and leave all else its meaning. */

#include "lines.h"
#include "plan.h"

/* A file that is included twice has each of its lines twice in the list. */
static bool is_same_spot(const struct config_line *one, const struct config_line *other)
{
	return other && one->file == other->file && one->start == other->start;
}

static bool surely_applies(const struct plan *plan, const struct config_line *wanted)
{
	for (const struct config_line *line = plan->config.lines; line; line = line->next)
		if (is_same_spot(line, wanted) && line->reach == APPLIES)
			return true;
	return false;
}

/* An update would take it away, and there is a better file for it. */
static bool is_misplaced(const struct plan *plan, const struct config_line *line)
{
	const struct config_file *user_file = config_user_file(&plan->config);

	return user_file != plan->config.files && line->file != user_file &&
	       config_forbids_edits(line->file);
}

static void check_line(const struct plan *plan, const struct config_line *line,
		       const struct config_line *first)
{
	const struct module *module = line_module(line);

	if (module->has_more && !(plan->wanted && module_find(plan->wanted->overlay) == module))
		die(STATUS_INPUT,
		    "line %d of %s loads %s, which has more than this display; take the display out of that overlay first",
		    line->number, line->file->path, module->name);
	if (!surely_applies(plan, line))
		die(STATUS_INPUT,
		    "line %d of %s has this display under %s, which may not be this Pi; remove it, or move it under [all]",
		    line->number, line->file->path, line->section);
	if (!identity_same(line_identity(line), line_identity(first)))
		die(STATUS_INPUT,
		    "line %d of %s and line %d of %s are two displays, and this would replace both; give it a label and a pin that are free or its own",
		    first->number, first->file->path, line->number, line->file->path);
}

/* Of the display's old lines, the new one stands in for the one that holds on most Pis. */
static void find_place(struct plan *plan)
{
	const struct config_line *first = NULL, *place = NULL;

	for (const struct config_line *line = plan->config.lines; line; line = line->next) {
		if (!line_is_of(line, plan->self))
			continue;
		first = first ?: line;
		check_line(plan, line, first);
		if (!plan->wanted || is_misplaced(plan, line))
			continue;
		if (place && place->file != line->file)
			die(STATUS_INPUT, "both %s and %s have this display; remove it from one",
			    place->file->path, line->file->path);
		if (!place || (place->section && !line->section))
			place = line;
	}
	plan->place = place;
}

/* That of the line which ends before @at, or else of the first. Never a CR alone. */
static const char *line_end(const struct config_file *file, size_t at)
{
	const char *text = file->text ?: "";
	const char *end = at && text[at - 1] == '\n' ? text + at - 1 : strchr(text, '\n');

	return end && end > text && end[-1] == '\r' ? "\r\n" : "\n";
}

static void put_directive(char **text, const struct directive *directive, const char *end)
{
	char *lines __free(heap) = directive_format(directive, end);

	if (lines)
		append(text, "%s%s", lines, end);
}

/* The firmware knows a comment only on a line of its own, so it gets one. */
static void replace_line(struct plan *plan, const struct config_line *line, const char *comment,
			 const char *text)
{
	const char *end = line_end(line->file, line->end);
	/* It would take a byte-order mark for a part of the keyword. */
	char *whole __free(heap) = format("%s%s%s", comment ?: "",
					  comment || (line->follows_mark && text) ? end : "",
					  text ?: "");

	edits_add(&plan->edits,
		  (struct edit){ line->file, line->number, line->start, .end = line->end }, whole);
}

/* In a message, a # is text unless a blank is before it. NULL if there is no comment. */
static const char *comment_in(const char *setting, int len)
{
	const bool is_message = skip_prefix(setting, "message=");

	for (int i = 0; i < len; i++)
		if (setting[i] == '#' && (!is_message || strchr(" \t", setting[i - 1])))
			return setting + i;
	return NULL;
}

static const char *comment_of(const char *text)
{
	for (;; text += strcspn(text, ",") + 1) {
		const char *comment = comment_in(text, strcspn(text, ","));

		if (comment || !strchr(text, ','))
			return comment;
	}
}

/* Takes out of the dtparam= line @part what does not stay below @line. The rest stays as typed. */
static void edit_params(struct plan *plan, const struct config_line *line,
			const struct config_line *part)
{
	const char *comment = NULL, *at = part->text + strcspn(part->text, "= \t");
	char *rest __free(heap) = NULL;
	char *gone __free(heap) = NULL;

	for (int len; *at && *at != '#'; at += len) {
		const bool is_message = skip_prefix(++at, "message=");
		char *text __free(heap) = NULL;
		struct directive one __free(directive);
		enum fate fate;

		len = strcspn(at, is_message ? "," : ",#");
		text = format("dtparam=%.*s", len, at);
		directive_parse(&one, trim(text));
		comment = at[len] == '#' ? at + len : comment;
		if (!one.settings)
			continue;

		fate = setting_fate(one.setting->name, line_module(line), plan->wanted);
		if (fate == FATE_FOREIGN ||
		    (fate == FATE_KEPT && is_same_spot(line, plan->place) &&
		     surely_applies(plan, part))) {
			append(&rest, "%s%s", rest ? "," : "dtparam=", strchr(text, '=') + 1);
			continue;
		}
		if (fate == FATE_KEPT)
			directive_set(&plan->moved, one.setting->name, one.setting->value);
		else
			comment = comment ?: comment_in(at, len);
		append(&gone, "%s%s", gone ? " and " : "", one.setting->name);
	}
	if (!gone)
		return;

	/* There it may serve another Pi, or another overlay. */
	if (part->file != line->file || part->start < line->start || !surely_applies(plan, part))
		die(STATUS_INPUT,
		    "line %d of %s sets this display's %s apart from its overlay; remove that first",
		    part->number, part->file->path, gone);
	if (rest)
		append(&rest, "%s", line_end(part->file, part->end));
	replace_line(plan, part, comment, rest);
}

/* The first line from @part on that has a parameter of @overlay, and none of @except. */
static const struct config_line *taken_by(const char *overlay, const struct config_line *part,
					  const struct module *except)
{
	const struct module *module = overlay ? module_find(overlay) : NULL;

	for (; overlay && part; part = config_next_param(part)) {
		for (int i = 0; i < part->directive.settings && line_sets_params(part); i++) {
			const char *name = part->directive.setting[i].name;

			if (!(except && module_param(except, name)) &&
			    (module ? !!module_param(module, name) :
				      overlay_has_param(overlay, name)))
				return part;
		}
	}
	return NULL;
}

static void edit_overlays(struct plan *plan)
{
	/* The overlay to which a dtparam= line will go */
	const char *scope = NULL;

	for (const struct config_line *line = plan->config.lines; line; line = line->next) {
		const char *end = line_end(line->file, line->end);
		char *text __free(heap) = NULL;

		if (!line->directive.overlay || !line_is_in_force(line))
			continue;
		if (!line_is_of(line, plan->self)) {
			scope = line->directive.overlay;
			continue;
		}

		if (is_same_spot(line, plan->place)) {
			put_directive(&text, plan->wanted, end);
			put_directive(&text, &plan->moved, end);
			scope = plan->wanted->overlay;
		} else if (taken_by(scope, config_next_param(line), line_module(line))) {
			/* The board's parameters below must not fall to the overlay above. */
			text = format("dtoverlay=%s", end);
			scope = NULL;
		}
		replace_line(plan, line, comment_of(line->text), text);
	}
}

/* What follows the end of an included file must not lose its overlay to the new one, or gain it. */
static void check_end(const struct plan *plan, const struct config_file *file)
{
	const struct config_line start = { .next = plan->config.lines }, *taken;
	const struct config_line *next = config_next_param(file->last_line ?: &start);
	const char *scope = NULL;

	for (const struct config_line *line = start.next; next && line != next; line = line->next)
		if (line->directive.overlay && line_is_in_force(line))
			scope = line_is_of(line, plan->self) ? NULL : line->directive.overlay;
	taken = taken_by(scope, next, NULL) ?: taken_by(plan->wanted->overlay, next, NULL);
	if (taken)
		die(STATUS_INPUT,
		    "line %d of %s would go to a display at the end of %s; move it right below its own overlay",
		    taken->number, taken->file->path, file->path);
}

static void add_to_end(struct plan *plan)
{
	const struct config_file *file = config_user_file(&plan->config);
	const char *end = line_end(file, file->size);
	char *filters __free(heap) = format("%s", file->is_last ? "" : file->filters ?: "");
	char *text __free(heap) = NULL;

	check_end(plan, file);
	if (file->size && !ends_with(file->text, "\n"))
		append(&text, "%s", ends_with(file->text, "\r") ? "\n" : end);
	if (file->filters)
		append(&text, "[all]%s", end);
	put_directive(&text, plan->wanted, end);
	put_directive(&text, &plan->moved, end);
	/* They hold on in the file that includes this one. */
	for (char *filter = strtok(filters, "\n"); filter; filter = strtok(NULL, "\n"))
		append(&text, "%s%s", filter, end);
	edits_add(&plan->edits, (struct edit){ file, .start = file->size, .end = file->size },
		  text);
}

/* Ends the program if the files cannot be changed safely. */
void plan_make(struct plan *plan, const struct directive *wanted, struct identity self)
{
	*plan = (struct plan){ .wanted = wanted, .self = self };
	config_must_read(&plan->config);

	find_place(plan);
	for (const struct config_line *line = plan->config.lines; line; line = line->next) {
		const struct config_line *part = line_is_of(line, self) ? line : NULL;

		while (part && (part = config_next_param(part)))
			if (line_sets_params(part))
				edit_params(plan, line, part);
	}
	edit_overlays(plan);
	/* This is saved first, so that a line which moves to another file is never in neither. */
	if (wanted && !plan->place)
		add_to_end(plan);
	edits_tidy(&plan->edits);
	edits_check_access(plan->edits);
}

void free_plan(struct plan *plan)
{
	free_edits(&plan->edits);
	directive_free(&plan->moved);
	free_config(&plan->config);
}
