// SPDX-License-Identifier: GPL-2.0-only
/* A character display. Its driver finds each character in the ROM, or draws it in a glyph. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frame.h"

/* As a terminal, where neither `marquee` nor `terminal` acts: cleared, and without a cursor. */
#define START		"\033[r\033[?25l\033c"
#define GO_TO_ROW	"\033[%d;1H"
#define UTF8_MAX	3

static int device;

static void open_text(const struct display *d, struct frame *frame)
{
	char charset[VALUE_MAX];

	if (display_get(d, "charset", charset) && !strcmp(charset, "raw"))
		errx(EXIT_FAILURE, "the charset of %s is raw; LCDproc needs utf-8", d->name);

	frame->columns = display_number(d, "columns");
	frame->rows = display_number(d, "rows");
	device = open_device("/dev/%s", d->name);
	/* After a bus error the driver sends the text again by itself. */
	if (write(device, START, strlen(START)) < 0)
		warn("/dev/%s", d->name);
}

static bool text_has(__attr(unused) unsigned int character)
{
	return true;
}

/* The C library's way would depend on LCDd's locale. */
static char *put_utf8(char *end, unsigned int character)
{
	if (character >= 0x800) {
		*end++ = 0xe0 | character >> 12;
		*end++ = 0x80 | (character >> 6 & 0x3f);
	} else if (character >= 0x80) {
		*end++ = 0xc0 | character >> 6;
	}
	*end++ = character < 0x80 ? character : 0x80 | (character & 0x3f);
	return end;
}

/* In one write, so that the glass shows no half frame. */
static int show_text(const struct frame *frame)
{
	char text[MAX_ROWS * (sizeof(GO_TO_ROW) + MAX_COLUMNS * UTF8_MAX)], *end = text;

	for (int row = 0; row < frame->rows; row++) {
		end += sprintf(end, GO_TO_ROW, row + 1);
		for (int column = 0; column < frame->columns; column++)
			end = put_utf8(end, frame->cells[row][column].character);
	}
	end += sprintf(end, GO_TO_ROW, 1);
	return write(device, text, end - text) < 0 ? -1 : 0;
}

static void close_text(void)
{
	close(device);
}

const struct output text_output = { open_text, text_has, show_text, close_text };
