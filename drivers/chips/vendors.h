/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips' makers. A property of one that lands in another's node is a mistake too. */
#ifndef STNLCD_VENDORS_H
#define STNLCD_VENDORS_H

#include <linux/stddef.h>

static const char * const stnlcd_vendors[] __maybe_unused = {
	"hit,", "holtek,", "sitronix,", "solomon,", "ultrachip,", NULL
};

#endif
