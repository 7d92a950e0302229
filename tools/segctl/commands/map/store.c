// SPDX-License-Identifier: GPL-2.0-only
/* The .answers file, which keeps a survey. */

#include "base/file.h"
#include "base/input.h"
#include "display/keypad.h"
#include "store.h"

/* An answer for each cell of the largest chip takes 6 KiB. */
#define ANSWERS_MIB_MAX	2
#define UNCHECKED	"# unchecked"

static char *load_key(struct survey *survey, const char *line)
{
	int row, column, code;

	line = scan_number(line, &row);
	line = line && *line == ',' ? scan_number(line + 1, &column) : NULL;
	code = line ? key_code(line + strspn(line, " \t")) : 0;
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

	if (skip_prefix(line, "key "))
		return load_key(survey, skip_prefix(line, "key "));

	line = panel_scan_cell(&survey->panel, line + joined, &cell);
	if (!line)
		return format("a line must start with a cell from 0,0 to %d,%d",
			      survey->panel.majors - 1, survey->panel.minors - 1);
	complaint = answer_parse(&answer, &survey->panel, line + strspn(line, " \t"));
	if (complaint)
		return complaint;
	rival = survey_rival(survey, cell, &answer);
	if (rival != NO_CELL)
		return survey_complaint(survey, rival);
	survey_add(survey, cell, &answer, joined);
	return NULL;
}

/* Returns whether there was anything to resume. */
bool store_load(struct survey *survey, const char *path)
{
	const char *chip = survey->panel.chip->name, *value;
	bool has_layout = false, unchecked = false;
	struct input input;

	if (!file_exists(path, NULL))
		return false;

	input_open(&input, path, ANSWERS_MIB_MAX);
	for (char *line; (line = input_line(&input));) {
		char *complaint = NULL;

		line = trim(line);
		unchecked |= streq(line, UNCHECKED);
		if (!*line || *line == '#')
			continue;
		value = skip_prefix(line, "chip ");
		if (value && !streq(value, chip))
			complaint = format("these answers are for the %s, not the %s", value, chip);
		else if (value)
			continue;
		else if (has_layout)
			complaint = load_entry(survey, line);
		else if (skip_prefix(line, "digits "))
			complaint = layout_parse(&survey->panel, skip_prefix(line, "digits "));
		else
			complaint = format("a line such as 'digits 6' must come first");
		if (complaint)
			input_die(&input, "%s; mend or remove the file, or give another --output",
				  complaint);
		has_layout = true;
	}
	input_close(&input);
	survey->unchecked = unchecked;
	return has_layout;
}

void store_save(const struct survey *survey, const char *path)
{
	const struct panel *panel = &survey->panel;
	char *layout __free(heap) = layout_format(panel);
	char *text __free(heap) = NULL;
	size_t size;
	FILE *out = must(open_memstream(&text, &size));

	fputs("# Answers to segctl map. A cell's last line counts; + joins a step.\n", out);
	fprintf(out, "chip %s\ndigits %s\n", panel->chip->name, layout);
	for (int i = 0; i < survey->entries; i++) {
		const struct entry *entry = &survey->log[i];
		char *answer __free(heap) = answer_format(&entry->answer, panel);

		fprintf(out, "%s%d,%d %s\n", entry->joined ? "+" : "",
			cell_major(panel, entry->cell), cell_minor(panel, entry->cell), answer);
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
	file_replace(path, text, size);
}
