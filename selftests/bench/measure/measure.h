/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MEASURE_H
#define MEASURE_H

#include <stdint.h>
#include <time.h>

#define DISPLAYS	"/sys/class/segdisp"
#define SIM		"/sys/kernel/debug/segdisp-sim"

/* An hour of a clock that shows seconds */
#define TICKS		3600

/* These end the program if they fail. */
int open_file(int flags, const char *dir, const char *name, const char *file);
void put(int fd, const void *bytes, size_t len);
int64_t chip_state(const char *chip, const char *key);

int64_t now_ns(clockid_t clock);
void sort(int64_t *values, size_t count);

/* Each takes the name of a display, which is also that of its simulated chip. */
void measure_changes(const char *name);
void measure_time(const char *name);
void measure_counter(const char *name);
void measure_unchanged(const char *name);
void measure_lengths(const char *row);
void measure_clock(const char *name);
void flood(const char *name);

/* These take a device node. */
void measure_baseline(const char *gpiochip);
void measure_libraries(const char *gpiochip);
void measure_keys(const char *event);

#endif
