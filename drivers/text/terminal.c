// SPDX-License-Identifier: GPL-2.0-only
/* Terminal codes that move the cursor or erase. They count from 1, and stop at the edges. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

static int last_row(const struct stnlcd_screen *screen)
{
	return screen->rows - 1;
}

/* Other codes may have left the cursor off the glass. */
static int column_of(const struct stnlcd_screen *screen)
{
	return min(screen->x, screen->columns - 1);
}

static int row_of(const struct stnlcd_screen *screen)
{
	return min(stnlcd_cursor_row(screen), screen->rows - 1) + screen->below;
}

static void go_to_column(struct stnlcd_screen *screen, int column)
{
	screen->x = clamp(column, 0, (int)screen->columns - 1);
}

static void go_to_row(struct stnlcd_screen *screen, int row)
{
	screen->y = clamp(row, 0, last_row(screen));
	screen->below = false;
}

/* A cursor that is under the glass stays there, unless it goes up. */
static void move_cursor(struct stnlcd_screen *screen, int column, int rows_down)
{
	go_to_column(screen, column);
	if (rows_down < 0 || !screen->below)
		go_to_row(screen, row_of(screen) + rows_down);
}

static void erase_in_row(struct stnlcd_screen *screen, unsigned int from, unsigned int to)
{
	if (!screen->below)
		stnlcd_screen_erase(screen, stnlcd_cursor_row(screen), from, to);
}

/* 0 is from the cursor on, 1 up to it, and more is all. */
static void erase_row(struct stnlcd_screen *screen, unsigned int part)
{
	erase_in_row(screen, part ? 0 : screen->x, part == 1 ? screen->x + 1 : STNLCD_FAR);
}

static void erase_screen(struct stnlcd_screen *screen, unsigned int part)
{
	int row;

	erase_row(screen, part);
	for (row = 0; row < STNLCD_TEXT_ROWS; row++)
		if (part > 1 || (part ? row < row_of(screen) : row > row_of(screen)))
			stnlcd_screen_erase(screen, row, 0, STNLCD_FAR);
}

/* Deletes cells at the cursor, or inserts blanks. */
static void slide_cells(struct stnlcd_screen *screen, unsigned int count, bool inserting)
{
	u32 *cursor;
	unsigned int room;

	if (screen->below || screen->x >= screen->columns)
		return;

	cursor = &stnlcd_cursor_line(screen)[screen->x];
	room = screen->columns - screen->x;
	count = min(count, room);

	if (inserting) {
		memmove(cursor + count, cursor, (room - count) * sizeof(*cursor));
		erase_in_row(screen, screen->x, screen->x + count);
	} else {
		memmove(cursor, cursor + count, (room - count) * sizeof(*cursor));
		erase_in_row(screen, screen->columns - count, screen->columns);
	}
}

static void save_cursor(struct stnlcd_screen *screen)
{
	screen->saved_x = screen->x;
	screen->saved_y = row_of(screen);
}

static void restore_cursor(struct stnlcd_screen *screen)
{
	go_to_column(screen, screen->saved_x);
	go_to_row(screen, screen->saved_y);
	screen->below = screen->terminal && screen->saved_y >= screen->rows;
}

static bool apply_move(struct stnlcd_screen *screen, u32 letter, int count, int second)
{
	switch (letter) {
	case 'A':
		move_cursor(screen, column_of(screen), -count);
		break;
	case 'B':
	case 'e':
		move_cursor(screen, column_of(screen), count);
		break;
	case 'C':
	case 'a':
		move_cursor(screen, column_of(screen) + count, 0);
		break;
	case 'D':
		move_cursor(screen, column_of(screen) - count, 0);
		break;
	case 'E':
		move_cursor(screen, 0, count);
		break;
	case 'F':
		move_cursor(screen, 0, -count);
		break;
	case 'G':
	case '`':
		move_cursor(screen, count - 1, 0);
		break;
	case 'H':
	case 'f':
		go_to_column(screen, second - 1);
		go_to_row(screen, count - 1);
		break;
	case 'd':
		go_to_column(screen, screen->x);
		go_to_row(screen, count - 1);
		break;
	case 'u':
		restore_cursor(screen);
		break;
	default:
		return false;
	}

	return true;
}

static void apply_edit(struct stnlcd_screen *screen, u32 letter, unsigned int number)
{
	int count = number ?: 1;

	switch (letter) {
	case 'J':
		if (number <= 3)
			erase_screen(screen, number);
		break;
	case 'K':
		if (number <= 2)
			erase_row(screen, number);
		break;
	case 'X':
		erase_in_row(screen, screen->x, screen->x + count);
		break;
	case 'P':
	case '@':
		slide_cells(screen, count, letter == '@');
		break;
	case 'L':
	case 'M':
		stnlcd_screen_scroll(screen, row_of(screen), screen->rows,
				     letter == 'M' ? count : -count);
		screen->x = 0;
		break;
	case 'S':
	case 'T':
		stnlcd_screen_scroll(screen, 0, screen->rows, letter == 'S' ? count : -count);
		break;
	case 's':
		save_cursor(screen);
		break;
	}
}

static bool apply_esc_code(struct stnlcd_screen *screen, u32 character)
{
	switch (character) {
	case '7':
		save_cursor(screen);
		return false;
	case '8':
		restore_cursor(screen);
		return true;
	case 'E':
		screen->x = 0;
		stnlcd_screen_feed_line(screen);
		return true;
	case 'D':
		stnlcd_screen_feed_line(screen);
		return true;
	case 'M':
		if (!row_of(screen) && screen->terminal)
			stnlcd_screen_scroll(screen, 0, screen->rows, -1);
		move_cursor(screen, column_of(screen), -1);
		return true;
	default:
		return false;
	}
}

/**
 * stnlcd_terminal_apply() - do what a terminal's code asks, or nothing if it is none of ours
 * @screen: the text
 * @action: a %STNLCD_CSI_CODE or %STNLCD_ESC_CODE
 *
 * Return: whether it was one that moves the cursor.
 */
bool stnlcd_terminal_apply(struct stnlcd_screen *screen, const struct stnlcd_action *action)
{
	const unsigned int *numbers = action->numbers;

	if (action->type == STNLCD_ESC_CODE)
		return apply_esc_code(screen, action->value);
	if (apply_move(screen, action->value, numbers[0] ?: 1, numbers[1] ?: 1))
		return true;

	apply_edit(screen, action->value, numbers[0]);

	return action->value == 'L' || action->value == 'M';
}
