// SPDX-License-Identifier: GPL-2.0-only
/* Solomon SSD1828: 96x64 pixels and an icon row. */

#include "ssd18xx.h"

#define COLUMNS			96
#define ROWS			64

#define TEMPERATURE(index)	(0x38 | ((index) + 1))
#define FRAME_FREQUENCY(code)	(0xd8 | (code))
#define CLOCK_SOURCE		0xf2
#define CLOCK_EXTERNAL		BIT(3)

struct ssd1828_settings {
	int frame_frequency;
};

struct ssd1828 {
	struct ssd18xx family;
	struct ssd1828_settings settings;
};

static const int biases[] = { 4, 5, 6, 7, 8, 9 };
static const int boosters[] = { 0, 2, 3, 4, 5 };
static const int temperatures[] = { 100, 350, 500, 830 };
static const int frequencies[] = { 68, 73, 75, 80, 86, 90, 100 };

/* In the order of their codes, where that is not the one above. */
static const int booster_codes[] = { 3, 4, 5, 2 };
static const int frequency_codes[] = { 68, 73, 75, 80, 80, 86, 90, 100 };

STNLCD_GLASS_TABLE(ssd1828_glass, COLUMNS, SSD18XX_MIN_ROWS, ROWS, ROWS + 1);

static const struct stnlcd_setting ssd1828_settings[] = {
	{ STNLCD_BIAS(biases) },
	{ STNLCD_GAIN(SSD1828_MAX_GAIN) },
	{ STNLCD_BOOSTER(boosters) },
	{ SSD18XX_TEMPERATURE, STNLCD_CHOICES(temperatures) },
	{ STNLCD_BOTH(ssd1828, frame_frequency, "solomon,frame-frequency", number),
	  STNLCD_CHOICES(frequencies), .initial = 75 },
	{ }
};

/* Its booster and regulator run together or not at all. */
static int ssd1828_init(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);

	if (settings->external_regulator && settings->booster)
		return stnlcd_refuse(lcd, -EINVAL,
				     "solomon,external-regulator is allowed only with solomon,booster 0\n");

	return ssd18xx_init(lcd, settings->booster ?
				 SSD18XX_POWER_BOOSTER | SSD18XX_POWER_REGULATOR : 0);
}

static void ssd1828_configure(struct stnlcd *lcd)
{
	const struct ssd1828 *chip = container_of(lcd, struct ssd1828, family.drive.graphic.lcd);
	const int *frequency = &chip->settings.frame_frequency;
	const struct ssd18xx_settings *settings = &to_ssd18xx(lcd)->settings;
	int temperature = stnlcd_code(temperatures, settings->temperature_coefficient);
	const int *booster = &stnlcd_drive_settings_of(lcd)->booster;
	struct stnlcd_bus *bus = lcd->bus;

	ssd18xx_configure(lcd);

	if (stnlcd_changed(lcd, booster) && *booster)
		stnlcd_bus_command(bus, SSD18XX_BOOSTER(stnlcd_code(booster_codes, *booster)));
	if (stnlcd_changed(lcd, &settings->external_clock))
		stnlcd_bus_command_with(bus, CLOCK_SOURCE,
					settings->external_clock ? CLOCK_EXTERNAL : 0, 0);
	if (stnlcd_changed(lcd, &settings->temperature_coefficient))
		stnlcd_bus_command(bus, TEMPERATURE(temperature));
	if (stnlcd_changed(lcd, frequency))
		stnlcd_bus_command(bus, FRAME_FREQUENCY(stnlcd_code(frequency_codes, *frequency)));
}

static void ssd1828_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode == STNLCD_ON)
		ssd18xx_power_up(lcd);
	else
		ssd18xx_power_down(lcd, SSD18XX_SLEEP);
}

/* The parallel timing is the sheet's for 1.8 V, which suits every supply. */
static const struct stnlcd_port ssd1828_port = {
	.wirings = SSD18XX_WIRINGS,
	.queue_size = SSD18XX_QUEUE_SIZE(COLUMNS, ROWS),
	.spi_max_hz = 16600000,	/* the data's set-up and hold take 60 ns */
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },
	.count_command = SSD18XX_DATA_LENGTH,
	.select_times_cycle = true,
	.setup_ns = 25,
	.pulse_ns = 100,
	.hold_ns = 200,
	.read_ns = 500,
};

static const struct ssd18xx_chip ssd1828 = {
	.graphic = {
		.chip = {
			.name = "ssd1828",
			.size = sizeof(struct ssd1828),
			.surface = &stnlcd_graphic_surface,
			.port = &ssd1828_port,
			.settings = { ssd1828_glass, stnlcd_drive_table, ssd18xx_settings,
				      ssd1828_settings },
			.vendors = stnlcd_vendors,
			.supply_us = 1000,
			.ready_us = 1000,
			.init = ssd1828_init,
			.check = ssd18xx_check,
			.start = ssd18xx_start,
			.wake = ssd18xx_wake,
			.configure = ssd1828_configure,
			.set_power = ssd1828_set_power,
		},
		.layout = {
			.columns = COLUMNS,
			.rows = ROWS,
			.planes = 1,
			.start_line_bytes = 2,
			.address = ssd18xx_address,
		},
		.inverts = true,
		.set_start_line = ssd18xx_set_start_line,
	},
	.limits = &ssd1828_limits,
	.status = 0x08,
};

static const struct of_device_id ssd1828_of_match[] = {
	{ .compatible = "solomon,ssd1828", .data = &ssd1828.graphic.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1828_of_match);

static const struct spi_device_id ssd1828_spi_ids[] = {
	{ .name = "ssd1828" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1828_spi_ids);

static struct stnlcd_driver ssd1828_driver = {
	.name = "ssd1828",
	.of_match = ssd1828_of_match,
	.spi_ids = ssd1828_spi_ids,
};
module_stnlcd_driver(ssd1828_driver);

MODULE_DESCRIPTION("Solomon SSD1828 graphic LCD controller");
MODULE_LICENSE("GPL");
