/* SPDX-License-Identifier: GPL-2.0-only */
/* From a client's pixels to an image. */
#ifndef STNLCD_PACK_H
#define STNLCD_PACK_H

#include "image.h"

struct drm_rect;

/**
 * struct stnlcd_source - a client's framebuffer
 * @pixels: its first byte
 * @pitch: bytes from line to line
 * @format: DRM_FORMAT_XRGB8888, ARGB8888, RGB565, R8, R2 or R1
 * @low_bit_first: with R1, the leftmost pixel of a byte is its lowest bit
 * @x: where the screen's left edge lies in it; negative if that is outside
 * @y: where the screen's top edge lies in it; negative if that is outside
 * @dither: spread what lies between two levels over a pattern
 */
struct stnlcd_source {
	const u8 *pixels;
	unsigned int pitch;
	u32 format;
	bool low_bit_first;
	int x;
	int y;
	bool dither;
};

void stnlcd_pack(struct stnlcd_image *image, const struct stnlcd_source *source,
		 const struct drm_rect *damage);

#endif
