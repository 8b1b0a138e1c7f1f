// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd list */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stnlcd.h"

#define NAME "  %-25s"

/* In the heading, shown beside their setting, binary, the driver core's, or past. */
static const char *const unlisted[] = {
	"chip", "label", "*_available", "map_seg*", "dev", "uevent", "last_refusal",
};

static void list_attribute(const struct display *d, const char *attr)
{
	char value[VALUE_MAX], choices[VALUE_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(unlisted); i++)
		if (!fnmatch(unlisted[i], attr, 0))
			return;
	if (!display_get(d, attr, value))
		return;
	printf(NAME "%s", attr, value);
	if (read_line(choices, CLASS_DIR "/%s/%s_available", d->name, attr))
		printf("  (%s)", choices);
	putchar('\n');
}

static void list_display(const struct display *d)
{
	char mode[VALUE_MAX], light[VALUE_MAX];
	glob_t found;

	printf("%s: %s on %s", d->name, d->chip, d->device);
	if (*d->label)
		printf(", \"%s\"", d->label);
	putchar('\n');

	if (d->text)
		printf(NAME "/dev/%s\n", "text", d->name);
	if (d->card >= 0) {
		printf(NAME "/dev/dri/card%d", "DRM", d->card);
		if (find(&found, "/sys/class/drm/card%d-*/modes", d->card) &&
		    read_line(mode, "%s", found.gl_pathv[0]) && *mode)
			printf("  (%s)", mode);
		globfree(&found);
		putchar('\n');
	}
	if (d->fb >= 0)
		printf(NAME "/dev/fb%d\n", "framebuffer", d->fb);
	if (backlight_folder(d, light)) {
		printf(NAME "%s\n", "backlight", light);
		printf(NAME "%d  (0 to %d)\n", "brightness", backlight_number(d, "brightness"),
		       backlight_number(d, "max_brightness"));
	}

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc; i++)
		list_attribute(d, last_part(found.gl_pathv[i]));
	globfree(&found);
}

int cmd_list(char **args)
{
	struct display *all;
	size_t count = displays_all(&all);

	if (args[0] || !count) {
		all[0] = display_choose(args[0]);
		count = 1;
	}
	for (size_t i = 0; i < count; i++) {
		if (i)
			putchar('\n');
		list_display(&all[i]);
	}
	free(all);
	return EXIT_SUCCESS;
}
