// SPDX-License-Identifier: GPL-2.0-only
/* Input for the commands that must tidy up however they are stopped. */

#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "stnlcd.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
#define SEQUENCE_MS	100	/* a longer silence after ESC is the Escape key */

static int signals = -1;

/* How the terminal was. */
static struct termios terminal;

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

/* Returns whether a key or a signal has come. */
bool await_input(int timeout_ms)
{
	struct pollfd files[] = { { STDIN_FILENO, POLLIN, 0 }, { signals, POLLIN, 0 } };

	return poll(files, ARRAY_SIZE(files), timeout_ms) > 0;
}

/* Returns EOF at the end of the input, after a signal, or when the time is up. */
int next_byte(int timeout_ms)
{
	unsigned char byte;

	if (!await_input(timeout_ms) || was_interrupted())
		return EOF;
	return read(STDIN_FILENO, &byte, 1) == 1 ? byte : EOF;
}

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
}

/* Until exit, keys act at once and signals are caught. Returns whether there is a terminal. */
bool keyboard_take(void)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &terminal))
		return false;
	catch_signals();
	atexit(restore_terminal);
	raw = terminal;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return true;
}

static enum key read_sequence(void)
{
	int byte = next_byte(SEQUENCE_MS);

	if (byte == EOF)
		return KEY_QUIT;
	if (byte != '[' && byte != 'O')
		return KEY_OTHER;
	do {
		byte = next_byte(SEQUENCE_MS);
	} while (byte >= '0' && byte <= '?');

	switch (byte) {
	case 'A': return KEY_UP;
	case 'B': return KEY_DOWN;
	case 'C': return KEY_RIGHT;
	case 'D': return KEY_LEFT;
	default: return KEY_OTHER;
	}
}

/* Returns an enum key, or else the character in lower case. */
int read_key(int timeout_ms)
{
	int byte;

	if (!await_input(timeout_ms))
		return KEY_NONE;

	byte = tolower(next_byte(0));
	switch (byte) {
	case ESCAPE:
		return read_sequence();
	case '+':
	case '=':
		return KEY_UP;
	case '-':
		return KEY_DOWN;
	case '\r':
		return KEY_ENTER;
	case '\b':
	case DELETE:
		return KEY_BACK;
	case 'q':
	case CTRL('D'):
	case EOF:
		return KEY_QUIT;
	default:
		return byte;
	}
}
