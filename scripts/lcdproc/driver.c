// SPDX-License-Identifier: GPL-2.0-only
/*
 * A driver for LCDd, by version 0.5 of its interface. LCDd finds the functions by their
 * names, and passes each a structure of its own. No package has the header for that, and
 * its layout has changed within the version, so the settings come from the environment.
 * Columns and rows count from 1, and may lie anywhere.
 */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "frame.h"

#define __exported	__attr(visibility("default"))
#define __ignored	__attr(unused)

/* Clients count the length of a bar in these dots, whatever the font. */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

#define SOFT_HYPHEN	0xad
#define BIG_COLON	10
#define BIG_ROWS	3

__exported const char *api_version = "0.5";
__exported const char *symbol_prefix = "stnlcd_";
__exported int stay_in_foreground;
__exported int supports_multiple;

/* By LCDd's numbers. It spells the others in ASCII. Those from 0x200 on take two cells. */
#define WIDE_ICONS	0x200
static const struct {
	int number;
	unsigned short character;
} icons[] = {
	{ 0x100, u'█' }, { 0x109, u'♥' }, { 0x130, u'…' },
	{ 0x110, u'↑' }, { 0x111, u'↓' }, { 0x112, u'←' }, { 0x113, u'→' },
	{ 0x200, u'⏹' }, { 0x201, u'⏸' }, { 0x202, u'▶' }, { 0x203, u'◀' },
	{ 0x206, u'⏭' }, { 0x207, u'⏮' }, { 0x208, u'●' },
};

static struct display display;
static const struct output *output;
static struct frame frame;

static void put(long long column, long long row, unsigned int character, bool in_hbar)
{
	if (column >= 1 && column <= frame.columns && row >= 1 && row <= frame.rows)
		frame.cells[row - 1][column - 1] = (struct cell){ character, in_hbar };
}

__exported void stnlcd_clear(__ignored void *lcdd)
{
	for (int row = 1; row <= frame.rows; row++)
		for (int column = 1; column <= frame.columns; column++)
			put(column, row, ' ', false);
}

__exported int stnlcd_init(void *lcdd)
{
	display = display_choose(getenv("STNLCD_DISPLAY"));
	if (display_has(&display, "segments"))
		errx(EXIT_FAILURE, "%s (%s) has segments; LCDproc needs a text or graphic display",
		     display.name, display.chip);

	output = display.text ? &text_output : &graphic_output;
	output->open(&display, &frame);
	if (frame.columns < 1 || frame.columns > MAX_COLUMNS || frame.rows < 1 ||
	    frame.rows > MAX_ROWS)
		errx(EXIT_FAILURE, "%s has room for %dx%d characters; allowed: 1x1 to %dx%d",
		     display.name, frame.columns, frame.rows, MAX_COLUMNS, MAX_ROWS);
	stnlcd_clear(lcdd);
	return 0;
}

__exported void stnlcd_close(__ignored void *lcdd)
{
	output->close();
}

__exported int stnlcd_width(__ignored void *lcdd)
{
	return frame.columns;
}

__exported int stnlcd_height(__ignored void *lcdd)
{
	return frame.rows;
}

__exported int stnlcd_cellwidth(__ignored void *lcdd)
{
	return CELL_WIDTH;
}

__exported int stnlcd_cellheight(__ignored void *lcdd)
{
	return CELL_HEIGHT;
}

/* A bus error may pass, but a display that has gone needs a new start. */
__exported void stnlcd_flush(__ignored void *lcdd)
{
	if (output->show(&frame) && errno == ENODEV)
		errx(EXIT_FAILURE, "%s has gone", display.name);
}

/* A byte is one cell, in Latin-1. */
static unsigned int character_of(unsigned char byte)
{
	if (byte < ' ' || (byte >= 0x7f && byte <= 0xa0))
		return ' ';
	return byte == SOFT_HYPHEN ? '-' : byte;
}

__exported void stnlcd_chr(__ignored void *lcdd, int column, int row, char byte)
{
	put(column, row, character_of(byte), false);
}

__exported void stnlcd_string(__ignored void *lcdd, int column, int row, const char *text)
{
	for (long long at = column; *text; at++)
		put(at, row, character_of(*text++), false);
}

/* LCDd has rounded the client's dots down to thousandths, so rounding up gives them back. */
static long long dots_of(int cells, int thousandths, int cell_dots)
{
	return ((long long)cells * cell_dots * thousandths + 999) / 1000;
}

__exported void stnlcd_hbar(__ignored void *lcdd, int column, int row, int cells, int thousandths,
			    __ignored int pattern)
{
	long long dots = dots_of(cells, thousandths, CELL_WIDTH);

	/* One to four dots of five are nearest to the odd eighths. */
	for (; dots > 0 && column <= frame.columns; dots -= CELL_WIDTH)
		put(column++, row, dots < CELL_WIDTH ? LEFT_EIGHTHS(2 * dots - 1) : FULL_BLOCK,
		    true);
}

__exported void stnlcd_vbar(__ignored void *lcdd, int column, int row, int cells, int thousandths,
			    __ignored int pattern)
{
	long long dots = dots_of(cells, thousandths, CELL_HEIGHT);

	for (; dots > 0 && row >= 1; dots -= CELL_HEIGHT)
		put(column, row--, dots < CELL_HEIGHT ? LOWER_EIGHTHS(dots) : FULL_BLOCK, false);
}

__exported int stnlcd_icon(__ignored void *lcdd, int column, int row, int number)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i].number != number || !output->has(icons[i].character))
			continue;
		put(column, row, icons[i].character, false);
		if (number >= WIDE_ICONS)
			put(column + 1LL, row, ' ', false);
		return 0;
	}
	return -1;
}

/*
 * Clients leave three columns for a digit and one for a colon, with no gap. So the digits
 * are of lines, which keep to the middle of their cells. Fewer rows get plain ones.
 */
__exported void stnlcd_num(void *lcdd, int column, int number)
{
	static const unsigned short lines[BIG_ROWS][3 * BIG_COLON + 2] = {
		u"┌─┐ ┐ ┌─┐┌─┐│ │┌──┌──┌─┐┌─┐┌─┐.",
		u"│ │ │ ┌─┘ ─┤└─┤└─┐├─┐  │├─┤└─┤.",
		u"└─┘ │ └──└─┘  │└─┘└─┘  │└─┘└─┘ ",
	};
	int top = (frame.rows - BIG_ROWS) / 2 + 1, width = number == BIG_COLON ? 1 : 3;

	if (number < 0 || number > BIG_COLON)
		return;
	if (frame.rows < BIG_ROWS) {
		stnlcd_chr(lcdd, column + width / 2, 1, "0123456789:"[number]);
		return;
	}
	for (int y = 0; y < BIG_ROWS; y++)
		for (int x = 0; x < width; x++)
			put((long long)column + x, top + y, lines[y][3 * number + x], false);
}
