/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands on which the SSD1828's sheet and the SSD1850/51's agree. */
#ifndef STNLCD_MODEL_SSD18XX_H
#define STNLCD_MODEL_SSD18XX_H

#include "paged.h"

#define SSD18XX_BUSES	(BIT(BUS_SPI4) | BIT(BUS_SPI3) | BIT(BUS_8080) | BIT(BUS_6800))

enum ssd18xx_power_mode {
	SSD18XX_AWAKE,
	SSD18XX_STANDBY,
	SSD18XX_SLEEP,
};

struct ssd18xx_registers {
	struct paged_stages stages;
	enum ssd18xx_power_mode power_mode;
	u8 pending;		/* the command that waits for its argument */
	u16 data_left;		/* of those announced on 3-wire SPI */
	u8 read_latch;
	u64 resetting_until;
	u8 gain, contrast, bias, booster, line_inversion;
	u16 temperature_coefficient;
	bool display_on, oscillator, external_clock;
};

/* The first member of each of these models' state. */
struct ssd18xx {
	struct paged paged;
	struct ssd18xx_registers regs;
};

/**
 * struct ssd18xx_variant - what &chip_model.variant points at
 * @max_mv: the highest drive voltage
 * @max_booster_mv: the highest that the booster may make
 * @status_id: the status byte's low nibble
 * @command: runs a command of this chip's own, or returns false. It is asked first
 * @argument: takes the argument of such a command, or returns false
 * @check_lit: records what is wrong only while the glass is driven
 */
struct ssd18xx_variant {
	unsigned int max_mv;
	unsigned int max_booster_mv;
	u8 status_id;
	bool (*command)(struct chip *chip, u8 command);
	bool (*argument)(struct chip *chip, u8 command, u8 byte);
	void (*check_lit)(struct chip *chip);
};

void ssd18xx_reset(struct ssd18xx *lcd);
void ssd18xx_power_off(struct chip *chip);
void ssd18xx_write(struct chip *chip, bool data, u8 byte);
int ssd18xx_read(struct chip *chip, bool data);
void ssd18xx_registers(struct chip *chip, struct seq_buf *out);

#endif
