/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_DISPLAY_H
#define SEGCTL_DISPLAY_H

#include "base/file.h"
#include "panel.h"
#include "segdisp/text/text.h"

#define BRIGHTNESS_MAX		8

/* How the names of input devices end, after that of their driver. */
#define BEEPER	"-beeper"
#define KEYPAD	"-keypad"

struct display {
	char *name;
	char *dir;		/* in /sys/class/segdisp */
	char *node;		/* in the device tree */
	struct panel panel;
	struct display *next;
};

struct display *display_all(void);
void display_forget_all(void);
struct display *display_find(const char *name);
struct display *display_get(const char *name);

char *display_read(const struct display *display, const char *file, size_t *size);
int display_try_write(const struct display *display, const char *file, const char *value);
void display_write(const struct display *display, const char *file, const char *value);
_Noreturn void display_die(const struct display *display, int error, const char *verb,
			   const char *file);

struct picture display_picture(const struct display *display, const char *file);
void display_write_ram(const struct display *display, const uint8_t *bytes, int size, int offset);
void display_show(const struct display *display, const struct picture *picture);

int display_row(const struct display *display, const char *option);
char *row_file(int row, const char *name);
char *display_message(const struct display *display, int row);
int display_try_text(const struct display *display, int row, const char *text, int expire_ms);
int display_feed(const struct display *display, int row, const char *text, int expire_ms);
int display_expire(const struct display *display, int row, int ms);
char *led_file(const char *led, const char *name);
char **display_icon_leds(const struct display *display);
char *display_trigger(const struct display *display, const char *led);
int display_led_max(const struct display *display, const char *led, int fallback);
void display_set_led(const struct display *display, const char *led, int brightness);
char *display_input(const struct display *display, const char *wanted);
char *display_event(const struct display *display, const char *wanted);
int display_step_ms(const struct display *display, int row);
int display_scroll_ms(const struct display *display, int row, const char *text);
int display_round_ms(const struct display *display, int row, const char *text);
bool display_is_blanked(const struct display *display);
int display_brightness(const struct display *display);

#endif
