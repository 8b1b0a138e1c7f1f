// SPDX-License-Identifier: GPL-2.0-only
/* The cursor and the cells. */

#include <linux/string.h>

#include "../charset/letters.h"
#include "screen.h"

void stnlcd_screen_erase(struct stnlcd_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to)
{
	for (; from < to && from < STNLCD_TEXT_COLUMNS; from++)
		screen->cells[row][from] = ' ';
}

void stnlcd_screen_clear(struct stnlcd_screen *screen)
{
	unsigned int row;

	for (row = 0; row < STNLCD_TEXT_ROWS; row++)
		stnlcd_screen_erase(screen, row, 0, STNLCD_TEXT_COLUMNS);
	screen->x = 0;
	screen->y = 0;
	screen->below = false;
}

/* Moves the rows from @top on, down if @rows_up is negative. */
void stnlcd_screen_scroll(struct stnlcd_screen *screen, unsigned int top, int rows_up)
{
	unsigned int i;

	for (i = top; i < screen->rows; i++) {
		unsigned int row = rows_up > 0 ? i : screen->rows - 1 - (i - top);
		unsigned int from = row + rows_up;

		if (from >= top && from < screen->rows)
			memmove(screen->cells[row], screen->cells[from], sizeof(*screen->cells));
		else
			stnlcd_screen_erase(screen, row, 0, STNLCD_TEXT_COLUMNS);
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

/* Without scrolling, a newline on the last row would have led to the first. */
void stnlcd_screen_set_terminal(struct stnlcd_screen *screen, bool terminal)
{
	if (screen->below && !terminal) {
		screen->y = 0;
		screen->below = false;
	}
	screen->terminal = terminal;
}

static u32 *cursor_line(struct stnlcd_screen *screen)
{
	return screen->cells[stnlcd_cursor_row(screen)];
}

static void scroll_in(struct stnlcd_screen *screen)
{
	if (screen->below)
		stnlcd_screen_scroll(screen, 0, 1);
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

static bool print(struct stnlcd_screen *screen, u32 cell)
{
	if (screen->x >= screen->columns) {
		if (!screen->terminal)
			return false;
		stnlcd_screen_feed_line(screen);
		screen->x = 0;
	}

	scroll_in(screen);
	cursor_line(screen)[screen->x++] = cell;

	return true;
}

/* The row under the glass is blank already. */
static void erase_from(struct stnlcd_screen *screen, unsigned int column)
{
	if (!screen->below)
		stnlcd_screen_erase(screen, stnlcd_cursor_row(screen), column, STNLCD_TEXT_COLUMNS);
}

static void step_left(struct stnlcd_screen *screen)
{
	if (screen->x)
		screen->x--;
}

static void rub_out(struct stnlcd_screen *screen)
{
	step_left(screen);
	if (screen->x >= screen->columns)
		step_left(screen);	/* as /dev/lcd does, whose blank was not printed */
	else if (!screen->below)
		cursor_line(screen)[screen->x] = ' ';
}

static void apply_character(struct stnlcd_screen *screen, u32 character, bool raw,
			    unsigned int kept)
{
	if (character == '\b') {
		rub_out(screen);
	} else if (character == '\t') {
		print(screen, ' ');
	} else if (character == '\r') {
		if (!raw)
			screen->kept = kept ?: screen->x;
		screen->x = 0;
	} else if (character == '\n') {
		erase_from(screen, kept ?: screen->x);
		screen->x = 0;
		stnlcd_screen_feed_line(screen);
		/* A program that has moved the cursor may go on down by newlines. */
		if (kept == STNLCD_FAR)
			screen->kept = kept;
	} else if (character == '\v' && !raw) {
		stnlcd_screen_feed_line(screen);
	} else {
		screen->just_printed = print(screen, raw ? STNLCD_RAW_CODE | character : character);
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
		erase_from(screen, screen->x);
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

/* -1 stays. */
static void go_to(struct stnlcd_screen *screen, int x, int y)
{
	if (x >= 0)
		screen->x = x;
	if (y >= 0) {
		screen->y = y;
		screen->below = false;
	}
}

static bool is_terminal_code(const struct stnlcd_action *action)
{
	return action->type == STNLCD_CSI_CODE || action->type == STNLCD_ESC_CODE;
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
	unsigned int kept = screen->kept;

	/* A code that is dropped leaves no trace, not even between a CR and its LF. */
	if (action->type == STNLCD_NOTHING)
		return;

	/* Once the cursor has moved, there is nothing to join. */
	if (!screen->just_printed)
		screen->cluster = (struct stnlcd_cluster){ };
	if (action->type == STNLCD_CHARACTER && !raw &&
	    stnlcd_joins(&screen->cluster, action->value)) {
		add_mark(screen, action->value);
		return;
	}

	if (is_terminal_code(action) && !stnlcd_action_clears(action)) {
		if (stnlcd_terminal_apply(screen, action)) {
			screen->kept = STNLCD_FAR;
			screen->just_printed = false;
		}
		return;
	}

	screen->kept = 0;
	screen->just_printed = false;

	if (stnlcd_action_clears(action)) {
		stnlcd_screen_clear(screen);
		return;
	}

	switch (action->type) {
	case STNLCD_CHARACTER:
		apply_character(screen, action->value, raw, kept);
		break;
	case STNLCD_HOME:
		go_to(screen, 0, 0);
		break;
	case STNLCD_GOTO:
		go_to(screen, action->x, action->y);
		break;
	case STNLCD_DEFINE_GLYPH:
		memcpy(screen->glyphs[action->value], action->rows, action->row_count);
		break;
	case STNLCD_LETTER:
		apply_letter(screen, action->value);
		break;
	default:
		break;
	}
}
