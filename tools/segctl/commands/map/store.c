// SPDX-License-Identifier: GPL-2.0-only
/* The .answers file, which keeps a survey. */

#include <ctype.h>

#include "base/file.h"
#include "base/input.h"
#include "display/keypad.h"
#include "store.h"

/* An answer for each cell of the largest chip takes 8 KiB. */
#define ANSWERS_MIB_MAX	2
#define UNCHECKED	"# unchecked"

/* What follows @word and its blanks, or NULL if @line starts otherwise. */
static const char *after_word(const char *line, const char *word)
{
	const size_t len = strlen(word);

	if (strncasecmp(line, word, len) || line[len] != ' ')
		return NULL;
	return line + len + strspn(line + len, " ");
}

/* A bit for each way to start a comment: with a blank or not, and with a number or not. */
static unsigned int style_of(const char *hash)
{
	return BIT(2 * (hash[-1] == ' ') + !isdigit((unsigned char)hash[1]));
}

/* The name of an icon or a bar may have a # of its own, which older releases did not mark. */
static bool is_in_name(const struct store *store, const char *name, const char *hash, bool is_bar)
{
	size_t size = 0;
	char *built __free(heap) = file_read(store->dtbo, NULL, &size);
	char *before __free(heap) = format("%.*s", (int)(hash - name), name);
	const char *rest = strrchr(trim(before), ' ');
	int number;

	if (hash == name || (built && memmem(built, size, name, hash - name + 1)))
		return true;
	/* A bar ends with its place. */
	if (is_bar)
		return !rest || rest[1 + strspn(rest + 1, "0123456789")];
	if (store->styles & style_of(hash))
		return false;
	if (hash[-1] != ' ')
		return true;
	if (hash[-2] == ' ' || !isgraph((unsigned char)hash[1]))
		return false;
	/* As in "lamp #2" */
	rest = scan_number(hash + 1, &number);
	return (rest && strchr("#", rest[strspn(rest, " ")])) || (!built && !store->styles);
}

/* Returns the line without its comment, and with blanks for tabs. */
static char *strip(struct store *store, char *line)
{
	char *hash = strchr(line, '#'), *after_tab = strstr(line, "\t#");
	const char *name = NULL, *bar = NULL;

	for (char *c = line; (c = strchr(c, '\t'));)
		*c = ' ';
	for (const char *c = line; hash && c < hash && !name; c++) {
		bar = after_word(c, "bar");
		name = bar ?: after_word(c, "icon");
	}
	if (name && after_tab)
		hash = after_tab + 1;
	while (name && !after_tab && hash && is_in_name(store, name, hash, bar))
		hash = strchr(hash + 1, '#');
	if (hash > line)
		store->styles |= style_of(hash);
	if (hash)
		*hash = '\0';
	return trim(line);
}

static char *load_key(struct survey *survey, const char *line)
{
	int row, column, code;

	line = scan_number(line, &row);
	line = line && *line == ',' ? scan_number(line + 1, &column) : NULL;
	code = line ? key_code(line + strspn(line, " ")) : 0;
	if (!code || row >= SCAN_CODES / KEY_COLUMNS || column >= KEY_COLUMNS)
		return format("a key needs its row, its column and a name, as in 'key 0,1 KEY_UP'");
	survey->key[row * KEY_COLUMNS + column] = code;
	return NULL;
}

static char *load_entry(struct survey *survey, const char *line)
{
	const bool joined = *line == '+';
	struct answer answer;
	char *complaint;
	int cell, rival;

	if (after_word(line, "key"))
		return load_key(survey, after_word(line, "key"));

	line = panel_scan_cell(&survey->panel, line + strspn(line, "+ "), &cell);
	if (!line)
		return format("a line must start with a cell from 0,0 to %d,%d",
			      survey->panel.majors - 1, survey->panel.minors - 1);
	complaint = answer_parse(&answer, &survey->panel, line + strspn(line, " "));
	if (complaint)
		return complaint;
	rival = survey_rival(survey, cell, &answer);
	if (rival != NO_CELL)
		return survey_complaint(survey, rival);
	survey_add(survey, cell, &answer, joined);
	return NULL;
}

static char *store_text(const struct survey *survey)
{
	const struct panel *panel = &survey->panel;
	char *layout __free(heap) = layout_format(panel);
	char *text;
	size_t size;
	FILE *out = must(open_memstream(&text, &size));

	fputs("# Answers to segctl map. A cell's last line counts; + joins a step.\n", out);
	fprintf(out, "chip %s\ndigits %s\n", panel->chip->name, layout);
	for (int i = 0; i < survey->entries; i++) {
		const struct entry *entry = &survey->log[i];
		char *answer __free(heap) = answer_format(&entry->answer, panel);

		/* An empty comment after a tab leaves no doubt where the name ends. */
		fprintf(out, "%s%d,%d %s%s\n", entry->joined ? "+" : "",
			cell_major(panel, entry->cell), cell_minor(panel, entry->cell), answer,
			strchr(entry->answer.icon, '#') ? "\t#" : "");
	}
	for (int scan = 0; scan < SCAN_CODES; scan++) {
		char *name __free(heap) = key_name(survey->key[scan]);

		if (survey->key[scan])
			fprintf(out, "key %d,%d %s\n", scan / KEY_COLUMNS, scan % KEY_COLUMNS,
				name);
	}
	if (survey->unchecked)
		fputs(UNCHECKED "\n", out);
	if (ferror(out) || fclose(out))
		must(NULL);
	return text;
}

/* Leaves store->text NULL unless there is something to resume. */
void store_load(struct store *store, struct survey *survey)
{
	const char *chip = survey->panel.chip->name, *value;
	bool has_layout = false, unchecked = false;
	struct input input;

	if (!file_exists(store->path, NULL))
		return;

	input_open(&input, store->path, ANSWERS_MIB_MAX);
	for (char *line; (line = input_line(&input));) {
		char *complaint = NULL;

		line = trim(line);
		unchecked |= !strncasecmp(line, UNCHECKED, strlen(UNCHECKED));
		line = strip(store, line);
		if (!*line)
			continue;
		value = after_word(line, "chip");
		if (value && strcasecmp(value, chip))
			complaint = format("these answers are for the %s, not the %s", value, chip);
		else if (value)
			continue;
		else if (has_layout)
			complaint = load_entry(survey, line);
		else if (after_word(line, "digits"))
			complaint = layout_parse(&survey->panel, after_word(line, "digits"));
		else
			complaint = format("a line such as 'digits 6' must come first");
		if (complaint)
			input_die(&input, "%s; mend or remove the file, or give another --output",
				  complaint);
		has_layout = true;
	}
	input_close(&input);
	survey->unchecked = unchecked;
	survey_build(survey);
	store->text = has_layout ? store_text(survey) : NULL;
}

/* The file stays as the user has written it until an answer changes, and then a copy does. */
void store_save(struct store *store, const struct survey *survey)
{
	char *known __free(heap) = store->text;
	char *present __free(heap) = file_read(store->path, NULL, NULL);
	char *copy __free(heap) = NULL;

	store->text = store_text(survey);
	if (known && streq(known, store->text))
		return;
	if (present && !streq(present, known ?: "")) {
		copy = file_keep_copy(store->path);
		printf("The answers as you edited them are now in %s.\n", copy);
	}
	file_replace(store->path, store->text, strlen(store->text));
}
