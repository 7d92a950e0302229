// SPDX-License-Identifier: GPL-2.0-only
/*
 * hog-cpus SECONDS: lets no task run on any CPU for that long. Interrupts go on.
 * It says when the time is up, before any task can run again. Real-time
 * throttling must be off.
 */
#include <err.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "spin.h"

static void take_cpu(long cpu)
{
	struct sched_param top = { .sched_priority = sched_get_priority_max(SCHED_FIFO) };
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	if (sched_setaffinity(0, sizeof(set), &set) || sched_setscheduler(0, SCHED_FIFO, &top))
		err(1, "CPU %ld", cpu);
}

static void *hog(void *cpu)
{
	take_cpu((long)cpu);
	for (;;)
		spin();
	return NULL;
}

int main(int argc, char **argv)
{
	pthread_t thread;
	time_t end;

	if (argc != 2)
		errx(2, "usage: hog-cpus SECONDS");
	end = time(NULL) + atoi(argv[1]);

	/* The threads start on this CPU, and leave it when this one sleeps. */
	take_cpu(0);
	for (long cpu = sysconf(_SC_NPROCESSORS_ONLN) - 1; cpu > 0; cpu--) {
		if (pthread_create(&thread, NULL, hog, (void *)cpu))
			errx(1, "cannot start a thread");
		usleep(10000);
	}
	while (time(NULL) < end)
		spin();

	puts("the time is up");
	return 0;
}
