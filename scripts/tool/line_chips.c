// SPDX-License-Identifier: GPL-2.0-only
/* The graphic chips' sizes, voltages and ratings, for a display that no driver has yet. */

#include <stdlib.h>
#include <string.h>

#include "line.h"

#include "../../drivers/chips/ssd18xx-limits.h"
#include "../../drivers/chips/st7565-limits.h"

#define USUAL_SUPPLY_MV		3300

/* A contrast that is worked out leaves room for `stnlcd tune` to go up. */
#define ROOMY_CONTRAST		55

#define ST7565_FAMILY	.columns = 132, .min_rows = 1, .rows = 64, .has_duty = true
#define SSD185X		.columns = 128, .min_rows = 16, .has_grays = true

const struct graphic_chip graphic_chips[GRAPHIC_CHIPS] = {
	[ST7565R] = { "st7565r", ST7565_FAMILY, .limits = &st7565r_limits },
	[ST7567A] = { "st7567a", ST7565_FAMILY, .limits = &st7567a_limits, .limits_columns = true },
	[ST7567S] = { "st7567s", ST7565_FAMILY, .limits = &st7567s_limits, .limits_columns = true },
	[UC1701X] = { "uc1701x", ST7565_FAMILY, .limits = &uc1701x_limits },
	[SSD1809] = { "ssd1809", .columns = 160, .min_rows = 1, .rows = 64 },
	[SSD1828] = { "ssd1828", .columns = 96, .min_rows = 16, .rows = 64,
		      .limits = &ssd1828_limits },
	[SSD1850] = { "ssd1850", SSD185X, .rows = 64, .limits = &ssd1850_limits },
	[SSD1851] = { "ssd1851", SSD185X, .rows = 80, .limits = &ssd1851_limits },
};

/* NULL if it is none of them. */
const struct graphic_chip *graphic_chip_called(const char *name)
{
	for (int id = 0; id < GRAPHIC_CHIPS; id++)
		if (!strcmp(name, graphic_chips[id].name))
			return &graphic_chips[id];
	return NULL;
}

/* The lowest duty of the ST7565 family that scans so many COM pads, as the driver chooses it. */
int duty_for(const struct graphic_chip *chip, int commons)
{
	static const int duties[] = { 33, 49, 53, 55 };

	for (size_t i = 0; i < ARRAY_SIZE(duties); i++)
		if (duties[i] > commons && (duties[i] != 53 || chip == &graphic_chips[ST7565R]))
			return duties[i];
	return FULL_DUTY;
}

/* The denominator that A2 gives in that family, or A3 if @lower. */
int bias_at_duty(int duty, bool lower)
{
	return duty == 33 ? 6 - lower : (duty == FULL_DUTY ? 9 : 8) - 2 * lower;
}

/* The factor of a node that names none, at 3.3 V. */
int usual_booster(const struct graphic_chip *chip)
{
	return MIN(chip->limits->defaults.booster, chip->limits->max_booster_mv / USUAL_SUPPLY_MV);
}

int drive_voltage_mv(const struct graphic_chip *chip, const struct line_drive *drive)
{
	return chip->limits->drive_mv(drive->gain, drive->contrast);
}

int drive_supply_mv(const struct line_drive *drive)
{
	return drive->supply_mv ?: USUAL_SUPPLY_MV;
}

static struct stnlcd_drive_request request_for(const struct graphic_chip *chip,
					       const struct line_drive *drive)
{
	return (struct stnlcd_drive_request){ chip->limits, .vci_mv = drive_supply_mv(drive) };
}

/* The highest drive voltage that is within the chip's ratings at this bias and supply. */
int drive_rating_mv(const struct graphic_chip *chip, const struct line_drive *drive)
{
	struct stnlcd_drive_request request = request_for(chip, drive);

	return drive->bias == UNSET ? chip->limits->safe_mv : stnlcd_safe_mv(&request, drive->bias);
}

/* The highest drive voltage that the booster can supply. To ask for more does no harm. */
int drive_booster_mv(const struct graphic_chip *chip, const struct line_drive *drive)
{
	int factor = drive->booster == UNSET ? usual_booster(chip) : drive->booster;
	struct stnlcd_drive_request request = request_for(chip, drive);

	return factor ? stnlcd_booster_limit_mv(&request, factor, drive->bias) :
			chip->limits->safe_mv;
}

/* Sets the gain and contrast that come nearest to @mv within the ratings. */
void drive_aim_at(const struct graphic_chip *chip, struct line_drive *drive, int mv)
{
	const struct stnlcd_drive_limits *limits = chip->limits;
	int rating_mv = drive_rating_mv(chip, drive);

	mv = MIN(mv, rating_mv);
	for (drive->gain = 0; drive->gain < limits->max_gain; drive->gain++)
		if (limits->drive_mv(drive->gain, ROOMY_CONTRAST) >= mv)
			break;

	drive->contrast = 0;
	for (int contrast = 1; contrast <= STNLCD_MAX_CONTRAST; contrast++) {
		int next_mv = limits->drive_mv(drive->gain, contrast);

		if (next_mv <= rating_mv &&
		    abs(next_mv - mv) < abs(drive_voltage_mv(chip, drive) - mv))
			drive->contrast = contrast;
	}
}
