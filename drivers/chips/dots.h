/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the dots of a multiplexed glass see. With N rows, bias 1/b and drive V,
 * the RMS across a dot is V / b * sqrt((k^2 + N - 1) / N), where k is b for a
 * dark dot and b - 2 for a light one. A glass is right when its threshold lies
 * midway between the two, so that is the voltage which these functions mean.
 */
#ifndef STNLCD_DOTS_H
#define STNLCD_DOTS_H

#include <linux/math.h>
#include <linux/property.h>

#include "../core/stnlcd.h"

#define STNLCD_ROOT_SHIFT	12

/* The two roots together, in fixed point. Up to 81 rows at 1/10 they fit 32 bits. */
static inline unsigned int stnlcd_roots(unsigned int rows, unsigned int bias)
{
	unsigned long dark = bias * bias + rows - 1, light = (bias - 2) * (bias - 2) + rows - 1;

	return int_sqrt((dark << 2 * STNLCD_ROOT_SHIFT) / rows) +
	       int_sqrt((light << 2 * STNLCD_ROOT_SHIFT) / rows);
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

/* Whoever named one of these chose it beside the fixed defaults of the others. */
static inline bool stnlcd_drive_is_tuned(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);

	return device_property_present(dev, "solomon,contrast") ||
	       device_property_present(dev, "solomon,regulator-ratio") ||
	       device_property_present(dev, "solomon,bias") ||
	       device_property_present(dev, "solomon,booster");
}

#endif
