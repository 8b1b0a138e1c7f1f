// SPDX-License-Identifier: GPL-2.0-only
/* The segments of each character. */

#include "segment.h"

#define DEGREE_7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define DEGREE_14	(DEGREE_7 | BIT(BIT_SEG14_G2))

static const SEG7_DEFAULT_MAP(default_seg7);
static const SEG14_DEFAULT_MAP(default_seg14);

void stnlcd_font_init(struct stnlcd_segment *display)
{
	if (stnlcd_has_14_strokes(display))
		display->font.seg14 = default_seg14;
	else
		display->font.seg7 = default_seg7;
}

/* A bit for each of a digit's strokes. Those from a to g1 are the same in both fonts. */
unsigned int stnlcd_font_strokes(struct stnlcd_segment *display, u8 character)
{
	if (character == STNLCD_LOW_BAR)
		return BIT(BIT_SEG7_D);

	if (stnlcd_has_14_strokes(display))
		return character == STNLCD_DEGREE ? DEGREE_14 :
						    map_to_seg14(&display->font.seg14, character);

	return character == STNLCD_DEGREE ? DEGREE_7 : map_to_seg7(&display->font.seg7, character);
}
