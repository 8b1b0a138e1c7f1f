// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to pages, in one pass and a word at a time. A word has
 * a lane of 32 bits for each of one or two pixels. Arithmetic leaves a pixel's
 * level in the top bits of its lane, and those slide down as more pixels follow.
 *
 * Upright, a lane follows one column down a page, and ends with its byte on top:
 *
 *              lane 1: column 1       lane 0: column 0
 *   row 0     |0....... ........|    |0....... ........|
 *   row 1     |10...... ........|    |10...... ........|
 *   row 7     |76543210 ........|    |76543210 ........|
 *
 * Turned, a byte is eight pixels of one line. They slide by two, and the lanes
 * are then folded into each other:
 *
 *   pixels 0, 1    |1.......|    |0.......|
 *   pixels 2, 3    |3.1.....|    |2.0.....|
 *   pixels 6, 7    |7.5.3.1.|    |6.4.2.0.|    ->    76543210
 *
 * Upright and without dither, pixels of 16 bits get lanes of 16 bits, and those
 * of 8 bits or 1 get lanes of 8, so that a shallow picture is never more work.
 */

#include <linux/bitrev.h>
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
 * struct job - what holds for all strips
 * @image: the image
 * @source: the client's pixels
 * @lifts: for dithered(), by the client's y and x modulo 8; each row twice over
 */
struct job {
	const struct stnlcd_image *image;
	const struct stnlcd_source *source;
	__le32 lifts[8][2 * 8];
};

/* All but @first_bit are constant in each inlined copy, so that no pixel has to ask. */
struct variant {
	unsigned int bits;
	unsigned int planes;
	bool dither;
	unsigned int first_bit;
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

static unsigned int client_row(const struct stnlcd_image *image, unsigned int row)
{
	return image->upside_down ? image->height - 1 - row : row;
}

static __always_inline void store_byte(const struct strip *strip, unsigned int index, u8 light)
{
	u8 *byte = strip->bytes + index;

	*byte ^= (*byte ^ light ^ strip->dark) & strip->mask;
}

/*
 * A dithered level is (luma * top level + lift) / 255, with a lift from 1 to 253
 * by the pattern, so a luma that is exactly a level keeps it. To divide, add 1
 * and take 257 / 65536 of that. This is the factor that puts the result on top.
 */
#define OVER_255(planes)	(257U << (16 - (planes)))

static __always_inline unsigned long dithered(unsigned long lumas, unsigned long lifts,
					      unsigned int planes)
{
	return (lumas >> 24 & EACH_LANE(0xff)) * ((BIT(planes) - 1) * OVER_255(planes)) + lifts;
}

/* The pattern is fixed to the glass, so partial updates leave no seams. */
static void lay_out_lifts(struct job *job)
{
	const struct stnlcd_image *image = job->image;
	unsigned int row, column;

	for (row = 0; row < 8; row++) {
		for (column = 0; column < 8; column++) {
			unsigned int lift = (2 * bayer[row][column] + 1) * 255 / 128;
			unsigned int x = column, y = client_row(image, row) % 8;

			if (image->transposed)
				swap(x, y);
			job->lifts[y][x] = cpu_to_le32((lift + 1) * OVER_255(image->planes));
			job->lifts[y][x + 8] = job->lifts[y][x];
		}
	}
}

/* Takes in the @nth word of pixels from @x on. @lifts start at @x too. */
static __always_inline void push_word(unsigned long *high, unsigned long *low, unsigned int slide,
				      const u8 *line, unsigned int x, const __le32 *lifts,
				      unsigned int nth, struct variant variant)
{
	unsigned long levels = to_lumas(load_lanes(line, x + nth * LANES, variant.bits,
						   variant.first_bit), variant.bits);

	if (variant.dither)
		levels = dithered(levels, load_word((const u8 *)(lifts + nth * LANES)),
				  variant.planes);

	*high = *high >> slide | (levels & EACH_LANE(0x80000000));
	*low = *low >> slide | (levels << 1 & EACH_LANE(0x80000000));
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

static __always_inline const u8 *client_line(const struct stnlcd_source *source, unsigned int y)
{
	return source->pixels + (size_t)(source->y + y) * source->pitch;
}

/* Packs STEP columns of an upright strip. */
static __always_inline void pack_step(const struct job *job, const struct strip *strip,
				      unsigned int column, struct variant variant)
{
	unsigned int planes = variant.planes, width = BITS_PER_BYTE * LANES * planes;
	unsigned int y = client_row(job->image, strip->row), rows = strip->rows;
	unsigned int bit = (job->source->x + column) * variant.bits, x = bit % 8 / variant.bits;
	const u8 *line = client_line(job->source, y) + bit / 8;
	int down = job->image->upside_down ? -1 : 1;
	long pitch = down * (long)job->source->pitch;
	unsigned long high[4] = { }, low[4] = { }, left, right;
	u8 *bytes = strip->bytes + column * planes;

	do {
		const __le32 *lifts = &job->lifts[y % 8][column % 8];

		push_word(&high[0], &low[0], 1, line, x, lifts, 0, variant);
		push_word(&high[1], &low[1], 1, line, x, lifts, 1, variant);
		push_word(&high[2], &low[2], 1, line, x, lifts, 2, variant);
		push_word(&high[3], &low[3], 1, line, x, lifts, 3, variant);
		line += pitch;
		y += down;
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

/* Brings the top bytes of a word's halves together, in the low half of a word. */
static __always_inline unsigned long squeeze_halves(unsigned long halves)
{
	halves = (halves >> 8 | halves >> 16) & EACH_LANE(0xffff);

	return (halves | halves >> 16) & GENMASK(BITS_PER_LONG / 2 - 1, 0);
}

/* The reverse: gives each byte in the low half of a word the top of a half of its own. */
static __always_inline unsigned long spread_bytes(unsigned long bytes)
{
	bytes &= GENMASK(BITS_PER_LONG / 2 - 1, 0);
	bytes = (bytes | bytes << 16) & EACH_LANE(0xffff);

	return (bytes << 8 | bytes << 16) & EACH_HALF(0xff00);
}

static __always_inline void push_narrow(unsigned long *high, unsigned long *low,
					unsigned long lumas, unsigned long top_bits)
{
	*high = *high >> 1 | (lumas & top_bits);
	*low = *low >> 1 | (lumas << 1 & top_bits);
}

/* pack_step() with narrow lanes. */
static __always_inline void pack_narrow_step(const struct job *job, const struct strip *strip,
					     unsigned int column, struct variant variant)
{
	unsigned int bit = (job->source->x + column) * variant.bits, rows = strip->rows;
	const u8 *line = client_line(job->source, client_row(job->image, strip->row)) + bit / 8;
	long pitch = (job->image->upside_down ? -1 : 1) * (long)job->source->pitch;
	u8 *bytes = strip->bytes + column * variant.planes;
	unsigned long high[2] = { }, low[2] = { };

	do {
		if (variant.bits == 16) {
			push_narrow(&high[0], &low[0], luma_halves(load_word(line)),
				    EACH_HALF(0x8000));
			push_narrow(&high[1], &low[1], luma_halves(load_word(line + sizeof(long))),
				    EACH_HALF(0x8000));
		} else {
			push_narrow(&high[0], &low[0], variant.bits == 8 ? load_word(line) :
				    spread_bits(line, bit % 8, variant.first_bit), EACH_BYTE(0x80));
		}
		line += pitch;
	} while (--rows);

	if (variant.bits == 1)
		low[0] = high[0];

	if (variant.planes == 1) {
		store_word(strip, bytes, variant.bits < 16 ? high[0] : squeeze_halves(high[0]) |
			   squeeze_halves(high[1]) << BITS_PER_LONG / 2);
		return;
	}

	if (variant.bits < 16) {
		high[1] = spread_bytes(high[0] >> BITS_PER_LONG / 2);
		low[1] = spread_bytes(low[0] >> BITS_PER_LONG / 2);
		high[0] = spread_bytes(high[0]);
		low[0] = spread_bytes(low[0]);
	}
	store_word(strip, bytes, high[0] >> 8 | low[0]);
	store_word(strip, bytes + sizeof(long), high[1] >> 8 | low[1]);
}

/* The last step may overlap the one before. */
static __always_inline void pack_upright(const struct job *job, struct strip strip,
					 struct variant variant)
{
	unsigned int column;

	for (column = strip.column; column < strip.end; column += STEP) {
		unsigned int first = min_t(unsigned int, column, strip.end - STEP);

		if (variant.dither || variant.bits == 2 || variant.bits == 32)
			pack_step(job, &strip, first, variant);
		else
			pack_narrow_step(job, &strip, first, variant);
	}
}

static __always_inline u8 fold_lanes(unsigned long lanes, bool reversed)
{
	u8 byte = LANES == 2 ? lanes >> 25 | (u64)lanes >> 56 : lanes >> 24;

	return reversed ? bitrev8(byte) : byte;
}

/* Only for a strip of all eight rows. */
static __always_inline void pack_turned(const struct job *job, struct strip strip,
					struct variant variant)
{
	bool reversed = job->image->upside_down;
	unsigned int first = client_row(job->image, strip.row + (reversed ? 7 : 0));
	unsigned int bit = (job->source->x + first) * variant.bits, x = bit % 8 / variant.bits;
	const u8 *line = client_line(job->source, strip.column) + bit / 8;
	unsigned int pitch = job->source->pitch, column;

	for (column = strip.column; column < strip.end; column++, line += pitch) {
		const __le32 *lifts = &job->lifts[column % 8][first % 8];
		u8 *bytes = strip.bytes + column * variant.planes;
		unsigned long high = 0, low = 0;
		unsigned int word;

		for (word = 0; word < 8 / LANES; word += 4) {
			push_word(&high, &low, LANES, line, x, lifts, word, variant);
			push_word(&high, &low, LANES, line, x, lifts, word + 1, variant);
			push_word(&high, &low, LANES, line, x, lifts, word + 2, variant);
			push_word(&high, &low, LANES, line, x, lifts, word + 3, variant);
		}

		bytes[0] = fold_lanes(high, reversed) ^ strip.dark;
		if (variant.planes == 2)
			bytes[1] = fold_lanes(low, reversed) ^ strip.dark;
	}
}

/* For what is too narrow for words. */
static __always_inline void pack_by_pixels(const struct job *job, struct strip strip,
					   unsigned int bits, unsigned int first_bit)
{
	const struct stnlcd_source *source = job->source;
	const struct stnlcd_image *image = job->image;
	unsigned int column, row, planes = image->planes;

	for (column = strip.column; column < strip.end; column++) {
		unsigned int high = 0, low = 0;

		for (row = strip.row; row < strip.row + strip.rows; row++) {
			unsigned int x = column, y = client_row(image, row);
			u32 level;

			if (image->transposed)
				swap(x, y);
			level = to_lumas(load_pixel(client_line(source, y), source->x + x, bits,
						    first_bit), bits);
			if (source->dither)
				level = dithered(level, le32_to_cpu(job->lifts[y % 8][x % 8]),
						 planes);

			high |= level >> 31 << row % STNLCD_PAGE_ROWS;
			low |= (level >> 30 & 1) << row % STNLCD_PAGE_ROWS;
		}

		store_byte(&strip, column * planes, high);
		if (planes == 2)
			store_byte(&strip, column * 2 + 1, low);
	}
}

static __always_inline void pack_by_words(const struct job *job, const struct strip *strip,
					  struct variant variant)
{
	if (job->image->transposed)
		pack_turned(job, *strip, variant);
	else
		pack_upright(job, *strip, variant);
}

static __always_inline void pack_format(const struct job *job, const struct strip *strip,
					unsigned int bits)
{
	unsigned int first_bit = job->source->low_bit_first ? 0 : 7;
	bool mono = job->image->planes == 1;

	/* Black and white need no dither. */
	bool dither = job->source->dither && bits > 1;

	if (job->image->transposed ? strip->rows < 8 : strip->end - strip->column < STEP)
		pack_by_pixels(job, *strip, bits, first_bit);
	else if (mono && dither)
		pack_by_words(job, strip, (struct variant){ bits, 1, true, first_bit });
	else if (mono)
		pack_by_words(job, strip, (struct variant){ bits, 1, false, first_bit });
	else if (dither)
		pack_by_words(job, strip, (struct variant){ bits, 2, true, first_bit });
	else
		pack_by_words(job, strip, (struct variant){ bits, 2, false, first_bit });
}

/* A function each, or their variables would share one large frame. */
#define DEFINE_PACKER(bits)								\
static noinline void pack_##bits(const struct job *job, const struct strip *strip)	\
{											\
	pack_format(job, strip, bits);							\
}

DEFINE_PACKER(1)
DEFINE_PACKER(2)
DEFINE_PACKER(8)
DEFINE_PACKER(16)
DEFINE_PACKER(32)

static void pack_strip(const struct job *job, const struct strip *strip)
{
	u32 format = job->source->format;

	if (format == DRM_FORMAT_R1)
		pack_1(job, strip);
	else if (format == DRM_FORMAT_R2)
		pack_2(job, strip);
	else if (format == DRM_FORMAT_R8)
		pack_8(job, strip);
	else if (format == DRM_FORMAT_RGB565)
		pack_16(job, strip);
	else
		pack_32(job, strip);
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
	struct job job;

	job.image = image;
	job.source = source;
	if (source->dither)
		lay_out_lifts(&job);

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
		pack_strip(&job, &strip);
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
