// SPDX-License-Identifier: GPL-2.0-only
/* The voltages of the SSD1828, SSD1850 and SSD1851: their defaults, limits and ratings. */

#include <linux/regulator/consumer.h>

#include "dots.h"
#include "ssd18xx.h"

#define ASSUMED_VCI_MV		3300
#define REFERENCE_MV		2100
#define COLD_REFERENCE_MV	2210
#define BOOSTER_PERCENT		95

/* Midway between the light and dark dots of Solomon's example, for want of the glass's own. */
#define DOT_MV			1535

/* A derived contrast leaves the user room upwards. */
#define MAX_DEFAULT_CONTRAST	55

/* Two steps below the best bias narrow the gap between light and dark only a little. */
#define BIAS_SLACK		2
#define MIN_BIAS		4
#define MIN_BOOSTER		2

/* V = gain * (1 - (63 - contrast) / 210) * 2.1 V, where the gain is 2.3 + 0.7 * index. */
#define GAIN_TENTHS(index)	(23 + 7 * (index))
#define CONTRAST_BASE		(210 - SSD18XX_MAX_CONTRAST)

static unsigned int drive_mv(unsigned int gain, unsigned int contrast)
{
	return GAIN_TENTHS(gain) * (CONTRAST_BASE + contrast);
}

static unsigned int cold_mv(unsigned int mv)
{
	return DIV_ROUND_UP(mv * COLD_REFERENCE_MV, REFERENCE_MV);
}

/* The highest drive that stays within the rating when the reference is at its highest. */
static unsigned int safe_mv(struct stnlcd *lcd)
{
	return ssd18xx_chip(lcd)->max_mv * REFERENCE_MV / COLD_REFERENCE_MV;
}

static int contrast_within(struct stnlcd *lcd, unsigned int gain, unsigned int mv)
{
	if (!ssd18xx_knows_voltage(lcd))
		return SSD18XX_MAX_CONTRAST;

	return min_t(int, mv / GAIN_TENTHS(gain) - CONTRAST_BASE, SSD18XX_MAX_CONTRAST);
}

int ssd18xx_drive_voltage(struct stnlcd *lcd)
{
	const struct ssd18xx_settings *settings = &to_ssd18xx(lcd)->settings;

	return drive_mv(settings->regulator_ratio, settings->contrast);
}

int ssd18xx_max_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, to_ssd18xx(lcd)->settings.regulator_ratio,
			       ssd18xx_chip(lcd)->max_mv);
}

int ssd18xx_safe_contrast(struct stnlcd *lcd)
{
	return contrast_within(lcd, to_ssd18xx(lcd)->settings.regulator_ratio, safe_mv(lcd));
}

int ssd18xx_safe_contrast_at_any_gain(struct stnlcd *lcd)
{
	return contrast_within(lcd, ssd18xx_chip(lcd)->max_gain, safe_mv(lcd));
}

int ssd18xx_safe_gain(struct stnlcd *lcd)
{
	int gain = ssd18xx_chip(lcd)->max_gain;

	while (drive_mv(gain, to_ssd18xx(lcd)->settings.contrast) > safe_mv(lcd))
		gain--;

	return gain;
}

/* Such a tree has loaded before, and a warm chip may bear it, so it is not refused. */
void ssd18xx_warn_of_ratings(struct stnlcd *lcd)
{
	const struct ssd18xx_chip *chip = ssd18xx_chip(lcd);
	struct ssd18xx *ssd18xx = to_ssd18xx(lcd);
	unsigned int boosted_mv = ssd18xx->settings.booster * ssd18xx->vci_mv;
	unsigned int mv = ssd18xx_drive_voltage(lcd);

	if (boosted_mv > chip->max_booster_mv && !ssd18xx->warned_of_booster) {
		dev_warn(stnlcd_parent(lcd),
			 "booster %d from %u mV makes %u mV, past the rating of %u mV; lower solomon,booster or name a lower vci-supply\n",
			 ssd18xx->settings.booster, ssd18xx->vci_mv, boosted_mv,
			 chip->max_booster_mv);
		ssd18xx->warned_of_booster = true;
	}

	if (ssd18xx_knows_voltage(lcd) && mv > safe_mv(lcd) && !ssd18xx->warned_of_drive) {
		dev_warn(stnlcd_parent(lcd),
			 "a drive of %u mV may be %u mV when cold, past the rating of %u mV; contrast %d is safe\n",
			 mv, cold_mv(mv), chip->max_mv, ssd18xx_safe_contrast(lcd));
		ssd18xx->warned_of_drive = true;
	}
}

static unsigned int needed_mv(struct stnlcd *lcd, int bias)
{
	return stnlcd_drive_mv(DOT_MV, ssd18xx_scanned_rows(lcd), bias);
}

static bool booster_reaches(struct stnlcd *lcd, int bias)
{
	const struct ssd18xx *ssd18xx = to_ssd18xx(lcd);

	return cold_mv(needed_mv(lcd, bias)) + ssd18xx_chip(lcd)->dropout_mv <=
	       ssd18xx->settings.booster * ssd18xx->vci_mv * BOOSTER_PERCENT / 100;
}

static void derive_defaults(struct stnlcd *lcd)
{
	const struct ssd18xx_chip *chip = ssd18xx_chip(lcd);
	struct ssd18xx *ssd18xx = to_ssd18xx(lcd);
	struct ssd18xx_settings *settings = &ssd18xx->settings;
	int safe_factor = clamp_t(int, chip->max_booster_mv / ssd18xx->vci_mv, MIN_BOOSTER,
				  chip->max_booster);
	int bias = min(stnlcd_best_bias(ssd18xx_scanned_rows(lcd)), settings->bias);
	unsigned int mv, gain = 0;

	settings->booster = min(settings->booster, safe_factor);
	if (!ssd18xx_knows_voltage(lcd) || settings->external_divider)
		return;

	/* A higher factor may need capacitors that the board lacks, so the bias gives way first. */
	while (settings->booster < safe_factor &&
	       !booster_reaches(lcd, max(bias - BIAS_SLACK, MIN_BIAS)))
		settings->booster++;
	while (bias > MIN_BIAS && !booster_reaches(lcd, bias))
		bias--;

	mv = needed_mv(lcd, bias);
	while (drive_mv(gain, MAX_DEFAULT_CONTRAST) < mv)
		gain++;

	settings->bias = bias;
	settings->regulator_ratio = gain;
	settings->contrast = DIV_ROUND_CLOSEST(mv, GAIN_TENTHS(gain)) - CONTRAST_BASE;
}

/**
 * ssd18xx_init_voltage() - get the booster's input, and the defaults that follow from it
 * @lcd: the display, whose bias is still the chip's highest unless the node names one
 * @circuits: the SSD18XX_POWER_* bits that its wiring needs, but for the divider
 *
 * Return: 0 or an error, which has been logged.
 */
int ssd18xx_init_voltage(struct stnlcd *lcd, u8 circuits)
{
	struct ssd18xx *ssd18xx = to_ssd18xx(lcd);
	int err, mv = 0;

	if (!ssd18xx->settings.external_divider)
		circuits |= SSD18XX_POWER_DIVIDER;
	ssd18xx->circuits = circuits;

	err = stnlcd_regulator_get(lcd, "vci", &lcd->supply.drive);
	if (err)
		return err;

	if (lcd->supply.drive)
		mv = regulator_get_voltage(lcd->supply.drive) / 1000;
	ssd18xx->vci_mv = mv > 0 ? mv : ASSUMED_VCI_MV;

	if (!stnlcd_drive_is_tuned(lcd))
		derive_defaults(lcd);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd18xx_init_voltage);
