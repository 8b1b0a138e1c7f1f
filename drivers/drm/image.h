/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A client's pixels, packed the way these chips store them. A page is eight
 * rows; each byte is one column of it, with the top row in bit 0. A set bit
 * is driven, which is dark. Gray takes two bytes a column, high plane first:
 *
 *            column 0   column 1            column 0     column 1
 *           +----------+----------+        +------+-----+------+-----+
 *   page 0  | rows 0-7 | rows 0-7 | ...    | high | low | high | low | ...
 *   page 1  | rows 8-15| rows 8-15| ...    | high | low | high | low | ...
 */
#ifndef STNLCD_IMAGE_H
#define STNLCD_IMAGE_H

#include <linux/math.h>
#include <linux/types.h>

#define STNLCD_PAGE_ROWS	8
#define STNLCD_MAX_SIDE		256

/**
 * struct stnlcd_image - a picture in pages
 * @bytes: aligned for u64 access
 * @stride: bytes from page to page, a multiple of 8
 * @width: columns
 * @height: rows; the bits below them mean nothing
 * @planes: 1, or 2 for four grays
 * @transposed: the client's x runs down the rows, and its y along the columns
 * @upside_down: the client's first row (or column, if @transposed) is the last row
 * @inverted: all bits are flipped
 */
struct stnlcd_image {
	u8 *bytes;
	unsigned int stride;
	unsigned int width;
	unsigned int height;
	unsigned int planes;
	bool transposed;
	bool upside_down;
	bool inverted;
};

void stnlcd_image_invert(struct stnlcd_image *image);

static inline size_t stnlcd_image_size(const struct stnlcd_image *image)
{
	return DIV_ROUND_UP(image->height, STNLCD_PAGE_ROWS) * image->stride;
}

static inline u8 *stnlcd_image_page(const struct stnlcd_image *image, unsigned int page)
{
	return image->bytes + page * image->stride;
}

#endif
