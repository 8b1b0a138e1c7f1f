/* SPDX-License-Identifier: GPL-2.0-only */
/* From a message's characters to the digits of a glass, without losing a point or a colon. */
#ifndef STNLCD_LAYOUT_H
#define STNLCD_LAYOUT_H

#include <linux/types.h>

#include "../charset/letters.h"

#define STNLCD_NO_SEGMENT	255
#define STNLCD_MAX_STROKES	14
#define STNLCD_MAX_DIGITS	32
#define STNLCD_MAX_MESSAGE	256

/* A point on a digit of its own. The only other character beyond ASCII is %STNLCD_DEGREE. */
#define STNLCD_LOW_BAR		0x80

/* The numbers of a digit's segments, or %STNLCD_NO_SEGMENT. The marks are on its right. */
struct stnlcd_digit {
	u8 strokes[STNLCD_MAX_STROKES];
	u8 point;
	u8 colon;
};

/* From left to right. */
struct stnlcd_digits {
	struct stnlcd_digit at[STNLCD_MAX_DIGITS];
	unsigned int count;
};

/* What one digit is to show. The mark is '.', ':' or 0. */
struct stnlcd_place {
	u8 character;
	u8 mark;
};

/* places.c */
size_t stnlcd_without_blank_lines(const char *buf, size_t len);
int stnlcd_read_places(const char *buf, size_t len, struct stnlcd_place *places);

/* layout.c */
unsigned int stnlcd_lay_out(const struct stnlcd_digits *digits, const struct stnlcd_place *places,
			    unsigned int count, bool to_the_right, struct stnlcd_place *laid);

/* A point stands in for a colon, but not the other way round. */
static inline u8 stnlcd_mark_segment(const struct stnlcd_digit *digit, u8 mark)
{
	return mark == ':' && digit->colon != STNLCD_NO_SEGMENT ? digit->colon : digit->point;
}

#endif
