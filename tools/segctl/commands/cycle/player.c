// SPDX-License-Identifier: GPL-2.0-only
/* Shows pages in turn, and gives way to other programs. Both clock and cycle are this. */

#include <limits.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/wait.h"
#include "dim.h"
#include "display/borrow.h"
#include "player.h"
#include "watch.h"

#define FOR_EVER	LLONG_MAX
/* How often to look for a display that has gone, or that udev has not yet handed over */
#define RETRY_MS	1000
/* How often to look whether segctl test or map is done */
#define BORROWED_MS	250
/* How late an update may be before the driver shows dashes */
#define GRACE_MS	5000
/* How long a write to ram stays. It is no text, and may have left a wrong number. */
#define RAM_HOLD_MS	1000
/* How long a first page may take for its value, and still be the first */
#define START_MS	200
/* A file that is written without a pause is read this often. */
#define COLLECT_MS	20
/* After so long a break, what the jobs found before it is too old to be shown. */
#define BREAK_MS	60000

static struct playlist *list;
static const struct display *display;	/* NULL while it is away */
static struct pollfd *fds;
static char *message_file;
static char *shown;			/* our text on the glass, or NULL */
static int claim = -1;			/* on the row, while it has our text */

static char *read_row(void)
{
	char *text = file_read(display->dir, message_file, NULL);

	if (text && ends_with(text, "\n"))
		text[strlen(text) - 1] = '\0';
	return text;
}

static bool shows_our_text(void)
{
	char *found __free(heap) = read_row();

	return found && shown && streq(found, shown);
}

static void release_row(void)
{
	display_release(claim);
	claim = -1;
}

static void forget_text(void)
{
	free(shown);
	shown = NULL;
	release_row();
}

/* Numbers that have stopped would be wrong. */
static void finish(void)
{
	if (display && shown && (!display_is_borrowed(display) || shows_our_text()))
		display_try_write(display, message_file, "");
	dim_end();
	for (int i = 0; i < list->count; i++)
		page_forget(&list->pages[i]);
}

static void find_display(void)
{
	display = NULL;
	release_row();
	for (int refusals = 0; !display;) {
		const struct display *found;
		char *path __free(heap) = NULL;

		display_forget_all();
		found = list->outlasts_display ? display_find(list->name) : display_get(list->name);
		path = found ? format("%s/%s", found->dir, message_file) : NULL;
		if (path && !access(path, W_OK)) {
			display = found;
			continue;
		}
		if (!list->outlasts_display)
			display_die(found, errno, "write", message_file);
		/* udev has had its time by then. */
		if (path && ++refusals == 10)
			note("still cannot write %s: %s; see 'segctl doctor'", path,
			     strerror(errno));
		wait_ms(RETRY_MS);
	}

	list->settings.display = display;
	watch_start(display->dir, list->settings.row);
	dim_start(display);
}

/*
 * Does what is due at this time of day. Returns the time to the next tick, or 0 for none.
 * The tick is asked for first, so that none falls between a look at the time and the wait.
 */
static int look_at_clock(int period_ms)
{
	int ms = watch_clock(period_ms ?: dim_period_ms());

	if (dim_period_ms() && !display_is_borrowed(display))
		dim_update(display);
	if (dim_period_ms() && dim_period_ms() < ms)
		ms = watch_clock(dim_period_ms());
	return ms;
}

/* Sleeps until @end or until anything happens, and takes in what the pages have got. */
static enum event sleep_until(long long end)
{
	static long long collected;
	struct pollfd *news = fds + WATCH_SOURCES;
	bool any = false;
	enum event event;

	for (int i = 0; i < list->count; i++)
		news[i] = (struct pollfd){ .fd = page_fd(&list->pages[i]), .events = POLLIN };
	event = watch_wait(fds, WATCH_SOURCES + list->count,
			   end == FOR_EVER ? -1 : MAX(end - now_ms(), 0));

	for (int i = 0; i < list->count; i++) {
		if (news[i].revents)
			page_collect(&list->pages[i]);
		any |= news[i].revents;
	}
	if (any) {
		wait_ms(now_ms() - collected < COLLECT_MS ? COLLECT_MS : 0);
		collected = now_ms();
	}
	if (event == EVENT_DISPLAYS)
		find_display();
	return any && event == EVENT_NONE ? EVENT_NEWS : event;
}

/* Another's text stays for the hold, and until it has come round to its start again. */
static long long hold_end(enum event event, long long end)
{
	char *text __free(heap) = read_row();

	if (list->hold_ms < 0)
		return end ?: now_ms() + 1000 - date_ms() % 1000;
	if (event == EVENT_RAM)
		return MAX(end, now_ms() + RAM_HOLD_MS);
	return now_ms() + MAX(list->hold_ms, display_round_ms(display, list->settings.row,
							      text ?: ""));
}

static void hold(enum event event)
{
	for (long long end = 0;; event = sleep_until(end)) {
		/* What a write to ram leaves of our text is still ours to clear. */
		if (event == EVENT_WRITTEN && list->hold_ms >= 0)
			forget_text();
		if (event == EVENT_WRITTEN || event == EVENT_RAM)
			end = hold_end(event, end);
		if (now_ms() >= end)
			return;
		look_at_clock(0);
	}
}

static void stand_back(void)
{
	while (display_is_borrowed(display))
		sleep_until(now_ms() + BORROWED_MS);
	watch_forget_writes();
}

/* Shows @text, and dashes unless we are back soon after @ms. Returns whether that worked. */
static bool show(const char *text, long long ms)
{
	const int row = list->settings.row, expire_ms = *text ? ms + GRACE_MS : 0;
	int error = 0;

	if (claim < 0)
		claim = display_claim_row(display, row);
	if (display_is_borrowed(display)) {
		stand_back();
		return false;
	}

	if (shown && streq(shown, text) && shows_our_text()) {
		display_expire(display, row, expire_ms);
	} else {
		free(shown);
		shown = format("%s", text);
		error = display_feed(display, row, text, expire_ms);
		watch_forget_writes();
	}
	if (error && error != EIO) {
		if (!list->outlasts_display)
			display_die(display, error, "write", message_file);
		wait_ms(RETRY_MS);
		find_display();
		return false;
	}

	if (shows_our_text())
		return true;

	/* The text of whoever came in between must not expire with ours. */
	display_expire(display, row, 0);
	hold(display_is_borrowed(display) ? EVENT_NONE : EVENT_WRITTEN);
	return false;
}

/* Returns when the page needs another look, and false if another program has had the row. */
static bool wait_on_page(long long end, bool is_dark)
{
	char *timer __free(heap) = row_file(list->settings.row, "expire_ms");

	for (;;) {
		const enum event event = sleep_until(end);

		if (event == EVENT_NEWS && is_dark)
			return false;
		if (event != EVENT_WRITTEN && event != EVENT_RAM)
			return true;
		if (display_is_borrowed(display)) {
			stand_back();
			return false;
		}
		if (is_dark || !shows_our_text()) {
			hold(event);
			return false;
		}
		/*
		 * Opening the file as a shell does counts as a write, and the text comes only
		 * after it. So a write that has not even disarmed the row does not end the wait.
		 */
		if (now_ms() >= end || !file_read_number(display->dir, timer, 1))
			return true;
	}
}

/* Returns whether the page had a value. With NULL, the row is dark for as long. */
static bool show_page(struct page *page)
{
	const struct page_settings *settings = &list->settings;
	long long end = 0;

	do {
		const int tick_ms = look_at_clock(page ? page_period_ms(page) : 0);
		char *text __free(heap) = page ? page_text(page, shown) : format("%s", "");

		if (!text)
			return false;
		if (!end && page && list->count == 1 && page_is_clock(page))
			end = FOR_EVER;
		else if (!end)
			end = now_ms() + settings->delay_ms +
			      display_scroll_ms(display, settings->row, text);

		if (!show(text, MIN(MAX(end - now_ms(), 0), tick_ms ?: INT_MAX)) ||
		    !wait_on_page(end, !*text))
			break;
	} while (now_ms() < end);

	if (now_ms() - end > BREAK_MS)
		for (int i = 0; i < list->count; i++)
			page_forget(&list->pages[i]);
	return true;
}

void play(struct playlist *playlist)
{
	struct page *pages = playlist->pages;

	list = playlist;
	fds = must(calloc(WATCH_SOURCES + list->count, sizeof(*fds)));
	message_file = row_file(list->settings.row, "message");
	undo_at_end(finish);
	find_display();

	for (int i = 0; i < list->count; i++)
		page_prepare(&pages[i]);
	for (const long long end = now_ms() + START_MS;
	     pages->job.fd >= 0 && !pages->job.has_output && now_ms() < end;)
		sleep_until(end);

	for (;;) {
		bool any = false;

		for (int i = 0; i < list->count; i++) {
			page_prepare(&pages[(i + 1) % list->count]);
			any |= show_page(&pages[i]);
		}
		if (!any)
			show_page(NULL);
	}
}
