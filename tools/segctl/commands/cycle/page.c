// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of page. Each gives its text, or NULL if it has no value now. */

#include <unistd.h>

#include "address.h"
#include "base/unicode.h"
#include "base/wait.h"
#include "display/fit.h"
#include "face.h"
#include "page.h"
#include "thermometer.h"

#define CPU_TEMPERATURE	"/sys/class/thermal/thermal_zone0/temp"

struct page_kind {
	const char *name;
	const char *argument;	/* its name in the help, if it takes one */
	/* Sets @error if the lack of a value has a cause. */
	char *(*text)(struct page *page, const char **error);
	/* What it has done by a job, if anything */
	void (*work)(const char *argument);
};

static const struct row *row_of(const struct page *page)
{
	return &page->settings->display->panel.row[page->settings->row];
}

static char *page_time(struct page *page, const char **error)
{
	*error = "it is too long for a display";
	return format_time(page->argument ?: row_time_format(row_of(page)), date_ms() / 1000);
}

static char *page_date(struct page *page, const char **error)
{
	*error = "it is too long for a display";
	return format_time(page->argument ?: row_date_format(row_of(page)), date_ms() / 1000);
}

/* The first of the @forms that stands still, or else the last. It frees the others. */
static char *fitted(const struct page *page, char **forms)
{
	char *text = NULL;

	for (; *forms; forms++) {
		if (!text && (!forms[1] || row_fits(row_of(page), *forms)))
			text = *forms;
		else
			free(*forms);
	}
	return text;
}

static char *degrees(const struct page *page, const struct reading *reading, const char **error)
{
	const char unit = page->settings->fahrenheit ? 'F' : 'C';
	int milli, whole;

	*error = thermometer_parse(reading, &milli);
	if (*error)
		return NULL;
	if (unit == 'F')
		milli = (milli * 9 + 32000 * 5) / 5;
	/* printf() would make 22 of 22.5, and -0 of -0.4. */
	whole = (milli + (milli < 0 ? -500 : 500)) / 1000;

	return fitted(page, (char *[]){
		format("%.1f°%c", abs(milli) < 50 ? 0 : milli / 1000.0, unit),
		format("%d°%c", whole, unit), format("%d°", whole), format("%d", whole), NULL });
}

static char *page_cpu(struct page *page, const char **error)
{
	char *path __free(heap) = system_path(CPU_TEMPERATURE);

	feed_update(&page->feed, path);
	return page->feed.has_whole ? degrees(page, &page->feed.whole, error) : NULL;
}

static char *page_sensor(struct page *page, const char **error)
{
	return page->job.has_output ? degrees(page, &page->job.output, error) : NULL;
}

static char *page_load(struct page *page, const char **error)
{
	char *path __free(heap) = system_path("/proc/loadavg");
	char *text __free(heap) = file_read(path, NULL, NULL);
	double load;

	*error = "cannot read /proc/loadavg";
	if (!text || sscanf(text, "%lf", &load) != 1)
		return NULL;
	return fitted(page, (char *[]){
		format("L %.2f", load), format("L%.2f", load), format("L%.1f", load),
		format("%.1f", load), format("%.0f", load), NULL });
}

static char *page_ip(struct page *page, const char **error)
{
	(void)page;
	*error = "there is no network";
	return address_find();
}

static char *plain(const char *line, const char **error)
{
	char *colorless __free(heap) = drop_colors(line);
	char *text = transliterate(colorless);

	if (strlen(text) <= SEGDISP_TEXT_MAX)
		return text;
	*error = "the line is too long for a display";
	free(text);
	return NULL;
}

static char *first_line(const struct reading *reading, const char **error)
{
	char *line __free(heap) = NULL;
	char *text;

	*error = "its first line is empty";
	line = reading_line(reading, 0, error);
	text = line ? plain(line, error) : NULL;
	if (text && text[strspn(text, " \t")])
		return text;
	free(text);
	return NULL;
}

static char *page_file(struct page *page, const char **error)
{
	const int max_age_ms = page->settings->max_age_ms;
	char *text;

	feed_update(&page->feed, page->argument);
	text = page->feed.has_whole ? first_line(&page->feed.whole, error) : NULL;
	if (!text || !max_age_ms || feed_age_ms(&page->feed) <= max_age_ms)
		return text;

	free(text);
	text = must(calloc(1, DIGITS_MAX + 1));
	return memset(text, '-', row_longest_run(row_of(page)));
}

static char *page_command(struct page *page, const char **error)
{
	return page->job.has_output ? first_line(&page->job.output, error) : NULL;
}

static void run_shell(const char *command)
{
	execl("/bin/sh", "sh", "-c", command, NULL);
	perror("/bin/sh");
	_exit(EXIT_FAILURE);
}

static char *page_words(struct page *page, const char **error)
{
	return plain(page->argument, error);
}

/* page_make_clock() takes the first. */
static const struct page_kind kinds[] = {
	{ "time", NULL, page_time, NULL },
	{ "time", "FORMAT", page_time, NULL },
	{ "date", NULL, page_date, NULL },
	{ "date", "FORMAT", page_date, NULL },
	{ "temp", NULL, page_cpu, NULL },
	{ "temp", "PATH", page_sensor, thermometer_print },
	{ "load", NULL, page_load, NULL },
	{ "ip", NULL, page_ip, NULL },
	{ "file", "PATH", page_file, NULL },
	{ "cmd", "COMMAND", page_command, run_shell },
	{ "text", "WORDS", page_words, NULL },
};

/* @pattern is NULL for the one that suits the glass. */
void page_make_clock(struct page *page, const char *pattern, const struct page_settings *settings)
{
	*page = (struct page){
		.name = kinds->name, .kind = kinds, .argument = pattern, .settings = settings,
		.feed.fd = -1, .job.fd = -1,
	};
}

static const struct page_kind *find_kind(const char *name)
{
	char *word __free(heap) = format("%.*s", (int)strcspn(name, ":"), name);
	const char *colon = strchr(name, ':');
	char *all __free(heap) = NULL;

	for (const struct page_kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		if (!strcasecmp(word, kind->name) && (kind->argument ? colon && colon[1] : !colon))
			return kind;
		append(&all, "%s%s%s%s", all ? ", " : "", kind->name, kind->argument ? ":" : "",
		       kind->argument ?: "");
	}
	die(STATUS_USAGE,
	    "'%s' is no display and no page; give %s, with quotes around one that has blanks", name,
	    all);
}

void page_parse(struct page *page, const char *name, const struct page_settings *settings)
{
	char *quoted __free(heap) = format("'%s'", name);
	const char *colon = strchr(name, ':'), *error = NULL;

	page_make_clock(page, colon ? colon + 1 : NULL, settings);
	page->name = name;
	page->kind = find_kind(name);

	if (colon && page_is_clock(page))
		face_check(quoted, page->argument, false);
	if (page->kind->text == page_words)
		free(page_words(page, &error));
	if (error)
		die(STATUS_USAGE, "a text: page has over %d bytes; shorten it", SEGDISP_TEXT_MAX);
}

/* Whether it changes with the time of day, and with nothing else. */
bool page_is_clock(const struct page *page)
{
	return page->kind->text == page_time || page->kind->text == page_date;
}

static bool blinks(const struct page *page)
{
	return page->kind->text == page_time && page->settings->blink;
}

/* While it is on the glass, it wants a look at each multiple of this. 0 is never. */
int page_period_ms(const struct page *page)
{
	if (blinks(page))
		return BLINK_MS;
	if (page->kind->text == page_time && !page->argument)
		return face_period_ms(row_time_format(row_of(page)));
	if (page_is_clock(page))
		return face_period_ms(page->argument ?: "");
	if (page->kind->text == page_file && (page->settings->max_age_ms || page->feed.pending))
		return 1000;
	return 0;
}

/* A time comes with its colon first, even in the dark half of a second: see face_blink(). */
static char *blink(struct page *page, const char *time, const char *shown)
{
	const struct page_settings *settings = page->settings;
	const char *shape = page->argument ? time : row_time_format(row_of(page));
	char *lit __free(heap) = face_blink(settings->display, settings->row, time, shape, true);
	char *dark __free(heap) = face_blink(settings->display, settings->row, time, shape, false);
	const bool stands = shown && (streq(shown, lit) || streq(shown, dark));

	return format("%s", stands && date_ms() / BLINK_MS % 2 ? dark : lit);
}

/* @shown is our text on the glass, or NULL. */
char *page_text(struct page *page, const char *shown)
{
	const char *error = NULL;
	char *text = page->kind->text(page, &error);
	char *time __free(heap) = NULL;

	if (!text && error && !page->told)
		note("%s has no value: %s", page->name, error);
	page->told = !text && (error || page->told);

	/* The driver drops a CR at the end, and the text would not read back as ours. */
	while (text && ends_with(text, "\r"))
		text[strlen(text) - 1] = '\0';
	if (!text || !blinks(page))
		return text;
	time = text;
	return blink(page, time, shown);
}

/* Its turn is next. One that is over at once must not make the pages race. */
void page_prepare(struct page *page)
{
	struct job *job = &page->job;

	if (page->kind->work && job->fd < 0 &&
	    (!job->started || now_ms() - job->started >= page->settings->delay_ms))
		job_start(job, page->kind->work, page->argument, page->settings->timeout_ms);
}

/* When this is readable, it is time for page_collect(). It may be -1. */
int page_fd(const struct page *page)
{
	if (page->kind->work)
		return page->job.fd;
	return page->kind->text == page_file ? page->feed.fd : -1;
}

void page_collect(struct page *page)
{
	if (page->kind->work)
		job_collect(&page->job);
	else
		feed_update(&page->feed, page->argument);
}

/* Ends its job, and drops what that has found. */
void page_forget(struct page *page)
{
	job_stop(&page->job);
	page->job = (struct job){ .fd = -1 };
}
