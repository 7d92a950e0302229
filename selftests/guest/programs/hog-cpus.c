// SPDX-License-Identifier: GPL-2.0-only
/*
 * hog-cpus SECONDS: lets no task run on any CPU for that long. Interrupts go on.
 * Real-time throttling must be off.
 */
#include <err.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static time_t end;

static void take_cpu(long cpu)
{
	struct sched_param top = { .sched_priority = sched_get_priority_max(SCHED_FIFO) };
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	if (sched_setaffinity(0, sizeof(set), &set) || sched_setscheduler(0, SCHED_FIFO, &top))
		err(1, "CPU %ld", cpu);
}

/* Under icount each instruction is a nanosecond, and these cost the host nothing. */
static void *hog(void *cpu)
{
	take_cpu((long)cpu);
	while (time(NULL) < end) {
		for (int i = 0; i < 10000; i++)
			__asm__ volatile(".rept 500; nop; .endr");
	}
	return NULL;
}

int main(int argc, char **argv)
{
	pthread_t thread;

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
	hog(0);
	return 0;
}
