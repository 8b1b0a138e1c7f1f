/* SPDX-License-Identifier: GPL-2.0-only */
/* The brightness of a client's pixels, as many at once as a word has room for. */
#ifndef STNLCD_LUMA_H
#define STNLCD_LUMA_H

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/types.h>

#include "../compat/kernel.h"

/* BT.601 in 256ths. They add up to 256, so a gray keeps its value. */
#define LUMA_RED	77
#define LUMA_GREEN	150
#define LUMA_BLUE	29

/* A word holds this many pixels, each in a lane of 32 bits. */
#define LANES		(BITS_PER_LONG / 32)
#define EACH_LANE(x)	((unsigned long)(0x100000001ULL * (x)))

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

/* Repeats each channel's top bits below it, so that white stays white. */
static __always_inline unsigned long widen_rgb565(unsigned long pixels)
{
	pixels = (pixels & EACH_LANE(0xf800)) << 8 | (pixels & EACH_LANE(0x07e0)) << 5 |
		 (pixels & EACH_LANE(0x001f)) << 3;

	return pixels | (pixels & EACH_LANE(0xe000e0)) >> 5 | (pixels & EACH_LANE(0x00c000)) >> 6;
}

/*
 * A colour pixel as it is, or a gray one's luma in the top byte. The depth tells the
 * format. At one bit, @first_bit is that of a byte's leftmost pixel: 7 or 0.
 */
static __always_inline u32 load_pixel(const u8 *line, unsigned int x, unsigned int bits,
				      unsigned int first_bit)
{
	switch (bits) {
	case 1:
		return (line[x / 8] >> (x % 8 ^ first_bit) & 1) * 0xff000000;
	case 2:
		return (line[x / 4] >> (6 - 2 * (x % 4)) & 3) * 0x55000000U;
	case 8:
		return (u32)line[x] << 24;
	case 16:
		return get_unaligned_le16(line + 2 * x);
	default:
		return get_unaligned_le32(line + 4 * x);
	}
}

/* A pixel for each lane, from @x on. */
static __always_inline unsigned long load_lanes(const u8 *line, unsigned int x, unsigned int bits,
						unsigned int first_bit)
{
	if (LANES == 1)
		return load_pixel(line, x, bits, first_bit);
	if (bits == 32)
		return load_word(line + 4 * x);

	return load_pixel(line, x, bits, first_bit) |
	       (u64)load_pixel(line, x + 1, bits, first_bit) << 32;
}

static __always_inline unsigned long to_lumas(unsigned long pixels, unsigned int bits)
{
	if (bits <= 8)
		return pixels;

	return luma_lanes(bits == 16 ? widen_rgb565(pixels) : pixels);
}

/* Shallow pixels can do with narrower lanes, of 16 or of 8 bits. */
#define EACH_HALF(x)	(ULONG_MAX / 0xffff * (x))
#define EACH_BYTE(x)	(ULONG_MAX / 0xff * (x))

/* Left to itself, the compiler makes two sums, and spends an instruction on each shift. */
static __always_inline unsigned long add_field(unsigned long sum, unsigned long shifted,
					       unsigned long mask, long weight)
{
	OPTIMIZER_HIDE_VAR(sum);
	OPTIMIZER_HIDE_VAR(mask);

	return sum + (shifted & mask) * weight;
}

/*
 * The lumas of a word of RGB565 pixels, each in the top byte of its own 16 bits.
 * A widened channel is its value times 8 or 4, plus its top bits. The whole pixel
 * stands in for blue, and what that adds of red and green is taken off again.
 */
static __always_inline unsigned long luma_halves(unsigned long pixels)
{
	const long blue = 8 * LUMA_BLUE;
	unsigned long sum = pixels * blue;

	sum = add_field(sum, pixels >> 5, EACH_HALF(0x3f), 4 * LUMA_GREEN - (blue << 5));
	sum = add_field(sum, pixels >> 11, EACH_HALF(0x1f), 8 * LUMA_RED - (blue << 11));
	sum = add_field(sum, pixels >> 2, EACH_HALF(7), LUMA_BLUE);
	sum = add_field(sum, pixels >> 9, EACH_HALF(3), LUMA_GREEN);

	return add_field(sum, pixels >> 13, EACH_HALF(7), LUMA_RED);
}

/* A byte for each one-bit pixel from @x on, which is below 8. Its top bit is the pixel. */
static __always_inline unsigned long spread_bits(const u8 *line, unsigned int x,
						 unsigned int first_bit)
{
	unsigned int low = line[0], high = x + sizeof(long) > 8 ? line[1] : 0;

	if (first_bit) {
		low = bitrev8(low);
		high = bitrev8(high);
	}

	return (EACH_BYTE((high << 8 | low) >> x & 0xff) & (0x8040201008040201ULL & ULONG_MAX)) +
	       EACH_BYTE(0x7f);
}

#endif
