// SPDX-License-Identifier: GPL-2.0-only
/* Small files and directories, as sysfs has them. */

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

/* More than any attribute, property or module index, and less than /dev/zero. */
#define FILE_SIZE_MAX	(16 << 20)

char *system_path(const char *path)
{
	return format("%s%s", secure_getenv("SEGCTL_ROOT") ?: "", path);
}

static char *join(const char *dir, const char *name)
{
	return name ? format("%s/%s", dir, name) : format("%s", dir);
}

bool file_exists(const char *dir, const char *name)
{
	char *path __free(heap) = join(dir, name);

	return !access(path, F_OK);
}

/* The whole file and a NUL, or NULL with errno set. @name and @size may be NULL. */
char *file_read(const char *dir, const char *name, size_t *size)
{
	char *path __free(heap) = join(dir, name);
	size_t len = 0, room = 4096;
	int fd, error = 0;
	char *data;
	ssize_t got;

	fd = open(path, O_RDONLY);
	if (fd < 0)
		return NULL;

	data = must(malloc(room + 1));
	while (!error && (got = read(fd, data + len, room - len))) {
		if (got < 0)
			error = errno;
		else
			len += got;
		if (len == FILE_SIZE_MAX) {
			error = EFBIG;
		} else if (len == room) {
			room *= 2;
			data = must(realloc(data, room + 1));
		}
	}
	close(fd);
	if (error) {
		free(data);
		errno = error;
		return NULL;
	}

	data[len] = '\0';
	if (size)
		*size = len;
	return data;
}

int file_read_number(const char *dir, const char *name, int fallback)
{
	char *text __free(heap) = file_read(dir, name, NULL);
	int value;

	return text && scan_number(text, &value) ? value : fallback;
}

/*
 * One write(), since sysfs takes each as a whole value. A negative @offset
 * replaces the contents. Returns 0 or an errno.
 */
int file_write(const char *dir, const char *name, const void *data, size_t size, off_t offset)
{
	char *path __free(heap) = join(dir, name);
	int fd, error = 0;
	ssize_t done;

	fd = open(path, O_WRONLY | (offset < 0 ? O_TRUNC : 0));
	if (fd < 0)
		return errno;

	done = offset < 0 ? write(fd, data, size) : pwrite(fd, data, size, offset);
	if (done != (ssize_t)size)
		error = done < 0 ? errno : EFBIG;
	close(fd);
	return error;
}

static int write_all(int fd, const char *data, size_t size)
{
	for (ssize_t done; size; data += done, size -= done) {
		done = write(fd, data, size);
		if (done < 0)
			return -1;
	}
	return 0;
}

/* Whole or not at all, even if the power fails. A link stays, and so do mode and owner. */
void file_replace(const char *name, const void *data, size_t size)
{
	char *path __free(heap) = realpath(name, NULL) ?: format("%s", name);
	char *temporary __free(heap) = format("%s.XXXXXX", path);
	const mode_t mask = umask(0);
	sigset_t all, before;
	int fd, error = 0;
	struct stat st;

	umask(mask);
	/* No signal shall leave the temporary file behind. SIGXFSZ becomes an error. */
	signal(SIGXFSZ, SIG_IGN);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	fd = mkstemp(temporary);
	if (fd < 0)
		die_errno(errno, "write", name);

	/* A file system without modes may refuse, and only root can give a file away. */
	if (stat(path, &st))
		st.st_mode = DEFFILEMODE & ~mask;
	else if (fchown(fd, st.st_uid, st.st_gid))
		st.st_mode &= ACCESSPERMS;
	fchmod(fd, st.st_mode);
	if (write_all(fd, data, size) || fsync(fd) || rename(temporary, path)) {
		error = errno;
		unlink(temporary);
	}
	/* On FAT, this is what records the new name. */
	fsync(fd);
	close(fd);
	sigprocmask(SIG_SETMASK, &before, NULL);
	if (error)
		die_errno(error, "write", name);
}

/* No earlier copy is lost: a later one gets a number. Returns the copy's path. */
char *file_keep_copy(const char *path)
{
	size_t size, old_size;
	char *data __free(heap) = file_read(path, NULL, &size);

	if (!data)
		die_errno(errno, "read", path);
	for (int number = 1;; number++) {
		char *copy = format(number > 1 ? "%s.before-segctl-%d" : "%s.before-segctl", path,
				    number);
		char *old __free(heap) = file_read(copy, NULL, &old_size);

		if (!file_exists(copy, NULL)) {
			file_replace(copy, data, size);
			return copy;
		}
		if (old && old_size == size && !memcmp(old, data, size))
			return copy;
		free(copy);
	}
}

/* Where a link leads, or NULL. */
char *file_resolve(const char *dir, const char *name)
{
	char *path __free(heap) = join(dir, name);

	return realpath(path, NULL);
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static int is_directory(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && is_visible(entry);
}

static char **list_names(const char *path, int (*wanted)(const struct dirent *entry))
{
	struct dirent **entries __free(heap) = NULL;
	int count = scandir(path, &entries, wanted, versionsort);
	char **list = must(calloc(count > 0 ? count + 1 : 1, sizeof(*list)));

	for (int i = 0; i < count; i++) {
		list[i] = format("%s", entries[i]->d_name);
		free(entries[i]);
	}
	return list;
}

/* Names in natural order, then NULL. A missing directory is an empty one. */
char **dir_list(const char *dir, const char *name)
{
	char *path __free(heap) = join(dir, name);

	return list_names(path, is_visible);
}

char **dir_list_directories(const char *dir)
{
	return list_names(dir, is_directory);
}

void free_list(char ***list)
{
	for (char **name = *list; *name; name++)
		free(*name);
	free(*list);
}
