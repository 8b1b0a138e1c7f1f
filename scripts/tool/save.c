// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd save */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "saved.h"

#define MAX_PAIRS	64

struct pair {
	char key[64];
	char value[VALUE_MAX];
	bool written;
};

/* What the glass shows just now is no setting. A line added by hand is kept all the same. */
static const char *const contents[] = {
	"icons", "icons_blink", "message", "power_mode", "segments",
};

static struct pair *add(struct pair *pair, const char *key, const char *value)
{
	snprintf(pair->key, sizeof(pair->key), "%s", key);
	snprintf(pair->value, sizeof(pair->value), "%s", value);
	return pair + 1;
}

static bool is_content(const char *attr)
{
	for (size_t i = 0; i < ARRAY_SIZE(contents); i++)
		if (!strcmp(attr, contents[i]))
			return true;
	return false;
}

static void gather(const struct display *d, struct pair pairs[MAX_PAIRS])
{
	struct pair *next = add(add(pairs, "format", SAVED_FORMAT), "chip", d->chip);
	char value[VALUE_MAX], font[VALUE_MAX];
	glob_t found;

	if (d->fb >= 0) {
		int vt = console_find(d->fb, font);

		snprintf(value, sizeof(value), "%d", vt);
		next = add(add(next, "console", vt ? value : "off"), "font", font);
	}

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc && next < pairs + MAX_PAIRS - 1; i++) {
		const char *attr = last_part(found.gl_pathv[i]);

		if (!is_settable(d, attr) || is_content(attr))
			continue;
		if (!display_get(d, attr, value))
			die_errno("%s: %s", d->name, attr);
		next = add(next, attr, value);
	}
	globfree(&found);
}

static void print_pair(FILE *out, struct pair *pair, const char *comment)
{
	fprintf(out, "%s =%s%s%s\n", pair->key, *pair->value ? " " : "", pair->value, comment);
	pair->written = true;
}

/* Values change in place, so that a person's comments and further lines stay. */
static void print_file(FILE *out, const struct saved *old, struct pair *pairs)
{
	struct pair *pair;

	if (!old->count)
		fputs("# Applied whenever the display appears. You may edit it; see stnlcd(1).\n",
		      out);
	for_each_line(line, old) {
		for (pair = pairs; *pair->key && (!line->key || strcmp(pair->key, line->key));)
			pair++;
		if (!*pair->key)
			fprintf(out, "%s\n", line->text);
		else if (!line->superseded)
			print_pair(out, pair, line->comment);
	}
	for (pair = pairs; *pair->key; pair++)
		if (!pair->written)
			print_pair(out, pair, "");
}

/* Whole or not at all, even if the power goes. */
static void replace_file(const struct saved *old, struct pair *pairs)
{
	char draft[] = SAVED_DIR "/.draft-XXXXXX";
	FILE *out;
	int fd;

	umask(022);
	if (mkdir(SAVED_DIR, 0755) && errno != EEXIST)
		die_errno(SAVED_DIR);
	fd = mkstemp(draft);
	out = fd < 0 ? NULL : fdopen(fd, "w");
	if (!out)
		die_errno("cannot write %s", old->path);

	print_file(out, old, pairs);
	if (fflush(out) || ferror(out) || fchmod(fd, 0644) || fsync(fd) || fclose(out) ||
	    rename(draft, old->path)) {
		int error = errno;

		unlink(draft);
		errno = error;
		die_errno("cannot write %s", old->path);
	}

	fd = open(SAVED_DIR, O_RDONLY);
	fsync(fd);
	close(fd);
}

void display_save(const struct display *d)
{
	struct pair pairs[MAX_PAIRS] = {};
	struct saved old = saved_read(d);

	if (old.error)
		errx(EXIT_FAILURE, "%s is left as it is: %s", old.path, old.error);
	if (!saved_is_for(&old, d))
		old.count = 0;

	gather(d, pairs);
	replace_file(&old, pairs);
	printf("Saved in %s, which applies whenever the display appears.\n", old.path);
}

int cmd_save(char **args)
{
	struct display d = display_choose(args[0]);

	display_save(&d);
	return EXIT_SUCCESS;
}
