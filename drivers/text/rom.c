// SPDX-License-Identifier: GPL-2.0-only
/* Finding the closest thing to a character that a ROM has. */

#include <linux/minmax.h>

#include "../charset/letters.h"
#include "rom.h"

#define ROM_CODES	(256 - STNLCD_ROM_FIRST)

static int find_stand_in(const struct stnlcd_rom *rom, u32 character)
{
	const struct stnlcd_stand_in *stand_in;

	for (stand_in = rom->stand_ins; stand_in && stand_in->character; stand_in++)
		if (stand_in->character == character)
			return stand_in->code;

	return -1;
}

/* A character that is too wide for the chart stands among the stand-ins. */
static int find_own_code(const struct stnlcd_rom *rom, u32 character)
{
	unsigned int i = character - STNLCD_ROM_FIRST;

	if (character == STNLCD_ROM_GAP)
		return -1;
	if (character > 0xffff)
		return find_stand_in(rom, character);

	/* Most of ASCII is where one would think. */
	if (i < ROM_CODES && rom->chart[i] == character)
		return character;

	for (i = 0; i < ROM_CODES; i++)
		if (rom->chart[i] == character)
			return STNLCD_ROM_FIRST + i;

	return -1;
}

static int find_code(const struct stnlcd_rom *rom, u32 character)
{
	int code = find_stand_in(rom, character);

	return code >= 0 ? code : find_own_code(rom, character);
}

static u32 near_stand_in(u32 character)
{
	return stnlcd_simplify(character) ?: stnlcd_sign_stand_in(character);
}

bool stnlcd_rom_has(const struct stnlcd_rom *rom, u32 character)
{
	return find_own_code(rom, character) >= 0;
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
		character = near_stand_in(character) ?: '?';

	return code;
}

/**
 * stnlcd_rom_match() - as stnlcd_rom_code(), but with twins and far stand-ins
 * @rom: the ROM
 * @character: the character, which is no user glyph
 *
 * Return: the code, and how well it does.
 */
struct stnlcd_match stnlcd_rom_match(const struct stnlcd_rom *rom, u32 character)
{
	int code = find_own_code(rom, character);
	int quality = STNLCD_NEAREST;

	if (code < 0)
		code = find_own_code(rom, stnlcd_twin(character));
	if (code >= 0)
		return (struct stnlcd_match){ code, STNLCD_EXACT };

	while ((code = find_code(rom, character)) < 0) {
		u32 plainer = near_stand_in(character);

		character = plainer ?: stnlcd_far_stand_in(character);
		if (!character)
			return (struct stnlcd_match){ find_code(rom, '?'), STNLCD_NOT_SHOWN };
		quality = max(quality - (plainer ? 1 : 2), 1);
	}

	return (struct stnlcd_match){ code, quality };
}
