/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files in sysfs and debugfs. Any failure ends the program. */
#ifndef FILES_H
#define FILES_H

#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define DISPLAYS	"/sys/class/segdisp/"
#define COUNTERS	"/sys/kernel/debug/segdisp/"
#define SIM		"/sys/kernel/debug/segdisp-sim/"

#define TEXT_SIZE	4096

__attribute__((format(printf, 2, 3)))
static inline int open_path(int flags, const char *format, ...)
{
	va_list arguments;
	char path[256];
	int fd;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);

	fd = open(path, flags);
	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

__attribute__((format(printf, 2, 3)))
static inline void put_text(int fd, const char *format, ...)
{
	va_list arguments;
	char text[256];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	if (write(fd, text, strlen(text)) < 0)
		err(1, "writing \"%s\"", text);
}

/* Reads the file from its start, ends it with a NUL, and returns its size. */
static inline int get_text(int fd, char text[TEXT_SIZE])
{
	int size = pread(fd, text, TEXT_SIZE - 1, 0);

	if (size < 0)
		err(1, "read");
	text[size] = '\0';
	return size;
}

#endif
