// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt as the Pi's firmware does: its filters, its includes and its overlays. */

#include <regex.h>
#include <sys/stat.h>

#include "base/dt.h"
#include "boot.h"
#include "config.h"

#define BYTE_ORDER_MARK		"\xef\xbb\xbf"
#define INCLUDE_DEPTH_MAX	4
/* For all the files together. A stock config.txt has 2 KiB. */
#define CONFIG_MIB_MAX		1
#define FILES_MAX		64

#define NOT	"(not|never|n't|don\\S*t)"

struct reader {
	struct config *config;
	const char *dir;
	struct config_line *last_line;
	size_t size;
	int files;
	/* Filters for models replace each other, and combine with those of other kinds. */
	enum reach model, other;
	char *section, *filters;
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
		free(reader->filters);
		reader->section = NULL;
		reader->filters = NULL;
		reader->model = APPLIES;
		reader->other = APPLIES;
		return;
	}

	append(&reader->filters, "%s\n", filter);
	if (!strcasecmp(filter, "[none]"))
		reader->other = NEVER_APPLIES;
	else if (skip_prefix(filter, "[pi") || skip_prefix(filter, "[cm"))
		reader->model = model < 0 ? MAY_APPLY : model ? APPLIES : NEVER_APPLIES;
	else if (reader->other == APPLIES)
		reader->other = MAY_APPLY;
}

static enum reach reach_of(const struct reader *reader)
{
	return reader->model > reader->other ? reader->model : reader->other;
}

static void take_directive(struct reader *reader, struct config_line line, const char *text)
{
	struct config_line **link = reader->last_line ? &reader->last_line->next :
							&reader->config->lines;

	directive_parse(&line.directive, text + strspn(text, "# \t"));
	if (line.directive.kind == DIRECTIVE_NONE)
		return;

	line.text = format("%s", text);
	line.is_comment = *text == '#';
	line.reach = reach_of(reader);
	line.section = reader->section ? format("%s", reader->section) : NULL;
	*link = memcpy(must(malloc(sizeof(line))), &line, sizeof(line));
	reader->last_line = *link;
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

/* FAT knows a file by many spellings of its name. */
static struct config_file *open_file(struct reader *reader, const char *name, int depth)
{
	char *path __free(heap) = format("%s/%s", reader->dir, name);
	char *whole __free(heap) = system_path(path);
	struct config_file **link = &reader->config->files, *file;
	struct stat st;

	if (stat(whole, &st))
		st.st_ino = 0;
	for (; *link; link = &(*link)->next)
		if (st.st_ino && (*link)->inode == st.st_ino && (*link)->text)
			return *link;

	file = must(calloc(1, sizeof(*file)));
	*link = file;
	file->path = format("%s", path);
	file->inode = st.st_ino;
	file->text = file_read(whole, NULL, &file->size);
	/* The firmware passes over an include that is not there. */
	if (!file->text && (!depth || errno != ENOENT))
		reader->config->complaint = format("cannot read %s: %s", path, strerror(errno));
	return file;
}

static void read_file(struct reader *reader, const char *name, int depth)
{
	struct config_file *file = open_file(reader, name, depth);
	struct config *config = reader->config;
	struct config_line line = { .file = file };

	file->applies |= reach_of(reader) == APPLIES;
	if (file->text)
		config->complaint = check_file(reader, file);

	line.follows_mark = skip_prefix(file->text ?: "", BYTE_ORDER_MARK);
	line.end = line.follows_mark ? strlen(BYTE_ORDER_MARK) : 0;
	for (; line.end < file->size && !config->complaint; line.follows_mark = false) {
		const char *start = file->text + line.end;
		const size_t len = strcspn(start, "\r\n");
		char *copy __free(heap) = must(strndup(start, len));
		char *text = trim(copy);

		/* A CR alone ends a line too, but editors do not count that one. */
		line.number += !line.number || start[-1] == '\n';
		line.start = line.end;
		line.end += len + (skip_prefix(start + len, "\r\n") ? 2 : !!start[len]);
		if (*text && *text != '#')
			for (struct config_file *each = config->files; each; each = each->next)
				each->is_last = false;
		if (*text == '[')
			take_filter(reader, text);
		else if (!skip_prefix(text, "include ") && !skip_prefix(text, "include\t"))
			take_directive(reader, line, text);
		else if (depth < INCLUDE_DEPTH_MAX && reach_of(reader) != NEVER_APPLIES)
			read_file(reader, trim(text + strlen("include")), depth + 1);
	}

	free(file->filters);
	file->filters = reader->filters ? format("%s", reader->filters) : NULL;
	file->is_last = true;
	file->last_line = reader->last_line;
}

void config_read(struct config *config)
{
	struct reader reader = { config, boot_dir(), .model = APPLIES };

	*config = (struct config){};
	read_file(&reader, "config.txt", 0);
	free(reader.section);
	free(reader.filters);
}

/* Ends the program unless all of it can be read. */
void config_must_read(struct config *config)
{
	config_read(config);
	if (config->complaint)
		die(config->files->text ? STATUS_INPUT : STATUS_MISSING, "%s", config->complaint);
}

static bool matches(const char *text, const char *pattern)
{
	regex_t compiled;
	bool found;

	if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NEWLINE | REG_NOSUB))
		must(NULL);
	found = text && !regexec(&compiled, text, 0, NULL, 0);
	regfree(&compiled);
	return found;
}

bool config_forbids_edits(const struct config_file *file)
{
	return matches(file->text, "#.*" NOT " (\\w+.){0,2}(edit|modif|change|alter|touch)") ||
	       matches(file->text, "#.*(be|get|is|are) (overwritten|lost)");
}

/*
 * Where a new line belongs. The config.txt of Volumio, and that of Ubuntu 20.04, is replaced
 * by updates. It says so, and includes a file for the user, which may not be there yet.
 */
const struct config_file *config_user_file(const struct config *config)
{
	const struct config_file *top = config->files, *best = top;
	int most = 0;

	for (const struct config_file *file = config_forbids_edits(top) ? top->next : NULL; file;
	     file = file->next) {
		const char *name = basename(file->path), *first = strstr(top->text, name);
		/* Its include line is one mention, and a comment that points to it another. */
		const int signs = ((first && strstr(first + 1, name)) ||
				   matches(file->text, "#.* (your|own|custom) ")) +
				  2 * matches(name, "user|usr|custom|local");

		if (signs > most && file->applies && (signs > 1 || !config_forbids_edits(file))) {
			best = file;
			most = signs;
		}
	}
	return best;
}

void free_config(struct config *config)
{
	for (struct config_file *next; config->files; config->files = next) {
		next = config->files->next;
		free(config->files->path);
		free(config->files->text);
		free(config->files->filters);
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

bool line_is_in_force(const struct config_line *line)
{
	return !line->is_comment && line->reach != NEVER_APPLIES;
}

/* A line such as "rotate=180" may be meant for an overlay, but does not reach it. */
bool line_sets_params(const struct config_line *line)
{
	return line->directive.kind == DIRECTIVE_PARAM && line_is_in_force(line) &&
	       (skip_prefix(line->text, "dtparam") || skip_prefix(line->text, "device_tree_param"));
}

/* The next dtparam= line that goes to the same overlay as @line, or NULL. */
const struct config_line *config_next_param(const struct config_line *line)
{
	while ((line = line->next) && !line_is_in_force(line))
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
			if (module_param(module, setting[i].name) &&
			    (line->directive.overlay || line_sets_params(line)))
				directive_add(whole, setting[i].name, setting[i].value);
	}
}
