/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd has drawn, and the two kinds of display that show it. */
#ifndef STNLCD_LCDPROC_FRAME_H
#define STNLCD_LCDPROC_FRAME_H

#include "../tool/stnlcd.h"

/* More than the smallest font gives on the largest glass, either way up. */
#define MAX_COLUMNS	64
#define MAX_ROWS	32

/* Unicode's bars go in eighths. A full block has eight of either kind. */
#define EIGHTHS		8
#define LOWER_EIGHTHS(n)	(0x2580 + (n))
#define LEFT_EIGHTHS(n)		(0x2590 - (n))
#define FULL_BLOCK		LOWER_EIGHTHS(EIGHTHS)

struct cell {
	unsigned short character;
	bool in_hbar;
};

struct frame {
	int columns, rows;
	struct cell cells[MAX_ROWS][MAX_COLUMNS];
};

/**
 * struct output - a kind of display
 * @open: takes the display and sets the frame's size, or exits
 * @has: whether it can show a character
 * @show: returns 0, or -1 with errno set
 * @close: leaves the display to others
 */
struct output {
	void (*open)(const struct display *d, struct frame *frame);
	bool (*has)(unsigned int character);
	int (*show)(const struct frame *frame);
	void (*close)(void);
};

extern const struct output text_output, graphic_output;

#endif
