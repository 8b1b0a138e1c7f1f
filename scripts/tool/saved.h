/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's file in /etc/stnlcd. */
#ifndef STNLCD_SAVED_H
#define STNLCD_SAVED_H

#include <limits.h>

#include "stnlcd.h"

#define SAVED_DIR	"/etc/stnlcd"
#define SAVED_FORMAT	"1"

/* So many bad lines are named, and the rest only counted. */
#define SAVED_MAX_COMPLAINTS	12
#define SAVED_MORE_COMPLAINTS	"%s: and %d more bad lines"

#define RIVAL_PROBLEM	"%s and %s both go by the name of %s"
#define RIVAL_CURE	"give each display a label of its own"

struct line {
	int number;
	const char *text;	/* as it stands */
	const char *comment;	/* its end from the blanks before a '#' on, or "" */
	const char *key;	/* in lower case; NULL if it sets nothing */
	const char *value;
	const char *error;	/* what is wrong with it, or NULL */
	const char *hint;	/* what would be right, or NULL */
	bool superseded;	/* a later line has the same key */
};

struct saved {
	char path[PATH_MAX];
	bool exists;
	char rival[PATH_MAX];	/* another display whose file has the same name, or "" */
	const char *error;	/* why none of it can be used, or NULL */
	struct line *lines;
	size_t count;
};

#define for_each_line(line, saved) \
	for (struct line *line = (saved)->lines; line != (saved)->lines + (saved)->count; line++)

/* saved.c */
struct saved saved_read(const struct display *d);
struct line *saved_find(const struct saved *saved, const char *key);
struct line *saved_usable(const struct saved *saved, const char *key);
const char *attribute_called(char *word);
void saved_refuse_rival(const struct saved *saved, const struct display *d);

/* saved_keys.c */
bool saved_is_for(const struct saved *saved, const struct display *d);
bool is_settable(const struct display *d, const char *attr);
bool is_content(const char *attr);
bool default_of(const struct display *d, const char *attr, char value[VALUE_MAX]);
const char *value_for_driver(const struct display *d, const char *attr, const char *value);
bool note_refusal(const struct display *d, struct line *line);
void saved_check(struct saved *saved, const struct display *d);
struct saved saved_read_to_apply(const struct display *d);
int saved_complain(const struct saved *saved);

/* splash.c */
void splash_check_picture(struct line *line, const struct display *d);
void splash_try_picture(const struct saved *saved, const struct display *d, const char *key);
bool splash_is_on_root(const struct line *line);
void splash_show_boot(const struct saved *saved, const struct display *d, bool has_console);

/* restore.c: @try_line sets the line's error, or clears it and returns true. */
void saved_apply(struct saved *saved, const struct display *d,
		 bool (*try_line)(const struct display *d, struct line *line));

#endif
