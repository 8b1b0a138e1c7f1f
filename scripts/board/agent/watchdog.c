// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reports a call that hangs, with the stacks of the blocked tasks. An idle
 * guest's clock races, so a deadlock shows at once.
 */
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "channel.h"
#include "watchdog.h"

#define PERIOD_S	60
#define GRACE_PERIODS	3

static const char report[] =
	"dmesg | tail -n 20; echo 'A call hangs. Blocked tasks:'; cat /proc/1/stack\n"
	"for task in /proc/[0-9]*; do\n"
	"	grep -q '^State:.D' $task/status && cat $task/comm $task/stack\n"
	"done 2>/dev/null; sleep 1";

static atomic_int *periods_left;

void watchdog_feed(long long seconds)
{
	*periods_left = seconds / PERIOD_S + GRACE_PERIODS;
}

void watchdog_start(void)
{
	periods_left = mmap(NULL, sizeof(*periods_left), PROT_READ | PROT_WRITE,
			    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	watchdog_feed(0);
	if (fork())
		return;

	do
		sleep(PERIOD_S);
	while (--*periods_left > 0);
	/* Powering off would call the drivers, which may wait for the same lock. */
	channel_exit(system(report));
}
