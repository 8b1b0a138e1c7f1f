/* SPDX-License-Identifier: GPL-2.0-only */
/* From the characters on the glass to a ROM, its codes, and the glyphs that fill its gaps. */
#ifndef STNLCD_LETTERING_H
#define STNLCD_LETTERING_H

#include "screen.h"

/* The most on one glass. They go row after row, each as long as the screen's. */
#define STNLCD_TEXT_CELLS	80

/**
 * struct stnlcd_text_picture - the text and the canvas, in the chip's terms
 * @rom: the one to use
 * @codes: of each cell; blanks outside the text
 * @glyphs: the dots of codes 0 to 7
 * @blinking: a bit for each of them that blinks
 */
struct stnlcd_text_picture {
	unsigned int rom;
	u8 codes[STNLCD_TEXT_CELLS];
	u8 glyphs[STNLCD_GLYPHS][STNLCD_GLYPH_ROWS];
	u8 blinking;
};

/**
 * struct stnlcd_lettering - how a display comes by its letters
 * @roms: the chip's
 * @rom_count: how many it can choose from; 0 if it is made with one of them
 * @automatic: any of them may be used, and so may the glyphs that no cell shows
 * @usable: a bit for each glyph that the module has and a canvas has not
 * @wide: a cell is six dots wide
 * @held: the character in each glyph, or 0; it stays until the glyph is needed
 */
struct stnlcd_lettering {
	const struct stnlcd_rom *roms;
	unsigned int rom_count;
	bool automatic;
	u8 usable;
	bool wide;
	u32 held[STNLCD_GLYPHS];
};

bool stnlcd_can_draw(u32 character);
void stnlcd_letter(struct stnlcd_lettering *lettering, const u32 *cells,
		   struct stnlcd_text_picture *picture);

#endif
