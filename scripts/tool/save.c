// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd save */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "saved.h"

#define MAX_PAIRS	64
#define MAX_LINKS	8

struct pair {
	char key[64];
	char value[VALUE_MAX];
	bool written;
};

/* These only make sense together: a later default for one would spoil the others. */
static const char *const drive[] = { "bias", "contrast", "regulator_ratio" };

static struct pair *add(struct pair *pair, const char *key, const char *value)
{
	snprintf(pair->key, sizeof(pair->key), "%s", key);
	snprintf(pair->value, sizeof(pair->value), "%s", value);
	return pair + 1;
}

static bool differs(const struct display *d, const char *attr)
{
	char value[VALUE_MAX], initial[VALUE_MAX];

	return display_get(d, attr, value) &&
	       (!default_of(d, attr, initial) || strcmp(value, initial));
}

static bool needs_saving(const struct display *d, const char *attr)
{
	bool in_drive = false, drive_differs = false;

	for (size_t i = 0; i < ARRAY_SIZE(drive); i++) {
		in_drive |= !strcmp(attr, drive[i]);
		drive_differs |= differs(d, drive[i]);
	}
	return in_drive ? drive_differs : differs(d, attr);
}

static void gather(const struct display *d, struct pair pairs[MAX_PAIRS])
{
	char value[VALUE_MAX], font[VALUE_MAX] = "";
	int vt = d->fb < 0 ? -1 : console_chosen(d->fb, font);
	int brightness = backlight_number(d, "brightness");
	struct pair *next = pairs;
	glob_t found;

	next = add(next, "format", SAVED_FORMAT);
	next = add(next, "chip", d->chip);
	if (*d->module)
		next = add(next, "module", d->module);

	snprintf(value, sizeof(value), "%d", vt);
	if (vt >= 0)
		next = add(next, "console", vt ? value : "off");
	if (*font)
		next = add(next, "font", font);

	/* A backlight does not tell what it started with, so this is always saved. */
	snprintf(value, sizeof(value), "%d", brightness);
	if (brightness >= 0)
		next = add(next, "brightness", value);

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc && next < pairs + MAX_PAIRS - 1; i++) {
		const char *attr = last_part(found.gl_pathv[i]);

		if (!is_settable(d, attr) || is_content(attr) || !needs_saving(d, attr))
			continue;
		if (!display_get(d, attr, value))
			die_errno("%s: %s", d->name, attr);
		next = add(next, attr, value);
	}
	globfree(&found);
}

/* Whether saving decides on this key, so that a line which it does not write is out of date. */
static bool is_saved_key(const struct display *d, const char *key)
{
	return !strcmp(key, "console") || !strcmp(key, "font") ||
	       (is_settable(d, key) && !is_content(key));
}

static void print_pair(FILE *out, struct pair *pair, const char *comment)
{
	fprintf(out, "%s =%s%s%s\n", pair->key, *pair->value ? " " : "", pair->value, comment);
	pair->written = true;
}

/*
 * Values change in place, so that a person's comments and further lines stay.
 * The lines of another module become comments.
 */
static void print_file(FILE *out, const struct saved *old, const struct display *d,
		       struct pair *pairs)
{
	bool foreign = !saved_is_for(old, d);
	struct pair *pair;

	if (!old->count)
		fputs("# Applied whenever the display appears. You may edit it; see stnlcd(1).\n",
		      out);
	for_each_line(line, old) {
		for (pair = pairs; *pair->key && (!line->key || strcmp(pair->key, line->key));)
			pair++;
		if (!line->key || (!foreign && !*pair->key && !is_saved_key(d, line->key)))
			fprintf(out, "%s\n", line->text);
		else if (!foreign && *pair->key && !line->superseded)
			print_pair(out, pair, line->comment);
		else if (foreign || *line->comment)
			fprintf(out, "# %s\n", line->text);
	}
	for (pair = pairs; *pair->key; pair++)
		if (!pair->written)
			print_pair(out, pair, "");
}

/* A link stays a link, even one to a file that is yet to be written. */
static void follow_links(char path[PATH_MAX])
{
	char target[PATH_MAX];
	ssize_t len;

	for (int i = 0; i < MAX_LINKS && (len = readlink(path, target, sizeof(target))) > 0; i++) {
		size_t kept = *target == '/' ? 0 : last_part(path) - path;

		snprintf(path + kept, PATH_MAX - kept, "%.*s", (int)len, target);
	}
}

/* The new file is as private as the old one was. */
static int keep_access(int fd, const char *path)
{
	struct stat status;

	if (stat(path, &status))
		return fchmod(fd, 0644);
	if (fchown(fd, status.st_uid, status.st_gid) && errno != EPERM)
		return -1;
	return fchmod(fd, status.st_mode & 0777);
}

/* Whole or not at all, even if the power goes. */
static void replace_file(const struct saved *old, const struct display *d, struct pair *pairs)
{
	char path[PATH_MAX], draft[PATH_MAX + 16];
	FILE *out;
	int fd;

	umask(022);
	if (mkdir(SAVED_DIR, 0755) && errno != EEXIST)
		die_errno(SAVED_DIR);
	memcpy(path, old->path, sizeof(path));
	follow_links(path);
	snprintf(draft, sizeof(draft), "%.*s.draft-XXXXXX", (int)(last_part(path) - path), path);
	fd = mkstemp(draft);
	out = fd < 0 ? NULL : fdopen(fd, "w");
	if (!out)
		die_errno("cannot write %s", old->path);

	print_file(out, old, d, pairs);
	if (fflush(out) || ferror(out) || keep_access(fd, path) || fsync(fd) || fclose(out) ||
	    rename(draft, path)) {
		int error = errno;

		unlink(draft);
		errno = error;
		die_errno("cannot write %s", old->path);
	}

	fd = open(dirname(draft), O_RDONLY);
	fsync(fd);
	close(fd);
}

void display_save(const struct display *d)
{
	struct pair pairs[MAX_PAIRS] = {};
	struct saved old = saved_read(d);

	saved_refuse_rival(&old, d);
	if (old.error)
		errx(EXIT_FAILURE, "%s is left as it is: %s", old.path, old.error);

	gather(d, pairs);
	replace_file(&old, d, pairs);
	printf("Saved in %s, which applies whenever the display appears.\n", old.path);
}

int cmd_save(char **args)
{
	struct display d = display_choose(args[0]);

	display_save(&d);
	return EXIT_SUCCESS;
}
