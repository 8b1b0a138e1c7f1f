// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1803A's settings and wiring, and the modules built on it. */

#include <linux/bitmap.h>

#include "../core/driver.h"
#include "ssd1803a.h"
#include "vendors.h"

/* What a write takes to execute. On SPI it is 16 bits, so the clock does the waiting. */
#define BUSY_US		40
#define SPI_MAX_HZ	(16 * USEC_PER_SEC / BUSY_US)

/* No datasheet gives this; working drivers allow as much. */
#define HOME_US		2000

static const int biases[] = { 4, 5, 6, 7 };
static const int boosters[] = { 0, 3 };
static const int font_widths[] = { STNLCD_NARROW_FONT, STNLCD_WIDE_FONT };
static const int rotations[] = { 0, 180 };
static const char * const roms[SSD1803A_ROMS] = { "A", "B", "C" };

static int read_max_contrast(struct stnlcd *lcd)
{
	return HD447XX_MAX_CONTRAST;
}

static bool has_regulator(struct stnlcd *lcd)
{
	return ssd1803a_settings(lcd)->booster;
}

static const struct stnlcd_setting ssd1803a_table[] = {
	{ STNLCD_TEXT_WIDTH, .min = 1, .max = 20 },
	{ STNLCD_TEXT_HEIGHT, .min = 1, .max = 4, .initial = 4 },
	{ STNLCD_FIXED(stnlcd_text, canvas, "solomon,canvas", canvas) },
	{ STNLCD_BOTH(stnlcd_text, font_width, "solomon,font-width", number),
	  STNLCD_CHOICES(font_widths), .initial = STNLCD_NARROW_FONT },
	{ STNLCD_FIXED(ssd1803a, rotation, "rotation", number), STNLCD_CHOICES(rotations) },
	{ STNLCD_FIXED(hd447xx, has_icons, "solomon,icons", flag) },
	{ STNLCD_FIXED(ssd1803a, booster, "solomon,booster", number), STNLCD_CHOICES(boosters),
	  .initial = 3 },
	{ STNLCD_FIXED(ssd1803a, external_divider, "solomon,external-divider", flag) },
	{ STNLCD_READING(max_contrast, read_max_contrast), .exists = has_regulator },
	{ STNLCD_READING(safe_contrast, ssd1803a_safe_contrast), .exists = has_regulator },
	{ STNLCD_READING(safe_regulator_ratio, ssd1803a_safe_gain), .exists = has_regulator },
	{ STNLCD_READING(drive_voltage_mv, ssd1803a_drive_voltage), .exists = has_regulator },
	{ STNLCD_BOTH(ssd1803a, bias, "solomon,bias", bias), STNLCD_CHOICES(biases), .initial = 6 },
	{ STNLCD_BOTH(ssd1803a, temperature_coefficient, "solomon,temperature-coefficient", number),
	  STNLCD_CHOICES(ssd1803a_temperatures), .initial = 500 },
	{ STNLCD_BOTH(ssd1803a, oscillator_khz, "solomon,oscillator-khz", number),
	  STNLCD_CHOICES(ssd1803a_oscillators), .initial = 540 },
	{ STNLCD_BOTH(stnlcd_text, rom, "solomon,rom", keyword), STNLCD_KEYWORDS(roms) },
	{ STNLCD_TEXT_DOUBLE_HEIGHT("solomon,double-height") },
	{ STNLCD_LIVE(stnlcd_text, dot_scroll, number), .max = 48 },
	{ STNLCD_BOTH(ssd1803a, invert, "solomon,inverted", flag) },
	{ STNLCD_LIVE(ssd1803a, cursor_invert, flag) },
	{ STNLCD_LIST(hd447xx, icons, HD447XX_ICONS), .exists = hd447xx_has_icons },
	{ STNLCD_LIST(hd447xx, icons_blink, HD447XX_ICONS), .exists = hd447xx_has_icons },
	{ STNLCD_LIST(stnlcd_text, glyphs_blink, STNLCD_GLYPHS) },
	{ }
};

static int ssd1803a_init(struct stnlcd *lcd)
{
	struct ssd1803a_settings *settings = &to_ssd1803a(lcd)->settings;
	struct ssd1803a_named named = {
		.contrast = stnlcd_is_named(lcd, &settings->contrast),
		.gain = stnlcd_is_named(lcd, &settings->regulator_ratio),
		.bias = stnlcd_is_named(lcd, &settings->bias),
		.booster = stnlcd_is_named(lcd, &settings->booster),
	};

	ssd1803a_choose_drive(settings, hd447xx_layout(lcd)->height, named);

	return 0;
}

static int ssd1803a_check(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct hd447xx_settings *settings = &to_hd447xx(lcd)->settings;
	unsigned int width = layout->font_width;
	unsigned int count = HD447XX_ICON_GROUPS * width;
	unsigned int group;

	if (find_next_bit(settings->icons, HD447XX_ICONS, count) < HD447XX_ICONS ||
	    find_next_bit(settings->icons_blink, HD447XX_ICONS, count) < HD447XX_ICONS)
		return stnlcd_refuse(lcd, -ERANGE,
				     "icons or icons_blink go too far; allowed at font_width %u: 0 to %u\n",
				     width, count - 1);

	for (group = 0; group < HD447XX_ICON_GROUPS; group++) {
		u8 blinking = hd447xx_icon_group(settings->icons_blink, group, width);

		if (blinking && blinking != BIT(width - 1) && blinking != BIT(width) - 1)
			return stnlcd_refuse(lcd, -EINVAL,
					     "icons_blink splits a group; allowed of %u-%u: none, the first or all\n",
					     group * width, group * width + width - 1);
	}

	return 0;
}

static const struct stnlcd_port ssd1803a_port = {
	.wirings = BIT(STNLCD_I2C) | BIT(STNLCD_SPI_START_BYTE) | BIT(STNLCD_6800) |
		   BIT(STNLCD_6800_4BIT),
	.queue_size = 512,
	.spi_min_hz = 50000,
	.spi_max_hz = SPI_MAX_HZ,
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },
	.i2c_address = 0x3c,
	.i2c_addresses = 2,
	.dc_name = "rs",
	.setup_ns = 40,
	.pulse_ns = 250,
	.hold_ns = 160,
	.busy_us = BUSY_US,
};

/* The modules differ only in their width and the drive voltage that their glass needs. */
#define DEFINE_MODULE(_name, _columns, _gain, _contrast)				\
static const struct stnlcd_setting _name##_voltage[] = {				\
	{ STNLCD_BOTH(ssd1803a, contrast, "solomon,contrast", number),			\
	  .max = HD447XX_MAX_CONTRAST,							\
	  .initial = _contrast, .exists = has_regulator },				\
	{ STNLCD_BOTH(ssd1803a, regulator_ratio, "solomon,regulator-ratio", number),	\
	  .max = HD447XX_GAINS - 1, .initial = _gain, .exists = has_regulator },	\
	{ }										\
};											\
											\
static const struct hd447xx_chip _name = {						\
	.text.chip = {									\
		.name = "ssd1803a",							\
		.size = sizeof(struct ssd1803a),					\
		.surface = &stnlcd_text_surface,					\
		.port = &ssd1803a_port,							\
		.settings = { ssd1803a_table, _name##_voltage },			\
		.vendors = stnlcd_vendors,						\
		.supply_us = 15000,							\
		.ready_us = 1000,							\
		.init = ssd1803a_init,							\
		.check = ssd1803a_check,						\
		.begin = ssd1803a_begin,						\
		.start = hd447xx_darken,						\
		.wake = ssd1803a_wake,							\
		.configure = ssd1803a_configure,					\
		.set_power = ssd1803a_set_power,					\
	},										\
	.text.columns = _columns,							\
	.text.max_columns = { 20, 20, 20, 20 },						\
	.text.has_wide_font = true,							\
	.text.roms = ssd1803a_roms,							\
	.text.rom_count = SSD1803A_ROMS,						\
	.text.selects_rom = true,							\
	.text.show = ssd1803a_show,							\
	.select_table = ssd1803a_select_page,						\
	.select_rom = ssd1803a_select_rom,						\
	.home_us = HOME_US,								\
}

DEFINE_MODULE(dogm204, 20, 6, 50);
DEFINE_MODULE(dogs164, 16, 4, 42);
DEFINE_MODULE(dogs104, 10, 6, 42);

static const struct of_device_id ssd1803a_of_match[] = {
	{ .compatible = "displayvisions,dogm204-a", .data = &dogm204.text.chip },
	{ .compatible = "displayvisions,dogs164-a", .data = &dogs164.text.chip },
	{ .compatible = "displayvisions,dogs104-a", .data = &dogs104.text.chip },
	{ .compatible = "solomon,ssd1803a", .data = &dogm204.text.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1803a_of_match);

static const struct spi_device_id ssd1803a_spi_ids[] = {
	{ .name = "dogm204-a" },
	{ .name = "dogs164-a" },
	{ .name = "dogs104-a" },
	{ .name = "ssd1803a" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1803a_spi_ids);

static const struct i2c_device_id ssd1803a_i2c_ids[] = {
	{ .name = "dogm204-a" },
	{ .name = "dogs164-a" },
	{ .name = "dogs104-a" },
	{ .name = "ssd1803a" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ssd1803a_i2c_ids);

static struct stnlcd_driver ssd1803a_driver = {
	.name = "ssd1803a",
	.of_match = ssd1803a_of_match,
	.spi_ids = ssd1803a_spi_ids,
	.i2c_ids = ssd1803a_i2c_ids,
};
module_stnlcd_driver(ssd1803a_driver);

MODULE_DESCRIPTION("Solomon SSD1803A character LCD controller");
MODULE_LICENSE("GPL");
