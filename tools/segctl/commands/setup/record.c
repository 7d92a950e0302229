// SPDX-License-Identifier: GPL-2.0-only
/* Putting a display's line into config.txt, and leaving all else as it is. */

#include <unistd.h>

#include "base/file.h"
#include "pi/config.h"
#include "pi/identity.h"
#include "record.h"

#define COPY_ENDING	".before-segctl"

bool is_same_display(const struct directive *one, const struct directive *other)
{
	const struct module *a = module_find(one->overlay), *b = module_find(other->overlay);

	return a && b && identity_same(identity_of(one, a), identity_of(other, b));
}

static bool is_replaced(const struct config_line *line, const struct directive *wanted)
{
	const struct module *module;
	struct directive whole;
	bool same;

	if (!line->directive.overlay || line->is_comment || line->reach == NEVER_APPLIES)
		return false;
	module = module_find(line->directive.overlay);
	if (!module)
		return false;
	config_gather(&whole, line, module);
	same = is_same_display(&whole, wanted);
	directive_free(&whole);
	return same;
}

/* A parameter that has another file or filter than its overlay cannot be replaced with it. */
static void check_params(const struct config_line *line)
{
	const struct module *module = module_find(line->directive.overlay);

	for (const struct config_line *part = line; (part = config_next_param(part));) {
		if (part->file == line->file && part->reach == APPLIES)
			continue;
		for (int i = 0; i < part->directive.settings; i++)
			if (module_param(module, part->directive.setting[i].name))
				die(STATUS_INPUT,
				    "line %d of %s sets this display's %s apart from its overlay; remove that first",
				    part->number, part->file->path,
				    part->directive.setting[i].name);
	}
}

/* The file with the display's old lines, or else config.txt itself. */
static const struct config_file *file_to_change(const struct config *config,
						const struct directive *wanted)
{
	const struct config_file *file = NULL;

	if (config->complaint)
		die(config->files->text ? STATUS_INPUT : STATUS_MISSING, "%s", config->complaint);

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (!is_replaced(line, wanted))
			continue;
		if (line->reach != APPLIES)
			die(STATUS_INPUT,
			    "line %d of %s has this display under %s, which may not be this Pi; remove it, or move it under [all]",
			    line->number, line->file->path, line->section);
		if (file && !streq(file->path, line->file->path))
			die(STATUS_INPUT, "both %s and %s have this display; remove it from one",
			    file->path, line->file->path);
		check_params(line);
		file = file ?: line->file;
	}
	return file ?: config->files;
}

/* Ends the program if record() would. */
void record_check(const struct directive *wanted)
{
	struct config config __free(config);
	char *path __free(heap) = NULL;

	config_read(&config);
	path = system_path(file_to_change(&config, wanted)->path);
	if (access(path, W_OK))
		die(errno == EROFS ? STATUS_FAILED : STATUS_DENIED, "cannot write %s: %s; %s", path,
		    strerror(errno),
		    errno == EROFS ? "make the boot partition writable" : "use sudo");
}

/* Tells which lines record() will take out. */
void record_announce(const struct directive *wanted)
{
	char *new __free(heap) = directive_format(wanted, "\n");
	struct config config __free(config);

	config_read(&config);
	for (const struct config_line *line = config.lines; line; line = line->next)
		if (is_replaced(line, wanted) && !streq(line->text, new))
			printf("It replaces line %d of %s:\n    %s\n", line->number,
			       line->file->path, line->text);
}

static void put_lines(FILE *out, const struct directive *directive, const char *line_end)
{
	char *text __free(heap) = directive_format(directive, line_end);

	if (text)
		fprintf(out, "%s%s", text, line_end);
}

/* A dtparam= line below the old overlay loses what was meant for that. */
static void put_rest(FILE *out, const struct config_line *line, const struct module *old,
		     const char *line_end)
{
	const struct setting *setting = line->directive.setting;
	const char *comment = strstr(line->text, " #");
	struct directive rest = {};

	for (int i = 0; i < line->directive.settings; i++)
		if (!module_param(old, setting[i].name))
			directive_add(&rest, setting[i].name, setting[i].value);
	if (rest.settings == line->directive.settings) {
		fwrite(line->file->text + line->start, line->end - line->start, 1, out);
	} else {
		if (comment)
			fprintf(out, "%s%s", comment + 1, line_end);
		put_lines(out, &rest, line_end);
	}
	directive_free(&rest);
}

/* The old line that the new one stands in for: the one that holds on most Pis. NULL if none. */
static const struct config_line *place_of(const struct config *config,
					  const struct directive *wanted)
{
	const struct config_line *place = NULL;

	for (const struct config_line *line = config->lines; line; line = line->next)
		if ((!place || (place->section && !line->section)) && is_replaced(line, wanted))
			place = line;
	return place;
}

static void put_file(FILE *out, const struct config *config, const struct config_file *file,
		     const struct directive *wanted)
{
	const char *newline = strchr(file->text, '\n');
	const char *line_end = newline > file->text && newline[-1] == '\r' ? "\r\n" : "\n";
	const struct config_line *place = place_of(config, wanted);
	size_t done = 0;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (line->file != file || !is_replaced(line, wanted))
			continue;
		for (const struct config_line *part = line; part && part->file == file;
		     part = config_next_param(part)) {
			fwrite(file->text + done, part->start - done, 1, out);
			done = part->end;
			if (part != line)
				put_rest(out, part, module_find(line->directive.overlay), line_end);
			if (part != place)
				continue;
			/* The firmware would take the mark for a part of the keyword. */
			fputs(line->follows_mark ? line_end : "", out);
			put_lines(out, wanted, line_end);
		}
	}
	fputs(file->text + done, out);
	if (place)
		return;

	if (file->size && !ends_with(file->text, "\n"))
		fputs(ends_with(file->text, "\r") ? "\n" : line_end, out);
	if (file->filters)
		fprintf(out, "[all]%s", line_end);
	put_lines(out, wanted, line_end);
}

/* No earlier copy is lost: a later one gets a number. Returns the ending of its name. */
static char *keep_copy(const char *path, const struct config_file *file)
{
	for (int number = 1;; number++) {
		char *ending __free(heap) = number > 1 ? format(COPY_ENDING "-%d", number) :
							 format(COPY_ENDING);
		char *copy __free(heap) = format("%s%s", path, ending);
		char *old __free(heap) = file_read(copy, NULL, NULL);

		if (!old)
			file_replace(copy, file->text, file->size);
		if (!old || streq(old, file->text))
			return format("%s", ending);
	}
}

/* Reads the file anew, since the user may have taken a while to answer. */
void record(const struct directive *wanted)
{
	struct config config __free(config);
	const struct config_file *file;
	char *text __free(heap) = NULL;
	char *path __free(heap) = NULL;
	char *ending __free(heap) = NULL;
	size_t size;
	FILE *out;

	config_read(&config);
	file = file_to_change(&config, wanted);
	out = must(open_memstream(&text, &size));
	put_file(out, &config, file, wanted);
	if (ferror(out) || fclose(out))
		must(NULL);
	if (streq(text, file->text)) {
		printf("%s has that line already.\n", file->path);
		return;
	}

	path = system_path(file->path);
	ending = keep_copy(path, file);
	file_replace(path, text, size);
	printf("Saved in %s.\nThe old file is %s%s.\n", file->path, file->path, ending);
}
