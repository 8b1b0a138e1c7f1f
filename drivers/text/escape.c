// SPDX-License-Identifier: GPL-2.0-only
/*
 * In raw mode a sequence that is not understood swallows text up to a newline
 * or its length limit, as on /dev/lcd. Otherwise it ends where a terminal would
 * end it, so that coloured output loses only its colours.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat/kernel.h"
#include "escape.h"
#include "rom.h"

#define ESC	0x1b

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

/* ECMA-48: parameters and intermediates are below 0x40 in ESC [, and below 0x30 otherwise. */
static bool ends_foreign_sequence(const struct stnlcd_escape *escape)
{
	u8 last = escape->text[escape->len - 1];

	if (escape->text[0] == '[')
		return escape->len > 1 && last >= 0x40;

	return last >= 0x30;
}

static bool parse(const struct stnlcd_escape *escape, bool raw, struct stnlcd_action *action)
{
	if (!strncmp(escape->text, "[L", 2))
		return parse_lcd_code(escape, raw, action);

	if (!strcmp(escape->text, "[2J"))
		action->type = STNLCD_CLEAR;
	else if (!strcmp(escape->text, "[H"))
		action->type = STNLCD_HOME;
	else
		return !raw && ends_foreign_sequence(escape);

	return true;
}

/**
 * stnlcd_escape_feed() - take one character
 * @escape: the stream
 * @character: the character, or in raw mode the byte
 * @raw: behave exactly as /dev/lcd does
 * @action: is filled in
 */
void stnlcd_escape_feed(struct stnlcd_escape *escape, u32 character, bool raw,
			struct stnlcd_action *action)
{
	action->type = STNLCD_NOTHING;

	if (character == '\n' || (!raw && (character == '\r' || character == ESC)))
		escape->open = false;

	if (escape->open) {
		escape->text[escape->len++] = min(character, 0xffU);
		escape->text[escape->len] = '\0';
		escape->open = !parse(escape, raw, action) && escape->len < STNLCD_ESCAPE_MAX;
	} else if (character == ESC) {
		escape->open = true;
		escape->len = 0;
	} else {
		action->type = STNLCD_CHARACTER;
		action->value = character;
	}
}
