// SPDX-License-Identifier: GPL-2.0-only
/* Input for the commands that must tidy up however they are stopped. */

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "stnlcd.h"

static int signals = -1;

/* From now on these only end the input. Ctrl-Z would leave the display and terminal half set. */
void catch_signals(void)
{
	static const int stoppers[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGTSTP };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(stoppers); i++)
		sigaddset(&set, stoppers[i]);
	signals = signalfd(-1, &set, 0);
	if (signals >= 0)
		sigprocmask(SIG_BLOCK, &set, NULL);
}

bool was_interrupted(void)
{
	return poll(&(struct pollfd){ signals, POLLIN, 0 }, 1, 0) > 0;
}

/* Returns EOF at the end of the input, after a signal, or when the time is up. */
int next_byte(int timeout_ms)
{
	struct pollfd files[] = { { STDIN_FILENO, POLLIN, 0 }, { signals, POLLIN, 0 } };
	unsigned char byte;

	if (poll(files, ARRAY_SIZE(files), timeout_ms) <= 0 || files[1].revents)
		return EOF;
	return read(STDIN_FILENO, &byte, 1) == 1 ? byte : EOF;
}
