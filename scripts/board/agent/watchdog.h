/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WATCHDOG_H
#define WATCHDOG_H

void watchdog_start(void);

/* A call begins, which means to sleep this long. */
void watchdog_feed(long long seconds);

#endif
