/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands that mean the same on the SSD1828, SSD1850 and SSD1851. Others
 * share a code but not a meaning, and stay in each chip's own file.
 */
#ifndef SSD18XX_H
#define SSD18XX_H

#include "../core/driver.h"
#include "../graphic/graphic.h"
#include "vendors.h"

#define SSD18XX_BOOSTER(code)	(0x64 | (code))
#define SSD18XX_SLEEP		0xa9
#define SSD18XX_DATA_LENGTH	0xe8

/* Bits of the power control command. */
#define SSD18XX_POWER_BOOSTER	BIT(2)
#define SSD18XX_POWER_REGULATOR	BIT(1)
#define SSD18XX_POWER_DIVIDER	BIT(0)

/*
 * A filler for stnlcd_bus_guard(). It is a column address when alone, and a
 * legal start line and interface unlock, so a whole update can share it.
 */
#define SSD18XX_UPDATE_FILLER	0x02

#define SSD18XX_MIN_ROWS	16
#define SSD18XX_MAX_CONTRAST	63

/**
 * struct ssd18xx_chip - a member of the family
 * @graphic: the common part
 * @status: the fixed bits of its status byte
 * @max_gain: its highest regulator ratio
 * @max_mv: the rating of its drive voltage
 * @max_booster: its highest booster factor
 * @max_booster_mv: the rating of that factor times the booster's input
 * @dropout_mv: what its regulator needs above the drive voltage
 */
struct ssd18xx_chip {
	struct stnlcd_graphic_chip graphic;
	u8 status;
	unsigned int max_gain;
	unsigned int max_mv;
	unsigned int max_booster;
	unsigned int max_booster_mv;
	unsigned int dropout_mv;
};

/* Each field is named after its attribute or property. */
struct ssd18xx_settings {
	int contrast;
	int regulator_ratio;
	int bias;
	int booster;
	bool external_regulator;
	bool external_divider;
	bool external_gain;
	bool external_reference;
	bool external_clock;
	int temperature_coefficient;
	int line_inversion;
	bool all_pixels_on;
};

/**
 * struct ssd18xx - a display
 * @graphic: the common part
 * @settings: those of the whole family
 * @circuits: the SSD18XX_POWER_* bits that its wiring needs
 * @vci_mv: the booster's input
 * @warned_of_booster: the log has said that it passes its rating
 * @warned_of_drive: likewise
 * @identified: the status byte has been looked at
 */
struct ssd18xx {
	struct stnlcd_graphic graphic;
	struct ssd18xx_settings settings;
	u8 circuits;
	unsigned int vci_mv;
	bool warned_of_booster;
	bool warned_of_drive;
	bool identified;
};

static inline struct ssd18xx *to_ssd18xx(struct stnlcd *lcd)
{
	return container_of(lcd, struct ssd18xx, graphic.lcd);
}

static inline const struct ssd18xx_chip *ssd18xx_chip(struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct ssd18xx_chip, graphic.chip);
}

static inline bool ssd18xx_has_regulator(struct stnlcd *lcd)
{
	return to_ssd18xx(lcd)->circuits & SSD18XX_POWER_REGULATOR;
}

static inline bool ssd18xx_has_gain(struct stnlcd *lcd)
{
	return ssd18xx_has_regulator(lcd) && !to_ssd18xx(lcd)->settings.external_gain;
}

static inline bool ssd18xx_knows_voltage(struct stnlcd *lcd)
{
	return ssd18xx_has_gain(lcd) && !to_ssd18xx(lcd)->settings.external_reference;
}

/* With the icon row. */
static inline int ssd18xx_scanned_rows(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_settings *glass = &to_stnlcd_graphic(lcd)->settings;

	return stnlcd_graphic_height(lcd) + glass->has_icons;
}

/* ssd18xx-voltage.c */
int ssd18xx_init_voltage(struct stnlcd *lcd, u8 circuits);
int ssd18xx_drive_voltage(struct stnlcd *lcd);
int ssd18xx_max_contrast(struct stnlcd *lcd);
int ssd18xx_safe_contrast(struct stnlcd *lcd);
int ssd18xx_safe_contrast_at_any_gain(struct stnlcd *lcd);
int ssd18xx_safe_gain(struct stnlcd *lcd);
void ssd18xx_warn_of_ratings(struct stnlcd *lcd);

/* ssd18xx-commands.c */
extern const struct stnlcd_setting ssd18xx_settings[];

int ssd18xx_check(struct stnlcd *lcd);
void ssd18xx_start(struct stnlcd *lcd);
void ssd18xx_wake(struct stnlcd *lcd);
void ssd18xx_configure(struct stnlcd *lcd);
void ssd18xx_light(struct stnlcd *lcd);
void ssd18xx_darken(struct stnlcd *lcd, u8 power_save_command);
void ssd18xx_set_start_line(struct stnlcd *lcd, unsigned int line);
unsigned int ssd18xx_address(struct stnlcd_pointer *at, unsigned int page, unsigned int column,
			     u8 *commands);

#define SSD18XX_WIRINGS \
	(BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_SPI_3WIRE) | BIT(STNLCD_8080) | BIT(STNLCD_6800))

/* Every page in full, with its address and count, and room for other commands. */
#define SSD18XX_QUEUE_SIZE(page_bytes, rows)	(((page_bytes) + 5) * ((rows) / 8) + 32)

/* The rows that differ between the chips only in their limits. */
#define SSD18XX_GAIN(_max) \
	STNLCD_BOTH(ssd18xx, regulator_ratio, "solomon,regulator-ratio", number), \
	.max = (_max), .initial = 4, .exists = ssd18xx_has_gain
#define SSD18XX_BIAS(_initial) \
	STNLCD_BOTH(ssd18xx, bias, "solomon,bias", bias), .initial = (_initial)
#define SSD18XX_BOOSTER_FACTOR \
	STNLCD_FIXED(ssd18xx, booster, "solomon,booster", number), .initial = 4
#define SSD18XX_TEMPERATURE \
	STNLCD_BOTH(ssd18xx, temperature_coefficient, "solomon,temperature-coefficient", number), \
	.initial = 500

#endif
