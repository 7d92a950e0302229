// SPDX-License-Identifier: GPL-2.0-only
/*
 * starve nice|idle|quota|fair LOOPS WATCHDOG FILE...: until it is killed, runs busy
 * loops, and for each file a writer that the scheduler treats in that way.
 *
 * WATCHDOG gets an ordinary task's keep-alive three times a second, unless it is "-".
 * The caller becomes a real-time task, so that it can watch. Each write adds a
 * byte to /tmp/writes.
 */
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "files.h"
#include "spin.h"

static void schedule_as(pid_t pid, int policy, int priority)
{
	if (sched_setscheduler(pid, policy, &(struct sched_param){ priority }))
		err(1, "policy %d", policy);
}

static void *loop(void *unused)
{
	for (;;)
		spin();
	return unused;
}

/* The changes lie far apart, so that each write takes several frames. */
static void writer(const char *way, const char *path)
{
	int fd = open_path(O_WRONLY, "%s", path);
	int tally = open_path(O_WRONLY | O_APPEND, "/tmp/writes");
	char bytes[48] = { };
	struct stat file;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	fstat(fd, &file);
	if (!strcmp(way, "nice"))
		setpriority(PRIO_PROCESS, 0, 19);
	else if (!strcmp(way, "idle"))
		schedule_as(0, SCHED_IDLE, 0);
	else if (!strcmp(way, "quota"))
		put_text(open_path(O_WRONLY, "/sys/fs/cgroup/starved/cgroup.procs"), "0");

	for (;;) {
		for (size_t i = 0; i < sizeof(bytes); i += 4)
			bytes[i] ^= 1;
		lseek(fd, 0, SEEK_SET);
		if (write(fd, bytes, file.st_size ?: 1) < 0)
			err(1, "FAIL: %s", path);
		put_text(tally, ".");
	}
}

int main(int argc, char **argv)
{
	pthread_t thread;
	int watchdog;

	if (argc < 5)
		errx(2, "usage: starve WAY LOOPS WATCHDOG FILE...");

	schedule_as(getppid(), SCHED_FIFO, 60);
	schedule_as(0, SCHED_OTHER, 0);
	watchdog = open_path(O_WRONLY, "%s", strcmp(argv[3], "-") ? argv[3] : "/dev/null");

	for (int i = 4; i < argc; i++) {
		if (!fork())
			writer(argv[1], argv[i]);
	}
	/* So that the loops catch the writers at work */
	usleep(10000);
	for (int i = atoi(argv[2]); i; i--) {
		if (pthread_create(&thread, NULL, loop, NULL))
			errx(1, "cannot start a thread");
	}
	for (;;) {
		put_text(watchdog, ".");
		usleep(333333);
	}
}
