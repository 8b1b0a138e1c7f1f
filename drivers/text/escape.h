/* SPDX-License-Identifier: GPL-2.0-only */
/* The escape sequences of the kernel's /dev/lcd, and those of terminals. */
#ifndef STNLCD_ESCAPE_H
#define STNLCD_ESCAPE_H

#include <linux/types.h>

#define STNLCD_GLYPH_ROWS	8

/* After the ESC. A code of /dev/lcd that is not complete by then is dropped. */
#define STNLCD_ESCAPE_MAX	24

/* Further right or down than any display goes. */
#define STNLCD_FAR		0xffff

/* Whose meanings the codes of a stream have. */
enum stnlcd_dialect {
	STNLCD_MIXED_CODES,	/* those of /dev/lcd, and otherwise a terminal's */
	STNLCD_LCD_CODES,	/* exactly those of /dev/lcd, on bytes */
	STNLCD_TERMINAL_CODES,
};

enum stnlcd_action_type {
	STNLCD_NOTHING,
	STNLCD_CHARACTER,	/* to print, or a control character */
	STNLCD_CLEAR,
	STNLCD_HOME,
	STNLCD_GOTO,
	STNLCD_DEFINE_GLYPH,
	STNLCD_LETTER,		/* any other ESC [ L sequence */
	STNLCD_CSI_CODE,	/* a terminal's ESC [, numbers and a letter */
	STNLCD_ESC_CODE,	/* a terminal's ESC and one character */
	STNLCD_MODES,		/* ESC [, numbers, and h or l */
	STNLCD_PRIVATE_MODES,	/* the same after ESC [ ? */
	STNLCD_DESIGNATE,	/* ESC ( or ESC ), and a character set */
	STNLCD_SHIFT,		/* SI or SO */
};

/**
 * struct stnlcd_action - what a character or a finished sequence asks for
 * @type: the kind
 * @value: the character, the letter, or the glyph's number
 * @x: the column to go to, or -1 to stay
 * @y: the row to go to, or -1 to stay
 * @numbers: of a terminal's code; 0 if left out. The first is also the
 *           character set's slot, 0 or 1, to designate or shift to
 * @modes: a bit for each of a code's numbers that is below 32
 * @rows: the glyph's dots
 * @row_count: how many of @rows were given
 */
struct stnlcd_action {
	enum stnlcd_action_type type;
	u32 value;
	int x;
	int y;
	unsigned int numbers[2];
	u32 modes;
	u8 rows[STNLCD_GLYPH_ROWS];
	unsigned int row_count;
};

enum stnlcd_escape_state {
	STNLCD_IN_TEXT,
	STNLCD_IN_LCD_CODE,	/* in raw mode, any sequence */
	STNLCD_AFTER_ESC,
	STNLCD_IN_DESIGNATION,
	STNLCD_IN_OTHER_ESC,
	STNLCD_IN_CSI,
	STNLCD_IN_PRIVATE_CSI,
	STNLCD_IN_OTHER_CSI,
	STNLCD_AFTER_OSC,
	STNLCD_IN_PALETTE,	/* the Linux console's ESC ] P, which has no terminator */
	STNLCD_IN_STRING,
};

/**
 * struct stnlcd_escape - the state of one stream; all zero at its start
 * @state: which kind of sequence it is in the middle of
 * @len: characters of the sequence so far, where they count
 * @text: what has followed the ESC of a /dev/lcd code, terminated
 * @numbers: of a terminal's code
 * @index: which of them is being read; later ones are passed over
 * @number: the one being read
 * @modes: see &stnlcd_action.modes
 */
struct stnlcd_escape {
	enum stnlcd_escape_state state;
	unsigned int len;
	char text[STNLCD_ESCAPE_MAX + 1];
	unsigned int numbers[2];
	unsigned int index;
	unsigned int number;
	u32 modes;
};

void stnlcd_escape_feed(struct stnlcd_escape *escape, u32 character, enum stnlcd_dialect dialect,
			struct stnlcd_action *action);

#endif
