// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the ROM that shows the most, and drawing what it lacks in spare glyphs. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "dots.h"
#include "lettering.h"

/* In a ROM's score: a character that no glyph can show either weighs as much as all glyphs. */
#define LOST	(-STNLCD_GLYPHS * STNLCD_EXACT)

/**
 * struct wish - a character on the glass
 * @character: the character
 * @cells: how many show it
 * @match: the code for it
 */
struct wish {
	u32 character;
	u8 cells;
	struct stnlcd_match match;
};

struct wishes {
	struct wish at[STNLCD_TEXT_CELLS];
	unsigned int count;
};

static int compare_dots(const void *key, const void *element)
{
	return (int)*(const u32 *)key - ((const struct stnlcd_dots *)element)->character;
}

static const struct stnlcd_dots *dots_of(u32 character)
{
	return bsearch(&character, stnlcd_dots, ARRAY_SIZE(stnlcd_dots), sizeof(*stnlcd_dots),
		       compare_dots);
}

bool stnlcd_can_draw(u32 character)
{
	return dots_of(character);
}

static bool is_character(u32 cell)
{
	return cell >= STNLCD_GLYPHS && !(cell & STNLCD_RAW_CODE);
}

static struct wish *find_wish(struct wishes *wishes, u32 character)
{
	unsigned int i;

	for (i = 0; i < wishes->count; i++)
		if (wishes->at[i].character == character)
			return &wishes->at[i];

	return NULL;
}

static void add_wish(struct wishes *wishes, u32 character)
{
	struct wish *wish = find_wish(wishes, character);

	if (wish)
		wish->cells++;
	else
		wishes->at[wishes->count++] = (struct wish){ character, 1 };
}

/* Leaves that ROM's codes in the wishes. */
static int score_rom(struct wishes *wishes, const struct stnlcd_rom *rom)
{
	struct wish *wish;
	int total = 0;

	for (wish = wishes->at; wish < wishes->at + wishes->count; wish++) {
		wish->match = stnlcd_rom_match(rom, wish->character);
		total += wish->cells * (wish->match.quality ?: dots_of(wish->character) ? 0 : LOST);
	}

	return total;
}

/* The one that has been set wins a tie. */
static unsigned int choose_rom(const struct stnlcd_lettering *lettering, struct wishes *wishes,
			       unsigned int best)
{
	int total, best_total = score_rom(wishes, &lettering->roms[best]);
	unsigned int rom;

	for (rom = 0; rom < lettering->rom_count; rom++) {
		total = score_rom(wishes, &lettering->roms[rom]);
		if (total > best_total) {
			best = rom;
			best_total = total;
		}
	}

	return best;
}

/* The one with the worst stand-in, and of those the commonest. */
static struct wish *neediest_wish(struct wishes *wishes)
{
	struct wish *wish, *best = NULL;

	for (wish = wishes->at; wish < wishes->at + wishes->count; wish++) {
		if (wish->match.quality == STNLCD_EXACT || !dots_of(wish->character))
			continue;
		if (!best || wish->match.quality < best->match.quality ||
		    (wish->match.quality == best->match.quality && wish->cells > best->cells))
			best = wish;
	}

	return best;
}

/* Best is one that spoils nothing, and worst one whose program may soon want it back. */
static int rank_glyph(const struct stnlcd_lettering *lettering,
		      const struct stnlcd_text_picture *picture, unsigned int glyph)
{
	static const u8 undefined[STNLCD_GLYPH_ROWS];

	if (memcmp(picture->glyphs[glyph], undefined, sizeof(undefined)))
		return 0;

	return lettering->held[glyph] ? 1 : 2;
}

/* Programs count their own from 0, so take the highest of a rank. */
static int free_glyph(const struct stnlcd_lettering *lettering,
		      const struct stnlcd_text_picture *picture, u8 free)
{
	int glyph, best = -1;

	for (glyph = 0; glyph < STNLCD_GLYPHS; glyph++)
		if (free & BIT(glyph) && (best < 0 || rank_glyph(lettering, picture, glyph) >=
						      rank_glyph(lettering, picture, best)))
			best = glyph;

	return best;
}

/* A character keeps its glyph for as long as it is on the glass. */
static void assign_glyphs(struct stnlcd_lettering *lettering, struct wishes *wishes,
			  const struct stnlcd_text_picture *picture, u8 free)
{
	struct wish *wish;
	int glyph;

	for (glyph = 0; glyph < STNLCD_GLYPHS; glyph++) {
		wish = find_wish(wishes, lettering->held[glyph]);
		if (wish && wish->match.quality != STNLCD_EXACT) {
			wish->match = (struct stnlcd_match){ glyph, STNLCD_EXACT };
			free &= ~BIT(glyph);
		}
	}

	while (free && (wish = neediest_wish(wishes))) {
		glyph = free_glyph(lettering, picture, free);
		lettering->held[glyph] = wish->character;
		wish->match = (struct stnlcd_match){ glyph, STNLCD_EXACT };
		free &= ~BIT(glyph);
	}
}

/* In a wide cell, lines and bars go on into the sixth column, so that they meet. */
static void draw_glyph(u8 *rows, u32 character, bool wide)
{
	bool fills = wide && character >= 0x2500 && character <= 0x259f;
	const struct stnlcd_dots *dots = dots_of(character);
	unsigned int row;

	for (row = 0; row < STNLCD_GLYPH_ROWS; row++)
		rows[row] = dots->rows[row] | (fills ? dots->rows[row] << 1 & BIT(5) : 0);
}

static void fill_gaps(struct stnlcd_lettering *lettering, const u32 *cells, u8 spare,
		      struct stnlcd_text_picture *picture)
{
	u8 *codes = picture->codes;
	struct wishes wishes = { };
	bool has_raw_codes = false;
	unsigned int i;

	for (i = 0; i < STNLCD_TEXT_CELLS; i++) {
		has_raw_codes |= !!(cells[i] & STNLCD_RAW_CODE);
		if (is_character(cells[i]))
			add_wish(&wishes, cells[i]);
	}

	if (!has_raw_codes)
		picture->rom = choose_rom(lettering, &wishes, picture->rom);
	score_rom(&wishes, &lettering->roms[picture->rom]);
	assign_glyphs(lettering, &wishes, picture, spare);

	for (i = 0; i < STNLCD_TEXT_CELLS; i++)
		if (is_character(cells[i]))
			codes[i] = find_wish(&wishes, cells[i])->match.code;
}

/* A program's glyph is lent for as long as no cell shows it. */
static u8 spare_glyphs(const struct stnlcd_lettering *lettering, const u32 *cells)
{
	u8 spare = lettering->automatic ? lettering->usable : 0;
	unsigned int i;

	for (i = 0; i < STNLCD_TEXT_CELLS; i++)
		if ((cells[i] & ~STNLCD_RAW_CODE) < STNLCD_ROM_FIRST)
			spare &= ~BIT(cells[i] % STNLCD_GLYPHS);

	return spare;
}

/**
 * stnlcd_letter() - put characters into the chip's terms
 * @lettering: the display's
 * @cells: all %STNLCD_TEXT_CELLS of the glass, row after row
 * @picture: comes with the ROM that has been set and the programs' own glyphs
 */
void stnlcd_letter(struct stnlcd_lettering *lettering, const u32 *cells,
		   struct stnlcd_text_picture *picture)
{
	const struct stnlcd_rom *rom = &lettering->roms[picture->rom];
	u8 *codes = picture->codes, spare = spare_glyphs(lettering, cells);
	bool has_gaps = false;
	unsigned int i;

	for (i = 0; i < STNLCD_GLYPHS; i++)
		if (!(spare & BIT(i)))
			lettering->held[i] = 0;

	for (i = 0; i < STNLCD_TEXT_CELLS; i++) {
		codes[i] = is_character(cells[i]) ? stnlcd_rom_code(rom, cells[i]) : (u8)cells[i];
		has_gaps |= is_character(cells[i]) &&
			    (rom->chart[codes[i] - STNLCD_ROM_FIRST] != cells[i]);
	}
	if (has_gaps && lettering->automatic)
		fill_gaps(lettering, cells, spare, picture);

	for (i = 0; i < STNLCD_GLYPHS; i++) {
		if (lettering->held[i]) {
			draw_glyph(picture->glyphs[i], lettering->held[i], lettering->wide);
			picture->blinking &= ~BIT(i);
		}
	}
}
