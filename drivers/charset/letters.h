/* SPDX-License-Identifier: GPL-2.0-only */
/* Letters and their marks. */
#ifndef STNLCD_LETTERS_H
#define STNLCD_LETTERS_H

#include <linux/types.h>

u32 stnlcd_compose(u32 base, u32 mark);
u32 stnlcd_simplify(u32 character);
u32 stnlcd_twin(u32 character);
u32 stnlcd_far_stand_in(u32 character);

#endif
