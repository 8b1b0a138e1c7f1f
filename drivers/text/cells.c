// SPDX-License-Identifier: GPL-2.0-only
/* The cells and the cursor, whichever codes work on them. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../charset/letters.h"
#include "lettering.h"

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

/* A degree sign and a letter are hard to read in one cell. */
static bool shows_in_one_cell(const struct stnlcd_screen *screen, u32 character, u16 first_letter)
{
	return stnlcd_rom_has(screen->rom, character) ||
	       (screen->draws && first_letter != STNLCD_DEGREE && stnlcd_can_draw(character));
}

/**
 * stnlcd_screen_spell() - print a character, or those that it stands for
 * @screen: the text
 * @character: the character
 *
 * It wraps as a whole. In a row that it does not fit, it takes one cell if that will do.
 *
 * Return: false if the row had no room for its last cell.
 */
bool stnlcd_screen_spell(struct stnlcd_screen *screen, u32 character)
{
	unsigned int part, room = stnlcd_row_room(screen);
	const u16 *letters;
	unsigned int count = stnlcd_spelling(character, &letters);
	bool fits = screen->terminal ? count <= room : screen->x + count <= room;

	if (!count || shows_in_one_cell(screen, character, *letters) ||
	    (!fits && stnlcd_simplify(character)))
		return stnlcd_screen_print(screen, character);

	while (fits && screen->x < room && screen->x + count > room)
		stnlcd_screen_print(screen, ' ');

	for (part = 1; part <= count; part++)
		if (!stnlcd_screen_print(screen, character + part * STNLCD_PART))
			return false;

	return true;
}

/* For one of the columns that a full-screen program counts for a character. */
u32 stnlcd_column_cell(u32 character, unsigned int column, unsigned int columns)
{
	const u16 *letters;

	if (stnlcd_spelling(character, &letters) == columns)
		return character + (column + 1) * STNLCD_PART;

	return column ? ' ' : character;
}

/* 0 if the cell has a whole character, or a ROM's code. */
static unsigned int part_in(u32 cell)
{
	return (cell & ~STNLCD_RAW_CODE) / STNLCD_PART;
}

static u32 letter_in(u32 cell)
{
	const u16 *letters;

	if (part_in(cell) && stnlcd_spelling(cell % STNLCD_PART, &letters))
		return letters[part_in(cell) - 1];

	return cell;
}

/* What the glass is to show for it. */
u32 stnlcd_cell_looks(u32 cell)
{
	return cell & STNLCD_RAW_CODE ? cell : stnlcd_usual_form(letter_in(cell));
}

static bool is_next_part(const u32 *line, unsigned int column)
{
	return part_in(line[column]) > 1 && line[column] == line[column - 1] + STNLCD_PART;
}

/* Whether a cell belongs with the one before it. */
bool stnlcd_continues_character(const u32 *line, unsigned int column)
{
	return column && (is_next_part(line, column) || stnlcd_is_voicing_mark(line[column]));
}

/* Moves @column past it. Of a character that has lost a part, the letters come one by one. */
u32 stnlcd_take_character(const u32 *line, unsigned int *column, unsigned int length)
{
	u32 cell = line[(*column)++];
	unsigned int count = 1;
	const u16 *letters;

	while (*column + count <= length && is_next_part(line, *column + count - 1))
		count++;
	if (count != stnlcd_spelling(cell % STNLCD_PART, &letters))
		return letter_in(cell);

	*column += count - 1;

	return cell % STNLCD_PART;
}

static bool is_plain_kana(u32 cell)
{
	u32 looks = stnlcd_cell_looks(cell);

	return looks >= *L"ｦ" && looks <= *L"ﾝ";
}

/* The mark takes the next cell, or the second one that a full-screen program has counted. */
static void voice_kana(struct stnlcd_screen *screen, u32 mark, bool full_screen)
{
	u32 *cell = &stnlcd_cursor_line(screen)[screen->x - 1], kana = *cell;

	if (full_screen) {
		if (screen->x > 1 && *cell == ' ' && is_plain_kana(cell[-1]) &&
		    stnlcd_columns(cell[-1]) == 2)
			*cell = mark;
	} else if (is_plain_kana(kana)) {
		if (screen->terminal && screen->x >= screen->columns) {
			*cell = ' ';
			stnlcd_screen_print(screen, kana);
		}
		screen->just_printed = stnlcd_screen_print(screen, mark);
	}
}

/* Returns whether the character belongs to the cell that was just printed. */
bool stnlcd_screen_join_cell(struct stnlcd_screen *screen, u32 character, bool full_screen)
{
	u32 *cell;

	/* Once the cursor has moved, there is nothing to join. */
	if (!screen->just_printed)
		screen->cluster = (struct stnlcd_cluster){ };
	if (!stnlcd_joins(&screen->cluster, character))
		return false;

	if (screen->just_printed && stnlcd_is_voicing_mark(character)) {
		voice_kana(screen, character, full_screen);
	} else if (screen->just_printed) {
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
