// SPDX-License-Identifier: GPL-2.0-only
/* Running other programs. */

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program.h"

/* Returns whether it succeeded. If it could not start, errno says why, and is otherwise 0. */
bool program_run(char *const argv[])
{
	int status, error;
	pid_t pid;

	fflush(stdout);
	error = posix_spawnp(&pid, *argv, NULL, NULL, argv, environ);
	if (error || waitpid(pid, &status, 0) != pid)
		status = 1;
	errno = error;
	return !status;
}

/* What a fixed shell command prints, or NULL. */
char *program_output(const char *command)
{
	FILE *pipe = popen(command, "r");
	char *text = NULL;
	size_t room;

	if (pipe && getdelim(&text, &room, '\0', pipe) < 0) {
		free(text);
		text = NULL;
	}
	if (pipe)
		pclose(pipe);
	return text;
}
