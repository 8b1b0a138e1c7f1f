/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode to the codes of a character ROM. */
#ifndef STNLCD_ROM_H
#define STNLCD_ROM_H

#include <linux/types.h>

/* Codes 0 to 7 are the user's glyphs, and modules mirror or blank the next eight. */
#define STNLCD_GLYPHS		8
#define STNLCD_ROM_FIRST	0x10

/* Marks a code that has no character. */
#define STNLCD_ROM_GAP		0xfffd

/**
 * struct stnlcd_stand_in - a code that will do for a character that is not in the chart
 * @character: the character; 0 ends a list
 * @code: the code
 */
struct stnlcd_stand_in {
	u32 character;
	u8 code;
};

/**
 * struct stnlcd_rom - a character ROM, which has at least a question mark
 * @chart: the character of each code from %STNLCD_ROM_FIRST to 0xff
 * @stand_ins: or NULL
 */
struct stnlcd_rom {
	const u16 *chart;
	const struct stnlcd_stand_in *stand_ins;
};

/* How well a code shows a character. A stand-in is 1 or more, and the nearer the higher. */
#define STNLCD_NOT_SHOWN	0
#define STNLCD_NEAREST		5
#define STNLCD_EXACT		10

struct stnlcd_match {
	u8 code;
	u8 quality;
};

bool stnlcd_rom_has(const struct stnlcd_rom *rom, u32 character);
u8 stnlcd_rom_code(const struct stnlcd_rom *rom, u32 character);
struct stnlcd_match stnlcd_rom_match(const struct stnlcd_rom *rom, u32 character);

#endif
