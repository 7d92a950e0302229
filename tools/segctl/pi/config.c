// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt as the Pi's firmware does: its filters, its includes and its overlays. */

#include "base/dt.h"
#include "boot.h"
#include "config.h"

#define BYTE_ORDER_MARK		"\xef\xbb\xbf"
#define INCLUDE_DEPTH_MAX	4
/* For all the files together. A stock config.txt has 2 KiB. */
#define CONFIG_MIB_MAX		1
#define FILES_MAX		64

struct reader {
	struct config *config;
	struct config_file **last_file;
	struct config_line **last_line;
	size_t size;
	int files;
	/* Filters for models replace each other, and combine with those of other kinds. */
	enum reach model, other;
	char *section;
};

/* Whether the filter is for this model, or -1 if it names none that the device tree can tell. */
static int is_this_model(const char *filter)
{
	static const char *const models[][2] = {
		{ "[pi0]", ",model-zero" }, { "[pi02]", ",model-zero-2" }, { "[pi2]", "pi,2-" },
		{ "[pi3]", "pi,3-" }, { "[pi4]", ",bcm2711" }, { "[pi400]", "pi,400" },
		{ "[cm4]", "pi,4-compute" }, { "[pi5]", ",bcm2712" }, { "[pi500]", "pi,500" },
		{ "[cm5]", "pi,5-compute" },
	};
	size_t size;
	char *board __free(heap) = file_read(dt_root(), "compatible", &size);

	for (int i = 0; board && i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(filter, models[i][0]))
			return !!memmem(board, size, models[i][1], strlen(models[i][1]));
	return -1;
}

static void take_filter(struct reader *reader, const char *line)
{
	char *filter = format("%.*s]", (int)strcspn(line, "]"), line);
	const int model = is_this_model(filter);

	free(reader->section);
	reader->section = filter;
	if (!strcasecmp(filter, "[all]")) {
		free(filter);
		reader->section = NULL;
		reader->model = APPLIES;
		reader->other = APPLIES;
	} else if (!strcasecmp(filter, "[none]")) {
		reader->other = NEVER_APPLIES;
	} else if (skip_prefix(filter, "[pi") || skip_prefix(filter, "[cm")) {
		reader->model = model < 0 ? MAY_APPLY : model ? APPLIES : NEVER_APPLIES;
	} else if (reader->other == APPLIES) {
		reader->other = MAY_APPLY;
	}
}

static enum reach reach_of(const struct reader *reader)
{
	return reader->model > reader->other ? reader->model : reader->other;
}

static void take_directive(struct reader *reader, struct config_line line, const char *text)
{
	directive_parse(&line.directive, text + strspn(text, "# \t"));
	if (line.directive.kind == DIRECTIVE_NONE)
		return;

	line.text = format("%s", text);
	line.is_comment = *text == '#';
	line.reach = reach_of(reader);
	line.section = reader->section ? format("%s", reader->section) : NULL;
	*reader->last_line = memcpy(must(malloc(sizeof(line))), &line, sizeof(line));
	reader->last_line = &(*reader->last_line)->next;
}

/* Returns NULL, or a complaint on the heap. */
static char *check_file(struct reader *reader, const struct config_file *file)
{
	reader->size += file->size;
	if (reader->size > CONFIG_MIB_MAX << 20 || ++reader->files > FILES_MAX)
		return format("with %s, config.txt has over %d MiB or %d files; shorten it",
			      file->path, CONFIG_MIB_MAX, FILES_MAX);
	if (strlen(file->text) < file->size)
		return format("%s has NUL bytes, as UTF-16 has; save it as plain text", file->path);
	if (strchr(file->text, '\r') && !strchr(file->text, '\n'))
		return format("the lines of %s end in CR alone; save it with LF or CRLF",
			      file->path);
	return NULL;
}

static void read_file(struct reader *reader, const char *name, int depth)
{
	char *dir __free(heap) = system_path(boot_dir());
	struct config_file *file = must(calloc(1, sizeof(*file)));
	struct config *config = reader->config;
	struct config_line line = { .file = file };

	*reader->last_file = file;
	reader->last_file = &file->next;
	file->path = format("%s/%s", boot_dir(), name);
	file->text = file_read(dir, name, &file->size);
	/* The firmware passes over an include that is not there. */
	if (!file->text && (!depth || errno != ENOENT))
		config->complaint = format("cannot read %s: %s", file->path, strerror(errno));
	if (!file->text)
		return;
	config->complaint = check_file(reader, file);

	line.follows_mark = skip_prefix(file->text, BYTE_ORDER_MARK);
	line.end = line.follows_mark ? strlen(BYTE_ORDER_MARK) : 0;
	for (; line.end < file->size && !config->complaint; line.follows_mark = false) {
		const size_t len = strcspn(file->text + line.end, "\n");
		char *copy __free(heap) = must(strndup(file->text + line.end, len));
		char *text = trim(copy);

		line.number++;
		line.start = line.end;
		line.end += len + (line.end + len < file->size);
		if (*text == '[')
			take_filter(reader, text);
		else if (!skip_prefix(text, "include ") && !skip_prefix(text, "include\t"))
			take_directive(reader, line, text);
		else if (depth < INCLUDE_DEPTH_MAX && reach_of(reader) != NEVER_APPLIES)
			read_file(reader, trim(text + strlen("include")), depth + 1);
	}
}

void config_read(struct config *config)
{
	struct reader reader = { config, &config->files, &config->lines, .model = APPLIES };

	*config = (struct config){};
	read_file(&reader, "config.txt", 0);
	config->ends_filtered = reader.section;
	free(reader.section);
}

void free_config(struct config *config)
{
	for (struct config_file *next; config->files; config->files = next) {
		next = config->files->next;
		free(config->files->path);
		free(config->files->text);
		free(config->files);
	}
	for (struct config_line *next; config->lines; config->lines = next) {
		next = config->lines->next;
		directive_free(&config->lines->directive);
		free(config->lines->text);
		free(config->lines->section);
		free(config->lines);
	}
	free(config->complaint);
}

/* The next dtparam= line that goes to the same overlay as @line, or NULL. */
const struct config_line *config_next_param(const struct config_line *line)
{
	while ((line = line->next) && (line->is_comment || line->reach == NEVER_APPLIES))
		;
	return line && line->directive.kind == DIRECTIVE_PARAM ? line : NULL;
}

/* Makes one directive of a dtoverlay= line, and of its dtparam= lines. */
void config_gather(struct directive *whole, const struct config_line *line,
		   const struct module *module)
{
	*whole = (struct directive){ DIRECTIVE_OVERLAY, .overlay = format("%s", module->name) };
	for (; line; line = config_next_param(line)) {
		const struct setting *setting = line->directive.setting;

		for (int i = 0; i < line->directive.settings; i++)
			if (module_param(module, setting[i].name))
				directive_add(whole, setting[i].name, setting[i].value);
	}
}
