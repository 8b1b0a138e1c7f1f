/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the dots of a multiplexed glass see. With N rows, bias 1/b and drive V,
 * the RMS across a dot is V / b * sqrt((k^2 + N - 1) / N), where k is b for a
 * dark dot and b - 2 for a light one. A glass is right when its threshold lies
 * midway between the two, so that is the voltage which these functions mean.
 */
#ifndef STNLCD_DOTS_H
#define STNLCD_DOTS_H

/* The stnlcd tool includes this too. */
#ifdef __KERNEL__
#include <linux/math.h>
#include <linux/types.h>
#endif

#define STNLCD_ROOT_SHIFT	12

/* Up to these, all of the arithmetic below fits 32 bits. */
#define STNLCD_MAX_SCANNED_ROWS	81
#define STNLCD_MAX_BIAS		10

/* The root above, in fixed point. */
static inline unsigned int stnlcd_root(unsigned int rows, unsigned long k)
{
	return int_sqrt(((k * k + rows - 1) << 2 * STNLCD_ROOT_SHIFT) / rows);
}

static inline unsigned int stnlcd_roots(unsigned int rows, unsigned int bias)
{
	return stnlcd_root(rows, bias) + stnlcd_root(rows, bias - 2);
}

static inline unsigned int stnlcd_dot_mv(unsigned int drive_mv, unsigned int rows,
					 unsigned int bias)
{
	return DIV_ROUND_CLOSEST(drive_mv * stnlcd_roots(rows, bias),
				 2 * bias << STNLCD_ROOT_SHIFT);
}

static inline unsigned int stnlcd_drive_mv(unsigned int dot_mv, unsigned int rows,
					   unsigned int bias)
{
	return DIV_ROUND_CLOSEST(dot_mv * 2 * bias << STNLCD_ROOT_SHIFT, stnlcd_roots(rows, bias));
}

/* The one that sets light and dark furthest apart: the root of the rows, rounded, and 1. */
static inline int stnlcd_best_bias(unsigned int rows)
{
	return (int_sqrt(4 * rows) + 1) / 2 + 1;
}

/* Whether a glass of this threshold shows a picture. It allows 2.3 % on either side. */
static inline bool stnlcd_shows_picture(unsigned int drive_mv, unsigned int rows,
					unsigned int bias, unsigned int threshold_mv)
{
	unsigned int margin_mv = threshold_mv * 23 / 1000;
	unsigned int step = bias << STNLCD_ROOT_SHIFT;

	return drive_mv * stnlcd_root(rows, bias - 2) / step <= threshold_mv - margin_mv &&
	       drive_mv * stnlcd_root(rows, bias) / step >= threshold_mv + margin_mv;
}

#endif
