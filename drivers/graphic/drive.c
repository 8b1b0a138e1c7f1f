// SPDX-License-Identifier: GPL-2.0-only
/* A graphic chip's drive voltage: its limits, and the values that a node does not name. */

#include <linux/export.h>
#include <linux/minmax.h>

#include "../core/dots.h"
#include "drive.h"

/* A contrast that is worked out leaves the user room upwards. */
#define MAX_DEFAULT_CONTRAST	55

/* Two steps below the best bias narrow the gap between light and dark only a little. */
#define BIAS_SLACK		2

static const struct stnlcd_drive_chip *chip_of(struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct stnlcd_drive_chip, graphic.chip);
}

static bool knows_voltage(struct stnlcd *lcd)
{
	return stnlcd_drive_has_gain(lcd) && !stnlcd_drive_settings_of(lcd)->external_reference;
}

static bool has_booster_limit(struct stnlcd *lcd)
{
	return knows_voltage(lcd) && stnlcd_drive_settings_of(lcd)->booster;
}

static int drive_mv(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);

	return chip_of(lcd)->drive_mv(settings->regulator_ratio, settings->contrast);
}

/* What a drive voltage may rise to in the cold. */
static unsigned int cold_mv(struct stnlcd *lcd, unsigned int mv)
{
	return DIV_ROUND_UP(mv * chip_of(lcd)->max_mv, chip_of(lcd)->safe_mv);
}

/* The highest drive voltage that the booster can supply. An outside supply has no known limit. */
static int booster_limit_mv(struct stnlcd *lcd)
{
	const struct stnlcd_drive *drive = to_stnlcd_drive(lcd);

	if (!drive->settings.booster)
		return INT_MAX;

	return drive->settings.booster * drive->vci_mv * chip_of(lcd)->booster_percent / 100 -
	       chip_of(lcd)->dropout_mv;
}

/* The highest contrast that stays within @mv at a gain, or 0. */
static int contrast_within(struct stnlcd *lcd, int gain, unsigned int mv)
{
	int contrast = STNLCD_MAX_CONTRAST;

	while (contrast && knows_voltage(lcd) && chip_of(lcd)->drive_mv(gain, contrast) > mv)
		contrast--;

	return contrast;
}

/* The highest gain that stays within @mv at a contrast, or 0. */
static int gain_within(struct stnlcd *lcd, int contrast, unsigned int mv)
{
	int gain = chip_of(lcd)->max_gain;

	while (gain && chip_of(lcd)->drive_mv(gain, contrast) > mv)
		gain--;

	return gain;
}

static int max_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, stnlcd_drive_settings_of(lcd)->regulator_ratio,
			       chip_of(lcd)->max_mv);
}

static int safe_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, stnlcd_drive_settings_of(lcd)->regulator_ratio,
			       chip_of(lcd)->safe_mv);
}

static int safe_gain(struct stnlcd *lcd)
{
	return gain_within(lcd, stnlcd_drive_settings_of(lcd)->contrast, chip_of(lcd)->safe_mv);
}

static int read_booster(struct stnlcd *lcd)
{
	return stnlcd_drive_settings_of(lcd)->booster;
}

const struct stnlcd_setting stnlcd_drive_table[] = {
	{ STNLCD_READING(max_contrast, max_contrast), .exists = stnlcd_drive_has_regulator },
	{ STNLCD_READING(safe_contrast, safe_contrast), .exists = knows_voltage },
	{ STNLCD_READING(safe_regulator_ratio, safe_gain), .exists = knows_voltage },
	{ STNLCD_READING(drive_voltage_mv, drive_mv), .exists = knows_voltage },
	{ STNLCD_READING(booster, read_booster) },
	{ STNLCD_READING(booster_limit_mv, booster_limit_mv), .exists = has_booster_limit },
	{ }
};
EXPORT_SYMBOL_GPL(stnlcd_drive_table);

/**
 * stnlcd_drive_check() - refuse a drive voltage that is too high at any temperature
 * @lcd: the display
 *
 * Return: 0, or the error from stnlcd_refuse().
 */
int stnlcd_drive_check(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);

	if (settings->contrast <= max_contrast(lcd))
		return 0;

	return stnlcd_refuse(lcd, -ERANGE, "%s %d at %s %d exceeds %u mV; allowed: 0 to %d\n",
			     stnlcd_name(lcd, &settings->contrast), settings->contrast,
			     stnlcd_name(lcd, &settings->regulator_ratio),
			     settings->regulator_ratio, chip_of(lcd)->max_mv, max_contrast(lcd));
}
EXPORT_SYMBOL_GPL(stnlcd_drive_check);

/* A warm chip may bear such a voltage, so it is not refused. */
static void warn_if_unsafe(struct stnlcd *lcd)
{
	struct stnlcd_drive *drive = to_stnlcd_drive(lcd);

	if (drive->warned || !knows_voltage(lcd) || drive_mv(lcd) <= chip_of(lcd)->safe_mv)
		return;

	dev_warn(stnlcd_parent(lcd),
		 "a drive of %d mV may rise to %u mV when cold, above the chip's maximum rating of %u mV; lower the contrast to %d\n",
		 drive_mv(lcd), cold_mv(lcd, drive_mv(lcd)), chip_of(lcd)->max_mv,
		 safe_contrast(lcd));
	drive->warned = true;
}

/**
 * stnlcd_drive_configure() - send gain and contrast, as far as they have changed
 * @lcd: the display
 * @set_gain: queues the chip's command for a gain
 * @set_contrast: queues the chip's command for a contrast
 *
 * When both change, neither exceeds the maximum voltage with the other's old value.
 */
void stnlcd_drive_configure(struct stnlcd *lcd, void (*set_gain)(struct stnlcd *lcd, int gain),
			    void (*set_contrast)(struct stnlcd *lcd, int contrast))
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	int safe = contrast_within(lcd, chip_of(lcd)->max_gain, chip_of(lcd)->safe_mv);
	bool new_contrast = stnlcd_changed(lcd, &settings->contrast);

	warn_if_unsafe(lcd);

	if (stnlcd_changed(lcd, &settings->regulator_ratio)) {
		if (new_contrast)
			set_contrast(lcd, min(settings->contrast, safe));
		set_gain(lcd, settings->regulator_ratio);
		new_contrast &= settings->contrast > safe;
	}
	if (new_contrast)
		set_contrast(lcd, settings->contrast);
}
EXPORT_SYMBOL_GPL(stnlcd_drive_configure);

static unsigned int threshold_mv(struct stnlcd *lcd)
{
	const struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	const struct stnlcd_drive_preset *preset = drive->preset;

	if (!preset)
		return chip_of(lcd)->threshold_mv;

	return stnlcd_dot_mv(chip_of(lcd)->drive_mv(preset->gain, preset->contrast), drive->rows,
			     preset->bias);
}

/* The drive voltage that suits the glass at a bias. */
static int needed_mv(struct stnlcd *lcd, int bias)
{
	return stnlcd_drive_mv(threshold_mv(lcd), to_stnlcd_drive(lcd)->rows, bias);
}

/* The highest drive voltage that the driver may choose by itself. */
static int allowed_mv(struct stnlcd *lcd)
{
	return min_t(int, booster_limit_mv(lcd), chip_of(lcd)->safe_mv);
}

/* Which values the node leaves to the driver. An outside divider fixes the bias. */
struct open_values {
	bool contrast, gain, bias, booster;
};

/* Whether the initial values will do for those that are open. */
static bool initial_values_fit(struct stnlcd *lcd, struct open_values open)
{
	const struct stnlcd_drive *drive = to_stnlcd_drive(lcd);

	if (!drive->preset && !chip_of(lcd)->keeps_initial)
		return false;
	if (drive_mv(lcd) > (open.contrast || open.gain ? allowed_mv(lcd) : booster_limit_mv(lcd)))
		return false;

	/* Whoever named one of these chose it beside the initial values of the others. */
	if (drive->preset || !open.contrast || !open.gain || !open.bias)
		return true;

	/* A picture that works is left as it is. */
	return !open.booster && stnlcd_shows_picture(drive_mv(lcd), drive->rows,
						     drive->settings.bias, threshold_mv(lcd));
}

/* A higher factor may need capacitors that the board lacks, so the bias gives way first. */
static void raise_booster(struct stnlcd *lcd, struct open_values open, int safe_factor)
{
	struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	int bias = stnlcd_choice_up_to(lcd, &settings->bias,
				       settings->bias - (open.bias ? BIAS_SLACK : 0));
	int mv = cold_mv(lcd, needed_mv(lcd, bias));

	if (!open.gain && !open.contrast)
		mv = drive_mv(lcd);
	else if (!open.gain)
		mv = max_t(int, mv, chip_of(lcd)->drive_mv(settings->regulator_ratio, 0));

	while (settings->booster < safe_factor && booster_limit_mv(lcd) < mv)
		settings->booster++;
}

/* Lowers the bias until the booster can supply what it needs, even in the cold. */
static int bias_within_reach(struct stnlcd *lcd, int bias)
{
	const int *setting = &stnlcd_drive_settings_of(lcd)->bias;

	while (cold_mv(lcd, needed_mv(lcd, bias)) > booster_limit_mv(lcd) &&
	       stnlcd_choice_up_to(lcd, setting, bias - 1) < bias)
		bias = stnlcd_choice_up_to(lcd, setting, bias - 1);

	return bias;
}

static int nearest_bias(struct stnlcd *lcd, int mv)
{
	const int *setting = &stnlcd_drive_settings_of(lcd)->bias;
	int bias = stnlcd_choice_up_to(lcd, setting, INT_MAX);

	for (;;) {
		int lower = stnlcd_choice_up_to(lcd, setting, bias - 1);

		if (abs(needed_mv(lcd, lower) - mv) >= abs(needed_mv(lcd, bias) - mv))
			return bias;
		bias = lower;
	}
}

/* Brings the drive voltage as near to what the bias needs as is allowed. */
static void aim(struct stnlcd *lcd, struct open_values open)
{
	struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	const struct stnlcd_drive_chip *chip = chip_of(lcd);
	int mv = min(needed_mv(lcd, settings->bias), allowed_mv(lcd));
	int gain = settings->regulator_ratio;

	if (open.gain) {
		for (gain = 0; gain < chip->max_gain; gain++)
			if (chip->drive_mv(gain, MAX_DEFAULT_CONTRAST) >= mv)
				break;
		gain = min(gain, gain_within(lcd, open.contrast ? 0 : settings->contrast,
					     allowed_mv(lcd)));
		settings->regulator_ratio = gain;
	}

	if (open.contrast) {
		int half_step = (chip->drive_mv(gain, 1) - chip->drive_mv(gain, 0)) / 2;

		settings->contrast = contrast_within(lcd, gain,
						     min(mv + half_step, allowed_mv(lcd)));
	}
}

static void warn_if_starved(struct stnlcd *lcd, struct open_values open, int safe_factor)
{
	const struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	const struct stnlcd_drive_settings *settings = &drive->settings;
	const void *culprit = open.gain ? &settings->bias : &settings->regulator_ratio;
	bool can_raise = settings->booster < safe_factor;
	int mv = drive_mv(lcd);

	if (open.contrast || open.gain)
		mv = max(mv, needed_mv(lcd, settings->bias));
	if (mv <= booster_limit_mv(lcd))
		return;

	dev_warn(stnlcd_parent(lcd),
		 "the glass needs a drive of %d mV, but booster %d supplies only %d mV from %u mV; %s %s\n",
		 mv, settings->booster, booster_limit_mv(lcd), drive->vci_mv,
		 can_raise ? "raise" : "lower",
		 stnlcd_name(lcd, can_raise ? &settings->booster : culprit));
}

static void work_out(struct stnlcd *lcd, struct open_values open, int safe_factor)
{
	struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	struct stnlcd_drive_settings *settings = &drive->settings;

	if (open.bias)
		settings->bias = stnlcd_choice_up_to(lcd, &settings->bias,
						     stnlcd_best_bias(drive->rows));
	if (open.booster && !chip_of(lcd)->never_raises_booster)
		raise_booster(lcd, open, safe_factor);
	if (open.bias)
		settings->bias = bias_within_reach(lcd, settings->bias);
	aim(lcd, open);

	/* A named gain may not reach what that bias needs, or not get down to it. */
	if (open.bias && !open.gain) {
		settings->bias = nearest_bias(lcd, min(drive_mv(lcd), booster_limit_mv(lcd)));
		aim(lcd, open);
	}

	warn_if_starved(lcd, open, safe_factor);
}

/* Returns the voltage by which to judge the booster's factor. */
static unsigned int read_vci(struct stnlcd *lcd)
{
	const struct stnlcd_drive_chip *chip = chip_of(lcd);
	struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	int least_mv = max_t(int, stnlcd_supply_mv(lcd->supply.logic), chip->min_vci_mv);
	int mv = stnlcd_supply_mv(lcd->supply.drive);

	drive->vci_mv = mv >= (int)chip->min_vci_mv ? mv : STNLCD_USUAL_SUPPLY_MV;
	if (mv < 0 || (mv >= least_mv && mv <= chip->max_vci_mv))
		return drive->vci_mv;

	dev_warn(stnlcd_parent(lcd),
		 "vci-supply is %d mV, outside the chip's rating of %d (or VDD) to %u mV; correct the supply or its voltage in microvolts\n",
		 mv, least_mv, chip->max_vci_mv);

	/* The figure may be a slip, so it must not raise the factor. */
	return max(mv, STNLCD_USUAL_SUPPLY_MV);
}

static void take_preset(struct stnlcd *lcd, struct open_values open,
			const struct stnlcd_drive_preset *preset)
{
	struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);

	if (open.contrast)
		settings->contrast = preset->contrast;
	if (open.gain)
		settings->regulator_ratio = preset->gain;
	if (!stnlcd_is_named(lcd, &settings->bias))
		settings->bias = preset->bias;
	if (open.booster)
		settings->booster = preset->booster;
}

/**
 * stnlcd_drive_init() - choose the booster, bias, gain and contrast that a node does not name
 * @lcd: the display, with &stnlcd_drive.rows and &stnlcd_drive.has_regulator set
 *
 * Return: 0 or an error, which has been logged.
 */
int stnlcd_drive_init(struct stnlcd *lcd)
{
	struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	const struct open_values open = {
		.contrast = !stnlcd_is_named(lcd, &settings->contrast),
		.gain = !stnlcd_is_named(lcd, &settings->regulator_ratio),
		.bias = !stnlcd_is_named(lcd, &settings->bias) && !settings->external_divider &&
			!to_stnlcd_drive(lcd)->keeps_bias,
		.booster = !stnlcd_is_named(lcd, &settings->booster),
	};
	int err, safe_factor;

	/* A pair that will be refused needs no advice about its booster. */
	err = open.contrast || open.gain ? 0 : stnlcd_drive_check(lcd);
	if (err)
		return err;

	err = stnlcd_supply_add_drive(lcd, "vci");
	if (err)
		return err;

	if (to_stnlcd_drive(lcd)->preset)
		take_preset(lcd, open, to_stnlcd_drive(lcd)->preset);

	safe_factor = stnlcd_limit_booster(lcd, &settings->booster, read_vci(lcd),
					   chip_of(lcd)->max_booster_mv);

	if (knows_voltage(lcd) && !initial_values_fit(lcd, open))
		work_out(lcd, open, safe_factor);

	return 0;
}
EXPORT_SYMBOL_GPL(stnlcd_drive_init);
