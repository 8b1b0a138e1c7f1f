/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drive voltage of a graphic chip that makes its own. A booster multiplies
 * its input, VCI. A regulator brings that down to what gain and contrast ask
 * for, and a divider makes the bias levels of the result.
 */
#ifndef STNLCD_DRIVE_H
#define STNLCD_DRIVE_H

#include "graphic.h"

#define STNLCD_MAX_CONTRAST	63

/* What a module's maker sets. */
struct stnlcd_drive_preset {
	int contrast;
	int gain;
	int bias;
	int booster;
};

/**
 * struct stnlcd_drive_chip - a controller with a booster and a regulator
 * @graphic: the common part
 * @drive_mv: the regulator's output, which rises with both arguments
 * @max_gain: the highest regulator ratio
 * @max_mv: the highest drive voltage that the chip can bear
 * @safe_mv: the highest that stays within @max_mv at any temperature
 * @max_booster_mv: the highest that the booster may make
 * @booster_percent: how much of that it delivers under load
 * @dropout_mv: what the regulator needs above the drive voltage
 * @min_vci_mv: the booster's lowest input, if VDD is no higher
 * @max_vci_mv: the booster's highest input
 * @threshold_mv: midway between the light and dark dots of typical glass
 * @keeps_initial: nodes rely on the table's initial values for what they leave out
 * @never_raises_booster: only a node may ask for more than the initial factor
 */
struct stnlcd_drive_chip {
	struct stnlcd_graphic_chip graphic;
	unsigned int (*drive_mv)(int gain, int contrast);
	int max_gain;
	unsigned int max_mv;
	unsigned int safe_mv;
	unsigned int max_booster_mv;
	unsigned int booster_percent;
	unsigned int dropout_mv;
	unsigned int min_vci_mv;
	unsigned int max_vci_mv;
	unsigned int threshold_mv;
	bool keeps_initial;
	bool never_raises_booster;
};

/* Each field is named after its attribute or property. */
struct stnlcd_drive_settings {
	int contrast;
	int regulator_ratio;
	int bias;
	int booster;
	bool external_regulator;
	bool external_divider;
	bool external_gain;
	bool external_reference;
};

/**
 * struct stnlcd_drive - a display with such a chip
 * @graphic: the common part
 * @settings: contrast, gain, bias, booster and the outside circuits
 * @rows: how many are scanned, with the icon row; the chip's init sets it
 * @has_regulator: the chip's regulator is in use; the chip's init sets it
 * @keeps_bias: the bias counts as named; the chip's init sets it
 * @preset: the module's values, or NULL for unknown glass; the chip's init sets it
 * @vci_mv: the booster's input
 * @warned: the log has said that the drive voltage can be too high
 */
struct stnlcd_drive {
	struct stnlcd_graphic graphic;
	struct stnlcd_drive_settings settings;
	unsigned int rows;
	bool has_regulator;
	bool keeps_bias;
	const struct stnlcd_drive_preset *preset;
	unsigned int vci_mv;
	bool warned;
};

static inline struct stnlcd_drive *to_stnlcd_drive(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_drive, graphic.lcd);
}

static inline struct stnlcd_drive_settings *stnlcd_drive_settings_of(struct stnlcd *lcd)
{
	return &to_stnlcd_drive(lcd)->settings;
}

static inline bool stnlcd_drive_has_regulator(struct stnlcd *lcd)
{
	return to_stnlcd_drive(lcd)->has_regulator;
}

static inline bool stnlcd_drive_has_gain(struct stnlcd *lcd)
{
	return stnlcd_drive_has_regulator(lcd) && !stnlcd_drive_settings_of(lcd)->external_gain;
}

extern const struct stnlcd_setting stnlcd_drive_table[];

int stnlcd_drive_init(struct stnlcd *lcd);
int stnlcd_drive_check(struct stnlcd *lcd);
void stnlcd_drive_configure(struct stnlcd *lcd, void (*set_gain)(struct stnlcd *lcd, int gain),
			    void (*set_contrast)(struct stnlcd *lcd, int contrast));

/* Rows for a chip's table. What a node does not name starts from these initial values. */
#define STNLCD_CONTRAST(_initial) \
	STNLCD_BOTH(stnlcd_drive, contrast, STNLCD_VENDOR "contrast", number), \
	.max = STNLCD_MAX_CONTRAST, .initial = (_initial), .exists = stnlcd_drive_has_regulator
#define STNLCD_GAIN(_max, _initial) \
	STNLCD_BOTH(stnlcd_drive, regulator_ratio, STNLCD_VENDOR "regulator-ratio", number), \
	.max = (_max), .initial = (_initial), .exists = stnlcd_drive_has_gain
#define STNLCD_BIAS(_initial) \
	STNLCD_BOTH(stnlcd_drive, bias, STNLCD_VENDOR "bias", bias), .initial = (_initial)
#define STNLCD_BOOSTER(_initial) \
	STNLCD_FIXED(stnlcd_drive, booster, STNLCD_VENDOR "booster", number), .initial = (_initial)
#define STNLCD_EXTERNAL(part) \
	STNLCD_FIXED(stnlcd_drive, external_##part, STNLCD_VENDOR "external-" #part, flag)

#endif
