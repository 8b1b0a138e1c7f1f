// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes of a message to what each digit is to show: a character, and a point or colon. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "../charset/cluster.h"
#include "../charset/decode.h"
#include "layout.h"

#define GROUP	3

static bool is_line_end(u32 character)
{
	return character == '\n' || character == '\r';
}

/* Blanks at the end of the last line that has anything on it are meant. */
size_t stnlcd_without_blank_lines(const char *buf, size_t len)
{
	size_t end = len;

	if (len && !buf[len - 1])
		end = --len;

	for (; len && (is_line_end(buf[len - 1]) || buf[len - 1] == ' ' || buf[len - 1] == '\t');
	     len--)
		if (is_line_end(buf[len - 1]))
			end = len - 1;

	return end;
}

/* A character takes one place, but for the units of temperature, which have three bytes. */
static char *put_plain_character(char *text, u32 character)
{
	const u16 *letters;

	if (stnlcd_spelling(character, &letters) && *letters == STNLCD_DEGREE)
		*text++ = STNLCD_DEGREE;

	while (character > 0x7f && character != STNLCD_DEGREE)
		character = stnlcd_simplify(character) ?: ' ';
	*text++ = character;

	return text;
}

/* Makes it a string of one byte for each place or mark. */
static int decode_message(const char *buf, size_t len, char *text)
{
	struct stnlcd_decoder decoder = { };
	struct stnlcd_cluster cluster = { };
	u32 characters[STNLCD_DECODE_MAX];
	int i, count;
	size_t at;

	for (at = 0; at <= len; at++) {
		count = at < len ? stnlcd_decode(&decoder, buf[at], characters) :
				   stnlcd_decode_end(&decoder, characters);
		if (count < 0 || (at < len && !buf[at]))
			return -EINVAL;

		for (i = 0; i < count; i++)
			if (!stnlcd_joins(&cluster, characters[i]))
				text = put_plain_character(text, characters[i]);
	}
	*text = '\0';

	return 0;
}

static size_t count_figures(const char *text)
{
	return strspn(text, "0123456789");
}

/* Whether a separator and more figures come next. */
static bool number_goes_on(const char *text)
{
	return (*text == '.' || *text == ',') && isdigit(text[1]);
}

/*
 * Returns the separator of thousands in the number that @text starts with, or 0.
 * One comma is a point, and several points alone are a date or an address.
 */
static char thousands_separator(const char *text)
{
	const char *end = text + count_figures(text);
	unsigned int groups = 0;
	char separator = *end;

	if (end - text > GROUP)
		return 0;

	for (; number_goes_on(end) && *end == separator && count_figures(end + 1) == GROUP;
	     groups++)
		end += 1 + GROUP;

	if (!number_goes_on(end))
		return separator == ',' && groups > 1 ? separator : 0;

	return groups && *end != separator && !number_goes_on(end + 1 + count_figures(end + 1)) ?
	       separator : 0;
}

static void drop_thousands_separators(char *text)
{
	const char *from = text;
	char separator;

	while (*from) {
		separator = isdigit(*from) ? thousands_separator(from) : 0;
		if (!isdigit(*from))
			*text++ = *from++;
		else
			for (; isdigit(*from) || number_goes_on(from); from++)
				if (*from != separator)
					*text++ = *from;
	}
	*text = '\0';
}

/* Returns the new number of places. */
static unsigned int add_character(struct stnlcd_place *places, unsigned int count, u8 character)
{
	struct stnlcd_place *next = &places[count];

	/* Line ends part the lines by one blank. */
	if (is_line_end(character) && (!count || is_line_end(next[-1].character)))
		return count;

	/* Only now is it known that a comma stood between two figures. */
	if (isdigit(character) && count >= 2 && next[-1].character == ',' && !next[-1].mark &&
	    isdigit(next[-2].character) && !next[-2].mark) {
		next[-2].mark = '.';
		next[-1].character = character;
		return count;
	}

	if (character != '.' && character != ':') {
		*next = (struct stnlcd_place){ character };
		return count + 1;
	}

	if (count && !next[-1].mark) {
		next[-1].mark = character;
		return count;
	}

	*next = (struct stnlcd_place){ ' ', character };

	return count + 1;
}

/**
 * stnlcd_read_places() - take a message apart
 * @buf: its bytes
 * @len: at most %STNLCD_MAX_MESSAGE
 * @places: room for @len
 *
 * Return: the number of places, or -EINVAL if it is UTF-16 or holds a NUL.
 */
int stnlcd_read_places(const char *buf, size_t len, struct stnlcd_place *places)
{
	char text[STNLCD_MAX_MESSAGE + 1];
	unsigned int i, count = 0;

	if (decode_message(buf, len, text))
		return -EINVAL;

	drop_thousands_separators(text);
	for (i = 0; text[i]; i++)
		count = add_character(places, count, text[i]);

	return count;
}
