// SPDX-License-Identifier: GPL-2.0-only
/* Finding out with the user whether the glass is the one that the overlay describes. */

#include "base/ask.h"
#include "glass.h"
#include "lines.h"

#define SEGMENT_G	6

struct marks {
	int points, colons;
};

/* A narrow position has a 1 or a minus. */
static char character_for(const struct digit *digit, int numeral)
{
	if (digit_is_full(digit))
		return '0' + numeral;
	if (digit_shows(digit, 1))
		return '1';
	return digit->segment[SEGMENT_G] != NO_CELL ? '-' : ' ';
}

/* Each position counts on, and has all its marks. */
static char *test_text(const struct row *row, struct marks *marks)
{
	char *text = NULL;

	for (int i = 0; i < row->count; i++) {
		const struct digit *digit = &row->digit[i];
		const bool colon = digit->colon[0] != NO_CELL;
		/* A colon may serve as the point. */
		const bool point = digit->point != NO_CELL && digit->point != digit->colon[0] &&
				   digit->point != digit->colon[1];

		append(&text, "%c%s%s", character_for(digit, (i + 1) % 10), point ? "." : "",
		       colon ? ":" : "");
		marks->points += point;
		marks->colons += colon;
	}
	return text;
}

static void name_marks(char **words, int count, const char *mark)
{
	const char *joint = *words ? " and" : ", with";

	if (count == 1)
		append(words, "%s the %s", joint, mark);
	else if (count)
		append(words, "%s all %d %ss", joint, count, mark);
}

/* Returns the question that goes with it. */
char *glass_show_test(const struct display *display)
{
	const struct picture everything = panel_all_lit(&display->panel);
	char *texts __free(heap) = NULL;
	char *with __free(heap) = NULL;
	struct marks marks = {};

	for (int row = 0; row < display->panel.rows; row++) {
		char *text __free(heap) = test_text(&display->panel.row[row], &marks);
		char *file __free(heap) = row_file(row, "message");

		if (!text)
			continue;
		display_write(display, file, text);
		append(&texts, "%s%s", texts ? " and " : "", text);
	}
	if (!texts) {
		display_show(display, &everything);
		printf("Everything on %s is lit.\n", display->name);
		return format("Do you see it (y/n)?");
	}

	printf("%s is showing %s.\n", display->name, texts);
	name_marks(&with, marks.points, "point");
	name_marks(&with, marks.colons, "colon");
	return format("Does the glass read %s%s (y/n)?", texts, with ?: "");
}

static bool is_on(const struct directive *wanted, const struct param *param)
{
	struct directive whole __free(directive);
	const struct setting *setting;

	lines_complete(&whole, wanted);
	setting = directive_find(&whole, param);
	return setting && setting_is_on(setting);
}

static void toggle(struct directive *wanted, const struct setting *setting)
{
	const struct param *param = module_param(module_find(wanted->overlay), setting->name);

	if (!is_on(wanted, param)) {
		directive_set(wanted, setting->name, setting->value);
		return;
	}
	directive_unset(wanted, setting->name);
	/* A dtparam= line has it too. */
	if (is_on(wanted, param))
		directive_set(wanted, setting->name, param->preset);
}

/* The other overlay has its own number of digits, and its own glass. */
static void change_overlay(struct directive *wanted, const struct module *module)
{
	struct directive old __free(directive) = *wanted;

	*wanted = (struct directive){ DIRECTIVE_OVERLAY, .overlay = format("%s", module->name) };
	for (const struct setting *each = old.setting; each < old.setting + old.settings; each++)
		if (module_param(module, each->name) && !streq(each->name, "digits"))
			directive_add(wanted, each->name, each->value);
}

static void take_variant(struct directive *wanted, const struct variant *variant)
{
	char *line __free(heap) = format("dtparam=%s", variant->setting ?: "");
	struct directive change __free(directive);

	directive_parse(&change, line);
	if (variant->overlay)
		change_overlay(wanted, module_find(variant->overlay));
	for (int i = 0; i < change.settings; i++) {
		/* A number is no switch, though 180 degrees are. */
		if (variant->overlay || (change.setting[i].value &&
					 !streq(change.setting[i].name, "rotate")))
			directive_set(wanted, change.setting[i].name, change.setting[i].value);
		else
			toggle(wanted, &change.setting[i]);
	}
}

/* After a no. Returns whether the user has chosen one, which @wanted then is. */
bool glass_offer_variants(struct directive *wanted)
{
	const struct overlay *info = module_find(wanted->overlay)->info;
	int count = 0;

	if (!info || !info->variants->symptom)
		return false;
	puts("\nModules that look alike differ. What is wrong with yours?");
	for (const struct variant *variant = info->variants; variant->symptom; variant++)
		printf("  %d  %s (%s%s%s)\n", ++count, variant->symptom, variant->overlay ?: "",
		       variant->overlay && variant->setting ? "," : "", variant->setting ?: "");
	printf("  %d  It stays dark, or it is none of these\n", count + 1);

	for (const char *answer; (answer = ask("Which is it?")) && *answer && *answer != 'n';) {
		int number;
		const char *end = scan_number(answer, &number);

		if (!end || *end || number < 1 || number > count + 1) {
			note("answer with a number from 1 to %d", count + 1);
			continue;
		}
		if (number <= count)
			take_variant(wanted, &info->variants[number - 1]);
		return number <= count;
	}
	return false;
}
