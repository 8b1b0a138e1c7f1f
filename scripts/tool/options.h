/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_OPTIONS_H
#define STNLCD_OPTIONS_H

/* Each is NULL unless it was given. One that takes no value then holds its own name. */
extern struct options {
	const char *display;
	const char *first_column;
	const char *font;
	const char *off;
	const char *picture;
	const char *report;
} options;

#endif
