// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd console: which virtual terminal is on which framebuffer, and in which font. */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <linux/fb.h>
#include <linux/vt.h>

#include "font.h"

/* Those that get a login prompt. */
#define USUAL_TERMINALS	6

/* Holds what was asked for on each display since boot, for `stnlcd save`. */
#define CHOICES_DIR	"/run/stnlcd"

/* This creates the terminal, if it is new. */
static int open_terminal(int vt)
{
	return open_device("/dev/tty%d", vt);
}

static int framebuffer_of(int any_fb, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	return ioctl(any_fb, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

static void move_terminal(int any_fb, int vt, int number)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = number };

	if (ioctl(any_fb, FBIOPUT_CON2FBMAP, &map))
		die_errno("cannot put /dev/tty%d on /dev/fb%d", vt, number);
}

static bool is_ours(int number)
{
	return exists("/sys/class/graphics/fb%d/device/stnlcd", number);
}

static bool terminal_font(int vt, struct font *font)
{
	bool found;
	int tty;

	if (!exists("/sys/class/vc/vcs%d", vt))
		return false;
	tty = open_terminal(vt);
	found = font_get(tty, font);
	close(tty);
	return found;
}

static bool has_shipped_font(int vt)
{
	static struct font font;

	return terminal_font(vt, &font) && *font.name;
}

/* The kernel can reset a font but not its table of characters, so a neighbour lends both. */
static void give_font_back(int vt)
{
	struct console_font_op reset = { .op = KD_FONT_OP_SET_DEFAULT };
	static struct font font;
	bool done = false;
	int tty;

	if (!has_shipped_font(vt))
		return;
	tty = open_terminal(vt);
	for (int other = 1; other <= MAX_NR_CONSOLES && !done; other++)
		done = terminal_font(other, &font) && !*font.name && font_set(tty, &font);
	if (!done)
		ioctl(tty, KDFONTOP, &reset);
	close(tty);
}

/* It is named after the bus device, since a framebuffer's number may change. */
static void choice_path(int number, char path[PATH_MAX])
{
	char device[PATH_MAX];

	snprintf(path, PATH_MAX, "/sys/class/graphics/fb%d/device", number);
	snprintf(path, PATH_MAX, CHOICES_DIR "/%.255s",
		 realpath(path, device) ? last_part(device) : "unknown");
}

/* Terminal 0 stands for none. */
static void note_choice(int number, int vt, const char *font_name)
{
	char path[PATH_MAX];
	FILE *file;

	choice_path(number, path);
	mkdir(CHOICES_DIR, 0755);
	file = fopen(path, "w");
	if (!file || fprintf(file, "%d %s\n", vt, font_name ?: "") < 0 || fclose(file))
		warn("`stnlcd save` will not know of this choice: %s", path);
}

/* NULL stands for the terminal's own. */
static const struct font *choose_font(int fb, int number, const char *name)
{
	struct fb_var_screeninfo var;
	const struct font *font;
	char turn[VALUE_MAX];

	if (name ? !strcasecmp(name, "keep") : !is_ours(number))
		return NULL;
	if (ioctl(fb, FBIOGET_VSCREENINFO, &var))
		die_errno("/dev/fb%d", number);
	if (read_line(turn, "/sys/class/graphics/fbcon/rotate") && atoi(turn) % 2)
		var = (struct fb_var_screeninfo){ .xres = var.yres, .yres = var.xres };

	font = font_choose(name, var.xres, var.yres);
	if (!font && name)
		errx(EXIT_USAGE, "there is no font %s; allowed: %skeep", name, font_names());
	if (!font)
		warnx("no fonts are installed, so the terminal keeps its own");
	else if (font->width > var.xres || font->height > var.yres)
		errx(EXIT_FAILURE, "the font %s is larger than the display's %ux%u", font->name,
		     var.xres, var.yres);
	return font;
}

/* `stnlcd show` hides it. */
static void unhide_console(int number)
{
	glob_t found;

	if (find(&found, "/sys/class/graphics/fb%d/device/stnlcd/*/hide_console", number) &&
	    write_text("0", "%s", found.gl_pathv[0]))
		die_errno("%s", found.gl_pathv[0]);
	globfree(&found);
}

/* Without a font's name, the display gets the one that suits it. */
void console_show(int number, int vt, const char *font_name)
{
	int fb = open_device("/dev/fb%d", number);
	const struct font *font = choose_font(fb, number, font_name);
	int tty = open_terminal(vt), mode;
	struct winsize size;

	unhide_console(number);
	move_terminal(fb, vt, number);
	/* A new terminal takes the font of the one in front, and ours would be tiny on a screen. */
	for (int other = 1; font && other <= USUAL_TERMINALS; other++)
		close(open_terminal(other));

	/* fbcon draws only the terminal that is in front. */
	if (ioctl(tty, VT_ACTIVATE, vt))
		die_errno("cannot switch to /dev/tty%d", vt);
	if (!font)
		give_font_back(vt);
	else if (!ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS)
		errx(EXIT_FAILURE, "another program draws on /dev/tty%d; stop it first", vt);
	else if (!font_set(tty, font))
		die_errno("cannot give /dev/tty%d the font %s", vt, font->name);

	note_choice(number, vt, font_name);
	if (ioctl(tty, TIOCGWINSZ, &size))
		die_errno("/dev/tty%d", vt);
	printf("/dev/tty%d is on /dev/fb%d, with %u columns and %u rows%s%s.\n", vt, number,
	       size.ws_col, size.ws_row, font ? " in the font " : "", font ? font->name : "");
	close(fb);
	close(tty);
}

/* A screen if there is one; else another of our displays, if that has a terminal anyway. */
static int other_home(int fb, int number)
{
	for (int other = 0; other < FB_MAX; other++)
		if (other != number && exists("/sys/class/graphics/fb%d", other) && !is_ours(other))
			return other;
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (framebuffer_of(fb, vt) >= 0 && framebuffer_of(fb, vt) != number)
			return framebuffer_of(fb, vt);
	return -1;
}

/* The next terminal that is put on a framebuffer binds it again. */
static void unbind_fbcon(void)
{
	char name[VALUE_MAX];
	glob_t found;

	find(&found, "/sys/class/vtconsole/vtcon*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (read_line(name, "%s/name", found.gl_pathv[i]) && strstr(name, "frame buffer") &&
		    write_text("0", "%s/bind", found.gl_pathv[i]))
			die_errno("cannot take the console off its last framebuffer");
	globfree(&found);
}

static void erase(int fb, int number)
{
	struct fb_fix_screeninfo fix;
	void *black;

	if (ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		die_errno("/dev/fb%d", number);
	black = calloc(1, fix.smem_len);
	if (!black || pwrite(fb, black, fix.smem_len, 0) < 0)
		die_errno("cannot clear /dev/fb%d", number);
	free(black);
}

void console_remove(int number)
{
	int fb = open_device("/dev/fb%d", number);
	int home = other_home(fb, number);
	bool had_any = console_is_on(number);

	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		if (framebuffer_of(fb, vt) != number)
			continue;
		if (home >= 0)
			move_terminal(fb, vt, home);
		if (home < 0 || !is_ours(home))
			give_font_back(vt);
	}
	if (had_any && home < 0)
		unbind_fbcon();

	if (console_is_on(number))
		errx(EXIT_FAILURE, "a program that draws on a terminal keeps the console there");
	if (had_any)
		erase(fb, number);
	note_choice(number, 0, NULL);
	printf("/dev/fb%d has no console.\n", number);
	close(fb);
}

bool console_is_on(int number)
{
	int fb = open_device("/dev/fb%d", number);
	bool found = false;

	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		found |= framebuffer_of(fb, vt) == number;
	close(fb);
	return found;
}

/* The terminal that the framebuffer is meant for, or 0, and its font's name or "keep". */
int console_find(int number, char font_name[VALUE_MAX])
{
	int fb = open_device("/dev/fb%d", number), best = 0, best_rank = 0;
	static struct font font;
	char front[VALUE_MAX];

	read_line(front, "/sys/class/tty/tty0/active");
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		int rank;

		if (framebuffer_of(fb, vt) != number)
			continue;
		rank = 1 + (*front && vt == atoi(front + strlen("tty"))) + 2 * has_shipped_font(vt);
		if (rank > best_rank) {
			best = vt;
			best_rank = rank;
		}
	}
	close(fb);
	snprintf(font_name, VALUE_MAX, "%s",
		 best && terminal_font(best, &font) && *font.name ? font.name : "keep");
	return best;
}

/*
 * The terminal that someone has put on the framebuffer, 0 if they took all off,
 * or -1 if nobody chose. The font's name is empty unless that was chosen too.
 */
int console_chosen(int number, char font_name[VALUE_MAX])
{
	int fb = open_device("/dev/fb%d", number), vt = -1;
	char path[PATH_MAX], choice[VALUE_MAX];

	*font_name = '\0';
	choice_path(number, path);
	if (read_line(choice, "%s", path) && sscanf(choice, "%d %31s", &vt, font_name) < 1)
		vt = -1;

	if (vt < 0 || (vt ? framebuffer_of(fb, vt) != number : console_is_on(number))) {
		/* The kernel gives a framebuffer all terminals or none; con2fbmap gives it some. */
		vt = 0;
		if (framebuffer_of(fb, MAX_NR_CONSOLES) != number)
			vt = console_find(number, font_name);
		if (!vt) {
			vt = -1;
			*font_name = '\0';
		}
	}
	close(fb);
	return vt;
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
	bool has_vt = args[0] && args[1];
	int vt = has_vt ? parse_number(args[1], 1, MAX_NR_CONSOLES) : 1;

	if (vt < 0)
		errx(EXIT_USAGE, "the terminal is a number from 1 to %d, not %s", MAX_NR_CONSOLES,
		     args[1]);
	if (options.off && (has_vt || options.font))
		errx(EXIT_USAGE, "--off is for every terminal, so name none, nor a font");

	if (options.off)
		console_remove(choose_framebuffer(args[0]));
	else
		console_show(choose_framebuffer(args[0]), vt, options.font);
	return EXIT_SUCCESS;
}
