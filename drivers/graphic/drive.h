/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings of a graphic chip that makes its own drive voltage. */
#ifndef STNLCD_DRIVE_H
#define STNLCD_DRIVE_H

#include "choice.h"
#include "graphic.h"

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
 * @request: the chip's init sets its limits, rows and module; stnlcd_drive_init() the rest
 * @has_regulator: the chip's regulator is in use; the chip's init sets it
 * @warned: the log has said that the drive voltage can be too high
 */
struct stnlcd_drive {
	struct stnlcd_graphic graphic;
	struct stnlcd_drive_settings settings;
	struct stnlcd_drive_request request;
	bool has_regulator;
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

static inline unsigned int stnlcd_drive_rows(struct stnlcd *lcd)
{
	return to_stnlcd_drive(lcd)->request.rows;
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

/* Rows for a chip's table. stnlcd_drive_init() chooses what a node does not name. */
#define STNLCD_CONTRAST \
	STNLCD_BOTH(stnlcd_drive, contrast, STNLCD_VENDOR "contrast", number), \
	.max = STNLCD_MAX_CONTRAST, .exists = stnlcd_drive_has_regulator
#define STNLCD_GAIN(_max) \
	STNLCD_BOTH(stnlcd_drive, regulator_ratio, STNLCD_VENDOR "regulator-ratio", number), \
	.max = (_max), .exists = stnlcd_drive_has_gain
#define STNLCD_BIAS(choices) \
	STNLCD_BOTH(stnlcd_drive, bias, STNLCD_VENDOR "bias", bias), \
	STNLCD_CHOICES(choices), .initial = STNLCD_UNNAMED
#define STNLCD_BOOSTER(choices) \
	STNLCD_FIXED(stnlcd_drive, booster, STNLCD_VENDOR "booster", number), \
	STNLCD_CHOICES(choices), .initial = STNLCD_UNNAMED
#define STNLCD_EXTERNAL(part) \
	STNLCD_FIXED(stnlcd_drive, external_##part, STNLCD_VENDOR "external-" #part, flag)

#endif
