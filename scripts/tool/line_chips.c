// SPDX-License-Identifier: GPL-2.0-only
/* The graphic chips' sizes, voltages and ratings, for a display that no driver has yet. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "line.h"

#define USUAL_SUPPLY_MV		3300
#define COLUMN_MARGIN_MV	200
#define MAX_CONTRAST		63

/* A contrast that is worked out leaves room for `stnlcd tune` to go up. */
#define ROOMY_CONTRAST		55

static int sitronix_mv(int gain, int contrast)
{
	return ((6 + gain) * 1050 * (99 + contrast) + 81) / 162;
}

static int ultrachip_mv(int gain, int contrast)
{
	static const int ratios[] = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 };

	return (ratios[gain] * 168 * (99 + contrast) + 8100) / 16200;
}

static int solomon_mv(int gain, int contrast)
{
	return (23 + 7 * gain) * (147 + contrast);
}

#define ST7565_FAMILY	.columns = 132, .min_rows = 1, .rows = 64, .has_duty = true, .max_gain = 7
#define ST7567		ST7565_FAMILY, .drive_mv = sitronix_mv, .limits_columns = true, \
			.usual_booster = 4, .booster_percent = 80
#define SSD185X		.columns = 128, .min_rows = 16, .has_grays = true, .drive_mv = solomon_mv, \
			.max_gain = 7, .safe_mv = 13778, .usual_booster = 4, \
			.max_booster_mv = 15000, .booster_percent = 95, .dropout_mv = 500

const struct graphic_chip graphic_chips[GRAPHIC_CHIPS] = {
	[ST7565R] = { "st7565r", ST7565_FAMILY, .drive_mv = sitronix_mv, .safe_mv = 12893,
		      .usual_booster = 4, .max_booster_mv = 13500, .booster_percent = 95 },
	[ST7567A] = { "st7567a", ST7567, .safe_mv = 13037 },
	[ST7567S] = { "st7567s", ST7567, .safe_mv = 12416 },
	[UC1701X] = { "uc1701x", ST7565_FAMILY, .drive_mv = ultrachip_mv, .safe_mv = 11500,
		      .usual_booster = 7, .booster_percent = 80 },
	[SSD1809] = { "ssd1809", .columns = 160, .min_rows = 1, .rows = 64 },
	[SSD1828] = { "ssd1828", .columns = 96, .min_rows = 16, .rows = 64, .drive_mv = solomon_mv,
		      .max_gain = 5, .safe_mv = 11402, .usual_booster = 3, .max_booster_mv = 12000,
		      .booster_percent = 95 },
	[SSD1850] = { "ssd1850", SSD185X, .rows = 64 },
	[SSD1851] = { "ssd1851", SSD185X, .rows = 80 },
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
	return 65;
}

/* The denominator that A2 gives in that family, or A3 if @lower. */
int bias_at_duty(int duty, bool lower)
{
	return duty == 33 ? 6 - lower : (duty == 65 ? 9 : 8) - 2 * lower;
}

/* By Newton's method, since the tool links no library but libc. @square is from 1 to 100. */
static double square_root(double square)
{
	double root = square;

	for (int step = 0; step < 10; step++)
		root = (root + square / root) / 2;
	return root;
}

static double dot_share(int rows, int bias)
{
	return (square_root((bias * bias + rows - 1.0) / rows) +
		square_root(((bias - 2) * (bias - 2) + rows - 1.0) / rows)) / (2 * bias);
}

/* Midway between the RMS on a light and on a dark dot. @rows are all that the chip scans. */
int dot_mv_at(int drive_mv, int rows, int bias)
{
	return drive_mv * dot_share(rows, bias) + 0.5;
}

int drive_mv_for(int dot_mv, int rows, int bias)
{
	return dot_mv / dot_share(rows, bias) + 0.5;
}

int drive_supply_mv(const struct line_drive *drive)
{
	return drive->supply_mv ?: USUAL_SUPPLY_MV;
}

/* The highest drive voltage that is within the chip's ratings at this bias and supply. */
int drive_rating_mv(const struct graphic_chip *chip, const struct line_drive *drive)
{
	if (!chip->limits_columns || drive->bias == UNSET)
		return chip->safe_mv;
	return MIN(chip->safe_mv, (drive_supply_mv(drive) - COLUMN_MARGIN_MV) * drive->bias / 2);
}

/* The highest drive voltage that the booster can supply. To ask for more does no harm. */
int drive_booster_mv(const struct graphic_chip *chip, const struct line_drive *drive)
{
	int factor = drive->booster == UNSET ? chip->usual_booster : drive->booster;
	int stage_mv = drive_supply_mv(drive) * chip->booster_percent / 100;
	int mv = factor * stage_mv - chip->dropout_mv;

	if (!factor)
		return chip->safe_mv;
	/* The ST7567's negative booster has a stage less, and makes all but the column voltage. */
	if (chip->limits_columns && drive->bias != UNSET)
		mv = MIN(mv, (factor - 1) * stage_mv * drive->bias / (drive->bias - 2));
	return mv;
}

/* Sets the gain and contrast that come nearest to @mv within the ratings. */
void drive_aim_at(const struct graphic_chip *chip, struct line_drive *drive, int mv)
{
	int rating_mv = drive_rating_mv(chip, drive);

	mv = MIN(mv, rating_mv);
	for (drive->gain = 0; drive->gain < chip->max_gain; drive->gain++)
		if (chip->drive_mv(drive->gain, ROOMY_CONTRAST) >= mv)
			break;

	drive->contrast = 0;
	for (int contrast = 1; contrast <= MAX_CONTRAST; contrast++) {
		int next_mv = chip->drive_mv(drive->gain, contrast);

		if (next_mv <= rating_mv &&
		    abs(next_mv - mv) < abs(chip->drive_mv(drive->gain, drive->contrast) - mv))
			drive->contrast = contrast;
	}
}
