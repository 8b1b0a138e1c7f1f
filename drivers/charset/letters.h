/* SPDX-License-Identifier: GPL-2.0-only */
/* Letters and their marks. */
#ifndef STNLCD_LETTERS_H
#define STNLCD_LETTERS_H

#include <linux/types.h>

#define STNLCD_DEGREE	0xb0

u32 stnlcd_compose(u32 base, u32 mark);
u32 stnlcd_usual_form(u32 character);
unsigned int stnlcd_spelling(u32 character, const u16 **letters);
u32 stnlcd_simplify(u32 character);
u32 stnlcd_twin(u32 character);
u32 stnlcd_sign_stand_in(u32 character);
u32 stnlcd_far_stand_in(u32 character);

/* The combining marks of voiced and semi-voiced kana. */
static inline bool stnlcd_is_voicing_mark(u32 character)
{
	return character == 0x3099 || character == 0x309a;
}

#endif
