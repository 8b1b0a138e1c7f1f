/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands that mean the same on the SSD1828, SSD1850 and SSD1851. Others
 * share a code but not a meaning, and stay in each chip's own file.
 */
#ifndef SSD18XX_H
#define SSD18XX_H

#include "../core/driver.h"
#include "../graphic/graphic.h"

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

/**
 * struct ssd18xx_chip - a member of the family
 * @graphic: the common part
 * @status: the fixed bits of its status byte
 * @max_gain: its highest regulator ratio
 * @max_mv: the highest drive voltage that the driver allows
 */
struct ssd18xx_chip {
	struct stnlcd_graphic_chip graphic;
	u8 status;
	unsigned int max_gain;
	unsigned int max_mv;
};

/**
 * struct ssd18xx - a display
 * @graphic: the common part
 * @circuits: the SSD18XX_POWER_* bits that its wiring needs
 * @identified: the status byte has been looked at
 */
struct ssd18xx {
	struct stnlcd_graphic graphic;
	u8 circuits;
	bool identified;
};

extern const struct stnlcd_setting ssd18xx_settings[];

void ssd18xx_use_circuits(struct stnlcd *lcd, u8 circuits);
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
	STNLCD_BOTH(regulator_ratio, "solomon,regulator-ratio", number), \
	.max = (_max), .initial = 4, .needs = STNLCD_HAS_REGULATOR
#define SSD18XX_BOOSTER_FACTOR \
	STNLCD_FIXED(booster, "solomon,booster", number), .initial = 4
#define SSD18XX_TEMPERATURE \
	STNLCD_BOTH(temperature_coefficient, "solomon,temperature-coefficient", number), \
	.initial = 500

#endif
