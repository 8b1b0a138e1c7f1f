// SPDX-License-Identifier: GPL-2.0-only
/* From a client's pixels to pages, in one pass. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "luma.h"
#include "pack.h"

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

/* Each lane's top bit slides down as rows come in, which ends with the first row lowest. */
static __always_inline void push_row(unsigned long *high, unsigned long *low, unsigned long lumas)
{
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
				      unsigned int x, long pitch, unsigned int bits,
				      unsigned int planes)
{
	unsigned int width = BITS_PER_BYTE * LANES * planes, rows = strip->rows;
	unsigned long high[4] = { }, low[4] = { }, left, right;

	do {
		unsigned long pixels[4] = {
			load_lanes(line, x, bits),
			load_lanes(line, x + LANES, bits),
			load_lanes(line, x + 2 * LANES, bits),
			load_lanes(line, x + 3 * LANES, bits),
		};

		push_row(&high[0], &low[0], to_lumas(pixels[0], bits));
		push_row(&high[1], &low[1], to_lumas(pixels[1], bits));
		push_row(&high[2], &low[2], to_lumas(pixels[2], bits));
		push_row(&high[3], &low[3], to_lumas(pixels[3], bits));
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

/* The last step may overlap the one before. */
static __always_inline void pack_by_words(const struct stnlcd_image *image,
					  const struct stnlcd_source *source, struct strip strip,
					  unsigned int bits, unsigned int planes)
{
	const u8 *line = client_line(source, client_row(image, strip.row));
	long pitch = image->upside_down ? -(long)source->pitch : source->pitch;
	unsigned int column, bit;

	for (column = strip.column; column < strip.end; column += STEP) {
		column = min_t(unsigned int, column, strip.end - STEP);
		bit = (source->x + column) * bits;
		pack_step(&strip, strip.bytes + column * planes, line + bit / 8, bit % 8 / bits,
			  pitch, bits, planes);
	}
}

/* Gives the level in the top bits. A luma that is exactly a level keeps it at every threshold. */
static __always_inline unsigned int dithered(unsigned int luma, unsigned int planes,
					     unsigned int threshold)
{
	unsigned int top = BIT(planes) - 1;

	return (luma * top * 128 + (2 * threshold + 1) * 255) / (255 * 128) << (8 - planes);
}

static __always_inline void pack_by_pixels(const struct stnlcd_image *image,
					   const struct stnlcd_source *source, struct strip strip,
					   unsigned int bits)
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
			unsigned int luma = (u32)to_lumas(load_pixel(line, x, bits), bits) >> 24;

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

/* Inlined for each format, so that no pixel has to ask for it. */
static __always_inline void pack_format(const struct stnlcd_image *image,
					const struct stnlcd_source *source,
					const struct strip *strip, unsigned int bits)
{
	if (source->dither || image->transposed || strip->end - strip->column < STEP)
		pack_by_pixels(image, source, *strip, bits);
	else if (image->planes == 1)
		pack_by_words(image, source, *strip, bits, 1);
	else
		pack_by_words(image, source, *strip, bits, 2);
}

static void pack_strip(const struct stnlcd_image *image, const struct stnlcd_source *source,
		       const struct strip *strip)
{
	if (source->format == DRM_FORMAT_R1)
		pack_format(image, source, strip, 1);
	else if (source->format == DRM_FORMAT_R2)
		pack_format(image, source, strip, 2);
	else if (source->format == DRM_FORMAT_R8)
		pack_format(image, source, strip, 8);
	else if (source->format == DRM_FORMAT_RGB565)
		pack_format(image, source, strip, 16);
	else
		pack_format(image, source, strip, 32);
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
EXPORT_SYMBOL_GPL(stnlcd_image_invert);
