/* SPDX-License-Identifier: GPL-2.0-only */
/* The escape sequences of the kernel's /dev/lcd. */
#ifndef STNLCD_ESCAPE_H
#define STNLCD_ESCAPE_H

#include <linux/types.h>

#define STNLCD_GLYPH_ROWS	8

/* After the ESC. A sequence that is not complete by then is dropped. */
#define STNLCD_ESCAPE_MAX	24

/* Further right or down than any display goes. */
#define STNLCD_FAR		0xffff

enum stnlcd_action_type {
	STNLCD_NOTHING,
	STNLCD_CHARACTER,	/* to print, or a control character */
	STNLCD_CLEAR,
	STNLCD_HOME,
	STNLCD_GOTO,
	STNLCD_DEFINE_GLYPH,
	STNLCD_LETTER,		/* any other ESC [ L sequence */
};

/**
 * struct stnlcd_action - what a character or a finished sequence asks for
 * @type: the kind
 * @value: the character, the letter, or the glyph's number
 * @x: the column to go to, or -1 to stay
 * @y: the row, likewise
 * @rows: the glyph's dots
 * @row_count: how many of @rows were given
 */
struct stnlcd_action {
	enum stnlcd_action_type type;
	u32 value;
	int x;
	int y;
	u8 rows[STNLCD_GLYPH_ROWS];
	unsigned int row_count;
};

/**
 * struct stnlcd_escape - the state of one stream; all zero at its start
 * @open: a sequence has begun
 * @len: of @text
 * @text: what has followed the ESC, terminated
 */
struct stnlcd_escape {
	bool open;
	unsigned int len;
	char text[STNLCD_ESCAPE_MAX + 1];
};

void stnlcd_escape_feed(struct stnlcd_escape *escape, u32 character, bool raw,
			struct stnlcd_action *action);

#endif
