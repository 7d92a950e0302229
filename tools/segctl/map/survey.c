// SPDX-License-Identifier: GPL-2.0-only
/* What segctl map has been told so far, and the file that keeps it. */

#include "lib/file.h"
#include "lib/input.h"
#include "survey.h"

/* Gives @cell to the first free one of @count places for a part. */
static char *claim(const struct panel *panel, short *places, int count, int cell, int digit,
		   const char *part)
{
	const int major = cell_major(panel, *places), minor = cell_minor(panel, *places);

	for (int i = 0; i < count; i++) {
		if (places[i] == NO_CELL) {
			places[i] = cell;
			return NULL;
		}
	}
	return format("%d%s is already cell %d,%d; if that was wrong, type 'cell %d,%d'", digit + 1,
		      part, major, minor, major, minor);
}

static char *claim_icon(struct panel *panel, int cell, const char *name)
{
	struct icon *icon = panel->icon;

	for (; icon < panel->icon + panel->icons; icon++)
		if (streq(icon->name, name))
			return format("cell %d,%d is already icon %s; number them, as in '%s-2'",
				      cell_major(panel, icon->cell[0]),
				      cell_minor(panel, icon->cell[0]), name, name);
	icon->cells = 1;
	icon->cell[0] = cell;
	snprintf(icon->name, sizeof(icon->name), "%s", name);
	panel->icons++;
	return NULL;
}

static char *apply(struct panel *panel, int cell, const struct answer *answer)
{
	char *complaint = NULL;

	if (answer->finding == CELL_SEGMENT)
		return claim(panel, &panel_digit(panel, answer->digit)->segment[answer->segment], 1,
			     cell, answer->digit,
			     segment_name(panel_row_of(panel, answer->digit)->segments,
					  answer->segment));

	for (int d = 0; d < panel_digits(panel) && !complaint; d++) {
		struct digit *digit = panel_digit(panel, d);

		if (answer->points & BIT_ULL(d))
			complaint = claim(panel, &digit->point, 1, cell, d, ".");
		if (!complaint && answer->colons & BIT_ULL(d))
			complaint = claim(panel, digit->colon, COLON_CELLS, cell, d, ":");
	}
	return complaint ?: *answer->icon ? claim_icon(panel, cell, answer->icon) : NULL;
}

static char *replay(struct survey *survey)
{
	int latest[CELLS_MAX];
	char *complaint = NULL;

	panel_forget_cells(&survey->panel);
	memset(survey->finding, 0, sizeof(survey->finding));
	for (int i = 0; i < survey->entries; i++)
		latest[survey->log[i].cell] = i;

	for (int i = 0; i < survey->entries && !complaint; i++) {
		const struct entry *entry = &survey->log[i];

		if (latest[entry->cell] != i)
			continue;
		survey->finding[entry->cell] = entry->answer.finding;
		complaint = apply(&survey->panel, entry->cell, &entry->answer);
	}
	return complaint;
}

/* Returns NULL or, having changed nothing, a complaint on the heap. */
char *survey_add(struct survey *survey, int cell, const struct answer *answer, bool joined)
{
	char *complaint;

	survey->log = must(reallocarray(survey->log, survey->entries + 1, sizeof(*survey->log)));
	survey->log[survey->entries++] = (struct entry){ cell, joined, *answer };
	complaint = replay(survey);
	if (complaint) {
		survey->entries--;
		replay(survey);
	}
	return complaint;
}

/* Takes back the last step. Returns its cell, or NO_CELL if it had several. */
int survey_back(struct survey *survey)
{
	const struct entry *last = &survey->log[survey->entries - 1];

	while (--survey->entries && survey->log[survey->entries].joined)
		;
	replay(survey);
	return last->joined ? NO_CELL : last->cell;
}

static bool find_missing(const struct survey *survey, struct answer *answer)
{
	const struct panel *panel = &survey->panel;

	answer->finding = CELL_SEGMENT;
	for (; answer->digit < panel_digits(panel); answer->digit++, answer->segment = 0)
		for (; answer->segment < panel_row_of(panel, answer->digit)->segments;
		     answer->segment++)
			if (panel_digit(panel, answer->digit)->segment[answer->segment] == NO_CELL)
				return true;
	return false;
}

/* The segments that have no cell, or NULL. */
char *survey_missing(const struct survey *survey)
{
	char *list = NULL;

	for (struct answer answer = {}; find_missing(survey, &answer); answer.segment++) {
		char *name __free(heap) = answer_format(&answer, &survey->panel);

		append(&list, "%s%s", list ? " " : "", name);
	}
	return list;
}

/* The binding wants a cell for every segment, even for one that the glass lacks. */
char *survey_fill(struct survey *survey)
{
	bool joined = false;
	int cell = 0;

	for (struct answer answer = {}; find_missing(survey, &answer); joined = true) {
		while (cell < CELLS_MAX && survey->finding[cell] != CELL_UNUSED)
			cell++;
		if (cell == CELLS_MAX) {
			if (joined)
				survey_back(survey);
			return format("too few cells light nothing; check the count of digits");
		}
		survey_add(survey, cell, &answer, joined);
	}
	return NULL;
}

static char *load_entry(struct survey *survey, const char *line)
{
	const bool joined = *line == '+';
	struct answer answer;
	int cell;

	line = panel_scan_cell(&survey->panel, line + joined, &cell);
	if (!line)
		return format("a line must start with a cell from 0,0 to %d,%d",
			      survey->panel.majors - 1, survey->panel.minors - 1);
	return answer_parse(&answer, &survey->panel, line + strspn(line, " \t")) ?:
	       survey_add(survey, cell, &answer, joined);
}

/* Returns whether there was anything to resume. */
bool survey_load(struct survey *survey, const char *path)
{
	const char *chip = survey->panel.chip->name, *value;
	bool has_layout = false;
	struct input input;

	if (!file_exists(path, NULL))
		return false;

	input_open(&input, path);
	for (char *line; (line = input_line(&input));) {
		char *complaint = NULL;

		line = trim(line);
		if (!*line || *line == '#')
			continue;
		value = skip_prefix(line, "chip ");
		if (value && !streq(value, chip))
			complaint = format("these answers are for an %s, not an %s", value, chip);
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
	return has_layout;
}

void survey_save(const struct survey *survey, const char *path)
{
	const struct panel *panel = &survey->panel;
	char *layout __free(heap) = layout_format(panel);
	char *text __free(heap) = NULL;

	append(&text, "# Answers to segctl map. A cell's last line counts; + joins a step.\n");
	append(&text, "chip %s\ndigits %s\n", panel->chip->name, layout);
	for (int i = 0; i < survey->entries; i++) {
		const struct entry *entry = &survey->log[i];
		char *answer __free(heap) = answer_format(&entry->answer, panel);

		append(&text, "%s%d,%d %s\n", entry->joined ? "+" : "",
		       cell_major(panel, entry->cell), cell_minor(panel, entry->cell), answer);
	}
	file_replace(path, text);
}
