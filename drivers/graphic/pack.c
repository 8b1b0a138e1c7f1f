// SPDX-License-Identifier: GPL-2.0-only
/* From a client's pixels to pages, in one pass. */

#include <linux/bits.h>
#include <linux/limits.h>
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

/* Four words of pixels give one word of a mono page. */
#define STEP		(4 * LANES)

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
 * struct strip - the damaged part of one page
 * @bytes: the page
 * @column: its first column
 * @end: the column after its last
 * @row: its first row, in the image
 * @rows: how many
 * @mask: their bits, in each byte of a word
 * @dark: what to XOR light bits with
 */
struct strip {
	u8 *bytes;
	unsigned int column;
	unsigned int end;
	unsigned int row;
	unsigned int rows;
	unsigned long mask;
	unsigned long dark;
};

static __always_inline void store_byte(const struct strip *strip, unsigned int index, u8 light)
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
static __always_inline void push_row(unsigned long *high, unsigned long *low, unsigned long pixels)
{
	unsigned long lumas = luma_lanes(pixels);

	*high = *high >> 1 | (lumas & EACH_LANE(0x80000000));
	*low = *low >> 1 | (lumas << 1 & EACH_LANE(0x80000000));
}

/* The page's bytes for the pixels of one word, in the low end of a word. */
static __always_inline unsigned long join_lanes(unsigned long high, unsigned long low,
						unsigned int planes)
{
	unsigned long bytes = planes == 2 ? high >> 24 | low >> 16 : high >> 24;

	if (LANES == 1)
		return bytes;

	return (bytes | bytes >> (32 - 8 * planes)) & GENMASK(16 * planes - 1, 0);
}

static __always_inline void store_word(const struct strip *strip, u8 *bytes, unsigned long light)
{
	unsigned long word = load_word(bytes);

	light >>= STNLCD_PAGE_ROWS - strip->rows - strip->row % STNLCD_PAGE_ROWS;
	word ^= (word ^ light ^ strip->dark) & strip->mask;

	if (LANES == 2)
		put_unaligned_le64(word, bytes);
	else
		put_unaligned_le32(word, bytes);
}

/* Packs STEP columns of a strip. */
static __always_inline void pack_step(const struct strip *strip, u8 *bytes, const u8 *line,
				      long pitch, unsigned int planes)
{
	unsigned int width = BITS_PER_BYTE * LANES * planes, rows = strip->rows;
	unsigned long high[4] = { }, low[4] = { }, left, right;

	do {
		unsigned long pixels[4] = {
			load_word(line), load_word(line + sizeof(long)),
			load_word(line + 2 * sizeof(long)), load_word(line + 3 * sizeof(long)),
		};

		push_row(&high[0], &low[0], pixels[0]);
		push_row(&high[1], &low[1], pixels[1]);
		push_row(&high[2], &low[2], pixels[2]);
		push_row(&high[3], &low[3], pixels[3]);
		line += pitch;
	} while (--rows);

	left = join_lanes(high[0], low[0], planes) | join_lanes(high[1], low[1], planes) << width;
	right = join_lanes(high[2], low[2], planes) | join_lanes(high[3], low[3], planes) << width;

	if (planes == 1) {
		store_word(strip, bytes, left | right << BITS_PER_LONG / 2);
	} else {
		store_word(strip, bytes, left);
		store_word(strip, bytes + sizeof(long), right);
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

/* The console's and most clients' case. The last step may overlap the one before. */
static __always_inline void pack_by_words(const struct stnlcd_image *image,
					  const struct stnlcd_source *source, struct strip strip,
					  unsigned int planes)
{
	const u8 *line = client_line(source, client_row(image, strip.row)) + 4 * source->x;
	long pitch = image->upside_down ? -(long)source->pitch : source->pitch;
	unsigned int column;

	for (column = strip.column; column < strip.end; column += STEP) {
		column = min_t(unsigned int, column, strip.end - STEP);
		pack_step(&strip, strip.bytes + column * planes, line + 4 * column, pitch, planes);
	}
}

static __always_inline u8 luma_at(const u8 *line, unsigned int x, u32 format)
{
	u32 pixel;

	switch (format) {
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

/* Gives the level in the top bits. A luma that is exactly a level keeps it at every threshold. */
static __always_inline unsigned int dithered(unsigned int luma, unsigned int planes,
					     unsigned int threshold)
{
	unsigned int top = BIT(planes) - 1;

	return (luma * top * 128 + (2 * threshold + 1) * 255) / (255 * 128) << (8 - planes);
}

/* Inlined for each format, so that no pixel has to ask for it. */
static __always_inline void pack_by_pixels(const struct stnlcd_image *image,
					   const struct stnlcd_source *source, struct strip strip,
					   u32 format)
{
	unsigned int first = client_row(image, strip.row), planes = image->planes;
	int down = image->upside_down ? -1 : 1, x_step = image->transposed ? down : 0;
	long line_step = image->transposed ? 0 : down * (long)source->pitch;
	bool dither = source->dither;
	unsigned int column;

	for (column = strip.column; column < strip.end; column++) {
		const u8 *line = client_line(source, image->transposed ? column : first);
		unsigned int x = source->x + (image->transposed ? first : column);
		unsigned int bit = strip.row % STNLCD_PAGE_ROWS, end = bit + strip.rows;
		unsigned int high = 0, low = 0;

		do {
			unsigned int luma = luma_at(line, x, format);

			if (dither)
				luma = dithered(luma, planes, bayer[bit][column % 8]);

			high |= luma >> 7 << bit;
			low |= (luma >> 6 & 1) << bit;
			line += line_step;
			x += x_step;
		} while (++bit < end);

		store_byte(&strip, column * planes, high);
		if (planes == 2)
			store_byte(&strip, column * 2 + 1, low);
	}
}

static void pack_strip(const struct stnlcd_image *image, const struct stnlcd_source *source,
		       const struct strip *strip)
{
	if (source->format == DRM_FORMAT_R1)
		pack_by_pixels(image, source, *strip, DRM_FORMAT_R1);
	else if (source->format == DRM_FORMAT_R2)
		pack_by_pixels(image, source, *strip, DRM_FORMAT_R2);
	else if (source->format == DRM_FORMAT_R8)
		pack_by_pixels(image, source, *strip, DRM_FORMAT_R8);
	else if (source->format == DRM_FORMAT_RGB565)
		pack_by_pixels(image, source, *strip, DRM_FORMAT_RGB565);
	else if (source->dither || image->transposed || strip->end - strip->column < STEP)
		pack_by_pixels(image, source, *strip, DRM_FORMAT_XRGB8888);
	else if (image->planes == 1)
		pack_by_words(image, source, *strip, 1);
	else
		pack_by_words(image, source, *strip, 2);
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
	struct strip strip = { .dark = image->inverted ? 0 : ULONG_MAX };
	struct drm_rect area = *damage;

	if (image->transposed)
		area = (struct drm_rect){ damage->y1, damage->x1, damage->y2, damage->x2 };
	if (image->upside_down)
		area = (struct drm_rect){ area.x1, image->height - area.y2,
					  area.x2, image->height - area.y1 };

	strip.column = area.x1;
	strip.end = area.x2;

	for (strip.row = area.y1; strip.row < area.y2; strip.row += strip.rows) {
		unsigned int bit = strip.row % STNLCD_PAGE_ROWS;

		strip.bytes = stnlcd_image_page(image, strip.row / STNLCD_PAGE_ROWS);
		strip.rows = min_t(unsigned int, STNLCD_PAGE_ROWS - bit, area.y2 - strip.row);
		strip.mask = ULONG_MAX / 0xff * ((BIT(strip.rows) - 1) << bit);
		pack_strip(image, source, &strip);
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
