// SPDX-License-Identifier: GPL-2.0-only
/* A display's drive voltage: its attributes, its refusals and warnings, and sending it. */

#include <linux/export.h>
#include <linux/minmax.h>

#include "../core/dots.h"
#include "drive.h"

static_assert(STNLCD_MAX_ROWS + 1 <= STNLCD_MAX_SCANNED_ROWS);

static const struct stnlcd_drive_request *request_of(struct stnlcd *lcd)
{
	return &to_stnlcd_drive(lcd)->request;
}

static const struct stnlcd_drive_limits *limits_of(struct stnlcd *lcd)
{
	return request_of(lcd)->limits;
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

	return limits_of(lcd)->drive_mv(settings->regulator_ratio, settings->contrast);
}

static int booster_limit_mv(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);

	return stnlcd_booster_limit_mv(request_of(lcd), settings->booster, settings->bias);
}

static int column_limit_mv(struct stnlcd *lcd)
{
	return stnlcd_column_limit_mv(request_of(lcd), stnlcd_drive_settings_of(lcd)->bias);
}

static int safe_mv(struct stnlcd *lcd)
{
	return stnlcd_safe_mv(request_of(lcd), stnlcd_drive_settings_of(lcd)->bias);
}

static int contrast_within(struct stnlcd *lcd, int gain, int mv)
{
	return knows_voltage(lcd) ? stnlcd_contrast_within(limits_of(lcd), gain, mv) :
				    STNLCD_MAX_CONTRAST;
}

static int max_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, stnlcd_drive_settings_of(lcd)->regulator_ratio,
			       limits_of(lcd)->max_mv);
}

static int safe_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, stnlcd_drive_settings_of(lcd)->regulator_ratio, safe_mv(lcd));
}

static int safe_gain(struct stnlcd *lcd)
{
	return stnlcd_gain_within(limits_of(lcd), stnlcd_drive_settings_of(lcd)->contrast,
				  safe_mv(lcd));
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

	return stnlcd_refuse(lcd, -ERANGE, "%s %d at %s %d exceeds %d mV; allowed: 0 to %d\n",
			     stnlcd_name(lcd, &settings->contrast), settings->contrast,
			     stnlcd_name(lcd, &settings->regulator_ratio),
			     settings->regulator_ratio, limits_of(lcd)->max_mv, max_contrast(lcd));
}
EXPORT_SYMBOL_GPL(stnlcd_drive_check);

/* A warm chip may bear such a voltage, as may one that is strapped for it. */
static void warn_if_unsafe(struct stnlcd *lcd)
{
	const struct stnlcd_drive_limits *limits = limits_of(lcd);
	struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	int mv = drive_mv(lcd);

	if (drive->warned || !knows_voltage(lcd) || mv <= safe_mv(lcd))
		return;
	drive->warned = true;

	if (mv > limits->safe_mv)
		dev_warn(stnlcd_parent(lcd),
			 "a drive of %d mV may rise to %d mV when cold, above the chip's maximum rating of %d mV; lower the contrast to %d\n",
			 mv, stnlcd_cold_mv(limits, mv), limits->max_mv, safe_contrast(lcd));
	else
		dev_warn(stnlcd_parent(lcd),
			 "a drive of %d mV is above the chip's maximum rating of %d mV for its columns at bias 1/%d from %d mV; lower the contrast or gain\n",
			 mv, safe_mv(lcd), drive->settings.bias, drive->request.vci_mv);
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
	int safe = contrast_within(lcd, limits_of(lcd)->max_gain, limits_of(lcd)->safe_mv);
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

static void warn_if_starved(struct stnlcd *lcd, int wanted_mv, int safe_factor)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	const struct stnlcd_drive_request *request = request_of(lcd);
	const int *culprit = request->named.gain == STNLCD_UNNAMED ? &settings->bias :
								     &settings->regulator_ratio;
	bool can_raise = settings->booster < safe_factor;

	if (wanted_mv > column_limit_mv(lcd) && drive_mv(lcd) <= column_limit_mv(lcd))
		dev_warn(stnlcd_parent(lcd),
			 "the glass needs a drive of %d mV, but at bias 1/%d the chip supplies only %d mV from %d mV; raise vci-supply\n",
			 wanted_mv, settings->bias, column_limit_mv(lcd), request->vci_mv);
	else if (wanted_mv > booster_limit_mv(lcd))
		dev_warn(stnlcd_parent(lcd),
			 "the glass needs a drive of %d mV, but booster %d supplies only %d mV from %d mV; %s %s\n",
			 wanted_mv, settings->booster, booster_limit_mv(lcd), request->vci_mv,
			 can_raise ? "raise" : "lower",
			 stnlcd_name(lcd, can_raise ? &settings->booster : culprit));
}

static void describe_supply(struct stnlcd *lcd, struct stnlcd_drive_request *request)
{
	const struct stnlcd_drive_limits *limits = request->limits;
	int least_mv = limits->min_vci_mv, most_mv = limits->max_vci_mv;
	int vdd_mv = stnlcd_supply_mv(lcd->supply.logic);
	int mv = stnlcd_supply_mv(lcd->supply.drive);

	if (limits->vci_above_vdd_mv && vdd_mv > 0) {
		least_mv = max(least_mv, vdd_mv);
		most_mv = vdd_mv + min(most_mv - vdd_mv, limits->vci_above_vdd_mv);
	}

	request->vci_mv = mv >= limits->min_vci_mv ? mv : STNLCD_USUAL_SUPPLY_MV;
	request->highest_vci_mv = request->vci_mv;
	if (mv < 0 || (mv >= least_mv && mv <= most_mv))
		return;

	dev_warn(stnlcd_parent(lcd),
		 "vci-supply is %d mV, outside the chip's rating of %d to %d mV%s; correct the supply or its voltage in microvolts\n",
		 mv, least_mv, most_mv,
		 limits->vci_above_vdd_mv && vdd_mv > 0 ? " at this vdd-supply" : "");

	/* The figure may be a slip, so it must not raise the factor. */
	request->highest_vci_mv = max(mv, STNLCD_USUAL_SUPPLY_MV);
}

static int named_value(struct stnlcd *lcd, const int *setting)
{
	return stnlcd_is_named(lcd, setting) ? *setting : STNLCD_UNNAMED;
}

static void describe_node(struct stnlcd *lcd, struct stnlcd_drive_request *request)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	int bias;

	for (bias = 0; bias <= STNLCD_MAX_BIAS; bias++)
		request->biases |= BIT(stnlcd_choice_up_to(lcd, &settings->bias, bias));

	request->named = (struct stnlcd_drive_values){
		.contrast = named_value(lcd, &settings->contrast),
		.gain = named_value(lcd, &settings->regulator_ratio),
		.bias = named_value(lcd, &settings->bias),
		.booster = named_value(lcd, &settings->booster),
	};

	/* An outside divider fixes the bias. */
	if (settings->external_divider)
		request->named.bias = stnlcd_default_drive(request).bias;
}

/**
 * stnlcd_drive_init() - choose the booster, bias, gain and contrast that a node does not name
 * @lcd: the display, with the chip's part of its &struct stnlcd_drive set
 *
 * Return: 0 or an error, which has been logged.
 */
int stnlcd_drive_init(struct stnlcd *lcd)
{
	struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	struct stnlcd_drive_request *request = &to_stnlcd_drive(lcd)->request;
	struct stnlcd_drive_choice choice = { };
	int err, safe_factor;

	/* A pair that is refused needs no advice. What is not named is still 0, which passes. */
	err = stnlcd_drive_check(lcd) ?: stnlcd_supply_add_drive(lcd, "vci");
	if (err)
		return err;

	describe_supply(lcd, request);
	describe_node(lcd, request);
	if (knows_voltage(lcd))
		choice = stnlcd_choose_drive(request);
	else
		choice.values = stnlcd_default_drive(request);

	settings->contrast = choice.values.contrast;
	settings->regulator_ratio = choice.values.gain;
	settings->bias = choice.values.bias;
	settings->booster = choice.values.booster;

	safe_factor = stnlcd_limit_booster(lcd, &settings->booster, request->highest_vci_mv,
					   request->limits->max_booster_mv);
	warn_if_starved(lcd, choice.wanted_mv, safe_factor);

	return 0;
}
EXPORT_SYMBOL_GPL(stnlcd_drive_init);
