// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd get and set */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

/* What sysfs gives or takes at once, on any board. */
#define ATTRIBUTE_MAX	4096

#define READABLE	0400
#define WRITABLE	0200

static bool is_of_backlight(const char *name)
{
	return !strcmp(name, "brightness") || !strcmp(name, "max_brightness");
}

/* Who may read and write it; 0 if there is no such attribute. */
static mode_t mode_of(const struct display *d, const char *name)
{
	if (is_of_backlight(name) && backlight_number(d, name) < 0)
		errx(EXIT_FAILURE, "%s has no backlight; its overlay line must name one", d->name);
	if (!strcmp(name, "brightness"))
		return READABLE | WRITABLE;
	if (!strcmp(name, "max_brightness") || !strcmp(name, "size"))
		return READABLE;
	return display_access(d, name);
}

static noreturn void refuse_name(const struct display *d, const char *name)
{
	struct spelling spelling = { .word = name };
	glob_t found;

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (mode_of(d, last_part(found.gl_pathv[i])))
			spelling_offer(&spelling, last_part(found.gl_pathv[i]));
	spelling_offer(&spelling, "brightness");
	if (*spelling.nearest)
		errx(EXIT_FAILURE, "%s has no %s; did you mean %s?", d->name, name,
		     spelling.nearest);
	errx(EXIT_FAILURE, "%s has no %s; `stnlcd list` shows what it has", d->name, name);
}

/* Returns the attribute that @word stands for. Exits unless it allows @access. */
static const char *choose_attribute(const struct display *d, char *word, mode_t access)
{
	const char *name = attribute_called(word);
	mode_t mode = mode_of(d, name);

	if (!mode)
		refuse_name(d, name);
	if (!(mode & access))
		errx(EXIT_FAILURE, "%s can only be %s", name, access == READABLE ? "set" : "read");
	return name;
}

/* In pixels, characters or digits. */
static struct size display_size(const struct display *d)
{
	if (d->text)
		return (struct size){ display_number(d, "columns"), display_number(d, "rows") };
	if (display_has(d, "num_chars"))
		return (struct size){ display_number(d, "num_chars"), 1 };
	if (d->fb < 0)
		errx(EXIT_FAILURE, "%s has neither digits nor a framebuffer", d->name);
	return paint_size(d);
}

int cmd_get(char **args)
{
	struct display d = display_choose(args[0]);
	const char *name = choose_attribute(&d, args[1], READABLE);
	char value[ATTRIBUTE_MAX];
	struct size size;
	ssize_t len;

	if (is_of_backlight(name)) {
		printf("%d\n", backlight_number(&d, name));
	} else if (!strcmp(name, "size")) {
		size = display_size(&d);
		printf("%dx%d\n", size.width, size.height);
	} else {
		len = read_bytes(value, sizeof(value), CLASS_DIR "/%s/%s", d.name, name);
		if (len < 0)
			die_errno("cannot read %s of %s", name, d.name);
		fwrite(value, 1, len, stdout);
	}
	return EXIT_SUCCESS;
}

int cmd_set(char **args)
{
	struct display d = display_choose(args[0]);
	const char *name = choose_attribute(&d, args[1], WRITABLE), *value = args[2];

	if (strlen(value) >= ATTRIBUTE_MAX)
		errx(EXIT_FAILURE, "the value is too long; allowed: %d bytes", ATTRIBUTE_MAX - 1);

	if (!is_of_backlight(name))
		display_change(&d, name, value_for_driver(&d, name, value));
	else if (backlight_parse(&d, value) < 0)
		errx(EXIT_FAILURE, "%s: brightness is \"%s\"; allowed: 0 to %d", d.name, value,
		     backlight_number(&d, "max_brightness"));
	else if (backlight_set(&d, backlight_parse(&d, value)))
		die_errno("cannot set brightness of %s", d.name);
	return EXIT_SUCCESS;
}
