// SPDX-License-Identifier: GPL-2.0-only
/* The cursor and the cells. */

#include <linux/string.h>

#include "../charset/letters.h"
#include "screen.h"

static void clear(struct stnlcd_screen *screen)
{
	unsigned int row;

	for (row = 0; row < STNLCD_TEXT_ROWS; row++)
		memset32(screen->cells[row], ' ', STNLCD_TEXT_COLUMNS);
	screen->x = 0;
	screen->y = 0;
}

/* Keeps the size and the glyphs. */
void stnlcd_screen_reset(struct stnlcd_screen *screen)
{
	clear(screen);
	screen->returned_from = -1;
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

	screen->columns = columns;
	screen->rows = rows;
}

static u32 *cursor_line(struct stnlcd_screen *screen)
{
	return screen->cells[stnlcd_cursor_row(screen)];
}

static bool print(struct stnlcd_screen *screen, u32 cell)
{
	if (screen->x >= screen->columns)
		return false;

	cursor_line(screen)[screen->x++] = cell;

	return true;
}

static void erase_to_end(struct stnlcd_screen *screen)
{
	unsigned int x;

	for (x = screen->x; x < STNLCD_TEXT_COLUMNS; x++)
		cursor_line(screen)[x] = ' ';
}

static void step_left(struct stnlcd_screen *screen)
{
	if (screen->x)
		screen->x--;
}

static void apply_character(struct stnlcd_screen *screen, u32 character, bool raw,
			    int returned_from)
{
	switch (character) {
	case '\b':
		step_left(screen);
		print(screen, ' ');
		step_left(screen);
		break;
	case '\t':
		print(screen, ' ');
		break;
	case '\f':
		clear(screen);
		break;
	case '\r':
		if (!raw)
			screen->returned_from = returned_from < 0 ? screen->x : returned_from;
		screen->x = 0;
		break;
	case '\n':
		/* A newline erases the rest of the line, which after a CR is all of it. */
		if (returned_from >= 0)
			screen->x = returned_from;
		erase_to_end(screen);
		screen->x = 0;
		screen->y = (screen->y + 1) % screen->rows;
		break;
	default:
		screen->just_printed = print(screen, raw ? STNLCD_RAW_CODE | character : character);
		break;
	}
}

static void apply_letter(struct stnlcd_screen *screen, char letter)
{
	switch (letter) {
	case 'D':
	case 'd':
		screen->visible = letter == 'D';
		break;
	case 'C':
	case 'c':
		screen->cursor = letter == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = letter == 'B';
		break;
	case 'l':
		step_left(screen);
		break;
	case 'r':
		if (screen->x < screen->columns)
			screen->x++;
		break;
	case 'k':
		erase_to_end(screen);
		break;
	case 'I':
		stnlcd_screen_reset(screen);
		break;
	}
}

static void add_mark(struct stnlcd_screen *screen, u32 mark)
{
	u32 *cell;

	if (!screen->just_printed)
		return;

	cell = &cursor_line(screen)[screen->x - 1];
	*cell = stnlcd_compose(*cell, mark);
}

/**
 * stnlcd_screen_apply() - do what an action asks of the text
 * @screen: the text
 * @action: the action
 * @raw: characters are ROM codes, and CR LF is nothing special
 */
void stnlcd_screen_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action,
			 bool raw)
{
	int returned_from = screen->returned_from;

	if (action->type == STNLCD_CHARACTER && stnlcd_takes_no_cell(action->value)) {
		add_mark(screen, action->value);
		return;
	}

	screen->returned_from = -1;
	screen->just_printed = false;

	switch (action->type) {
	case STNLCD_NOTHING:
		break;
	case STNLCD_CHARACTER:
		apply_character(screen, action->value, raw, returned_from);
		break;
	case STNLCD_CLEAR:
		clear(screen);
		break;
	case STNLCD_HOME:
		screen->x = 0;
		screen->y = 0;
		break;
	case STNLCD_GOTO:
		if (action->x >= 0)
			screen->x = action->x;
		if (action->y >= 0)
			screen->y = action->y;
		break;
	case STNLCD_DEFINE_GLYPH:
		memcpy(screen->glyphs[action->value], action->rows, action->row_count);
		break;
	case STNLCD_LETTER:
		apply_letter(screen, action->value);
		break;
	}
}
