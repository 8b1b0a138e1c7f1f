/* SPDX-License-Identifier: GPL-2.0-only */
/* What a text display is to show. It keeps characters, not codes, so the ROM can change. */
#ifndef STNLCD_SCREEN_H
#define STNLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "escape.h"
#include "rom.h"

#define STNLCD_TEXT_COLUMNS	20
#define STNLCD_TEXT_ROWS	4

/* In a cell: the rest is a ROM code, not a character. */
#define STNLCD_RAW_CODE		BIT(31)

/**
 * struct stnlcd_screen - the text
 * @columns: in use
 * @rows: in use
 * @cells: the characters
 * @glyphs: the user's own characters
 * @x: the cursor; past the last column it prints nothing, and lines do not wrap
 * @y: likewise
 * @returned_from: the column before a CR that was the last thing written, or -1
 * @just_printed: the last thing written went into the cell left of the cursor
 * @visible: the display is on
 * @cursor: the cursor is underlined
 * @blink: the cursor blinks
 */
struct stnlcd_screen {
	unsigned int columns;
	unsigned int rows;
	u32 cells[STNLCD_TEXT_ROWS][STNLCD_TEXT_COLUMNS];
	u8 glyphs[STNLCD_GLYPHS][STNLCD_GLYPH_ROWS];
	unsigned int x;
	unsigned int y;
	int returned_from;
	bool just_printed;
	bool visible;
	bool cursor;
	bool blink;
};

void stnlcd_screen_reset(struct stnlcd_screen *screen);
void stnlcd_screen_resize(struct stnlcd_screen *screen, unsigned int columns, unsigned int rows);
void stnlcd_screen_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action,
			 bool raw);

/* As on /dev/lcd, rows repeat after four, whatever the display has. */
static inline unsigned int stnlcd_cursor_row(const struct stnlcd_screen *screen)
{
	return screen->y % STNLCD_TEXT_ROWS;
}

#endif
