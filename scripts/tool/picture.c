// SPDX-License-Identifier: GPL-2.0-only
/* Borrowing a display to show something else for a while, and giving it back as it was. */

#include <assert.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "stnlcd.h"

/* Twice the largest glass, at four bytes a pixel. */
#define FRAME_MAX	(2 * 160 * 80 * 4)

/* A cursor is less than this part of the picture. */
#define SPECK_PARTS	100

#define MAX_SETTINGS	8

/* Only a card's master may call it. DRM's own header is not among those of the C library. */
#define DRM_IOCTL_AUTH_MAGIC	_IOW('d', 0x11, unsigned int)

/* How the display was. */
static struct {
	struct {
		const char *attr;
		char value[VALUE_MAX];
	} settings[MAX_SETTINGS];
	int count;
	bool blanked, drawn_over;
	unsigned char frame[FRAME_MAX];
	ssize_t len;
} was;

/* Until the display is given back. It need not have the attribute. Exits if it fails. */
void picture_set(const struct display *d, const char *attr, const char *value)
{
	char now[VALUE_MAX];
	int at = 0;

	if (!display_get(d, attr, now) || !strcmp(now, value))
		return;
	display_change(d, attr, value);

	while (at < was.count && strcmp(was.settings[at].attr, attr))
		at++;
	if (at == was.count) {
		assert(at < MAX_SETTINGS);
		was.settings[was.count++].attr = attr;
		memcpy(was.settings[at].value, now, sizeof(now));
	}
}

static bool is_blanked(const struct display *d)
{
	char state[VALUE_MAX];
	glob_t found;
	bool off = d->fb >= 0 && find(&found, "/sys/class/drm/card%d-*/dpms", d->card) &&
		   read_line(state, "%s", found.gl_pathv[0]) && strcmp(state, "On");

	if (d->fb >= 0)
		globfree(&found);
	return off;
}

void picture_wake(const struct display *d)
{
	picture_set(d, "power_mode", "on");
	was.blanked = is_blanked(d) && !write_text("0", "/sys/class/graphics/fb%d/blank", d->fb);
}

static void remember_frame(const struct display *d)
{
	was.len = d->text ? read_bytes(was.frame, FRAME_MAX, "/dev/%s", d->name) :
			    read_bytes(was.frame, FRAME_MAX, "/dev/fb%d", d->fb);
}

static bool is_empty(const struct display *d)
{
	char lit[VALUE_MAX];
	ssize_t others = 0;

	if (display_get(d, "segments", lit))
		return !*lit;

	remember_frame(d);
	for (ssize_t i = 0; i < was.len; i++)
		others += was.frame[i] != (d->text ? '\n' : was.frame[i % 4]);
	return was.len > 0 && others <= was.len / SPECK_PARTS;
}

/* Wakes it, and gives it the test card if it shows nothing to judge by. */
void picture_lend(const struct display *d)
{
	picture_wake(d);
	was.drawn_over = is_empty(d);
	if (was.drawn_over)
		card_draw(d);
}

/* Whoever opens a card first is its master. The lock keeps this program from finding itself. */
static bool has_drm_master(const struct display *d)
{
	int fb = open_device("/dev/fb%d", d->fb), card;
	char path[32];
	bool has_one;

	flock(fb, LOCK_EX);
	snprintf(path, sizeof(path), "/dev/dri/card%d", d->card);
	card = open(path, O_RDWR);
	has_one = ioctl(card, DRM_IOCTL_AUTH_MAGIC, &(unsigned int){ 0 }) && errno == EACCES;
	close(card);
	close(fb);
	return has_one;
}

/* A DRM program hides the framebuffer. Asking a blanked display would wake it. */
void picture_refuse_if_taken(const struct display *d)
{
	if (d->fb >= 0 && !is_blanked(d) && has_drm_master(d))
		errx(EXIT_FAILURE, "another program draws on %s; stop it first", d->name);
}

/* Makes a graphic display show just what is painted, dot for dot. */
void picture_take(const struct display *d)
{
	picture_wake(d);
	picture_refuse_if_taken(d);
	/* A wrong idea of where the start line wraps would move the picture. */
	picture_set(d, "hardware_scroll", "0");
	picture_set(d, "invert", "0");
	picture_set(d, "all_pixels_on", "0");
	picture_set(d, "icons", "");
	picture_set(d, "hide_console", "1");
	remember_frame(d);
	was.drawn_over = was.len > 0;
}

static bool put_frame_back(const struct display *d)
{
	char path[32];
	bool done;
	int fb;

	if (d->text)
		return !write_text("\f", "/dev/%s", d->name);
	if (d->fb < 0)
		return !display_set(d, "segments", "");

	snprintf(path, sizeof(path), "/dev/fb%d", d->fb);
	fb = open(path, O_WRONLY);
	done = write(fb, was.frame, was.len) == was.len;
	close(fb);
	return done;
}

/* It does all that it can, says what it cannot, and returns whether that is nothing. */
bool picture_give_back(const struct display *d)
{
	bool done = true;

	while (was.count--) {
		const char *attr = was.settings[was.count].attr;

		if (display_set(d, attr, was.settings[was.count].value)) {
			warn("cannot put %s of %s back to \"%s\"", attr, d->name,
			     was.settings[was.count].value);
			done = false;
		}
	}

	/* A console that is no longer hidden has just drawn itself again. */
	if (was.drawn_over && !put_frame_back(d)) {
		warnx("cannot put the picture of %s back", d->name);
		done = false;
	}
	if (was.blanked)
		write_text("4", "/sys/class/graphics/fb%d/blank", d->fb);
	return done;
}
