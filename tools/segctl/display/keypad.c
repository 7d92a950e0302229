// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a display, and the kernel's names for them. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keypad.h"

static const struct {
	const char *name;
	int code;
} names[] = {
#include "key-names.h"
};

/* The driver polls the keys from now on. */
int keypad_open(const struct display *display)
{
	char *path __free(heap) = display_event(display, KEYPAD);
	int fd;

	if (!path)
		die(STATUS_MISSING, "%s has no keys; if its chip has, give its overlay 'keys'",
		    display->name);
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		die(STATUS_DENIED,
		    "cannot read %s: %s; use sudo, or run 'sudo adduser $USER input' and log in again",
		    path, strerror(errno));
	if (fd < 0)
		die_errno(errno, "read", path);
	return fd;
}

/* Returns false if no event is waiting. */
bool keypad_read(int fd, struct input_event *event)
{
	const ssize_t got = read(fd, event, sizeof(*event));

	if (got != sizeof(*event) && (got >= 0 || errno != EAGAIN))
		die(STATUS_MISSING, "the keys have gone; 'segctl doctor' says why");
	return got > 0;
}

/* The kernel then drops the key events that are waiting. */
bool keypad_is_held(int fd, int code)
{
	enum { BITS = 8 * sizeof(long) };
	unsigned long held[KEY_CNT / BITS] = {};

	ioctl(fd, EVIOCGKEY(sizeof(held)), held);
	return held[code / BITS] & 1UL << code % BITS;
}

/* Of two names, the first is that of a whole group, such as BTN_TRIGGER_HAPPY. */
char *key_name(int code)
{
	for (int i = ARRAY_SIZE(names) - 1; i >= 0; i--)
		if (names[i].code == code)
			return format("%s", names[i].name);
	return format("%d", code);
}

/* KEY_ may be left out, and case does not matter. Returns 0 for an unknown name. */
int key_code(const char *name)
{
	char *whole __free(heap) = format("KEY_%s", name);

	for (int i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(names[i].name, name) || !strcasecmp(names[i].name, whole))
			return names[i].code;
	return 0;
}
