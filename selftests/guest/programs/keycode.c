// SPDX-License-Identifier: GPL-2.0-only
/* Prints or changes the key code of a scan code, by the calls that udev makes. */
#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	unsigned int entry[2] = { };
	int fd;

	if (argc != 3 && argc != 4)
		errx(2, "usage: keycode /dev/input/eventN SCAN [CODE]");
	fd = open(argv[1], O_RDONLY);
	if (fd < 0)
		err(1, "%s", argv[1]);

	for (int i = 2; i < argc; i++)
		entry[i - 2] = strtoul(argv[i], NULL, 0);
	if (ioctl(fd, argc == 4 ? EVIOCSKEYCODE : EVIOCGKEYCODE, entry))
		err(1, "scan code %s", argv[2]);
	if (argc == 3)
		printf("%u\n", entry[1]);
	return 0;
}
