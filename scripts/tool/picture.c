// SPDX-License-Identifier: GPL-2.0-only
/* Waking a display and giving it the test card for a while, if it shows nothing to judge by. */

#include <string.h>
#include <unistd.h>

#include "stnlcd.h"

/* Twice the largest glass, at four bytes a pixel. */
#define FRAME_MAX	(2 * 160 * 80 * 4)

/* A cursor is less than this part of the picture. */
#define SPECK_PARTS	100

/* How the display was. */
static struct {
	char power_mode[VALUE_MAX];
	bool blanked, empty;
	unsigned char frame[FRAME_MAX];
	ssize_t len;
} was;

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

static bool is_empty(const struct display *d)
{
	char lit[VALUE_MAX];
	ssize_t others = 0;

	if (display_get(d, "segments", lit))
		return !*lit;

	was.len = d->text ? read_bytes(was.frame, FRAME_MAX, "/dev/%s", d->name) :
			    read_bytes(was.frame, FRAME_MAX, "/dev/fb%d", d->fb);
	for (ssize_t i = 0; i < was.len; i++)
		others += was.frame[i] != (d->text ? '\n' : was.frame[i % 4]);
	return was.len > 0 && others <= was.len / SPECK_PARTS;
}

void picture_lend(const struct display *d)
{
	display_get(d, "power_mode", was.power_mode);
	if (strcmp(was.power_mode, "on") && display_set(d, "power_mode", "on"))
		die_errno("cannot wake %s", d->name);

	was.blanked = is_blanked(d) && !write_text("0", "/sys/class/graphics/fb%d/blank", d->fb);
	was.empty = is_empty(d);
	if (was.empty)
		card_draw(d);
}

void picture_give_back(const struct display *d)
{
	if (was.empty && d->text) {
		write_text("\f", "/dev/%s", d->name);
	} else if (was.empty && d->fb >= 0) {
		int fb = open_device("/dev/fb%d", d->fb);

		if (write(fb, was.frame, was.len) != was.len)
			die_errno("cannot put the picture of %s back", d->name);
		close(fb);
	} else if (was.empty) {
		display_set(d, "segments", "");
	}

	if (was.blanked)
		write_text("4", "/sys/class/graphics/fb%d/blank", d->fb);
	display_set(d, "power_mode", was.power_mode);
}
