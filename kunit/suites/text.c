// SPDX-License-Identifier: GPL-2.0-only
/* The text sources, which their four suites share. */

#include "../../drivers/text/charset.c"
#include "../../drivers/text/decode.c"
#include "../../drivers/text/escape.c"
#include "../../drivers/text/screen.c"
