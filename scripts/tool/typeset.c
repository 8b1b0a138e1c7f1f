// SPDX-License-Identifier: GPL-2.0-only
/* Text as a picture: dark on light, wrapped, in the largest console font that fits. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unigbrk.h>
#include <uninorm.h>
#include <unistr.h>
#include <uniwidth.h>

#include "font.h"
#include "show.h"

/* Several times what the largest glass holds in the smallest font. */
#define MAX_CHARACTERS	4096

#define DEGREE		0xb0

struct characters {
	ucs4_t at[MAX_CHARACTERS];
	size_t count;
};

static void add_character(struct characters *text, ucs4_t code)
{
	if (text->count < MAX_CHARACTERS)
		text->at[text->count++] = code;
}

/* A byte that is not UTF-8 is taken as Latin-1. Accents join their letters. The caller frees. */
static ucs4_t *decode(const char *text, size_t *count)
{
	const unsigned char *next = (const unsigned char *)text, *end = next + strlen(text);
	struct characters codes = {};
	ucs4_t *joined;

	while (next < end) {
		ucs4_t code;
		int len = u8_mbtoucr(&code, next, end - next);

		add_character(&codes, len < 0 ? *next : code);
		next += len < 0 ? 1 : len;
	}
	joined = u32_normalize(UNINORM_NFC, codes.at, codes.count, NULL, count);
	if (!joined)
		die_errno("cannot read the text");
	return joined;
}

/* As itself, or as Unicode spells it with other characters. Returns false if a part is missing. */
static bool spell_character(struct characters *spelt, const struct font *font, ucs4_t code)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
	int kind, count;

	/* Accents that have found no letter, joiners and the like. */
	if (!uc_width(code, "UTF-8"))
		return true;
	count = uc_decomposition(code, &kind, parts);
	/* A degree sign and a letter are hard to read in one cell. */
	if (font_glyph(font, code) && (count <= 0 || parts[0] != DEGREE)) {
		add_character(spelt, code);
		return true;
	}
	for (int i = 0; i < count; i++)
		if (!spell_character(spelt, font, parts[i]))
			return false;
	return count > 0;
}

/* What a reader takes for one sign, such as a flag, goes by its first character. */
static void spell_text(struct characters *spelt, const struct font *font, const ucs4_t *codes,
		       size_t count)
{
	char *starts_sign = allocate(count + 1, 1);

	u32_grapheme_breaks(codes, count, starts_sign);
	spelt->count = 0;
	for (size_t i = 0; i < count; i++) {
		size_t before = spelt->count;

		if (codes[i] == '\n') {
			add_character(spelt, '\n');
		} else if (starts_sign[i] && !spell_character(spelt, font, codes[i])) {
			spelt->count = before;
			add_character(spelt, '?');
		}
	}
	free(starts_sign);
}

static void draw_character(struct image *sheet, const struct font *font, ucs4_t code,
			   unsigned int column, unsigned int row)
{
	const unsigned char *dots = font_glyph(font, code);

	for (unsigned int y = 0; dots && y < font->height; y++)
		for (unsigned int x = 0; x < font->width; x++)
			if (dots[y] & 0x80 >> x)
				*image_at(sheet, column * font->width + x,
					  row * font->height + y) = BLACK;
}

/* How many of the characters up to @end go into a row. It ends with a word if it can. */
static size_t row_length(const ucs4_t *start, const ucs4_t *end, size_t columns)
{
	size_t len = 0;

	while (start + len < end && start[len] != '\n' && len < columns)
		len++;
	if (start + len == end || start[len] == '\n')
		return len;
	while (len && !(start[len] == ' ' && start[len - 1] != ' '))
		len--;
	return len ?: columns;
}

/* Draws as much as it can. Returns whether that is all. */
static bool draw_text(struct image *sheet, const struct font *font, const struct characters *text,
		      bool may_split_words)
{
	size_t columns = sheet->size.width / font->width, rows = sheet->size.height / font->height;
	const ucs4_t *next = text->at, *end = next + text->count;

	memset(sheet->grays, WHITE, sheet->size.width * sheet->size.height);
	for (size_t row = 0; next < end && columns && row < rows; row++) {
		size_t len = row_length(next, end, columns);

		for (size_t column = 0; column < len; column++)
			draw_character(sheet, font, *next++, column, row);
		if (next < end && *next != ' ' && *next != '\n' && !may_split_words)
			return false;
		while (next < end && *next == ' ')
			next++;
		next += next < end && *next == '\n';
	}
	return next == end;
}

/* A smaller font is better than a split word. What even the smallest cannot hold is cut off. */
struct image typeset(const char *text, struct size glass)
{
	struct image sheet = image_new(glass);
	struct characters spelt;
	bool fits = false;
	size_t count;
	ucs4_t *codes = decode(text, &count);

	if (*text && !font_smaller(NULL))
		errx(EXIT_FAILURE, "no fonts are installed; `make fonts` builds them");

	for (int may_split = 0; may_split <= 1 && !fits; may_split++) {
		for (const struct font *font = NULL; !fits && (font = font_smaller(font));) {
			spell_text(&spelt, font, codes, count);
			fits = draw_text(&sheet, font, &spelt, may_split);
		}
	}
	free(codes);
	return sheet;
}
