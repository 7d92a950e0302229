/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PAGE_H
#define SEGCTL_PAGE_H

#include "display/display.h"
#include "feed.h"
#include "job.h"

/* What all pages have in common. */
struct page_settings {
	const struct display *display;
	int row;
	int delay_ms, timeout_ms, max_age_ms;
	bool blink, fahrenheit;
};

struct page {
	const char *name;		/* as the user wrote it */
	const struct page_kind *kind;
	const char *argument;		/* what follows the colon, or NULL */
	const struct page_settings *settings;
	struct feed feed;
	struct job job;
	bool told;			/* why it has no value */
};

void page_parse(struct page *page, const char *name, const struct page_settings *settings);
void page_make_clock(struct page *page, const char *pattern, const struct page_settings *settings);
bool page_is_clock(const struct page *page);
int page_period_ms(const struct page *page);
char *page_text(struct page *page, const char *shown);

void page_prepare(struct page *page);
int page_fd(const struct page *page);
void page_collect(struct page *page);
void page_forget(struct page *page);

#endif
