/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_FONT_H
#define STNLCD_FONT_H

#include <linux/kd.h>

#include "stnlcd.h"

#define FONT_MAP_MAX	4096
#define FONT_EMOJI_MAX	128

/* A terminal's map has no room for its code. */
struct emoji {
	unsigned int code, glyph;
};

/* In the kernel's layout, with room for any font that a terminal may have. */
struct font {
	char name[32];		/* empty unless it is a shipped one */
	unsigned int width, height, glyphs;
	unsigned char dots[512 * 32 * 4];
	unsigned int map_length;
	struct unipair map[FONT_MAP_MAX];
	unsigned int emoji_count;
	struct emoji emoji[FONT_EMOJI_MAX];
};

/* For code that runs inside another program: where the fonts are. */
extern const char *font_folder;

const struct font *font_choose(const char *name, unsigned int width, unsigned int height);
const struct font *font_smaller(const struct font *font);
const unsigned char *font_glyph(const struct font *font, unsigned int code);
const char *font_names(void);
bool font_get(int tty, struct font *font);
bool font_set(int tty, const struct font *font);

#endif
