// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd restore */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

static const char untried[] = "was not tried";

static bool set_line(const struct display *d, struct line *line)
{
	char now[VALUE_MAX];

	if ((display_get(d, line->key, now) && !strcmp(now, line->value)) ||
	    !display_set(d, line->key, line->value)) {
		line->error = NULL;
		return true;
	}
	if (errno == EACCES)
		die_errno("cannot change %s", d->name);
	if (!note_refusal(d, line))
		line->error = strerror(errno);
	return false;
}

static bool is_setting(const struct display *d, const struct line *line)
{
	return line->key && !line->superseded && is_settable(d, line->key);
}

/* A file that names its module holds only what differs, and so means the default for the rest. */
static void add_defaults(struct saved *saved, const struct display *d)
{
	char value[VALUE_MAX];
	glob_t found;

	find(&found, CLASS_DIR "/%s/defaults/*", d->name);
	saved->lines = reallocarray(saved->lines, saved->count + found.gl_pathc + 1,
				    sizeof(*saved->lines));
	if (!saved->lines)
		die_errno("cannot read %s", saved->path);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *attr = last_part(found.gl_pathv[i]);
		struct line line = {};

		if (is_content(attr) || saved_find(saved, attr) || !default_of(d, attr, value))
			continue;
		line.key = strdup(attr);
		line.value = strdup(value);
		if (!line.key || !line.value)
			die_errno("cannot read %s", saved->path);
		saved->lines[saved->count++] = line;
	}
	globfree(&found);
}

void saved_apply(struct saved *saved, const struct display *d,
		 bool (*try_line)(const struct display *d, struct line *line))
{
	static const char *const drive[] = { "contrast", "regulator_ratio" };
	size_t own_count = saved->count;
	bool progress = true;

	if (saved_find(saved, "module"))
		add_defaults(saved, d);
	for_each_line(line, saved)
		if (is_setting(d, line))
			line->error = untried;

	/* Lower before raising, so that no pair on the way drives harder than both ends. */
	for (size_t i = 0; i < ARRAY_SIZE(drive); i++) {
		struct line *line = saved_find(saved, drive[i]);

		if (line && line->error == untried &&
		    strtol(line->value, NULL, strcasestr(line->value, "0x") ? 16 : 10) <
		    display_number(d, drive[i]))
			try_line(d, line);
	}

	/* A value may fit only once another has changed, so go round until no more does. */
	while (progress) {
		progress = false;
		for_each_line(line, saved)
			if (line->error && is_setting(d, line))
				progress |= try_line(d, line);
	}

	/* A default that does not go with the file's own lines gives way to them. */
	saved->count = own_count;
}

static void apply_brightness(const struct display *d, const struct saved *saved)
{
	struct line *line = saved_usable(saved, "brightness");

	if (line && backlight_set(d, backlight_parse(d, line->value)))
		line->error = strerror(errno);
}

/* Returns whether the file puts a terminal on the display. */
static bool apply_console(const struct display *d, const struct saved *saved)
{
	const struct line *console = saved_usable(saved, "console");
	const struct line *font = saved_usable(saved, "font");
	char old_font[VALUE_MAX];
	int vt = 0;

	if (console)
		vt = atoi(console->value);
	else if (font)
		vt = console_find(d->fb, old_font);

	if (vt)
		console_show(d->fb, vt, font ? font->value : NULL);
	else if (console)
		console_remove(d->fb);
	return console && vt;
}

int cmd_restore(char **args)
{
	struct display d = display_choose(args[0]);
	struct saved saved = saved_read_to_apply(&d);

	if (!saved.exists) {
		printf("Nothing is saved in %s.\n", saved.path);
		return EXIT_SUCCESS;
	}

	saved_apply(&saved, &d, set_line);
	apply_brightness(&d, &saved);
	splash_show_boot(&saved, &d, apply_console(&d, &saved));
	return saved_complain(&saved) ? EXIT_FAILURE : EXIT_SUCCESS;
}
