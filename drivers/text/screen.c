// SPDX-License-Identifier: GPL-2.0-only
/* What the codes of /dev/lcd do to the text, and which codes are a terminal's instead. */

#include <linux/string.h>

#include "screen.h"

/* The row under the glass is blank already. */
static void erase_from(struct stnlcd_screen *screen, unsigned int column)
{
	if (!screen->below)
		stnlcd_screen_erase(screen, stnlcd_cursor_row(screen), column, STNLCD_FAR);
}

static void move_cursor_left(struct stnlcd_screen *screen)
{
	if (screen->x)
		screen->x--;
}

static void rub_out(struct stnlcd_screen *screen)
{
	u32 *line = stnlcd_cursor_line(screen);

	move_cursor_left(screen);
	if (screen->x >= stnlcd_row_room(screen)) {
		move_cursor_left(screen);	/* as /dev/lcd does, whose blank was not printed */
	} else if (!screen->below) {
		while (stnlcd_continues_character(line, screen->x))
			line[screen->x--] = ' ';
		line[screen->x] = ' ';
	}
}

static void apply_character(struct stnlcd_screen *screen, u32 character, bool raw,
			    unsigned int kept)
{
	if (character == '\b') {
		rub_out(screen);
	} else if (character == '\t') {
		stnlcd_screen_print(screen, ' ');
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
	} else if (raw) {
		screen->just_printed = stnlcd_screen_print(screen, character | STNLCD_RAW_CODE);
	} else {
		screen->just_printed = stnlcd_screen_spell(screen, character);
	}
}

static void apply_screen_letter(struct stnlcd_screen *screen, char letter)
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
		move_cursor_left(screen);
		break;
	case 'r':
		if (screen->x < stnlcd_row_room(screen))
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

/* -1 stays. */
static void place_cursor(struct stnlcd_screen *screen, int x, int y)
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
 * @modes: those of the writer
 * @action: the action
 * @raw: characters are ROM codes, and CR LF is nothing special
 */
void stnlcd_screen_apply(struct stnlcd_screen *screen, struct stnlcd_modes *modes,
			 const struct stnlcd_action *action, bool raw)
{
	unsigned int kept = screen->kept;
	bool only_sets_modes = stnlcd_modes_apply(modes, action);

	/* A code that is dropped leaves no trace, not even between a CR and its LF. */
	if (action->type == STNLCD_NOTHING)
		return;

	if (action->type == STNLCD_CHARACTER && !raw &&
	    stnlcd_screen_join_cell(screen, action->value, modes->full_screen)) {
		if (modes->full_screen)
			stnlcd_full_screen_pad(screen, modes, action->value);
		return;
	}

	if (stnlcd_dialect_of(modes, raw) == STNLCD_TERMINAL_CODES) {
		stnlcd_full_screen_apply(screen, modes, action);
		return;
	}
	if (only_sets_modes)
		return;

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
		place_cursor(screen, 0, 0);
		break;
	case STNLCD_GOTO:
		place_cursor(screen, action->x, action->y);
		break;
	case STNLCD_DEFINE_GLYPH:
		memcpy(screen->glyphs[action->value], action->rows, action->row_count);
		break;
	case STNLCD_LETTER:
		apply_screen_letter(screen, action->value);
		break;
	default:
		break;
	}
}
