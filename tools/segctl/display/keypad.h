/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_KEYPAD_H
#define SEGCTL_KEYPAD_H

#include <linux/input.h>

#include "display.h"

int keypad_open(const struct display *display);
bool keypad_read(int fd, struct input_event *event);
bool keypad_is_held(int fd, int code);
char *key_name(int code);
int key_code(const char *name);

#endif
