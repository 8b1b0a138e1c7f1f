// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1803A's drive voltage, which has to fall with the number of lines. */

#include "../core/dots.h"
#include "ssd1803a.h"

/* The sheet's limit. The DOGM204-A's maker goes a little beyond it, so that much passes. */
#define RATED_MV	10000
#define PROVEN_MV	10150

/* V = gain * (1 - (63 - contrast) / 300) * 2 V */
#define CONTRAST_BASE	(300 - HD447XX_MAX_CONTRAST)

static const u8 gains_in_tenths[HD447XX_GAINS] = { 19, 22, 26, 30, 36, 44, 53, 65 };

static int drive_mv(int gain, int contrast)
{
	return DIV_ROUND_CLOSEST(gains_in_tenths[gain] * (CONTRAST_BASE + contrast) * 2, 3);
}

/* With the icon row, which is always scanned. */
static unsigned int scanned_rows(unsigned int lines)
{
	return lines * STNLCD_GLYPH_ROWS + 1;
}

/* What gives the dots, on other lines and at another bias, what the settings give on @lines. */
static struct ssd1803a_drive carry_drive_over(const struct ssd1803a_settings *settings, int lines,
					      int new_lines, int new_bias)
{
	int gain = settings->regulator_ratio;
	int mv = drive_mv(gain, settings->contrast);
	int contrast;

	if (new_lines == lines)
		return (struct ssd1803a_drive){ gain, settings->contrast };

	mv = stnlcd_drive_mv(stnlcd_dot_mv(mv, scanned_rows(lines), settings->bias),
			     scanned_rows(new_lines), new_bias);
	while (gain && drive_mv(gain, 0) > mv)
		gain--;
	contrast = DIV_ROUND_CLOSEST(mv * 3, gains_in_tenths[gain] * 2) - CONTRAST_BASE;

	return (struct ssd1803a_drive){ gain, clamp(contrast, 0, HD447XX_MAX_CONTRAST) };
}

/* The settings are those for all lines of the glass. */
struct ssd1803a_drive ssd1803a_drive(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);

	return carry_drive_over(settings, layout->height, layout->lines, settings->bias);
}

int ssd1803a_drive_voltage(struct stnlcd *lcd)
{
	struct ssd1803a_drive drive = ssd1803a_drive(lcd);

	return drive_mv(drive.gain, drive.contrast);
}

static int highest_safe_contrast(int gain)
{
	int contrast = HD447XX_MAX_CONTRAST;

	while (contrast && drive_mv(gain, contrast) > PROVEN_MV)
		contrast--;

	return contrast;
}

static int highest_safe_gain(int contrast)
{
	int gain = HD447XX_GAINS - 1;

	while (gain && drive_mv(gain, contrast) > PROVEN_MV)
		gain--;

	return gain;
}

int ssd1803a_safe_contrast(struct stnlcd *lcd)
{
	return highest_safe_contrast(ssd1803a_settings(lcd)->regulator_ratio);
}

int ssd1803a_safe_gain(struct stnlcd *lcd)
{
	return highest_safe_gain(ssd1803a_settings(lcd)->contrast);
}

/* The modules' values are for four lines. */
static void suit_height(struct ssd1803a_settings *settings, int height, bool names_booster)
{
	int mv = drive_mv(settings->regulator_ratio, settings->contrast);
	int threshold_mv = stnlcd_dot_mv(mv, scanned_rows(STNLCD_TEXT_ROWS), settings->bias);
	int bias = min(stnlcd_best_bias(scanned_rows(height)), settings->bias);
	struct ssd1803a_drive drive = carry_drive_over(settings, STNLCD_TEXT_ROWS, height, bias);

	/* A node that names the booster keeps the module's values if they show a picture. */
	if (names_booster &&
	    stnlcd_shows_picture(mv, scanned_rows(height), settings->bias, threshold_mv))
		return;

	settings->regulator_ratio = drive.gain;
	settings->contrast = drive.contrast;
	settings->bias = bias;
}

/* Whoever named a contrast, gain or bias chose it beside the module's values for the others. */
void ssd1803a_choose_drive(struct ssd1803a_settings *settings, int height,
			   struct ssd1803a_named named)
{
	if (!settings->booster)
		return;

	if (named.gain && !named.contrast)
		settings->contrast = min(settings->contrast,
					 highest_safe_contrast(settings->regulator_ratio));
	else if (named.contrast && !named.gain)
		settings->regulator_ratio = min(settings->regulator_ratio,
						highest_safe_gain(settings->contrast));
	else if (!named.gain && !named.bias && !settings->external_divider)
		suit_height(settings, height, named.booster);
}

void ssd1803a_warn_of_rating(struct stnlcd *lcd)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int mv = ssd1803a_drive_voltage(lcd);

	if (!chip->settings.booster || mv <= PROVEN_MV || chip->warned_of_drive)
		return;

	dev_warn(stnlcd_parent(lcd),
		 "a drive of %d mV is above the chip's maximum rating of %d mV; lower the contrast or gain\n",
		 mv, RATED_MV);
	chip->warned_of_drive = true;
}
