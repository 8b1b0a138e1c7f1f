// SPDX-License-Identifier: GPL-2.0-only
/* What a command prints for a terminal, as bare rows that mean the same on any display. */

#include <ctype.h>
#include <string.h>

#include "show.h"

#define ESC	0x1b

static const char *skip_bytes(const char *at, char lowest, char highest)
{
	while (*at >= lowest && *at <= highest)
		at++;
	return at;
}

/* By ECMA-48. @at follows the ESC. A title or link ends with a control code. */
static const char *skip_escape_sequence(const char *at)
{
	if (*at && strchr("]PX^_", *at))
		return at + strcspn(at, "\a\033\n");
	at = *at == '[' ? skip_bytes(at + 1, ' ', '?') : skip_bytes(at, ' ', '/');
	return at + (*at >= '0' && *at <= '~');
}

/* Returns a copy with '\n' as its only control code, and no blanks at its end. */
char *plain_text(const char *text)
{
	char *plain = allocate(strlen(text) + 1, 1), *end = plain;

	while (*text) {
		unsigned char byte = *text++;

		if (byte == ESC)
			text = skip_escape_sequence(text);
		else if (byte == '\n' || (byte == '\r' && *text != '\n'))
			*end++ = '\n';
		else if (byte == '\t')
			*end++ = ' ';
		else if (!iscntrl(byte))
			*end++ = byte;
	}
	while (end > plain && isspace((unsigned char)end[-1]))
		*--end = '\0';
	return plain;
}
