// SPDX-License-Identifier: GPL-2.0-only
/* Sitronix ST7032i and ST7036: an HD44780 with a booster, a regulator, icons and tall rows. */

#include "../core/dots.h"
#include "../core/driver.h"
#include "hd447xx.h"
#include "hd447xx-rom.h"
#include "vendors.h"

#define TABLE_2			HD447XX_OWN_TABLES
#define TALL_ROW		HD447XX_OWN_REGISTERS
#define SET_TALL_ROW(top)	(0x10 | (top) << 3)

#define MIN_VDD_MV		2700
#define MAX_VDD_MV		5500
#define MAX_BOOSTED_VDD_MV	3500
#define MAX_DRIVE_MV		7000
#define BOOSTER			2
#define SETTLE_US		200000

/* V = gain * VDD * (contrast + 36) / 100 */
#define CONTRAST_BASE		36

/* At the slowest clock, 350 kHz. The ST7032's oscillator can be set to 5/8 of that. */
#define ST7036_BUSY_US		30
#define ST7032_BUSY_US		46
#define HOME_US			2000

/* The ST7036 has no oscillator setting, and wants this in its place. */
#define USUAL_OSCILLATOR_KHZ	540

/* Each field is named after its attribute or property. */
struct st703x_settings {
	int contrast;
	int regulator_ratio;
	int bias;
	int booster;
	int oscillator_khz;
	int glyphs;
	bool external_divider;
};

struct st703x {
	struct hd447xx family;
	struct st703x_settings settings;
	int vdd_mv;
	u8 sent_follower, sent_contrast;	/* the last ones, whether or not they arrived */
};

struct st703x_drive {
	u8 gain, contrast, bias;
};

/* What a glass needs at 3.3 V and at 5 V: on the ST7032, and on the DOGM modules by their rows. */
static const int usual_vdd_mv[] = { 3300, 5000 };
static const struct st703x_drive usual_drives[][2] = {
	{ { 4, 32, 5 }, { 1, 36, 5 } },
	{ { 5, 28, 5 }, { 2, 20, 4 } },
	{ { 5, 24, 5 }, { 1, 36, 4 } },
	{ { 6, 18, 5 }, { 4, 12, 4 } },
};

static const u16 gains_in_percent[HD447XX_GAINS] = { 100, 125, 150, 180, 200, 250, 300, 375 };
static const int biases[] = { 4, 5 };
static const int boosters[] = { 0, BOOSTER };
static const int glyph_counts[] = { 0, 6, STNLCD_GLYPHS };
static const int oscillators[] = { 360, 390, 425, 475, USUAL_OSCILLATOR_KHZ, 650, 810, 1020 };
static const struct stnlcd_rom st703x_rom = { hd447xx_mixed_chart, hd447xx_mixed_stand_ins };

static struct st703x *to_st703x(struct stnlcd *lcd)
{
	return container_of(lcd, struct st703x, family.text.lcd);
}

static int drive_mv(int vdd_mv, int gain, int contrast)
{
	return vdd_mv * gains_in_percent[gain] * (CONTRAST_BASE + contrast) / (100 * 100);
}

static int st703x_drive_voltage(struct stnlcd *lcd)
{
	const struct st703x *chip = to_st703x(lcd);

	return drive_mv(chip->vdd_mv, chip->settings.regulator_ratio, chip->settings.contrast);
}

/* The highest that stays within @mv at the present gain, or else the lowest. */
static int contrast_up_to(const struct st703x *chip, int mv)
{
	int full_mv = chip->vdd_mv * gains_in_percent[chip->settings.regulator_ratio];

	return clamp(((mv + 1) * 100 * 100 - 1) / full_mv - CONTRAST_BASE, 0, HD447XX_MAX_CONTRAST);
}

static int st703x_max_contrast(struct stnlcd *lcd)
{
	return contrast_up_to(to_st703x(lcd), MAX_DRIVE_MV);
}

static int st703x_max_gain(struct stnlcd *lcd)
{
	const struct st703x *chip = to_st703x(lcd);
	int gain = HD447XX_GAINS - 1;

	while (gain && drive_mv(chip->vdd_mv, gain, chip->settings.contrast) > MAX_DRIVE_MV)
		gain--;

	return gain;
}

static int allowed_boosters(struct stnlcd *lcd)
{
	return to_st703x(lcd)->vdd_mv > MAX_BOOSTED_VDD_MV ? BIT(0) : BIT(0) | BIT(1);
}

static bool has_regulator(struct stnlcd *lcd)
{
	return !to_st703x(lcd)->settings.external_divider;
}

static const struct stnlcd_setting st703x_table[] = {
	{ STNLCD_FIXED(stnlcd_text, canvas, "sitronix,canvas", canvas) },
	{ STNLCD_FIXED(st703x, glyphs, "sitronix,glyphs", number), STNLCD_CHOICES(glyph_counts),
	  .initial = STNLCD_GLYPHS },
	{ STNLCD_FIXED(hd447xx, has_icons, "sitronix,icons", flag) },
	{ STNLCD_FIXED(st703x, external_divider, "sitronix,external-divider", flag) },
	{ STNLCD_BOTH(st703x, contrast, "sitronix,contrast", number),
	  .max = HD447XX_MAX_CONTRAST, .exists = has_regulator },
	{ STNLCD_BOTH(st703x, regulator_ratio, "sitronix,regulator-ratio", number),
	  .max = HD447XX_GAINS - 1, .exists = has_regulator },
	{ STNLCD_BOTH(st703x, booster, "sitronix,booster", number), STNLCD_CHOICES(boosters),
	  .read = allowed_boosters, .exists = has_regulator },
	{ STNLCD_BOTH(st703x, bias, "sitronix,bias", bias), STNLCD_CHOICES(biases) },
	{ STNLCD_READING(max_contrast, st703x_max_contrast), .exists = has_regulator },
	{ STNLCD_READING(safe_contrast, st703x_max_contrast), .exists = has_regulator },
	{ STNLCD_READING(safe_regulator_ratio, st703x_max_gain), .exists = has_regulator },
	{ STNLCD_READING(drive_voltage_mv, st703x_drive_voltage), .exists = has_regulator },
	{ STNLCD_TEXT_DOUBLE_HEIGHT("sitronix,double-height") },
	{ STNLCD_LIST(hd447xx, icons, HD447XX_ICON_GROUPS * STNLCD_NARROW_FONT),
	  .exists = hd447xx_has_icons },
	{ }
};

/* What the node leaves out is chosen so that the dots see what they do at the usual values. */
static int st703x_init(struct stnlcd *lcd)
{
	struct st703x *chip = to_st703x(lcd);
	struct st703x_settings *settings = &chip->settings;
	int height = hd447xx_layout(lcd)->height, rows = height * STNLCD_GLYPH_ROWS + 1;
	bool is_st7032 = settings->oscillator_khz;
	int mv = stnlcd_supply_mv(lcd->supply.logic);
	const struct st703x_drive *usual;
	bool unboosted;

	chip->family.text.missing_glyphs = STNLCD_GLYPHS - settings->glyphs;
	settings->oscillator_khz = settings->oscillator_khz ?: USUAL_OSCILLATOR_KHZ;
	chip->vdd_mv = mv < 0 ? STNLCD_USUAL_SUPPLY_MV : mv;
	if (chip->vdd_mv < MIN_VDD_MV || chip->vdd_mv > MAX_VDD_MV)
		return stnlcd_refuse(lcd, -ERANGE, "vdd-supply has %d mV; allowed: %d to %d\n",
				     chip->vdd_mv, MIN_VDD_MV, MAX_VDD_MV);

	unboosted = chip->vdd_mv > MAX_BOOSTED_VDD_MV;
	if (unboosted && settings->booster)
		return stnlcd_refuse(lcd, -ERANGE, "%s is %d; allowed above %d mV of supply: 0\n",
				     stnlcd_name(lcd, &settings->booster), settings->booster,
				     MAX_BOOSTED_VDD_MV);
	if (!unboosted && !stnlcd_is_named(lcd, &settings->booster))
		settings->booster = BOOSTER;

	usual = &usual_drives[is_st7032 ? 0 : height][unboosted];
	mv = drive_mv(usual_vdd_mv[unboosted], usual->gain, usual->contrast);
	settings->bias = settings->bias ?: usual->bias;
	if (settings->bias != usual->bias)
		mv = stnlcd_drive_mv(stnlcd_dot_mv(mv, rows, usual->bias), rows, settings->bias);

	if (!stnlcd_is_named(lcd, &settings->regulator_ratio))
		settings->regulator_ratio = min_t(int, usual->gain, st703x_max_gain(lcd));
	if (!stnlcd_is_named(lcd, &settings->contrast))
		settings->contrast = contrast_up_to(chip, mv);

	return 0;
}

static int st703x_check(struct stnlcd *lcd)
{
	const struct st703x_settings *settings = &to_st703x(lcd)->settings;

	if (st703x_drive_voltage(lcd) <= MAX_DRIVE_MV)
		return 0;

	return stnlcd_refuse(lcd, -ERANGE, "%s %d and %s %d give %d mV; allowed: up to %d mV\n",
			     stnlcd_name(lcd, &settings->contrast), settings->contrast,
			     stnlcd_name(lcd, &settings->regulator_ratio),
			     settings->regulator_ratio, st703x_drive_voltage(lcd), MAX_DRIVE_MV);
}

static void st703x_begin(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	struct hd447xx *family = to_hd447xx(lcd);
	u8 step = layout->height == 3 ? 0x10 : HD447XX_SECOND_LINE;
	u8 columns = stnlcd_text_columns(lcd);
	/* The tall row of a glass of two is the chip's only line. */
	int lines = layout->height - (layout->height == 2 && layout->double_height);

	if (lines != family->map.lines) {
		family->ram_known = false;
		family->address = STNLCD_UNKNOWN;
	}
	family->map = (struct hd447xx_map){ lines, columns, { 0, step, 2 * step } };
	hd447xx_begin(lcd);
}

/* In table 1, a byte that a stray strobe has garbled would reach the booster. */
static void st703x_end(struct stnlcd *lcd)
{
	hd447xx_select_table(lcd, HD447XX_TABLE_0);
}

/* What lowers the voltage goes first, so that no step on the way is above both ends. */
static void update_drive(struct stnlcd *lcd, bool on)
{
	struct st703x *chip = to_st703x(lcd);
	const struct st703x_settings *settings = &chip->settings;
	bool follows = on && has_regulator(lcd);
	u8 follower = HD447XX_SET_FOLLOWER(follows, settings->regulator_ratio);
	u8 power = HD447XX_SET_POWER(hd447xx_has_icons(lcd), follows && settings->booster,
				     settings->contrast);

	if (follower < chip->sent_follower)
		hd447xx_update(lcd, HD447XX_FOLLOWER, HD447XX_TABLE_1, follower);
	if (settings->contrast < chip->sent_contrast)
		hd447xx_update(lcd, HD447XX_POWER, HD447XX_TABLE_1, power);
	hd447xx_update(lcd, HD447XX_CONTRAST, HD447XX_TABLE_1,
		       HD447XX_SET_CONTRAST(settings->contrast));
	hd447xx_update(lcd, HD447XX_POWER, HD447XX_TABLE_1, power);
	hd447xx_update(lcd, HD447XX_FOLLOWER, HD447XX_TABLE_1, follower);

	chip->sent_follower = follower;
	chip->sent_contrast = settings->contrast;
}

static void st703x_configure(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct st703x_settings *settings = &to_st703x(lcd)->settings;
	bool three = layout->height == 3;
	int oscillator = stnlcd_code(oscillators, settings->oscillator_khz);

	if (three && layout->double_height)
		hd447xx_update(lcd, TALL_ROW, TABLE_2,
			       SET_TALL_ROW(layout->double_height == STNLCD_TALL_TOP));

	hd447xx_update(lcd, HD447XX_BIAS, HD447XX_TABLE_1,
		       HD447XX_SET_BIAS(settings->bias == 4, oscillator | three));
	if (lcd->power == STNLCD_ON)
		update_drive(lcd, true);
}

static void st703x_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode != STNLCD_ON)
		hd447xx_darken(lcd);

	update_drive(lcd, mode == STNLCD_ON);
	if (mode == STNLCD_ON && lcd->power != STNLCD_ON)
		stnlcd_bus_wait(lcd->bus, SETTLE_US);

	hd447xx_set_power(lcd, mode);
}

static const struct stnlcd_port st7032i_port = {
	.wirings = BIT(STNLCD_I2C),
	.queue_size = 128,
	.i2c_address = 0x3e,
	.i2c_addresses = 1,
	.i2c_busy_us = ST7032_BUSY_US,
};

/* On SPI the clock does the waiting. */
static const struct stnlcd_port st7036_port = {
	.wirings = BIT(STNLCD_I2C) | BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_6800) |
		   BIT(STNLCD_6800_4BIT),
	.queue_size = 128,
	.spi_max_hz = BITS_PER_BYTE * USEC_PER_SEC / ST7036_BUSY_US,
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },
	.i2c_address = 0x3c,
	.i2c_addresses = 4,
	.i2c_busy_us = ST7036_BUSY_US,
	.dc_name = "rs",
	.setup_ns = 20,
	.pulse_ns = 200,
	.hold_ns = 180,
	.busy_us = ST7036_BUSY_US,
};

static const struct stnlcd_setting st7032i_table[] = {
	{ STNLCD_BOTH(st703x, oscillator_khz, "sitronix,oscillator-khz", number),
	  STNLCD_CHOICES(oscillators), .initial = USUAL_OSCILLATOR_KHZ },
	{ }
};

#define SIZE_TABLE(_max_columns, _max_rows, _rows) ((const struct stnlcd_setting []){	\
	{ STNLCD_TEXT_WIDTH, .min = 1, .max = _max_columns },				\
	{ STNLCD_TEXT_HEIGHT, .min = 1, .max = _max_rows, .initial = _rows }, { } })

#define ST703X(_name, _columns, _tables...) {		\
	.text.chip = {					\
		.name = #_name,				\
		.size = sizeof(struct st703x),		\
		.surface = &stnlcd_text_surface,	\
		.port = &_name##_port,			\
		.settings = { _tables, st703x_table },	\
		.vendors = stnlcd_vendors,		\
		.supply_us = 1000,			\
		.ready_us = HD447XX_POWER_ON_US,	\
		.init = st703x_init,			\
		.check = st703x_check,			\
		.begin = st703x_begin,			\
		.end = st703x_end,			\
		.start = hd447xx_darken,		\
		.configure = st703x_configure,		\
		.set_power = st703x_set_power,		\
	},						\
	.text.columns = _columns,			\
	.text.max_columns = { 20, 20, 16 },		\
	.text.roms = &st703x_rom,			\
	.text.rom_count = 1,				\
	.text.show = hd447xx_show,			\
	.select_table = hd447xx_select_table,		\
	.home_us = HOME_US,				\
}

static const struct hd447xx_chip st7032i = ST703X(st7032i, 16, SIZE_TABLE(16, 2, 2), st7032i_table);
static const struct hd447xx_chip dogm081 = ST703X(st7036, 8, SIZE_TABLE(20, 3, 1));
static const struct hd447xx_chip dogm162 = ST703X(st7036, 16, SIZE_TABLE(20, 3, 2));
static const struct hd447xx_chip dogm163 = ST703X(st7036, 16, SIZE_TABLE(20, 3, 3));

static const struct of_device_id st703x_of_match[] = {
	{ .compatible = "displayvisions,dogm081-a", .data = &dogm081.text.chip },
	{ .compatible = "displayvisions,dogm162-a", .data = &dogm162.text.chip },
	{ .compatible = "displayvisions,dogm163-a", .data = &dogm163.text.chip },
	{ .compatible = "sitronix,st7032i", .data = &st7032i.text.chip },
	{ .compatible = "sitronix,st7036", .data = &dogm162.text.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, st703x_of_match);

static const struct spi_device_id st703x_spi_ids[] = {
	{ .name = "dogm081-a" },
	{ .name = "dogm162-a" },
	{ .name = "dogm163-a" },
	{ .name = "st7032i" },
	{ .name = "st7036" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st703x_spi_ids);

static const struct i2c_device_id st703x_i2c_ids[] = {
	{ .name = "st7032i" },
	{ .name = "st7036" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st703x_i2c_ids);

static struct stnlcd_driver st703x_driver = {
	.name = "st703x",
	.of_match = st703x_of_match,
	.spi_ids = st703x_spi_ids,
	.i2c_ids = st703x_i2c_ids,
};
module_stnlcd_driver(st703x_driver);

MODULE_DESCRIPTION("Sitronix ST7032i and ST7036 character LCD controllers");
MODULE_LICENSE("GPL");
