// SPDX-License-Identifier: GPL-2.0-only
/* From a client's pixels to pages, in one pass. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../core/compat.h"
#include "pack.h"

/* BT.601 in 256ths. They add up to 256, so a gray keeps its value. */
#define LUMA_RED	77
#define LUMA_GREEN	150
#define LUMA_BLUE	29

/* A word holds this many XRGB8888 pixels, each in a lane of 32 bits. */
#define LANES		(BITS_PER_LONG / 32)
#define EACH_LANE(x)	((unsigned long)(0x100000001ULL * (x)))

/* Two words at a time halve the loop's own cost. */
#define STEP		(2 * LANES)

static const u8 bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/**
 * struct strip - the damaged rows of one page
 * @bytes: the page
 * @row: the first of them, in the image
 * @rows: how many
 * @mask: their bits in a byte
 * @dark: what to XOR light bits with
 */
struct strip {
	u8 *bytes;
	unsigned int row;
	unsigned int rows;
	u8 mask;
	u8 dark;
};

static __always_inline void strip_store(const struct strip *strip, unsigned int index, u8 light)
{
	u8 *byte = strip->bytes + index;

	*byte ^= (*byte ^ light ^ strip->dark) & strip->mask;
}

/*
 * Leaves each pixel's luma in the top byte of its lane. One product weighs red
 * and blue together; what it spills into the next lane stays below bit 16.
 */
static __always_inline unsigned long luma_lanes(unsigned long pixels)
{
	return (pixels & EACH_LANE(0x00ff00ff)) * (LUMA_BLUE << 16 | LUMA_RED) +
	       (pixels & EACH_LANE(0x0000ff00)) * (LUMA_GREEN << 8);
}

static __always_inline unsigned long load_word(const u8 *pixels)
{
	return LANES == 2 ? get_unaligned_le64(pixels) : get_unaligned_le32(pixels);
}

/* Each lane's top bit slides down as rows come in, which ends with the first row lowest. */
static __always_inline unsigned long push_row(unsigned long rows, unsigned long lumas)
{
	return rows >> 1 | (lumas & EACH_LANE(0x80000000));
}

static __always_inline void store_word(const struct strip *strip, unsigned int index,
				       unsigned int planes, unsigned long rows)
{
	rows >>= 32 - strip->rows - strip->row % STNLCD_PAGE_ROWS;

	strip_store(strip, index, rows);
	if (LANES == 2)
		strip_store(strip, index + planes, (u64)rows >> 32);
}

static __always_inline void pack_words(const struct strip *strip, const u8 *pixels, long pitch,
				       unsigned int column, unsigned int end, unsigned int planes)
{
	for (; column < end; column += STEP, pixels += 4 * STEP) {
		unsigned long high[2] = { }, low[2] = { };
		unsigned int rows = strip->rows;
		const u8 *line = pixels;

		do {
			unsigned long left = luma_lanes(load_word(line));
			unsigned long right = luma_lanes(load_word(line + sizeof(long)));

			high[0] = push_row(high[0], left);
			high[1] = push_row(high[1], right);
			low[0] = push_row(low[0], left << 1);
			low[1] = push_row(low[1], right << 1);
			line += pitch;
		} while (--rows);

		store_word(strip, column * planes, planes, high[0]);
		store_word(strip, (column + LANES) * planes, planes, high[1]);
		if (planes == 2) {
			store_word(strip, column * 2 + 1, 2, low[0]);
			store_word(strip, (column + LANES) * 2 + 1, 2, low[1]);
		}
	}
}

static unsigned int client_row(const struct stnlcd_image *image, unsigned int row)
{
	return image->upside_down ? image->height - 1 - row : row;
}

static __always_inline const u8 *client_line(const struct stnlcd_source *source, unsigned int y)
{
	return source->pixels + (size_t)(source->y + y) * source->pitch;
}

/* The console's and most clients' case. Returns the first column that it left. */
static unsigned int pack_by_words(const struct stnlcd_image *image,
				  const struct stnlcd_source *source, struct strip strip,
				  unsigned int column, unsigned int end)
{
	long pitch = image->upside_down ? -(long)source->pitch : source->pitch;
	const u8 *pixels;

	if (source->format != DRM_FORMAT_XRGB8888 || source->dither || image->transposed)
		return column;

	pixels = client_line(source, client_row(image, strip.row)) + 4 * (source->x + column);
	end -= (end - column) % STEP;

	if (image->planes == 1)
		pack_words(&strip, pixels, pitch, column, end, 1);
	else
		pack_words(&strip, pixels, pitch, column, end, 2);

	return end;
}

static __always_inline u8 luma_at(const struct stnlcd_source *source, unsigned int x,
				  unsigned int y)
{
	const u8 *line = client_line(source, y);
	u32 pixel;

	x += source->x;

	switch (source->format) {
	case DRM_FORMAT_R1:
		return (line[x / 8] >> (7 - x % 8) & 1) * 0xff;
	case DRM_FORMAT_R2:
		return (line[x / 4] >> (6 - 2 * (x % 4)) & 3) * 0x55;
	case DRM_FORMAT_R8:
		return line[x];
	case DRM_FORMAT_RGB565:
		pixel = get_unaligned_le16(line + 2 * x);
		pixel = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
		/* Repeat each channel's top bits below it, so that white stays white. */
		pixel |= (pixel & 0xe000e0) >> 5 | (pixel & 0x00c000) >> 6;
		break;
	default:
		pixel = get_unaligned_le32(line + 4 * x);
		break;
	}

	return luma_lanes(pixel) >> 24;
}

/* A luma that is exactly one of the levels gives that level at every threshold. */
static unsigned int dithered_level(unsigned int luma, unsigned int top, unsigned int threshold)
{
	return (luma * top * 128 + (2 * threshold + 1) * 255) / (255 * 128);
}

static void pack_column(const struct stnlcd_image *image, const struct stnlcd_source *source,
			const struct strip *strip, unsigned int column)
{
	unsigned int planes = image->planes;
	unsigned int row, high = 0, low = 0;

	for (row = strip->row; row < strip->row + strip->rows; row++) {
		unsigned int across = client_row(image, row);
		unsigned int luma = luma_at(source, image->transposed ? across : column,
					    image->transposed ? column : across);
		unsigned int level = luma >> (8 - planes);

		if (source->dither)
			level = dithered_level(luma, BIT(planes) - 1, bayer[row % 8][column % 8]);

		high |= level >> (planes - 1) << row % STNLCD_PAGE_ROWS;
		low |= (level & 1) << row % STNLCD_PAGE_ROWS;
	}

	strip_store(strip, column * planes, high);
	if (planes == 2)
		strip_store(strip, column * 2 + 1, low);
}

/**
 * stnlcd_pack() - bring a part of an image up to date
 * @image: the image
 * @source: the client's pixels
 * @damage: the part, inside the picture and as the client sees it
 */
void stnlcd_pack(struct stnlcd_image *image, const struct stnlcd_source *source,
		 const struct drm_rect *damage)
{
	struct strip strip = { .dark = image->inverted ? 0x00 : 0xff };
	struct drm_rect area = *damage;
	unsigned int column;

	if (image->transposed)
		area = (struct drm_rect){ damage->y1, damage->x1, damage->y2, damage->x2 };
	if (image->upside_down)
		area = (struct drm_rect){ area.x1, image->height - area.y2,
					  area.x2, image->height - area.y1 };

	for (strip.row = area.y1; strip.row < area.y2; strip.row += strip.rows) {
		unsigned int bit = strip.row % STNLCD_PAGE_ROWS;

		strip.bytes = stnlcd_image_page(image, strip.row / STNLCD_PAGE_ROWS);
		strip.rows = min_t(unsigned int, STNLCD_PAGE_ROWS - bit, area.y2 - strip.row);
		strip.mask = (BIT(strip.rows) - 1) << bit;

		column = pack_by_words(image, source, strip, area.x1, area.x2);
		for (; column < area.x2; column++)
			pack_column(image, source, &strip, column);
	}
}

/**
 * stnlcd_image_invert() - turn an image into its negative, for later packing too
 * @image: the image
 */
void stnlcd_image_invert(struct stnlcd_image *image)
{
	unsigned int page, i;

	image->inverted = !image->inverted;

	for (page = 0; page * STNLCD_PAGE_ROWS < image->height; page++)
		for (i = 0; i < image->width * image->planes; i++)
			stnlcd_image_page(image, page)[i] ^= 0xff;
}
