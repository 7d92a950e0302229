/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_PLAYER_H
#define SEGCTL_PLAYER_H

#include "page.h"

/* What clock and cycle hand to the player. */
struct playlist {
	struct page_settings settings;	/* the player keeps its display up to date */
	struct page *pages;
	int count;
	const char *name;		/* of the display */
	int hold_ms;			/* negative: only to the end of the second */
	bool outlasts_display;
};

_Noreturn void play(struct playlist *playlist);

#endif
