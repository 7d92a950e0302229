// SPDX-License-Identifier: GPL-2.0-only
/* Putting a display's line into config.txt, and leaving all else as it is. */

#include <unistd.h>

#include "lib/config.h"
#include "lib/file.h"
#include "record.h"

#define COPY_ENDING	".before-segctl"

/* Two displays can have neither the same label, nor the same pin of their own. */
bool is_same_display(const struct directive *one, const struct directive *other)
{
	const struct module *a = module_find(one->overlay), *b = module_find(other->overlay);
	const char *label = a && b ? directive_label(one, a) : NULL;

	if (label && streq(label, directive_label(other, b) ?: ""))
		return true;
	return a && b &&
	       directive_pin(one, module_own_pin(a)) == directive_pin(other, module_own_pin(b));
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
	struct directive rest = {};

	for (int i = 0; i < line->directive.settings; i++)
		if (!module_param(old, setting[i].name))
			directive_add(&rest, setting[i].name, setting[i].value);
	if (rest.settings == line->directive.settings)
		fwrite(line->file->text + line->start, line->end - line->start, 1, out);
	else
		put_lines(out, &rest, line_end);
	directive_free(&rest);
}

static void put_file(FILE *out, const struct config *config, const struct config_file *file,
		     const struct directive *wanted)
{
	const char *newline = strchr(file->text, '\n');
	const char *line_end = newline > file->text && newline[-1] == '\r' ? "\r\n" : "\n";
	bool placed = false;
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
			if (placed)
				continue;
			/* The firmware would take the mark for a part of the keyword. */
			fputs(line->follows_mark ? line_end : "", out);
			put_lines(out, wanted, line_end);
			placed = true;
		}
	}
	fputs(file->text + done, out);
	if (placed)
		return;

	if (file->size && !ends_with(file->text, "\n"))
		fputs(ends_with(file->text, "\r") ? "\n" : line_end, out);
	if (config->ends_filtered)
		fprintf(out, "[all]%s", line_end);
	put_lines(out, wanted, line_end);
}

/* Reads the file anew, since the user may have taken a while to answer. */
void record(const struct directive *wanted)
{
	struct config config __free(config);
	const struct config_file *file;
	char *text __free(heap) = NULL;
	char *path __free(heap) = NULL;
	char *copy __free(heap) = NULL;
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
	copy = format("%s" COPY_ENDING, path);
	file_replace(copy, file->text, file->size);
	file_replace(path, text, size);
	printf("Saved in %s.\nThe old file is %s" COPY_ENDING ".\n", file->path, file->path);
}
