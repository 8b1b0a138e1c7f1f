// SPDX-License-Identifier: GPL-2.0-only
/* The text sources, which their four suites share. */

/* stnlcd-charset.ko exports some of their functions. */
#define __DISABLE_EXPORTS

#include "../../drivers/charset/cluster.c"
#include "../../drivers/charset/decode.c"
#include "../../drivers/charset/letters.c"
#include "../../drivers/text/cells.c"
#include "../../drivers/text/escape.c"
#include "../../drivers/text/full-screen.c"
#include "../../drivers/text/rom.c"
#include "../../drivers/text/screen.c"
#include "../../drivers/text/terminal.c"
