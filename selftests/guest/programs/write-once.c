// SPDX-License-Identifier: GPL-2.0-only
/*
 * write-once FILE [OFFSET]: passes all of standard input, even none, to one
 * write(), and prints what that returned.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	static char bytes[16384];
	ssize_t written;
	size_t count;
	int fd;

	if (argc < 2 || argc > 3)
		errx(2, "usage: write-once FILE [OFFSET]");

	count = fread(bytes, 1, sizeof(bytes), stdin);
	if (!feof(stdin))
		errx(2, "cannot read all of the input");

	fd = open(argv[1], O_WRONLY);
	if (fd < 0 || (argc == 3 && lseek(fd, atoll(argv[2]), SEEK_SET) < 0))
		err(1, "%s", argv[1]);

	written = write(fd, bytes, count);
	if (written < 0)
		err(1, "%s", argv[1]);

	printf("%zd\n", written);
	return 0;
}
