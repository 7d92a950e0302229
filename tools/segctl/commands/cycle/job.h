/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_JOB_H
#define SEGCTL_JOB_H

#include <sys/types.h>

#include "reading.h"

/* Work that may take long, in a process of its own. */
struct job {
	int fd;			/* readable when there is news; -1 while it does not run */
	struct reading output;	/* of the last run that has ended */
	bool has_output;
	long long started;

	pid_t keeper;
	bool reported;
};

void job_start(struct job *job, void (*work)(const char *argument), const char *argument,
	       int timeout_ms);
void job_collect(struct job *job);
void job_stop(struct job *job);

#endif
