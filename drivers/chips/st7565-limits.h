/* SPDX-License-Identifier: GPL-2.0-only */
/* The drive voltage of the ST7565 family. */
#ifndef ST7565_LIMITS_H
#define ST7565_LIMITS_H

#include "../graphic/choice.h"

#define ST7565_MAX_GAIN		7

/* Glass differs widely, and this lies among the thresholds of common modules. */
#define ST7565_THRESHOLD_MV	1580

/* V = (3 + 0.5 * gain) * (99 + contrast) / 162 * 2.1 V */
static inline int sitronix_drive_mv(int gain, int contrast)
{
	return DIV_ROUND_CLOSEST((6 + gain) * 1050 * (99 + contrast), 162);
}

/* V = ratio * (99 + contrast) / 162 * 1.68 V */
static inline int ultrachip_drive_mv(int gain, int contrast)
{
	static const int ratios[] = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 };

	return DIV_ROUND_CLOSEST(ratios[gain] * 168 * (99 + contrast), 100 * 162);
}

/* The reference may be 1.4 % high, and rises by another 3.3 % on the way to -40 degrees. */
#define SITRONIX_LIMITS(_max_mv)						\
	.drive_mv = sitronix_drive_mv, .max_gain = ST7565_MAX_GAIN,		\
	.max_mv = (_max_mv), .safe_mv = (_max_mv) * 1000 / 1047,		\
	.threshold_mv = ST7565_THRESHOLD_MV,					\
	.defaults = { .contrast = 32, .gain = 4, .booster = 4 }

static const struct stnlcd_drive_limits st7565r_limits = {
	SITRONIX_LIMITS(13500),
	.max_booster_mv = 13500, .booster_percent = 95,
	.min_vci_mv = 2400, .max_vci_mv = 3300,
};

/* The other chips' boosters stop at the voltage that is asked of them. */
static const struct stnlcd_drive_limits st7567a_limits = {
	SITRONIX_LIMITS(13650),
	.column_margin_mv = 200,
	.max_booster_mv = STNLCD_UNLIMITED_MV, .booster_percent = 80, .has_negative_booster = true,
	.min_vci_mv = 2000, .max_vci_mv = 3600,
};

static const struct stnlcd_drive_limits st7567s_limits = {
	SITRONIX_LIMITS(13000),
	.column_margin_mv = 200,
	.max_booster_mv = STNLCD_UNLIMITED_MV, .booster_percent = 80, .has_negative_booster = true,
	.min_vci_mv = 2400, .max_vci_mv = 3600,
};

static const struct stnlcd_drive_limits uc1701x_limits = {
	.drive_mv = ultrachip_drive_mv, .max_gain = ST7565_MAX_GAIN,
	.max_mv = 13200, .safe_mv = 11500,
	.max_booster_mv = STNLCD_UNLIMITED_MV, .booster_percent = 80,
	.min_vci_mv = 2400, .max_vci_mv = 3600, .vci_above_vdd_mv = 1200,
	.threshold_mv = ST7565_THRESHOLD_MV,
	.defaults = { .contrast = 32, .gain = 4, .booster = 7 },
};

#endif
