/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEGCTL_WAIT_H
#define SEGCTL_WAIT_H

#include <poll.h>

#define DELAY_MS_MAX	3600000

void undo_at_end(void (*undo)(void));
void undo_now(void);
void undo_forget(void);
long long now_ms(void);
long long date_ms(void);
void wait_ms(int ms);
void wait_readable(int fd);
void wait_for_any(struct pollfd *fds, int count, int ms);

#endif
