/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands that mean the same on the SSD1828, SSD1850 and SSD1851. Others
 * share a code but not a meaning, and stay in each chip's own file.
 */
#ifndef SSD18XX_H
#define SSD18XX_H

#include "../core/driver.h"
#include "../graphic/drive.h"
#include "ssd18xx-limits.h"
#include "vendors.h"

#define STNLCD_VENDOR		"solomon,"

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
 * @limits: of its drive voltage
 * @status: the fixed bits of its status byte
 */
struct ssd18xx_chip {
	struct stnlcd_graphic_chip graphic;
	const struct stnlcd_drive_limits *limits;
	u8 status;
};

/* Each field is named after its attribute or property. */
struct ssd18xx_settings {
	bool external_clock;
	int temperature_coefficient;
	int line_inversion;
	bool all_pixels_on;
};

/**
 * struct ssd18xx - a display
 * @drive: the common part
 * @settings: those of the whole family
 * @circuits: the SSD18XX_POWER_* bits that its wiring needs
 * @identified: the status byte has been looked at
 */
struct ssd18xx {
	struct stnlcd_drive drive;
	struct ssd18xx_settings settings;
	u8 circuits;
	bool identified;
};

static inline struct ssd18xx *to_ssd18xx(struct stnlcd *lcd)
{
	return container_of(lcd, struct ssd18xx, drive.graphic.lcd);
}

extern const struct stnlcd_setting ssd18xx_settings[];

int ssd18xx_init(struct stnlcd *lcd, u8 circuits);
int ssd18xx_check(struct stnlcd *lcd);
void ssd18xx_start(struct stnlcd *lcd);
void ssd18xx_wake(struct stnlcd *lcd);
void ssd18xx_configure(struct stnlcd *lcd);
void ssd18xx_power_up(struct stnlcd *lcd);
void ssd18xx_power_down(struct stnlcd *lcd, u8 power_save_command);
void ssd18xx_set_start_line(struct stnlcd *lcd, unsigned int line);
unsigned int ssd18xx_address(struct stnlcd_pointer *at, unsigned int page, unsigned int column,
			     u8 *commands);

#define SSD18XX_WIRINGS \
	(BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_SPI_3WIRE) | BIT(STNLCD_8080) | BIT(STNLCD_6800))

/* Every page in full, with its address and count, and room for other commands. */
#define SSD18XX_QUEUE_SIZE(page_bytes, rows)	(((page_bytes) + 5) * ((rows) / 8) + 32)

/* A row whose choices differ between the chips. */
#define SSD18XX_TEMPERATURE \
	STNLCD_BOTH(ssd18xx, temperature_coefficient, "solomon,temperature-coefficient", number), \
	.initial = 500

#endif
