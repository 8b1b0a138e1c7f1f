// SPDX-License-Identifier: GPL-2.0-only
/*
 * In raw mode a sequence that is not understood swallows text up to a newline
 * or its length limit, as on /dev/lcd. Otherwise it ends where a terminal would
 * end it (ECMA-48), however long it is.
 */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat/kernel.h"
#include "escape.h"
#include "rom.h"

#define BEL	0x07
#define SO	0x0e
#define SI	0x0f
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f
#define CSI	0x9b
#define ST	0x9c

#define PALETTE_DIGITS	7

/* Those that are a whole sequence after ESC [ L. */
static const char letters[] = "DdCcBb+-*fFnNlrLRkI";

/* Any number of xN and yN up to a semicolon; the last of each counts. */
static void parse_goto(const char *text, struct stnlcd_action *action)
{
	action->x = -1;
	action->y = -1;

	while (*text == 'x' || *text == 'y') {
		int *number = *text++ == 'x' ? &action->x : &action->y;

		if (!isdigit(*text))
			return;

		for (*number = 0; isdigit(*text); text++)
			*number = min(*number * 10 + (*text - '0'), STNLCD_FAR);
	}

	if (*text == ';')
		action->type = STNLCD_GOTO;
}

/* A digit, then two hex digits a row. As on /dev/lcd, anything else takes a digit's place. */
static void parse_glyph(const char *text, struct stnlcd_action *action)
{
	unsigned int i;
	u8 row = 0;

	action->value = *text++ - '0';
	if (action->value >= STNLCD_GLYPHS)
		return;

	action->type = STNLCD_DEFINE_GLYPH;
	action->row_count = 0;

	for (i = 0; text[i] && action->row_count < STNLCD_GLYPH_ROWS; i++) {
		int digit = hex_to_bin(text[i]);

		if (digit < 0)
			continue;

		row |= i % 2 ? digit : digit << 4;
		if (i % 2) {
			action->rows[action->row_count++] = row;
			row = 0;
		}
	}
}

/* Returns whether the sequence is over. */
static bool parse_lcd_code(const struct stnlcd_escape *escape, bool raw,
			   struct stnlcd_action *action)
{
	const char *code = escape->text + 2;

	if (escape->len == 2)
		return false;

	switch (*code) {
	case 'x':
	case 'y':
		if (escape->text[escape->len - 1] != ';')
			return false;
		parse_goto(code, action);
		return true;
	case 'G':
		if (!strchr(code, ';'))
			return false;
		parse_glyph(code + 1, action);
		return true;
	}

	if (!*code || !strchr(letters, *code))
		return !raw;

	action->type = STNLCD_LETTER;
	action->value = *code;

	return true;
}

/* Returns whether the sequence is over. */
static bool parse_sequence(const struct stnlcd_escape *escape, bool raw,
			   struct stnlcd_action *action)
{
	if (!strncmp(escape->text, "[L", 2))
		return parse_lcd_code(escape, raw, action);

	if (!strcmp(escape->text, "[2J"))
		action->type = STNLCD_CLEAR;
	else if (!strcmp(escape->text, "[H"))
		action->type = STNLCD_HOME;

	return action->type != STNLCD_NOTHING;
}

static void collect_lcd_code(struct stnlcd_escape *escape, u32 character, bool raw,
			     struct stnlcd_action *action)
{
	escape->text[escape->len++] = min(character, 0xffU);
	escape->text[escape->len] = '\0';

	if (parse_sequence(escape, raw, action) || escape->len == STNLCD_ESCAPE_MAX)
		escape->state = STNLCD_IN_TEXT;
	else
		escape->state = STNLCD_IN_LCD_CODE;
}

static void set_action(enum stnlcd_action_type type, u32 value, struct stnlcd_action *action)
{
	action->type = type;
	action->value = value;
}

static void feed_raw(struct stnlcd_escape *escape, u32 byte, struct stnlcd_action *action)
{
	if (escape->state == STNLCD_IN_LCD_CODE && byte != '\n')
		collect_lcd_code(escape, byte, true, action);
	else if (byte == ESC)
		*escape = (struct stnlcd_escape){ .state = STNLCD_IN_LCD_CODE };
	else
		set_action(STNLCD_CHARACTER, byte, action);

	if (action->type == STNLCD_CHARACTER)
		escape->state = STNLCD_IN_TEXT;
}

static enum stnlcd_escape_state after_esc(struct stnlcd_escape *escape, u32 character,
					  struct stnlcd_action *action)
{
	switch (character) {
	case ' ' ... '/':
		escape->number = character - '(';
		return escape->number <= 1 ? STNLCD_IN_DESIGNATION : STNLCD_IN_OTHER_ESC;
	case '[':
		return STNLCD_IN_CSI;
	case ']':
		return STNLCD_AFTER_OSC;
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':	/* the title of a window in screen or tmux */
		return STNLCD_IN_STRING;
	default:
		set_action(STNLCD_ESC_CODE, character, action);
		return STNLCD_IN_TEXT;
	}
}

static void end_number(struct stnlcd_escape *escape)
{
	if (escape->index < ARRAY_SIZE(escape->numbers))
		escape->numbers[escape->index++] = escape->number;
	if (escape->number < 32)
		escape->modes |= BIT(escape->number);
	escape->number = 0;
}

static void end_csi(struct stnlcd_escape *escape, u32 letter, struct stnlcd_action *action)
{
	bool is_private = escape->state == STNLCD_IN_PRIVATE_CSI;

	end_number(escape);
	memcpy(action->numbers, escape->numbers, sizeof(action->numbers));
	action->modes = escape->modes;
	escape->state = STNLCD_IN_TEXT;

	if (letter == 'h' || letter == 'l')
		set_action(is_private ? STNLCD_PRIVATE_MODES : STNLCD_MODES, letter, action);
	else if (!is_private)
		set_action(STNLCD_CSI_CODE, letter, action);
}

static void feed_csi(struct stnlcd_escape *escape, u32 character, bool has_lcd_codes,
		     struct stnlcd_action *action)
{
	bool is_bare = !escape->len;

	escape->len = 1;

	if (character >= '0' && character <= '9') {
		escape->number = min(escape->number * 10 + (character - '0'), (u32)STNLCD_FAR);
	} else if (character == ';') {
		end_number(escape);
	} else if (character < '@') {
		escape->state = is_bare && character == '?' ? STNLCD_IN_PRIVATE_CSI :
							      STNLCD_IN_OTHER_CSI;
	} else if (is_bare && has_lcd_codes && (character == 'L' || character == 'H')) {
		escape->text[0] = '[';
		collect_lcd_code(escape, character, false, action);
	} else {
		end_csi(escape, character, action);
	}
}

static bool is_in_string(const struct stnlcd_escape *escape)
{
	return escape->state == STNLCD_AFTER_OSC || escape->state == STNLCD_IN_STRING;
}

/* Returns whether the character ends any sequence, or begins one. */
static bool interrupts_sequence(struct stnlcd_escape *escape, u32 character,
				struct stnlcd_action *action)
{
	if (character == ESC || character == CSI) {
		*escape = (struct stnlcd_escape){ };
		escape->state = character == ESC ? STNLCD_AFTER_ESC : STNLCD_IN_CSI;
		return true;
	}

	if (character == CAN || character == SUB ||
	    (is_in_string(escape) && (character == BEL || character == ST))) {
		escape->state = STNLCD_IN_TEXT;
		return true;
	}

	if (!is_in_string(escape) && (character == '\n' || character == '\r')) {
		escape->state = STNLCD_IN_TEXT;
		set_action(STNLCD_CHARACTER, character, action);
		return true;
	}

	return false;
}

/* Those that are neither a user's glyph nor move the cursor. */
static bool is_idle_control(u32 character)
{
	return (character > '\r' && character < ' ') || (character >= DEL && character < 0xa0);
}

static void feed_terminal(struct stnlcd_escape *escape, u32 character, bool has_lcd_codes,
			  struct stnlcd_action *action)
{
	if (interrupts_sequence(escape, character, action))
		return;

	if (escape->state == STNLCD_IN_TEXT && (character == SI || character == SO)) {
		set_action(STNLCD_SHIFT, character, action);
		action->numbers[0] = character == SO;
		return;
	}

	/* A terminal passes over padding and the like, even inside a sequence. */
	if (escape->state != STNLCD_IN_LCD_CODE &&
	    (is_idle_control(character) || (character < ' ' && escape->state != STNLCD_IN_TEXT)))
		return;

	switch (escape->state) {
	case STNLCD_IN_TEXT:
		set_action(STNLCD_CHARACTER, character, action);
		break;
	case STNLCD_IN_LCD_CODE:
		collect_lcd_code(escape, character, false, action);
		break;
	case STNLCD_AFTER_ESC:
		escape->state = after_esc(escape, character, action);
		break;
	case STNLCD_IN_DESIGNATION:
		set_action(STNLCD_DESIGNATE, character, action);
		action->numbers[0] = escape->number;
		escape->state = character >= '0' ? STNLCD_IN_TEXT : STNLCD_IN_OTHER_ESC;
		break;
	case STNLCD_IN_OTHER_ESC:
		if (character >= '0')
			escape->state = STNLCD_IN_TEXT;
		break;
	case STNLCD_IN_CSI:
	case STNLCD_IN_PRIVATE_CSI:
		feed_csi(escape, character, has_lcd_codes, action);
		break;
	case STNLCD_IN_OTHER_CSI:
		if (character >= '@')
			escape->state = STNLCD_IN_TEXT;
		break;
	case STNLCD_AFTER_OSC:
		/* ESC ] R, which resets that palette, has none either. */
		if (character == 'R')
			escape->state = STNLCD_IN_TEXT;
		else
			escape->state = character == 'P' ? STNLCD_IN_PALETTE : STNLCD_IN_STRING;
		break;
	case STNLCD_IN_PALETTE:
		if (++escape->len == PALETTE_DIGITS)
			escape->state = STNLCD_IN_TEXT;
		break;
	case STNLCD_IN_STRING:
		break;
	}
}

/**
 * stnlcd_escape_feed() - take one character
 * @escape: the stream
 * @character: the character, or in raw mode the byte
 * @dialect: which codes the writer uses
 * @action: is filled in
 */
void stnlcd_escape_feed(struct stnlcd_escape *escape, u32 character, enum stnlcd_dialect dialect,
			struct stnlcd_action *action)
{
	action->type = STNLCD_NOTHING;

	if (dialect == STNLCD_LCD_CODES)
		feed_raw(escape, character, action);
	else
		feed_terminal(escape, character, dialect == STNLCD_MIXED_CODES, action);
}
