// SPDX-License-Identifier: GPL-2.0-only
/* Device tree source: its syntax, and copies from the running tree. */

#include "base/dt.h"
#include "source.h"

#define PROPERTY_CELLS_MAX	256
#define CELLS_PER_LINE		5

static void put_line(struct source *source, const char *line, const char *end)
{
	for (int i = 0; i < source->depth; i++)
		append(&source->text, "\t");
	append(&source->text, "%s%s\n", line, end);
}

void source_line(struct source *source, const char *fmt, ...)
{
	char *line __free(heap) = NULL;
	va_list ap;

	va_start(ap, fmt);
	line = vformat(fmt, ap);
	va_end(ap);
	put_line(source, line, "");
}

void source_open(struct source *source, const char *fmt, ...)
{
	char *name __free(heap) = NULL;
	va_list ap;

	va_start(ap, fmt);
	name = vformat(fmt, ap);
	va_end(ap);
	if (!ends_with(source->text, "{\n"))
		append(&source->text, "\n");
	put_line(source, name, " {");
	source->depth++;
}

void source_close(struct source *source)
{
	source->depth--;
	put_line(source, "};", "");
}

/* The one way for the user's text into the source. @size counts the last NUL. */
static void source_strings(struct source *source, const char *name, const char *value, size_t size)
{
	char *quoted __free(heap) = format("\"");

	for (size_t i = 0; i + 1 < size; i++) {
		const uint8_t byte = value[i];

		if (!byte)
			append(&quoted, "\", \"");
		else if (byte == '"' || byte == '\\')
			append(&quoted, "\\%c", byte);
		else
			append(&quoted, byte < ' ' || byte > '~' ? "\\%03o" : "%c", byte);
	}
	source_line(source, "%s = %s\";", name, quoted);
}

void source_string(struct source *source, const char *name, const char *value)
{
	source_strings(source, name, value, strlen(value) + 1);
}

/* Phandles change from boot to boot, so they become labels again. */
static char *reference(uint32_t phandle)
{
	char *node __free(heap) = dt_find_phandle(phandle);
	char *label __free(heap) = node ? dt_label(node) : NULL;

	return label ? format("&%s", label) : format(UNKNOWN_LABEL);
}

static void copy_cells(struct source *source, const char *node, const char *name)
{
	const bool refers = ends_with(name, "gpios") || ends_with(name, "-supply");
	uint32_t cells[PROPERTY_CELLS_MAX];
	const int count = dt_cells(node, name, cells, ARRAY_SIZE(cells));
	char *line = format("%s = <", name);

	for (int i = 0; i < count; i++) {
		char *cell __free(heap) = NULL;

		if (refers && !i)
			cell = reference(cells[i]);
		else
			cell = format(streq(name, "linux,keymap") ? "0x%08x" : "%u", cells[i]);
		if (i && i % CELLS_PER_LINE == 0) {
			put_line(source, line, ">,");
			free(line);
			line = format("\t<");
		}
		append(&line, "%s%s", i % CELLS_PER_LINE ? " " : "", cell);
	}
	put_line(source, line, ">;");
	free(line);
}

static void copy_property(struct source *source, const char *node, const char *name)
{
	static const char *const strings[] = {
		"compatible", "label", "default-message", "holtek,clock-source", "holtek,action",
	};
	size_t size;
	char *value __free(heap) = file_read(node, name, &size);

	/* A child node. */
	if (!value)
		return;

	if (!size)
		source_line(source, "%s;", name);
	else if (size % sizeof(uint32_t) || word_index(name, strings, ARRAY_SIZE(strings)) >= 0)
		source_strings(source, name, value, size);
	else
		copy_cells(source, node, name);
}

void source_copy_properties(struct source *source, const char *node, const char *const *except,
			    int count)
{
	static const char *const implied[] = { "compatible", "name", "phandle", "status" };
	char **names __free(list) = dir_list(node, NULL);

	copy_property(source, node, "compatible");
	for (char **name = names; *name; name++)
		if (word_index(*name, implied, ARRAY_SIZE(implied)) < 0 &&
		    word_index(*name, except, count) < 0 && !skip_prefix(*name, "pinctrl-"))
			copy_property(source, node, *name);
}

void source_copy_node(struct source *source, const char *node)
{
	char **children __free(list) = dt_children(node);

	source_open(source, "%s", basename(node));
	source_copy_properties(source, node, NULL, 0);
	for (char **child = children; *child; child++)
		source_copy_node(source, *child);
	source_close(source);
}
