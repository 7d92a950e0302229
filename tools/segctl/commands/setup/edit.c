// SPDX-License-Identifier: GPL-2.0-only
/* Changes to the boot files. What is shown and what is saved come from the same list. */

#include <unistd.h>

#include "base/file.h"
#include "base/unicode.h"
#include "edit.h"

/* Each file's edits stay together, and in order. A file that is new to the list goes first. */
void edits_add(struct edit **edits, struct edit edit, const char *text)
{
	struct edit **link = edits;

	while (*link && (*link)->file != edit.file)
		link = &(*link)->next;
	if (!*link)
		link = edits;
	while (*link && (*link)->file == edit.file && (*link)->start < edit.start)
		link = &(*link)->next;

	if (!*link || (*link)->file != edit.file || (*link)->start != edit.start) {
		edit.text = format("%s", text);
		edit.next = *link;
		*link = memcpy(must(malloc(sizeof(edit))), &edit, sizeof(edit));
	} else if (strlen(text) > strlen((*link)->text)) {
		/* A file that is included twice gets what either place needs. */
		free((*link)->text);
		(*link)->text = format("%s", text);
	}
}

static void drop(struct edit **link)
{
	struct edit *edit = *link;

	*link = edit->next;
	free(edit->text);
	free(edit);
}

void free_edits(struct edit **edits)
{
	while (*edits)
		drop(edits);
}

static char *old_text(const struct edit *edit)
{
	return must(strndup((edit->file->text ?: "") + edit->start, edit->end - edit->start));
}

/* Joins neighbours, and drops what then changes nothing. */
void edits_tidy(struct edit **edits)
{
	while (*edits) {
		struct edit *edit = *edits, *next = edit->next;
		char *old __free(heap) = old_text(edit);

		if (next && next->file == edit->file && next->start == edit->end) {
			append(&edit->text, "%s", next->text);
			edit->end = next->end;
			drop(&edit->next);
		} else if (streq(old, edit->text)) {
			drop(edits);
		} else {
			edits = &edit->next;
		}
	}
}

static void describe_lines(char **words, char sign, const char *text)
{
	char *copy __free(heap) = format("%s", text);

	for (char *line = strtok(copy, "\r\n"); line; line = strtok(NULL, "\r\n")) {
		char *safe __free(heap) = unicode_printable(line);

		append(words, "%c %s\n", sign, safe);
	}
}

char *edits_describe(const struct edit *edits)
{
	char *words = format("%s", "");

	for (const struct edit *edit = edits; edit; edit = edit->next) {
		char *old __free(heap) = old_text(edit);

		if (edit->number)
			append(&words, "At line %d of %s:\n", edit->number, edit->file->path);
		else
			append(&words, "At the end of %s:\n", edit->file->path);
		describe_lines(&words, '-', old);
		describe_lines(&words, '+', edit->text);
	}
	return words;
}

void edits_check_access(const struct edit *edits)
{
	for (const struct edit *edit = edits; edit; edit = edit->next) {
		char *path __free(heap) = system_path(edit->file->path);

		if (!edit->file->text)
			*strrchr(path, '/') = '\0';
		if (access(path, W_OK))
			die(errno == EROFS ? STATUS_FAILED : STATUS_DENIED,
			    "cannot write %s: %s; %s", path, strerror(errno),
			    errno == EROFS ? "make the boot partition writable" : "use sudo");
	}
}

/* Returns the first edit of the next file. */
static const struct edit *save_file(const struct edit *edit)
{
	const struct config_file *file = edit->file;
	const char *old = file->text ?: "";
	char *path __free(heap) = system_path(file->path);
	char *copy __free(heap) = file->text ? file_keep_copy(path) : NULL;
	char *text __free(heap) = NULL;
	size_t done = 0;

	for (; edit && edit->file == file; done = edit->end, edit = edit->next)
		append(&text, "%.*s%s", (int)(edit->start - done), old + done, edit->text);
	append(&text, "%s", old + done);
	file_replace(path, text, strlen(text));

	printf("Saved in %s.\n", file->path);
	if (copy)
		printf("The old file is %s%s.\n", file->path, copy + strlen(path));
	return edit;
}

void edits_save(const struct edit *edits)
{
	while (edits)
		edits = save_file(edits);
}
