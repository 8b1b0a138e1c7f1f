// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at a saved file, which has the last word over the device tree. */

#include <stdio.h>
#include <string.h>

#include "doctor.h"
#include "saved.h"

/* The lines that the driver would have taken so far. It reads no more than a page. */
static char taken[4000];

/* Asks the driver whether it would take the line after the earlier ones. Nothing changes. */
static bool ask_driver(const struct display *d, struct line *line)
{
	size_t len = strlen(taken);

	snprintf(taken + len, sizeof(taken) - len, "%s=%.*s\n", line->key, VALUE_MAX, line->value);
	line->error = NULL;
	if (display_set(d, "dry_run", taken)) {
		taken[len] = '\0';
		note_refusal(d, line);
	}
	return !line->error;
}

static void print_overrides(const struct saved *saved, const struct display *d)
{
	char value[VALUE_MAX];

	note("%s overrides the device tree; remove it to use the overlay's values", saved->path);
	for_each_line(line, saved)
		if (line->key && !line->superseded && !line->error &&
		    default_of(d, line->key, value) &&
		    strcasecmp(last_part(value), last_part(line->value)))
			detail("%s is %s there, but %s in the tree", line->key, line->value, value);
	if (!saved_find(saved, "module"))
		detail("It does not say which module it is for; `sudo stnlcd save` adds that.");
	if (display_set(d, "dry_run", "shutdown_mode=off"))
		detail("Its values were not checked; `sudo stnlcd doctor` can do that.");
}

static void check_pictures(const struct saved *saved, const struct display *d)
{
	struct line *halt;

	splash_try_picture(saved, d, "boot_picture");
	splash_try_picture(saved, d, "halt_picture");
	halt = saved_usable(saved, "halt_picture");
	if (halt && !splash_is_on_root(halt)) {
		halt->error = "is on a file system that is no longer mounted at power-off";
		halt->hint = "a copy in " SAVED_DIR " would do";
	}
}

void check_saved(const struct display *d)
{
	struct saved saved = saved_read(d);
	int bad_lines = 0;

	if (*saved.rival) {
		report(RIVAL_PROBLEM, d->name, saved.rival, saved.path);
		detail("They share their links in /dev/stnlcd, and neither is saved or restored.");
		advise(RIVAL_CURE);
		return;
	}
	if (!saved.exists)
		return;
	saved_check(&saved, d);
	if (saved.error) {
		report("%s is not applied: %s", saved.path, saved.error);
		advise("mend or remove it");
		return;
	}

	*taken = '\0';
	saved_apply(&saved, d, ask_driver);
	check_pictures(&saved, d);
	print_overrides(&saved, d);

	for_each_line(line, &saved) {
		if (!line->error || bad_lines++ >= SAVED_MAX_COMPLAINTS)
			continue;
		report("%s: line %d: %.64s %s", saved.path, line->number, line->key ?: "it",
		       line->error);
		detail("%.200s", line->text);
		advise("mend or remove that line%s%s", line->hint ? "; " : "", line->hint ?: "");
	}
	if (bad_lines > SAVED_MAX_COMPLAINTS)
		note(SAVED_MORE_COMPLAINTS, saved.path, bad_lines - SAVED_MAX_COMPLAINTS);
}
