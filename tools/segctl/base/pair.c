// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two writes between which no signal can come, not even SIGKILL or SIGSTOP. That takes
 * a single system call, and io_submit() does its writes to sysfs at once and in order.
 */

#include <fcntl.h>
#include <linux/aio_abi.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "file.h"
#include "pair.h"

/* Returns how many of the writes were made. If any was, @error is that of the first. */
static int submit(struct iocb *writes, int *error)
{
	struct iocb *both[] = { &writes[0], &writes[1] };
	static aio_context_t context;
	struct io_event results[2];
	long count;

	if (!context && syscall(SYS_io_setup, 2, &context))
		return 0;
	count = syscall(SYS_io_submit, context, 2L, both);
	if (count <= 0)
		return 0;
	if (syscall(SYS_io_getevents, context, count, count, results, NULL) > 0)
		*error = results[0].res < 0 ? -results[0].res : 0;
	return count;
}

/* Returns 0, or the errno of the first file. The second may be missing. */
int pair_write(const char *dir, const char *const names[2], const char *const values[2])
{
	struct iocb writes[2];
	int done, error = 0;

	for (int i = 0; i < 2; i++) {
		char *path __free(heap) = format("%s/%s", dir, names[i]);

		writes[i] = (struct iocb){
			.aio_lio_opcode = IOCB_CMD_PWRITE,
			.aio_fildes = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC),
			.aio_buf = (uintptr_t)values[i],
			.aio_nbytes = strlen(values[i]),
		};
	}
	done = submit(writes, &error);
	close(writes[0].aio_fildes);
	close(writes[1].aio_fildes);

	/* A kernel may be built without that call. */
	if (done < 1)
		error = file_write(dir, names[0], values[0], strlen(values[0]), -1);
	if (done < 2)
		file_write(dir, names[1], values[1], strlen(values[1]), -1);
	return error;
}
