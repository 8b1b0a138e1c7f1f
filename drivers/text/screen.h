/* SPDX-License-Identifier: GPL-2.0-only */
/* What a text display is to show. It keeps characters, not codes, so the ROM can change. */
#ifndef STNLCD_SCREEN_H
#define STNLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/cluster.h"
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
 * @terminal: lines wrap and the screen scrolls
 * @cells: the characters
 * @glyphs: the user's own characters
 * @x: the cursor; it may stand past the last column
 * @y: likewise
 * @below: a newline on the last row has put the cursor on a blank row under the
 *         glass, which scrolls in when something is printed there
 * @saved_x: by a terminal's code
 * @saved_y: likewise
 * @kept: columns that a newline will not erase, since a CR has just gone back over
 *        them; %STNLCD_FAR if a terminal's code has moved the cursor
 * @cluster: what the next character may join
 * @just_printed: the last thing written went into the cell left of the cursor
 * @visible: the display is on
 * @cursor: the cursor is underlined
 * @blink: the cursor blinks
 */
struct stnlcd_screen {
	unsigned int columns;
	unsigned int rows;
	bool terminal;
	u32 cells[STNLCD_TEXT_ROWS][STNLCD_TEXT_COLUMNS];
	u8 glyphs[STNLCD_GLYPHS][STNLCD_GLYPH_ROWS];
	unsigned int x;
	unsigned int y;
	bool below;
	unsigned int saved_x;
	unsigned int saved_y;
	unsigned int kept;
	struct stnlcd_cluster cluster;
	bool just_printed;
	bool visible;
	bool cursor;
	bool blink;
};

/* screen.c */
void stnlcd_screen_reset(struct stnlcd_screen *screen);
void stnlcd_screen_resize(struct stnlcd_screen *screen, unsigned int columns, unsigned int rows);
void stnlcd_screen_set_terminal(struct stnlcd_screen *screen, bool terminal);
void stnlcd_screen_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action,
			 bool raw);
void stnlcd_screen_clear(struct stnlcd_screen *screen);
void stnlcd_screen_erase(struct stnlcd_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to);
void stnlcd_screen_scroll(struct stnlcd_screen *screen, unsigned int top, int rows_up);
void stnlcd_screen_feed_line(struct stnlcd_screen *screen);

/* terminal.c */
bool stnlcd_terminal_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action);

/* As on /dev/lcd, rows repeat after four, whatever the display has. */
static inline unsigned int stnlcd_cursor_row(const struct stnlcd_screen *screen)
{
	return screen->y % STNLCD_TEXT_ROWS;
}

/* Those that clear the screen also undo its shifts. */
static inline bool stnlcd_action_clears(const struct stnlcd_action *action)
{
	return action->type == STNLCD_CLEAR ||
	       (action->type == STNLCD_CHARACTER && action->value == '\f') ||
	       (action->type == STNLCD_ESC_CODE && action->value == 'c') ||
	       (action->type == STNLCD_CSI_CODE && action->value == 'J' && action->numbers[0] == 2);
}

#endif
