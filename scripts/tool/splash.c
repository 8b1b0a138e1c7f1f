// SPDX-License-Identifier: GPL-2.0-only
/* What a saved file has for boot and for power-off, and stnlcd halt. */

#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "saved.h"
#include "show.h"

/* A relative one starts where the saved files are. */
static const char *picture_path(const struct line *line)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s%s", *line->value == '/' ? "" : SAVED_DIR "/", line->value);
	return path;
}

static void blame_picture(struct line *line, const char *cause)
{
	char hint[VALUE_MAX] = "";

	append(hint, "%.200s: %s", picture_path(line), cause);
	line->error = "names a picture that cannot be shown";
	line->hint = strdup(hint);
}

/* Opening a pipe or a terminal could hold up the boot. */
void splash_check_picture(struct line *line, __attr(unused) const struct display *d)
{
	struct stat status;

	if (!*line->value)
		return;
	if (stat(picture_path(line), &status))
		blame_picture(line, strerror(errno));
	else if (!S_ISREG(status.st_mode))
		blame_picture(line, "it is not a plain file");
}

static struct line *find_content(const struct saved *saved, const char *key)
{
	struct line *line = saved_usable(saved, key);

	return line && *line->value ? line : NULL;
}

/* Marks the line if its picture is broken. */
void splash_try_picture(const struct saved *saved, const struct display *d, const char *key)
{
	struct line *line = find_content(saved, key);
	struct image image = {};
	const char *cause = line ? image_load(&image, picture_path(line), paint_size(d)) : NULL;

	if (cause)
		blame_picture(line, cause);
	free(image.grays);
}

/* Only that one is still mounted at power-off. On overlayfs, a file's own device would mislead. */
bool splash_is_on_root(const struct line *line)
{
	struct stat root, folder;
	char path[PATH_MAX];

	return !realpath(picture_path(line), path) || stat(dirname(path), &folder) ||
	       stat("/", &root) || folder.st_dev == root.st_dev;
}

/* "\n" starts a row, and "\\" is a backslash. */
static char *unescape(const char *value)
{
	char *text = allocate(strlen(value) + 1, 1);

	for (char *to = text; *value; value++) {
		if (*value == '\\' && (value[1] == 'n' || value[1] == '\\'))
			*to++ = *++value == 'n' ? '\n' : '\\';
		else
			*to++ = *value;
	}
	return text;
}

/* The text stands in for a picture that fails, whose line is marked. Returns whether it drew. */
static bool show_splash(const struct saved *saved, const struct display *d, const char *text_key,
			const char *picture_key, enum console_fate fate)
{
	struct line *text = find_content(saved, text_key);
	struct line *picture = find_content(saved, picture_key);
	const char *cause = picture ? show_picture(d, picture_path(picture), fate) : NULL;
	char *rows;

	if (cause)
		blame_picture(picture, cause);
	else if (picture)
		return true;
	if (!text)
		return false;

	rows = unescape(text->value);
	show_text(d, rows, fate);
	free(rows);
	return true;
}

/* Whoever has saved a console wants its login prompt to take over. */
void splash_show_boot(const struct saved *saved, const struct display *d, bool has_console)
{
	show_splash(saved, d, "boot", "boot_picture", has_console ? KEEP_CONSOLE : HIDE_CONSOLE);
}

int cmd_halt(char **args)
{
	struct display d = display_choose(args[0]);
	struct saved saved = saved_read_to_apply(&d);

	if (show_splash(&saved, &d, "halt", "halt_picture", HIDE_CONSOLE)) {
		display_change(&d, "shutdown_mode", "keep");
		picture_wake(&d);
		/* A program may have switched it off with a code. */
		if (d.text && write_text("\033[LD", "/dev/%s", d.name))
			die_errno("/dev/%s", d.name);
	}
	return saved_complain(&saved) ? EXIT_FAILURE : EXIT_SUCCESS;
}
