// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal that a full-screen program sees: a VT102, with what the Linux
 * console and xterm add. After a character in the last column the cursor
 * stands past it, and wraps only with the next one.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "screen.h"

#define INSERT_MODE		BIT(4)
#define NEWLINE_MODE		BIT(20)

/* Private ones. */
#define ORIGIN_MODE		BIT(6)
#define WRAP_MODE		BIT(7)
#define CURSOR_MODE		BIT(25)

#define EVERY_EIGHTH_COLUMN	0x0101010101010100ULL

/* The line drawing set, from + to 0 and from ` to ~. */
static const u16 low_lines[] = L"→←↑↓/█";
static const u16 high_lines[] =
	L"◆▒␉␌␍␊°±░␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

/* A writer that is full-screen stays so. */
void stnlcd_modes_reset(struct stnlcd_modes *modes)
{
	*modes = (struct stnlcd_modes){
		.full_screen = modes->full_screen,
		.end = STNLCD_FAR,
		.private = WRAP_MODE,
		.tabs = EVERY_EIGHTH_COLUMN,
		.charsets.is_lines[1] = true,
		.saved_charsets.is_lines[1] = true,
	};
}

static void set_mode_bits(u32 *bits, const struct stnlcd_action *action)
{
	*bits = action->value == 'h' ? *bits | action->modes : *bits & ~action->modes;
}

/**
 * stnlcd_modes_apply() - note what an action sets up
 * @modes: those of the writer
 * @action: the action
 *
 * A program may set its modes before it shows itself to be a full-screen one.
 *
 * Return: true if that is all that the action does.
 */
bool stnlcd_modes_apply(struct stnlcd_modes *modes, const struct stnlcd_action *action)
{
	switch (action->type) {
	case STNLCD_MODES:
		set_mode_bits(&modes->public, action);
		return true;
	case STNLCD_PRIVATE_MODES:
		set_mode_bits(&modes->private, action);
		modes->names_cursor |= !!(action->modes & CURSOR_MODE);
		return true;
	case STNLCD_DESIGNATE:
		modes->charsets.is_lines[action->numbers[0]] = action->value == '0';
		return true;
	case STNLCD_SHIFT:
		modes->charsets.slot = action->numbers[0];
		return true;
	case STNLCD_ESC_CODE:
		if (action->value == 'c')
			stnlcd_modes_reset(modes);
		return false;
	case STNLCD_CSI_CODE:
		modes->full_screen |= action->value == 'r';
		return false;
	default:
		return false;
	}
}

/* Another writer, or a change of the settings, may have left these off the glass. */
static void keep_on_glass(struct stnlcd_screen *screen, struct stnlcd_modes *modes)
{
	screen->y = min(stnlcd_cursor_row(screen), screen->rows - 1);
	screen->x = min(screen->x, screen->columns);
	screen->below = false;
	screen->kept = STNLCD_FAR;

	if (modes->top >= screen->rows) {
		modes->top = 0;
		modes->end = STNLCD_FAR;
	}
}

static unsigned int region_end(const struct stnlcd_screen *screen, const struct stnlcd_modes *modes)
{
	return min(modes->end, screen->rows);
}

static bool is_in_region(const struct stnlcd_screen *screen, const struct stnlcd_modes *modes)
{
	return screen->y >= modes->top && screen->y < region_end(screen, modes);
}

static void leave_the_margin(struct stnlcd_screen *screen)
{
	screen->x = min(screen->x, screen->columns - 1);
}

/* At the edge of the region the text moves instead of the cursor. */
static void move_by_row(struct stnlcd_screen *screen, const struct stnlcd_modes *modes, int down)
{
	unsigned int end = region_end(screen, modes);

	if (screen->y == (down > 0 ? end - 1 : modes->top))
		stnlcd_screen_scroll(screen, modes->top, end, down);
	else if (screen->y + down < screen->rows)
		screen->y += down;
	leave_the_margin(screen);
}

static void apply_edit_code(struct stnlcd_screen *screen, u32 letter, unsigned int number)
{
	struct stnlcd_action action = { STNLCD_CSI_CODE, letter, .numbers = { number } };

	stnlcd_terminal_apply(screen, &action);
}

static void print_cell(struct stnlcd_screen *screen, const struct stnlcd_modes *modes, u32 cell)
{
	if (screen->x == screen->columns && modes->private & WRAP_MODE) {
		move_by_row(screen, modes, 1);
		screen->x = 0;
	}
	leave_the_margin(screen);

	if (modes->public & INSERT_MODE)
		apply_edit_code(screen, '@', 1);
	screen->just_printed = stnlcd_screen_print(screen, cell);
}

/* A character with two columns is not split over two rows. */
static void fill_columns(struct stnlcd_screen *screen, const struct stnlcd_modes *modes, u32 cell,
			 unsigned int columns)
{
	unsigned int column;

	if (screen->x && screen->x + columns > screen->columns && modes->private & WRAP_MODE)
		screen->x = screen->columns;

	for (column = 0; column < columns; column++)
		print_cell(screen, modes, stnlcd_column_cell(cell, column, columns));
}

static void print_character(struct stnlcd_screen *screen, struct stnlcd_modes *modes, u32 character)
{
	modes->last = character;
	fill_columns(screen, modes, character, stnlcd_columns(character));
}

static u32 in_charset(const struct stnlcd_charsets *charsets, u32 character)
{
	if (!charsets->is_lines[charsets->slot])
		return character;
	if (character >= '+' && character <= '0')
		return low_lines[character - '+'];
	if (character >= '`' && character <= '~')
		return high_lines[character - '`'];

	return character == '_' ? ' ' : character;
}

/* Two screens full leave the same text as any more would, but for the cursor's column. */
static void repeat_last_character(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
				  unsigned int count)
{
	unsigned int plenty = 2 * screen->rows * screen->columns;

	if (count > plenty)
		count = plenty + count % screen->columns;

	while (count-- && modes->last)
		print_character(screen, modes, modes->last);
}

static void move_by_tabs(struct stnlcd_screen *screen, const struct stnlcd_modes *modes,
			 int direction, unsigned int count)
{
	leave_the_margin(screen);

	while (count && screen->x + direction < screen->columns) {
		screen->x += direction;
		count -= !!(modes->tabs & BIT_ULL(screen->x));
	}
}

static void full_screen_character(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
				  u32 character)
{
	switch (character) {
	case '\b':
		apply_edit_code(screen, 'D', 1);
		break;
	case '\t':
		move_by_tabs(screen, modes, 1, 1);
		break;
	case '\n' ... '\f':
		move_by_row(screen, modes, 1);
		if (modes->public & NEWLINE_MODE)
			screen->x = 0;
		break;
	case '\r':
		screen->x = 0;
		break;
	default:
		if (character >= ' ')
			print_character(screen, modes, in_charset(&modes->charsets, character));
	}
}

/* Rows count from the region's top, and stay inside it, in the origin mode. */
static void enter_row(struct stnlcd_screen *screen, const struct stnlcd_modes *modes,
		      unsigned int row)
{
	if (modes->private & ORIGIN_MODE)
		screen->y = min(modes->top + row, region_end(screen, modes) - 1);
	else
		screen->y = min(row, screen->rows - 1);
}

static void set_region(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
		       unsigned int first, unsigned int last)
{
	/* A region has two rows or more, unless it is the whole of a display with one. */
	if (first >= min(last, max(screen->rows, 2U)))
		return;

	modes->top = first - 1;
	modes->end = last;
	screen->x = 0;
	enter_row(screen, modes, 0);
}

static void full_screen_csi_code(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
				 const struct stnlcd_action *action)
{
	unsigned int end = region_end(screen, modes), row = screen->y;
	int count = action->numbers[0] ?: 1;
	u32 letter = action->value;

	switch (letter) {
	case 'r':
		set_region(screen, modes, count, action->numbers[1] ?: STNLCD_FAR);
		break;
	case 'b':
		repeat_last_character(screen, modes, count);
		break;
	case 'I':
	case 'Z':
		move_by_tabs(screen, modes, letter == 'I' ? 1 : -1, count);
		break;
	case 'g':
		modes->tabs &= action->numbers[0] == 3 ? 0 : ~BIT_ULL(screen->x);
		break;
	case 'L':
	case 'M':
		if (!is_in_region(screen, modes))
			break;
		stnlcd_screen_scroll(screen, row, end, letter == 'M' ? count : -count);
		screen->x = 0;
		break;
	case 'S':
	case 'T':
		stnlcd_screen_scroll(screen, modes->top, end, letter == 'S' ? count : -count);
		break;
	case 'H':
	case 'f':
	case 'd':
		stnlcd_terminal_apply(screen, action);
		enter_row(screen, modes, count - 1);
		break;
	case 'A':
	case 'F':
		stnlcd_terminal_apply(screen, action);
		if (row >= modes->top)
			screen->y = max(screen->y, modes->top);
		break;
	case 'B':
	case 'E':
	case 'e':
		stnlcd_terminal_apply(screen, action);
		if (row < end)
			screen->y = min(screen->y, end - 1);
		break;
	default:
		stnlcd_terminal_apply(screen, action);
	}
}

static void full_screen_esc_code(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
				 const struct stnlcd_action *action)
{
	switch (action->value) {
	case 'c':
		stnlcd_screen_clear(screen);
		break;
	case 'E':
		screen->x = 0;
		fallthrough;
	case 'D':
	case 'M':
		move_by_row(screen, modes, action->value == 'M' ? -1 : 1);
		break;
	case 'H':
		modes->tabs |= BIT_ULL(screen->x);
		break;
	case '7':
		modes->saved_charsets = modes->charsets;
		stnlcd_terminal_apply(screen, action);
		break;
	case '8':
		modes->charsets = modes->saved_charsets;
		stnlcd_terminal_apply(screen, action);
		break;
	}
}

/**
 * stnlcd_full_screen_apply() - do what a terminal would
 * @screen: the text
 * @modes: those of the writer, which have taken the action already
 * @action: the action
 */
void stnlcd_full_screen_apply(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			      const struct stnlcd_action *action)
{
	keep_on_glass(screen, modes);

	/* A change of colour between a letter and its accent does not part them. */
	if (action->type != STNLCD_CSI_CODE || action->value != 'm')
		screen->just_printed = false;

	if (modes->names_cursor) {
		screen->cursor = modes->private & CURSOR_MODE;
		screen->blink &= screen->cursor;
	}

	if (action->type == STNLCD_CHARACTER) {
		full_screen_character(screen, modes, action->value);
	} else if (action->type == STNLCD_CSI_CODE) {
		full_screen_csi_code(screen, modes, action);
	} else if (action->type == STNLCD_ESC_CODE) {
		full_screen_esc_code(screen, modes, action);
	} else if (action->type == STNLCD_PRIVATE_MODES && action->modes & ORIGIN_MODE) {
		screen->x = 0;
		enter_row(screen, modes, 0);
	}
}

/* The program counts columns for a character that has joined another, so they stay blank. */
void stnlcd_full_screen_pad(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			    u32 character)
{
	keep_on_glass(screen, modes);
	fill_columns(screen, modes, ' ', stnlcd_columns(character));
}
