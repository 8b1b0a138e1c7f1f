// SPDX-License-Identifier: GPL-2.0-only
/* A display's backlight, which is a device of its own. */

#include <stdlib.h>

#include "stnlcd.h"

/* Returns false if the display has none. */
bool backlight_folder(const struct display *d, char folder[VALUE_MAX])
{
	char uevent[VALUE_MAX] = "", name[VALUE_MAX];

	append(uevent, CLASS_DIR "/%s/uevent", d->name);
	read_variable(uevent, "STNLCD_BACKLIGHT", name);
	*folder = '\0';
	append(folder, "/sys/class/backlight/%s", name);
	return *name;
}

/* @attr is brightness or max_brightness. Returns -1 without a backlight. */
int backlight_number(const struct display *d, const char *attr)
{
	char folder[VALUE_MAX], value[VALUE_MAX];

	if (!backlight_folder(d, folder) || !read_line(value, "%s/%s", folder, attr))
		return -1;
	return atoi(value);
}

/* Returns -1 unless the backlight can be that bright. */
int backlight_parse(const struct display *d, const char *brightness)
{
	return parse_number(brightness, 0, backlight_number(d, "max_brightness"));
}

/* Returns 0, or -1 with errno set. */
int backlight_set(const struct display *d, int brightness)
{
	char folder[VALUE_MAX], value[VALUE_MAX] = "";

	backlight_folder(d, folder);
	append(value, "%d", brightness);
	return write_text(value, "%s/brightness", folder);
}
