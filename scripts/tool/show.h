/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_SHOW_H
#define STNLCD_SHOW_H

#include "image.h"

/* show.c: each replaces what the display shows. A failure of the display ends the program. */
enum console_fate { HIDE_CONSOLE, KEEP_CONSOLE };

void show_text(const struct display *d, const char *text, enum console_fate fate);
const char *show_picture(const struct display *d, const char *path, enum console_fate fate);

/* plain_text.c */
char *plain_text(const char *text);

/* typeset.c */
struct image typeset(const char *text, struct size glass);

#endif
