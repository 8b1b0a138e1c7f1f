// SPDX-License-Identifier: GPL-2.0-only
/* The cells and the cursor, whichever codes work on them. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../charset/letters.h"
#include "screen.h"

/* The cells beyond these are blank. */
static unsigned int kept_columns(const struct stnlcd_screen *screen)
{
	return screen->long_rows ? STNLCD_LONGEST_ROW : STNLCD_TEXT_COLUMNS;
}

void stnlcd_screen_erase(struct stnlcd_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to)
{
	for (to = min(to, kept_columns(screen)); from < to; from++)
		screen->cells[row][from] = ' ';
}

void stnlcd_screen_clear(struct stnlcd_screen *screen)
{
	unsigned int row;

	for (row = 0; row < STNLCD_TEXT_ROWS; row++)
		stnlcd_screen_erase(screen, row, 0, STNLCD_FAR);
	screen->x = 0;
	screen->y = 0;
	screen->below = false;
}

/* Moves the rows from @top to before @end, down if @rows_up is negative. */
void stnlcd_screen_scroll(struct stnlcd_screen *screen, unsigned int top, unsigned int end,
			  int rows_up)
{
	unsigned int i;

	for (i = top; i < end; i++) {
		unsigned int row = rows_up > 0 ? i : end - 1 - (i - top);
		unsigned int from = row + rows_up;

		if (from >= top && from < end)
			memmove(screen->cells[row], screen->cells[from],
				kept_columns(screen) * sizeof(u32));
		else
			stnlcd_screen_erase(screen, row, 0, STNLCD_FAR);
	}
}

/* Keeps the size and the glyphs. */
void stnlcd_screen_reset(struct stnlcd_screen *screen)
{
	stnlcd_screen_clear(screen);
	screen->kept = 0;
	screen->just_printed = false;
	screen->visible = true;
	screen->cursor = false;
	screen->blink = false;
}

/* Text outside the new size is kept, and shows again if the size grows. */
void stnlcd_screen_resize(struct stnlcd_screen *screen, unsigned int columns, unsigned int rows)
{
	if (rows != screen->rows && screen->y >= rows)
		screen->y = rows - 1;

	if (screen->below && rows > screen->rows) {
		screen->y++;
		screen->below = false;
	}

	screen->columns = columns;
	screen->rows = rows;
}

void stnlcd_screen_set_flow(struct stnlcd_screen *screen, bool terminal, bool long_rows)
{
	unsigned int row;

	/* Without scrolling, a newline on the last row would have led to the first. */
	if (screen->below && !terminal) {
		screen->y = 0;
		screen->below = false;
	}
	screen->terminal = terminal;

	if (screen->long_rows == long_rows)
		return;

	screen->long_rows = true;
	for (row = 0; row < STNLCD_TEXT_ROWS; row++)
		stnlcd_screen_erase(screen, row, STNLCD_TEXT_COLUMNS, STNLCD_FAR);
	screen->long_rows = long_rows;
}

static void scroll_in(struct stnlcd_screen *screen)
{
	if (screen->below)
		stnlcd_screen_scroll(screen, 0, screen->rows, 1);
	screen->below = false;
}

/* To the next row, in the same column. */
void stnlcd_screen_feed_line(struct stnlcd_screen *screen)
{
	scroll_in(screen);

	if (screen->terminal && screen->y + 1 >= screen->rows) {
		screen->y = screen->rows - 1;
		screen->below = true;
	} else {
		screen->y = (screen->y + 1) % screen->rows;
	}
}

/* Returns false if the row had no room. */
bool stnlcd_screen_print(struct stnlcd_screen *screen, u32 cell)
{
	if ((cell & ~STNLCD_RAW_CODE) < STNLCD_ROM_FIRST)
		screen->claimed |= BIT(cell % STNLCD_GLYPHS);

	if (screen->x >= stnlcd_row_room(screen)) {
		if (!screen->terminal)
			return false;
		stnlcd_screen_feed_line(screen);
		screen->x = 0;
	}

	scroll_in(screen);
	stnlcd_cursor_line(screen)[screen->x++] = cell;

	return true;
}

/* Returns whether the character belongs to the cell that was just printed. */
bool stnlcd_screen_join_cell(struct stnlcd_screen *screen, u32 character)
{
	u32 *cell;

	/* Once the cursor has moved, there is nothing to join. */
	if (!screen->just_printed)
		screen->cluster = (struct stnlcd_cluster){ };
	if (!stnlcd_joins(&screen->cluster, character))
		return false;

	if (screen->just_printed) {
		cell = &stnlcd_cursor_line(screen)[screen->x - 1];
		*cell = stnlcd_compose(*cell, character);
	}

	return true;
}

/* Without the blanks at its end. */
unsigned int stnlcd_row_length(const struct stnlcd_screen *screen, unsigned int row)
{
	unsigned int length = stnlcd_row_room(screen);

	while (length && (screen->cells[row][length - 1] & ~STNLCD_RAW_CODE) == ' ')
		length--;

	return length;
}
