/* SPDX-License-Identifier: GPL-2.0-only */
/* The drive voltage of the SSD1828, SSD1850 and SSD1851. */
#ifndef SSD18XX_LIMITS_H
#define SSD18XX_LIMITS_H

#include "../graphic/choice.h"

#define SSD1828_MAX_GAIN	5
#define SSD185X_MAX_GAIN	7

/* V = (2.3 + 0.7 * gain) * (1 - (63 - contrast) / 210) * 2.1 V */
static inline int ssd18xx_drive_mv(int gain, int contrast)
{
	return (23 + 7 * gain) * (147 + contrast);
}

/* The reference is 2.1 V, but may be 2.21 V in the cold. The threshold is the example's. */
#define SSD18XX_LIMITS(_max_mv)							\
	.drive_mv = ssd18xx_drive_mv,						\
	.max_mv = (_max_mv), .safe_mv = (_max_mv) * 2100 / 2210,		\
	.booster_percent = 95,							\
	.min_vci_mv = 1800, .vci_above_vdd_mv = STNLCD_UNLIMITED_MV,		\
	.threshold_mv = 1535,							\
	.defaults = { .contrast = 45, .gain = 4, .booster = 4 }, .has_example = true

static const struct stnlcd_drive_limits ssd1828_limits __maybe_unused = {
	SSD18XX_LIMITS(12000),
	.max_gain = SSD1828_MAX_GAIN,
	.max_booster_mv = 12000, .raises_booster_to = 5,
	.max_vci_mv = 3600,
};

static const struct stnlcd_drive_limits ssd1850_limits __maybe_unused = {
	SSD18XX_LIMITS(14500),
	.max_gain = SSD185X_MAX_GAIN,
	.max_booster_mv = 15000, .raises_booster_to = 5, .dropout_mv = 500,
	.max_vci_mv = 3300,
};

static const struct stnlcd_drive_limits ssd1851_limits __maybe_unused = {
	SSD18XX_LIMITS(14500),
	.max_gain = SSD185X_MAX_GAIN,
	.max_booster_mv = 15000, .raises_booster_to = 6, .dropout_mv = 500,
	.max_vci_mv = 3300,
};

#endif
