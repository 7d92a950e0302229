// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each run of a job has a keeper: a process that starts the work, takes its output, ends it
 * in time, and then kills all that it has left behind. The keeper does that whatever becomes
 * of segctl, even after SIGKILL, since it sees its pipe close.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/wait.h"
#include "job.h"

#define STOP_MS	1000

enum { OUTPUT, ERRORS, EXITS, REPORT, SOURCES };

static void close_others(int kept)
{
	char **names __free(list) = dir_list("/proc/self/fd", NULL);

	for (char **name = names; *name; name++)
		if (atoi(*name) > STDERR_FILENO && atoi(*name) != kept)
			close(atoi(*name));
}

/* Returns the process, or -1. */
static pid_t spawn(void (*work)(const char *argument), const char *argument, struct pollfd *fds)
{
	int output[2], errors[2];
	sigset_t none;
	pid_t pid;

	if (pipe(output) || pipe(errors))
		return -1;
	pid = fork();
	if (!pid) {
		setpgid(0, 0);
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(errors[1], STDERR_FILENO);
		close_others(-1);
		/* systemd has it ignored, and pipelines rely on it. */
		signal(SIGPIPE, SIG_DFL);
		sigemptyset(&none);
		sigprocmask(SIG_SETMASK, &none, NULL);
		work(argument);
		_exit(EXIT_SUCCESS);
	}

	/* The writing ends stay open, so these never report an end. */
	fds[OUTPUT] = (struct pollfd){ .fd = output[0], .events = POLLIN };
	fds[ERRORS] = (struct pollfd){ .fd = errors[0], .events = POLLIN };
	fcntl(output[0], F_SETFL, O_NONBLOCK);
	fcntl(errors[0], F_SETFL, O_NONBLOCK);
	return pid;
}

/* Keeps the start of what comes, and returns how much came. */
static int take(int fd, struct reading *reading)
{
	char data[1 << 16];
	const int got = read(fd, data, sizeof(data));
	const int kept = MIN(got, INPUT_BUFFER - reading->size);

	if (got < 0)
		return 0;
	memcpy(reading->data + reading->size, data, kept);
	reading->size += kept;
	return got;
}

static void explain(struct reading *output, const struct reading *errors, int status)
{
	const char *flaw;
	char *said __free(heap) = reading_line(errors, 0, &flaw);

	if (said && *said)
		reading_fail(output, "%s", said);
	else if (WIFSIGNALED(status))
		reading_fail(output, "%s", strsignal(WTERMSIG(status)));
	else
		reading_fail(output, "it ended with status %d", WEXITSTATUS(status));
}

static void attend(pid_t pid, struct pollfd *fds, int timeout_ms, struct reading *output)
{
	const long long end = now_ms() + timeout_ms;
	struct signalfd_siginfo info;
	struct reading errors = {};
	int status = 0, total = 0;

	for (bool ended = false; !ended;) {
		poll(fds, SOURCES, MAX(end - now_ms(), 0));
		if (read(fds[EXITS].fd, &info, sizeof(info)) > 0)
			for (pid_t one; !ended && (one = waitpid(-1, &status, WNOHANG)) > 0;)
				ended = one == pid;
		total += take(fds[OUTPUT].fd, output) + take(fds[ERRORS].fd, &errors);

		if (total > INPUT_MIB_MAX << 20) {
			reading_fail(output, "it printed over %d MiB", INPUT_MIB_MAX);
			return;
		}
		if (!ended && (now_ms() >= end || fds[REPORT].revents)) {
			reading_fail(output, "it took longer than the --timeout of %d ms",
				     timeout_ms);
			return;
		}
	}
	if (status)
		explain(output, &errors, status);
}

static bool is_our_child(const char *pid)
{
	char *path __free(heap) = format("/proc/%s/stat", pid);
	char *fields __free(heap) = file_read(path, NULL, NULL);
	const char *name_end = fields ? strrchr(fields, ')') : NULL;
	int parent;

	return name_end && sscanf(name_end, ") %*c %d", &parent) == 1 && parent == getpid();
}

/* Every orphan becomes the keeper's child, even one that has made itself a daemon. */
static void kill_descendants(void)
{
	for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;) {
		char **names __free(list) = dir_list(reaped ? "" : "/proc", NULL);

		for (char **name = names; *name; name++) {
			if (atoi(*name) > 1 && is_our_child(*name)) {
				kill(-atoi(*name), SIGKILL);
				kill(atoi(*name), SIGKILL);
			}
		}
		if (!reaped)
			wait(NULL);
	}
}

static _Noreturn void keep(int report, void (*work)(const char *argument), const char *argument,
			   int timeout_ms)
{
	struct pollfd fds[SOURCES] = { [EXITS].events = POLLIN, [REPORT].fd = report };
	struct reading output = {};
	sigset_t signals;
	bool delivered;
	pid_t pid;

	/* What is aimed at segctl, by its group or by its name, shall miss the keeper. */
	setsid();
	prctl(PR_SET_NAME, "segctl-keeper");
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	undo_forget();
	close_others(report);

	sigfillset(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	fds[EXITS].fd = signalfd(-1, &signals, SFD_NONBLOCK);

	pid = fds[EXITS].fd < 0 ? -1 : spawn(work, argument, fds);
	if (pid < 0)
		reading_fail(&output, "cannot start it: %s", strerror(errno));
	else
		attend(pid, fds, timeout_ms, &output);

	/* This comes first, since a process that hangs in the kernel dies only afterwards. */
	delivered = write(report, &output, sizeof(output)) == sizeof(output);
	if (pid > 0)
		kill(-pid, SIGKILL);
	kill_descendants();
	_exit(!delivered);
}

/* @work prints its result. Or it says why not on stderr, and ends with _exit(1). */
void job_start(struct job *job, void (*work)(const char *argument), const char *argument,
	       int timeout_ms)
{
	int report[2] = { -1, -1 };

	job->started = now_ms();
	job->reported = false;
	job->keeper = pipe2(report, O_CLOEXEC) ? -1 : fork();
	if (!job->keeper)
		keep(report[1], work, argument, timeout_ms);

	if (job->keeper < 0) {
		reading_fail(&job->output, "cannot start it: %s", strerror(errno));
		job->has_output = true;
		close(report[0]);
	} else {
		job->fd = report[0];
	}
	close(report[1]);
}

/* For when its fd is readable. The report comes first, and the end when nothing is left. */
void job_collect(struct job *job)
{
	size_t size = 0;

	for (ssize_t got = 1; got > 0 && size < sizeof(job->output); size += MAX(got, 0))
		got = read(job->fd, (char *)&job->output + size, sizeof(job->output) - size);

	job->has_output = true;
	if (size == sizeof(job->output)) {
		job->reported = true;
		return;
	}
	if (!job->reported)
		reading_fail(&job->output, "it was killed");
	job_stop(job);
}

void job_stop(struct job *job)
{
	if (job->fd < 0)
		return;
	close(job->fd);
	job->fd = -1;
	for (int ms = 0; ms < STOP_MS && !waitpid(job->keeper, NULL, WNOHANG); ms++)
		usleep(1000);
}
