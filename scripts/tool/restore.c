// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd restore */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

static const char untried[] = "was not tried";

static bool usable(const struct line *line)
{
	return line && line->key && !line->superseded && !line->error;
}

static bool try_line(const struct display *d, struct line *line)
{
	char now[VALUE_MAX];

	if ((display_get(d, line->key, now) && !strcmp(now, line->value)) ||
	    !display_set(d, line->key, line->value)) {
		line->error = NULL;
		return true;
	}
	if (errno == EACCES)
		die_errno("cannot change %s", d->name);
	line->error = errno == EINVAL || errno == ERANGE ?
		      "has a value that the driver refuses; dmesg says what it allows" :
		      strerror(errno);
	return false;
}

/* Lowers before it raises, so that no pair on the way drives harder than both ends. */
static void apply_drive(const struct display *d, const struct saved *saved)
{
	static const char *const attrs[] = { "contrast", "regulator_ratio" };

	for (size_t i = 0; i < ARRAY_SIZE(attrs); i++) {
		struct line *line = saved_find(saved, attrs[i]);

		if (line && line->error == untried &&
		    strtol(line->value, NULL, strcasestr(line->value, "0x") ? 16 : 10) <
		    display_number(d, attrs[i]))
			try_line(d, line);
	}
}

static bool is_setting(const struct display *d, const struct line *line)
{
	return line->key && !line->superseded && is_settable(d, line->key);
}

/* A value may fit only once another has changed, so go round until no more does. */
static void apply_settings(const struct display *d, const struct saved *saved)
{
	bool progress = true;

	for_each_line(line, saved)
		if (is_setting(d, line))
			line->error = untried;

	apply_drive(d, saved);
	while (progress) {
		progress = false;
		for_each_line(line, saved)
			if (line->error && is_setting(d, line))
				progress |= try_line(d, line);
	}
}

static void apply_console(const struct display *d, const struct saved *saved)
{
	const struct line *console = saved_find(saved, "console");
	const struct line *font = saved_find(saved, "font");
	const char *font_name = usable(font) ? font->value : NULL;
	char old_font[VALUE_MAX];
	int vt = 0;

	if (usable(console))
		vt = atoi(console->value);
	else if (font_name)
		vt = console_find(d->fb, old_font);

	if (vt)
		console_show(d->fb, vt, font_name);
	else if (usable(console))
		console_remove(d->fb);
}

int cmd_restore(char **args)
{
	struct display d = display_choose(args[0]);
	struct saved saved = saved_read(&d);
	int status = EXIT_SUCCESS;

	if (!saved.exists) {
		printf("Nothing is saved in %s.\n", saved.path);
		return EXIT_SUCCESS;
	}
	saved_check(&saved, &d);
	if (saved.error)
		errx(EXIT_FAILURE, "%s is not applied: %s", saved.path, saved.error);

	apply_settings(&d, &saved);
	for_each_line(line, &saved) {
		if (line->error) {
			warnx("%s: line %d: %s %s", saved.path, line->number, line->key ?: "it",
			      line->error);
			status = EXIT_FAILURE;
		}
	}
	apply_console(&d, &saved);
	return status;
}
