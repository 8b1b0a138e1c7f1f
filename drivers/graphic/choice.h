/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The arithmetic of a chip that makes its own drive voltage. A booster multiplies
 * its input, VCI. A regulator brings that down to what gain and contrast ask
 * for, and a divider makes the bias levels of the result.
 */
#ifndef STNLCD_CHOICE_H
#define STNLCD_CHOICE_H

/* The stnlcd tool includes this too, and the chips' limits. */
#ifdef __KERNEL__
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>
#endif

#define STNLCD_MAX_CONTRAST	63

/* In place of a value that a node leaves to the driver. */
#define STNLCD_UNNAMED		(-1)

/* In place of a voltage limit that does not apply. */
#define STNLCD_UNLIMITED_MV	INT_MAX

/* The bias is its denominator. A booster of 0 stands for an outside supply. */
struct stnlcd_drive_values {
	int contrast;
	int gain;
	int bias;
	int booster;
};

/**
 * struct stnlcd_drive_limits - what a datasheet says of the drive voltage
 * @drive_mv: the regulator's output, which rises with both arguments
 * @max_gain: the highest regulator ratio
 * @max_mv: the highest drive voltage that the chip can bear
 * @safe_mv: the highest that stays within @max_mv at any temperature
 * @column_margin_mv: how far the columns' voltage must stay below VCI, if it is made from that
 * @max_booster_mv: the highest that the booster may make
 * @raises_booster_to: the highest factor that the driver may go up to by itself, if any
 * @booster_percent: how much of factor times VCI the booster delivers under load
 * @dropout_mv: what the regulator needs above the drive voltage
 * @has_negative_booster: a second one, with a stage less, makes the rows' lower level
 * @min_vci_mv: the booster's lowest input
 * @max_vci_mv: its highest
 * @vci_above_vdd_mv: if VCI may not lie below VDD, how far it may lie above
 * @threshold_mv: midway between the light and dark dots of typical glass
 * @defaults: contrast, gain and booster, where nothing is worked out
 * @has_example: @defaults are the maker's example, beside which people have tuned their nodes
 */
struct stnlcd_drive_limits {
	int (*drive_mv)(int gain, int contrast);
	int max_gain;
	int max_mv;
	int safe_mv;
	int column_margin_mv;
	int max_booster_mv;
	int raises_booster_to;
	int booster_percent;
	int dropout_mv;
	bool has_negative_booster;
	int min_vci_mv;
	int max_vci_mv;
	int vci_above_vdd_mv;
	int threshold_mv;
	struct stnlcd_drive_values defaults;
	bool has_example;
};

/**
 * struct stnlcd_drive_request - all that the choice of a drive depends on
 * @limits: the chip's
 * @biases: BIT() of each that the chip has at this duty
 * @rows: how many are scanned, with the icon row
 * @module: what the glass's maker sets, or NULL for unknown glass
 * @vci_mv: the booster's input
 * @highest_vci_mv: what it may really be, if that figure is in doubt; else the same
 * @named: what the node names, and %STNLCD_UNNAMED for the rest
 */
struct stnlcd_drive_request {
	const struct stnlcd_drive_limits *limits;
	unsigned long biases;
	unsigned int rows;
	const struct stnlcd_drive_values *module;
	int vci_mv;
	int highest_vci_mv;
	struct stnlcd_drive_values named;
};

/**
 * struct stnlcd_drive_choice - a drive
 * @values: for the chip
 * @wanted_mv: the voltage that they are meant to give, which may be out of the chip's reach
 */
struct stnlcd_drive_choice {
	struct stnlcd_drive_values values;
	int wanted_mv;
};

/* What a drive voltage may rise to in the cold. */
static inline int stnlcd_cold_mv(const struct stnlcd_drive_limits *limits, int mv)
{
	return DIV_ROUND_UP(mv * limits->max_mv, limits->safe_mv);
}

/* The highest drive voltage that the booster can supply. */
static inline int stnlcd_booster_limit_mv(const struct stnlcd_drive_request *request, int booster,
					  int bias)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	int stage = request->vci_mv * limits->booster_percent;
	int mv = booster * stage / 100 - limits->dropout_mv;

	if (!booster)
		return STNLCD_UNLIMITED_MV;

	/* The rows' lower level is the drive voltage less the columns', below ground. */
	if (limits->has_negative_booster)
		mv = min(mv, (booster - 1) * stage * bias / (bias - 2) / 100);

	return mv;
}

/* The highest drive voltage whose columns, which get two steps of the bias, stay below VCI. */
static inline int stnlcd_column_limit_mv(const struct stnlcd_drive_request *request, int bias)
{
	int margin_mv = request->limits->column_margin_mv;

	return margin_mv ? (request->vci_mv - margin_mv) * bias / 2 : STNLCD_UNLIMITED_MV;
}

/* The highest drive voltage that is within all ratings. */
static inline int stnlcd_safe_mv(const struct stnlcd_drive_request *request, int bias)
{
	return min(request->limits->safe_mv, stnlcd_column_limit_mv(request, bias));
}

int stnlcd_contrast_within(const struct stnlcd_drive_limits *limits, int gain, int mv);
int stnlcd_gain_within(const struct stnlcd_drive_limits *limits, int contrast, int mv);

struct stnlcd_drive_values stnlcd_default_drive(const struct stnlcd_drive_request *request);
struct stnlcd_drive_choice stnlcd_choose_drive(const struct stnlcd_drive_request *request);

#endif
