/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's file in /etc/stnlcd. */
#ifndef STNLCD_SAVED_H
#define STNLCD_SAVED_H

#include <limits.h>

#include "stnlcd.h"

#define SAVED_DIR	"/etc/stnlcd"
#define SAVED_FORMAT	"1"

struct line {
	int number;
	const char *text;	/* as it stands */
	const char *comment;	/* its end from the blanks before a '#' on, or "" */
	const char *key;	/* in lower case; NULL if it sets nothing */
	const char *value;
	const char *error;	/* what is wrong with it, or NULL */
	bool superseded;	/* a later line has the same key */
};

struct saved {
	char path[PATH_MAX];
	bool exists;
	const char *error;	/* why none of it can be used, or NULL */
	struct line *lines;
	size_t count;
};

#define for_each_line(line, saved) \
	for (struct line *line = (saved)->lines; line != (saved)->lines + (saved)->count; line++)

struct saved saved_read(const struct display *d);
struct line *saved_find(const struct saved *saved, const char *key);
bool saved_is_for(const struct saved *saved, const struct display *d);
bool is_settable(const struct display *d, const char *attr);
void saved_check(struct saved *saved, const struct display *d);

#endif
