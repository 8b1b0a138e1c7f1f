// SPDX-License-Identifier: GPL-2.0-only
/* Which keys and values of a saved file suit a display. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <linux/vt.h>

#include "font.h"
#include "saved.h"

static const char no_setting[] = "names no setting of this display";

static void check_console(struct line *line, __attr(unused) const struct display *d)
{
	if (strcasecmp(line->value, "off") && parse_number(line->value, 1, MAX_NR_CONSOLES) < 0)
		line->error = "needs a terminal's number, or off";
}

static void check_font(struct line *line, __attr(unused) const struct display *d)
{
	if (strcasecmp(line->value, "keep") && !font_choose(line->value, 0, 0))
		line->error = "names no font that `stnlcd --help` lists";
}

static void check_brightness(struct line *line, const struct display *d)
{
	int most = backlight_number(d, "max_brightness");
	char allowed[VALUE_MAX] = "";

	if (most < 0) {
		line->error = "needs a display with a backlight";
	} else if (backlight_parse(d, line->value) < 0) {
		append(allowed, "allowed: 0 to %d", most);
		line->error = "has a value that the backlight refuses";
		line->hint = strdup(allowed);
	}
}

static void check_text(struct line *line, const struct display *d)
{
	if (!d->text && d->fb < 0 && !display_has(d, "message"))
		line->error = "needs a display that can show text";
}

/* The keys that are no attributes. */
static const struct own_key {
	const char *name;
	bool needs_framebuffer;
	void (*check)(struct line *line, const struct display *d);
} own_keys[] = {
	{ "format", false, NULL },
	{ "chip", false, NULL },
	{ "module", false, NULL },
	{ "console", true, check_console },
	{ "font", true, check_font },
	{ "brightness", false, check_brightness },
	{ "boot", false, check_text },
	{ "halt", false, check_text },
	{ "boot_picture", true, splash_check_picture },
	{ "halt_picture", true, splash_check_picture },
};

/* A display that has no node knows its module only without the maker's name. */
static const char *without_vendor(const char *compatible)
{
	const char *comma = strchr(compatible, ',');

	return comma ? comma + 1 : compatible;
}

/* The gain of another chip or module could overdrive this one's glass. */
bool saved_is_for(const struct saved *saved, const struct display *d)
{
	const struct line *chip = saved_find(saved, "chip"), *module = saved_find(saved, "module");

	return (!chip || !strcasecmp(chip->value, d->chip)) &&
	       (!module || !strcasecmp(without_vendor(module->value), without_vendor(d->module)));
}

/* What the glass shows just now is no setting. A line added by hand applies all the same. */
bool is_content(const char *attr)
{
	static const char *const contents[] = {
		"hide_console", "icons", "icons_blink", "message", "power_mode", "segments",
	};

	for (size_t i = 0; i < ARRAY_SIZE(contents); i++)
		if (!strcmp(attr, contents[i]))
			return true;
	return false;
}

/* What the device tree and the driver give an attribute. Older drivers do not tell. */
bool default_of(const struct display *d, const char *attr, char value[VALUE_MAX])
{
	return read_line(value, CLASS_DIR "/%s/defaults/%s", d->name, attr);
}

bool is_settable(const struct display *d, const char *attr)
{
	return (display_access(d, attr) & 0600) == 0600 && strncmp(attr, "map_", 4);
}

/* The nearest setting, or else all of them, unless they are @listed already. */
static const char *hint_for(const char *key, const struct display *d, bool *listed)
{
	struct spelling spelling = { .word = key };
	char all[VALUE_MAX] = "its settings are", *hint;
	glob_t found;

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!is_settable(d, last_part(found.gl_pathv[i])))
			continue;
		spelling_offer(&spelling, last_part(found.gl_pathv[i]));
		append(all, " %s", last_part(found.gl_pathv[i]));
	}
	globfree(&found);
	for (size_t i = 0; i < ARRAY_SIZE(own_keys); i++)
		spelling_offer(&spelling, own_keys[i].name);

	if (*spelling.nearest)
		return asprintf(&hint, "did you mean %s?", spelling.nearest) < 0 ? NULL : hint;
	hint = *listed ? NULL : strdup(all);
	*listed = true;
	return hint;
}

/* The driver takes only 1 and 0 for a setting that is on or off. */
const char *value_for_driver(const struct display *d, const char *attr, const char *value)
{
	char initial[VALUE_MAX];
	int meaning = parse_switch(value);

	if (meaning < 0 || !default_of(d, attr, initial) || parse_number(initial, 0, 1) < 0)
		return value;
	return meaning ? "1" : "0";
}

/* After display_set() has failed. Returns whether the value was the cause. */
bool note_refusal(const struct display *d, struct line *line)
{
	const char *refusal = display_refusal(d);

	if (refusal) {
		line->error = "has a value that the driver refuses";
		line->hint = strdup(refusal);
	}
	return refusal;
}

static void check_line(struct line *line, const struct display *d)
{
	const struct own_key *key = own_keys, *end = own_keys + ARRAY_SIZE(own_keys);

	while (key < end && strcmp(key->name, line->key))
		key++;
	if (key == end)
		line->error = is_settable(d, line->key) ? NULL : no_setting;
	else if (key->needs_framebuffer && d->fb < 0)
		line->error = "needs a display with a framebuffer";
	else if (key->check)
		key->check(line, d);
}

/* Marks what is wrong for this display, as far as that shows without trying. */
void saved_check(struct saved *saved, const struct display *d)
{
	bool listed = false;
	int hints = 0;

	if (!saved->error && !saved_is_for(saved, d))
		saved->error = "it is for another chip or module; save again";
	for_each_line(line, saved) {
		if (!line->key || line->superseded)
			continue;
		line->value = value_for_driver(d, line->key, line->value);
		check_line(line, d);
		if (line->error == no_setting && hints++ < SAVED_MAX_COMPLAINTS)
			line->hint = hint_for(line->key, d, &listed);
	}
}

/* Reads and checks the display's file, if it has one. Exits if none of that can be used. */
struct saved saved_read_to_apply(const struct display *d)
{
	struct saved saved = saved_read(d);

	saved_refuse_rival(&saved, d);
	saved_check(&saved, d);
	if (saved.error)
		errx(EXIT_FAILURE, "%s is not applied: %s", saved.path, saved.error);
	return saved;
}

/* Names the bad lines, and returns their number. */
int saved_complain(const struct saved *saved)
{
	int bad_lines = 0;

	for_each_line(line, saved)
		if (line->error && bad_lines++ < SAVED_MAX_COMPLAINTS)
			warnx("%s: line %d: %.64s %s%s%s", saved->path, line->number,
			      line->key ?: "it", line->error, line->hint ? "; " : "",
			      line->hint ?: "");
	if (bad_lines > SAVED_MAX_COMPLAINTS)
		warnx(SAVED_MORE_COMPLAINTS, saved->path, bad_lines - SAVED_MAX_COMPLAINTS);
	return bad_lines;
}
