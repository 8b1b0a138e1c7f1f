/* SPDX-License-Identifier: GPL-2.0-only */
/* What a text display is to show. It keeps characters, not codes, so the ROM can change. */
#ifndef STNLCD_SCREEN_H
#define STNLCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/cluster.h"
#include "escape.h"
#include "rom.h"

/* The most of any chip. */
#define STNLCD_TEXT_COLUMNS	40
#define STNLCD_TEXT_ROWS	4

/* What a row holds while it may go round. */
#define STNLCD_LONGEST_ROW	256

/* In a cell: the rest is a ROM code, not a character. */
#define STNLCD_RAW_CODE		BIT(31)

/* A character that is spelled out is in each of its cells, with their number from 1 on. */
#define STNLCD_PART		0x1000000U

/**
 * struct stnlcd_screen - the text
 * @columns: in use
 * @rows: in use
 * @terminal: lines wrap and the screen scrolls
 * @long_rows: rows keep what goes past the last column
 * @rom: the one that has been set
 * @draws: what that lacks can be drawn in glyphs
 * @cells: the characters; blank from %STNLCD_TEXT_COLUMNS on without @long_rows
 * @glyphs: the user's own characters
 * @x: the cursor; it may stand past the last column
 * @y: its row, which may lie below the last one
 * @below: a newline on the last row has put the cursor on a blank row under the
 *         glass, which scrolls in when something is printed there
 * @saved_x: the column that a terminal's code has saved
 * @saved_y: the row that it has saved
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
	bool long_rows;
	const struct stnlcd_rom *rom;
	bool draws;
	u32 cells[STNLCD_TEXT_ROWS][STNLCD_LONGEST_ROW];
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

/**
 * struct stnlcd_charsets - a terminal's choice of characters
 * @is_lines: whether each of the two slots holds the set for line drawing
 * @slot: the one in use
 */
struct stnlcd_charsets {
	bool is_lines[2];
	bool slot;
};

/**
 * struct stnlcd_modes - what one writer has set up, as on a terminal
 * @full_screen: it has set a scrolling region. Until then the rest has no effect
 * @top: the first row of that region
 * @end: the row after its last, or more
 * @public: a bit for each mode of ESC [ h that is set
 * @private: a bit for each mode of ESC [ ? h that is set
 * @names_cursor: it has said whether the cursor is to show
 * @tabs: a bit for each column with a tab stop
 * @charsets: whether letters stand for line drawing
 * @saved_charsets: as they were when the cursor was saved
 * @last: the last character that it printed, or 0
 */
struct stnlcd_modes {
	bool full_screen;
	unsigned int top;
	unsigned int end;
	u32 public;
	u32 private;
	bool names_cursor;
	u64 tabs;
	struct stnlcd_charsets charsets;
	struct stnlcd_charsets saved_charsets;
	u32 last;
};

/* cells.c */
void stnlcd_screen_reset(struct stnlcd_screen *screen);
void stnlcd_screen_resize(struct stnlcd_screen *screen, unsigned int columns, unsigned int rows);
void stnlcd_screen_set_flow(struct stnlcd_screen *screen, bool terminal, bool long_rows);
void stnlcd_screen_clear(struct stnlcd_screen *screen);
void stnlcd_screen_erase(struct stnlcd_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to);
void stnlcd_screen_scroll(struct stnlcd_screen *screen, unsigned int top, unsigned int end,
			  int rows_up);
void stnlcd_screen_feed_line(struct stnlcd_screen *screen);
bool stnlcd_screen_print(struct stnlcd_screen *screen, u32 cell);
bool stnlcd_screen_spell(struct stnlcd_screen *screen, u32 character);
bool stnlcd_screen_join_cell(struct stnlcd_screen *screen, u32 character, bool full_screen);
u32 stnlcd_column_cell(u32 character, unsigned int column, unsigned int columns);
bool stnlcd_continues_character(const u32 *line, unsigned int column);
u32 stnlcd_cell_looks(u32 cell);
u32 stnlcd_take_character(const u32 *line, unsigned int *column, unsigned int length);
unsigned int stnlcd_row_length(const struct stnlcd_screen *screen, unsigned int row);

/* terminal.c */
bool stnlcd_terminal_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action);

/* full-screen.c */
void stnlcd_modes_reset(struct stnlcd_modes *modes);
bool stnlcd_modes_apply(struct stnlcd_modes *modes, const struct stnlcd_action *action);
void stnlcd_full_screen_apply(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			      const struct stnlcd_action *action);
void stnlcd_full_screen_pad(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			    u32 character);

/* screen.c */
void stnlcd_screen_apply(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			 const struct stnlcd_action *action, bool raw);

static inline enum stnlcd_dialect stnlcd_dialect_of(const struct stnlcd_modes *modes, bool raw)
{
	if (raw)
		return STNLCD_LCD_CODES;

	return modes->full_screen ? STNLCD_TERMINAL_CODES : STNLCD_MIXED_CODES;
}

/* The columns that text may fill. */
static inline unsigned int stnlcd_row_room(const struct stnlcd_screen *screen)
{
	return screen->long_rows ? STNLCD_LONGEST_ROW : screen->columns;
}

/* As on /dev/lcd, rows repeat after four, whatever the display has. */
static inline unsigned int stnlcd_cursor_row(const struct stnlcd_screen *screen)
{
	return screen->y % STNLCD_TEXT_ROWS;
}

static inline u32 *stnlcd_cursor_line(struct stnlcd_screen *screen)
{
	return screen->cells[stnlcd_cursor_row(screen)];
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
