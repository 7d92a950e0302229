// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the glass over for a while, and giving it back as it was.
 *
 * Locks on two files, which end with their process, keep a borrower and a clock apart.
 * One on ram tells the clock to stand back. One on a row's message tells the borrower
 * not to put that text back, since the clock will either have a newer one or have stopped.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/wait.h"
#include "borrow.h"

/* A file, and what to write to it at the end. */
struct setting {
	char *file, *value;
};

static const struct display *borrowed;
static struct picture picture;
static struct setting *settings;
static int count;
static int ram_claim = -1;
static pid_t deputy;
/* When each row's content runs out, or 0 */
static long long expiry[ROWS_MAX];

static int claim_file(const struct display *display, const char *file)
{
	char *path __free(heap) = format("%s/%s", display->dir, file);
	const int fd = open(path, O_WRONLY | O_CLOEXEC);

	fcntl(fd, F_OFD_SETLK, &(struct flock){ .l_type = F_WRLCK });
	return fd;
}

static bool is_claimed(const struct display *display, const char *file)
{
	char *path __free(heap) = format("%s/%s", display->dir, file);
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct flock lock = { .l_type = F_RDLCK };
	const bool locked = !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;

	close(fd);
	return locked;
}

bool display_is_borrowed(const struct display *display)
{
	return is_claimed(display, "ram");
}

/* Returns the claim, for display_release(). */
int display_claim_row(const struct display *display, int row)
{
	char *file __free(heap) = row_file(row, "message");

	return claim_file(display, file);
}

void display_release(int claim)
{
	/* Closing alone would leave the lock with any forked process. */
	fcntl(claim, F_OFD_SETLK, &(struct flock){ .l_type = F_UNLCK });
	close(claim);
}

static void remember(const char *file, const char *value)
{
	settings = must(reallocarray(settings, count + 1, sizeof(*settings)));
	settings[count++] = (struct setting){ format("%s", file), format("%s", value) };
}

static void remember_led_file(const char *led, const char *name)
{
	char *file __free(heap) = led_file(led, name);
	char *value __free(heap) = file_read(borrowed->dir, file, NULL);

	if (value)
		remember(file, trim(value));
}

/* Such as delay_on, which comes and goes with the timer trigger. */
static bool is_trigger_setting(const char *dir, const char *name)
{
	static const char *const others[] = { "brightness", "trigger", "uevent" };
	char *path __free(heap) = format("%s/%s", dir, name);
	struct stat st;

	return word_index(name, others, ARRAY_SIZE(others)) < 0 && !lstat(path, &st) &&
	       S_ISREG(st.st_mode) && st.st_mode & S_IWUSR;
}

static void remember_led(const char *led)
{
	char *trigger __free(heap) = display_trigger(borrowed, led);
	char *file __free(heap) = led_file(led, "trigger");
	char *dir __free(heap) = format("%s/device/leds/%s", borrowed->dir, led);
	char **names __free(list) = dir_list(dir, NULL);

	/* The picture alone cannot tell an icon from a point that shares its cell. */
	remember_led_file(led, "brightness");
	if (!trigger)
		return;
	remember(file, trigger);
	for (char **name = names; *name; name++)
		if (is_trigger_setting(dir, *name))
			remember_led_file(led, *name);
}

static void remember_row(int row)
{
	char *file __free(heap) = row_file(row, "message");
	char *timer __free(heap) = row_file(row, "expire_ms");
	const int left_ms = file_read_number(borrowed->dir, timer, 0);
	char *message __free(heap) = NULL;

	/* At the end too, in case the clock was just about to write. */
	if (is_claimed(borrowed, file)) {
		display_write(borrowed, file, "");
		remember(file, "");
		return;
	}
	message = display_message(borrowed, row);
	if (*message)
		remember(file, message);
	expiry[row] = left_ms ? now_ms() + left_ms : 0;
}

/* It runs at exit too, so it reports errors and carries on. */
static void give_back(void)
{
	int error = file_write(borrowed->dir, "ram", picture.bytes,
			       borrowed->panel.ram_size, 0);

	if (error)
		note("cannot restore the picture of %s: %s", borrowed->name, strerror(error));

	for (int i = 0; i < count; i++) {
		int failed = display_try_write(borrowed, settings[i].file, settings[i].value);

		if (failed && !error)
			note("cannot restore %s/%s to '%s': %s", borrowed->dir, settings[i].file,
			     settings[i].value, strerror(failed));
		free(settings[i].file);
		free(settings[i].value);
	}
	count = 0;
	for (int r = 0; r < borrowed->panel.rows; r++) {
		if (expiry[r])
			display_expire(borrowed, r, MAX(expiry[r] - now_ms(), 1));
		expiry[r] = 0;
	}
	display_release(ram_claim);
	if (deputy > 0 && !kill(deputy, SIGKILL))
		waitpid(deputy, NULL, 0);
}

/* Gives the glass back if this process is killed. The lock on ram lasts until then. */
static void start_deputy(void)
{
	const pid_t parent = getpid();
	sigset_t signals;

	deputy = fork();
	if (deputy)
		return;

	setsid();
	prctl(PR_SET_NAME, "segctl-deputy");
	sigfillset(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	prctl(PR_SET_PDEATHSIG, SIGHUP);
	while (getppid() == parent)
		sigwaitinfo(&signals, NULL);
	give_back();
	_exit(EXIT_SUCCESS);
}

/* Makes whatever is written to ram visible and steady, until undo_now() or the end. */
void display_borrow(const struct display *display)
{
	char **leds __free(list) = dir_list(display->dir, "device/leds");
	char *ram __free(heap) = format("%s/ram", display->dir);
	const bool blanked = display_is_blanked(display);

	if (access(ram, W_OK))
		display_die(display, errno, "write", "ram");

	ram_claim = claim_file(display, "ram");
	borrowed = display;
	for (int r = 0; r < display->panel.rows; r++)
		remember_row(r);
	picture = display_picture(display, "ram");
	for (char **led = leds; *led; led++)
		remember_led(*led);
	if (blanked)
		remember("blank", "1");
	undo_at_end(give_back);
	start_deputy();

	for (char **led = leds; *led; led++) {
		char *trigger __free(heap) = display_trigger(display, *led);
		char *file __free(heap) = led_file(*led, "trigger");

		if (!trigger)
			continue;
		display_write(display, file, "none");
		display_set_led(display, *led, 0);
	}
	if (blanked)
		display_write(display, "blank", "0");
	if (!display_brightness(display))
		display_set_led(display, display->name,
				display_led_max(display, display->name, BRIGHTNESS_MAX));
}
