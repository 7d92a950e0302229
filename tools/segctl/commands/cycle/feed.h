/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_FEED_H
#define SEGCTL_FEED_H

#include "reading.h"

/* A file that another program writes. */
struct feed {
	int fd;			/* readable when the file has been written; -1 at first */
	bool all_lines;		/* not only the first has to be complete */
	struct reading whole;	/* the last contents that were complete */
	bool has_whole;
	long long written;	/* their mtime, in ms */
	long long pending;	/* since when newer ones have been incomplete, or 0 */

	int watch;
	enum { WRITER_UNKNOWN, WRITER_BUSY, WRITER_GONE, WRITER_STAYS } writer;
	long long changed;	/* when a write was last seen, or 0 */
	struct reading part;	/* what the present writer has written so far */
};

void feed_update(struct feed *feed, const char *path);
long long feed_age_ms(const struct feed *feed);

#endif
