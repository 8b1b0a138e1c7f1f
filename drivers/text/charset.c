// SPDX-License-Identifier: GPL-2.0-only
/* Finding the closest thing to a character that a ROM has. */

#include <linux/kernel.h>

#include "accents.h"
#include "charset.h"

#define ROM_CODES	(256 - STNLCD_ROM_FIRST)

/* Combining marks, joiners, direction marks, variation selectors and the byte-order mark. */
static const u16 invisible[][2] = {
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x0591, 0x05bd }, { 0x0610, 0x061a },
	{ 0x064b, 0x065f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff }, { 0x200b, 0x200f },
	{ 0x2060, 0x2064 }, { 0x20d0, 0x20ff }, { 0x3099, 0x309a }, { 0xfe00, 0xfe0f },
	{ 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff },
};

/* Struck letters, what word processors put in, and twins of other characters. */
static const struct stnlcd_accent plainer[] = {
	{ .marked = L"ĐđĦħıŁłØøŦŧ", .plain = L"DdHhiLlOoTt" },
	{ .marked = L"‘’‚“”„‐‑–—−", .plain = L"'''\"\"\"-----" },
	{ .marked = L"\x00a0\x2009\x202f", .plain = L"   " },
	{ .marked = L"\x212a\x212b\x2126\x03bc", .plain = L"K\x00c5\x03a9\x00b5" },
};

/* The character that stands in @to where @character does in @from, or 0. */
static u32 translate(const u16 *from, const u16 *to, u32 character)
{
	for (; *from; from++, to++)
		if (*from == character)
			return *to;

	return 0;
}

bool stnlcd_takes_no_cell(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(invisible) && character >= invisible[i][0]; i++)
		if (character <= invisible[i][1])
			return true;

	return false;
}

/**
 * stnlcd_compose() - put a combining mark on a letter
 * @base: the letter
 * @mark: the mark
 *
 * Return: the marked letter, or @base if there is none.
 */
u32 stnlcd_compose(u32 base, u32 mark)
{
	const struct stnlcd_accent *accent;
	u32 marked = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stnlcd_accents) && !marked; i++) {
		accent = &stnlcd_accents[i];
		if (accent->mark == mark)
			marked = translate(accent->plain, accent->marked, base);
	}

	return marked ?: base;
}

/**
 * stnlcd_simplify() - take one step towards a character's base letter
 * @character: the character
 *
 * Return: the plainer character, or 0 if there is none.
 */
u32 stnlcd_simplify(u32 character)
{
	unsigned int i;
	u32 plain = 0;

	/* ROMs have Cyrillic in capitals only; a capital keeps more than a bare letter does. */
	if (character >= 0x0430 && character <= 0x044f)
		return character - 0x20;

	for (i = 0; i < ARRAY_SIZE(plainer) && !plain; i++)
		plain = translate(plainer[i].marked, plainer[i].plain, character);
	for (i = 0; i < ARRAY_SIZE(stnlcd_accents) && !plain; i++)
		plain = translate(stnlcd_accents[i].marked, stnlcd_accents[i].plain, character);

	return plain;
}

static int find_code(const struct stnlcd_rom *rom, u32 character)
{
	const struct stnlcd_stand_in *stand_in;
	unsigned int i = character - STNLCD_ROM_FIRST;

	if (character == STNLCD_ROM_GAP)
		return -1;

	/* Most of ASCII is where one would think. */
	if (i < ROM_CODES && rom->chart[i] == character)
		return character;

	for (i = 0; i < ROM_CODES; i++)
		if (rom->chart[i] == character)
			return STNLCD_ROM_FIRST + i;

	for (stand_in = rom->stand_ins; stand_in && stand_in->character; stand_in++)
		if (stand_in->character == character)
			return stand_in->code;

	return -1;
}

/**
 * stnlcd_rom_code() - the code that shows a character best
 * @rom: the ROM
 * @character: the character
 *
 * Return: its own code, that of its base letter, or that of the question mark.
 */
u8 stnlcd_rom_code(const struct stnlcd_rom *rom, u32 character)
{
	int code;

	if (character < STNLCD_GLYPHS)
		return character;

	while ((code = find_code(rom, character)) < 0)
		character = stnlcd_simplify(character) ?: '?';

	return code;
}
