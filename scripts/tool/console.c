// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd console */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <linux/fb.h>
#include <linux/vt.h>

#include "stnlcd.h"

/* Returns -1 unless @text is a number from @min to @max. */
static int parse_number(const char *text, int min, int max)
{
	char *end;
	long number = strtol(text, &end, 10);

	return end == text || *end || number < min || number > max ? -1 : number;
}

/* Any framebuffer may be named too, so that the terminal can be given back. */
static int choose_framebuffer(const char *name)
{
	struct display d;
	int fb = -1;

	if (name && !strncmp(last_part(name), "fb", 2))
		fb = parse_number(last_part(name) + 2, 0, FB_MAX - 1);
	if (fb >= 0)
		return fb;
	d = display_choose(name);
	if (d.fb < 0)
		errx(EXIT_FAILURE, "%s (%s) has no framebuffer, so it cannot show a console",
		     d.name, d.chip);
	return d.fb;
}

int cmd_console(char **args)
{
	int vt = args[0] && args[1] ? parse_number(args[1], 1, MAX_NR_CONSOLES) : 1;
	struct fb_con2fbmap map = { .console = vt };
	char fb_path[32], tty_path[32];
	struct winsize size;
	int fb, tty;

	if (vt < 0)
		errx(EXIT_USAGE, "the terminal is a number from 1 to %d, not %s", MAX_NR_CONSOLES,
		     args[1]);
	map.framebuffer = choose_framebuffer(args[0]);
	snprintf(fb_path, sizeof(fb_path), "/dev/fb%u", map.framebuffer);
	snprintf(tty_path, sizeof(tty_path), "/dev/tty%d", vt);

	/* Opening the terminal creates it, which must come before it is moved. */
	tty = open(tty_path, O_RDWR | O_NOCTTY);
	if (tty < 0)
		die_errno("%s", tty_path);
	fb = open(fb_path, O_RDWR);
	if (fb < 0)
		die_errno("%s", fb_path);
	if (ioctl(fb, FBIOPUT_CON2FBMAP, &map))
		die_errno("cannot put %s on %s", tty_path, fb_path);
	/* fbcon draws only the terminal that is in front. */
	if (ioctl(tty, VT_ACTIVATE, vt) || ioctl(tty, TIOCGWINSZ, &size))
		die_errno("cannot switch to %s", tty_path);
	printf("%s is on %s, with %u columns and %u rows.\n", tty_path, fb_path, size.ws_col,
	       size.ws_row);
	close(fb);
	close(tty);
	return EXIT_SUCCESS;
}
