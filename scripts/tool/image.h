/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in grays: reading one from a file, and fitting it to the glass. */
#ifndef STNLCD_IMAGE_H
#define STNLCD_IMAGE_H

#include <stdio.h>

#include "stnlcd.h"

struct image {
	struct size size;
	unsigned char *grays;	/* row after row, from BLACK to WHITE */
	int orientation;	/* as in EXIF data; 0 if it has none */
};

static inline unsigned char *image_at(const struct image *image, int x, int y)
{
	return image->grays + (size_t)y * image->size.width + x;
}

/* The weights of ITU-R BT.601, as in the driver. */
static inline unsigned int luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

/* image.c */
struct image image_new(struct size size);
const char *image_load(struct image *image, const char *path, struct size glass);

/* For the readers of the formats. A refusal ends image_load(). */
__printf(1, 2) noreturn void image_refuse(const char *fmt, ...);
void image_check_size(unsigned int width, unsigned int height);
int exif_orientation(const unsigned char *data, size_t len);
struct image read_jpeg(FILE *file, struct size glass);
struct image read_netpbm(FILE *file);
struct image read_png(FILE *file);

/* image_fit.c */
struct image image_fit(const struct image *image, struct size glass, int levels);

/* image_tones.c */
bool find_line_art_tones(const struct image *image, unsigned char tones[WHITE + 1]);
void sharpen_line_art(struct image *image, int shrunk_by);
void dither(struct image *image, int levels);

#endif
