// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sitronix ST7565R, ST7567, ST7567A and ST7567S, and UltraChip UC1701: 132x64
 * pixels and an icon row. A module often carries another of these than its label
 * says, so a command that only some of them have is sent only when asked for.
 */

#include <linux/delay.h>

#include "../core/driver.h"
#include "../graphic/drive.h"
#include "st7565-limits.h"
#include "vendors.h"

#define STNLCD_VENDOR		"sitronix,"

#define COLUMNS			132
#define ROWS			64

#define COLUMN_LOW(column)	(0x00 | ((column) & 0x0f))
#define COLUMN_HIGH(column)	(0x10 | (column) >> 4)
#define GAIN(index)		(0x20 | (index))
#define POWER(circuits)		(0x28 | (circuits))
#define START_LINE(line)	(0x40 | (line))
#define CONTRAST		0x81
#define REVERSE_SEGMENTS(on)	(0xa0 | (on))
#define LOWER_BIAS(on)		(0xa2 | (on))
#define ALL_PIXELS(on)		(0xa4 | (on))
#define INVERT(on)		(0xa6 | (on))
#define DISPLAY(on)		(0xae | (on))
#define PAGE(page)		(0xb0 | (page))
#define REVERSE_COMMONS(on)	(0xc0 | (on) << 3)
#define SOFTWARE_RESET		0xe2
#define NO_OPERATION		0xe3
#define BOOSTER			0xf8

/* Only on the ST7567A. */
#define FRAME_INVERSION		0x84
#define LINE_INVERSION		0x85
#define MAX_INVERSION_LINES	32

/* Only on the UC1701. Its plainest argument is also a column address, and so is its filler. */
#define PROGRAM_CONTROL		0xfa
#define PROGRAM_PLAIN		0x10
#define PROGRAM_STEEP		BIT(7)
#define STEEP_PPM		1100

#define POWER_BOOSTER		BIT(2)
#define POWER_REGULATOR		BIT(1)
#define POWER_DIVIDER		BIT(0)

#define STATUS_ZERO_BITS	GENMASK(3, 0)

#define SOFTWARE_RESET_US	5000

/* Three of these also give a UC1701 the 120 ms that it needs to read its trim. */
#define POWER_STEP_US		40000

/* For the capacitors to drain before the supply goes. */
#define DISCHARGE_US		250000

/**
 * struct st7565_chip - a member of the family, alone or in a module
 * @graphic: the common part
 * @limits: of its drive voltage
 * @width: of a module's glass, which the rest describe for its maker's bottom view; else 0
 * @height: its rows
 * @col_offset: its lowest SEG pad
 * @segment_remap: its first column lies on the highest of them
 * @com_invdir: its first row lies on the highest COM pad
 * @drive: its contrast, gain, bias and booster
 */
struct st7565_chip {
	struct stnlcd_graphic_chip graphic;
	const struct stnlcd_drive_limits *limits;
	int width;
	int height;
	int col_offset;
	bool segment_remap;
	bool com_invdir;
	struct stnlcd_drive_values drive;
};

/* Each field is named after its attribute or property. 0 where the chip lacks it. */
struct st7565_settings {
	int duty;
	bool external_clock;
	bool all_pixels_on;
	int line_inversion;
	int temperature_coefficient;
};

/**
 * struct st7565 - a display
 * @drive: the common part
 * @settings: those of this family alone
 * @circuits: the POWER_* bits that its wiring needs
 * @sends_extras: the user has asked for what only this member of the family can do
 * @identified: the status byte has been looked at
 */
struct st7565 {
	struct stnlcd_drive drive;
	struct st7565_settings settings;
	u8 circuits;
	bool sends_extras;
	bool identified;
};

static struct st7565 *to_st7565(struct stnlcd *lcd)
{
	return container_of(lcd, struct st7565, drive.graphic.lcd);
}

static const struct st7565_chip *chip_of(struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct st7565_chip, graphic.chip);
}

static const int biases[] = { 5, 6, 7, 8, 9 };
static const int duties[] = { 33, 49, 55, 65 };
static const int st7565r_duties[] = { 33, 49, 53, 55, 65 };
static const int st7565r_boosters[] = { 0, 2, 3, 4, 5, 6 };
static const int st7567_boosters[] = { 0, 4, 5 };
static const int uc1701_boosters[] = { 0, 7 };
static const u8 booster_codes[] = { [5] = 1, [6] = 3, [7] = 0 };
static const int uc1701_temperatures[] = { 500, STEEP_PPM };

/* The command chooses between two biases, and the duty decides which those are. */
static int bias_at(int duty, bool lower)
{
	if (duty == 33)
		return lower ? 5 : 6;

	return (duty == 65 ? 9 : 8) - (lower ? 2 : 0);
}

static int bias_of(struct stnlcd *lcd, bool lower)
{
	return bias_at(to_st7565(lcd)->settings.duty, lower);
}

/* The node's bias is read before its duty is settled, and st7565_check() judges it then. */
static int allowed_biases(struct stnlcd *lcd)
{
	if (!stnlcd_drive_rows(lcd))
		return ~0;

	return (BIT(bias_of(lcd, true)) | BIT(bias_of(lcd, false))) >> biases[0];
}

STNLCD_GLASS_TABLE(st7565_glass, COLUMNS, 1, ROWS, ROWS + 1);

static const struct stnlcd_setting st7565_settings[] = {
	{ STNLCD_CONTRAST },
	{ STNLCD_GAIN(ST7565_MAX_GAIN) },
	{ STNLCD_BIAS(biases), .read = allowed_biases },
	{ STNLCD_EXTERNAL(regulator) },
	{ STNLCD_EXTERNAL(divider) },
	{ STNLCD_FIXED(st7565, external_clock, "sitronix,external-clock", flag) },
	{ STNLCD_BOTH(st7565, all_pixels_on, "sitronix,all-pixels-on", flag) },
	{ }
};

#define ST7565_DUTY	STNLCD_FIXED(st7565, duty, "sitronix,duty", number)

static const struct stnlcd_setting st7565r_settings[] = {
	{ ST7565_DUTY, STNLCD_CHOICES(st7565r_duties) },
	{ STNLCD_BOOSTER(st7565r_boosters) },
	{ STNLCD_EXTERNAL(gain) },
	{ }
};

static const struct stnlcd_setting st7567a_settings[] = {
	{ ST7565_DUTY, STNLCD_CHOICES(duties) },
	{ STNLCD_BOOSTER(st7567_boosters) },
	{ STNLCD_BOTH(st7565, line_inversion, "sitronix,line-inversion", number),
	  .max = MAX_INVERSION_LINES },
	{ }
};

static const struct stnlcd_setting st7567s_settings[] = {
	{ ST7565_DUTY, STNLCD_CHOICES(duties) },
	{ STNLCD_BOOSTER(st7567_boosters) },
	{ }
};

static const struct stnlcd_setting uc1701x_settings[] = {
	{ ST7565_DUTY, STNLCD_CHOICES(duties) },
	{ STNLCD_BOOSTER(uc1701_boosters) },
	{ STNLCD_BOTH(st7565, temperature_coefficient, "sitronix,temperature-coefficient", number),
	  STNLCD_CHOICES(uc1701_temperatures), .initial = STEEP_PPM },
	{ }
};

/* A flip in the node mirrors what the module shows without it. */
static void apply_module(struct stnlcd *lcd, const struct st7565_chip *module)
{
	struct stnlcd_graphic_settings *glass = &to_stnlcd_graphic(lcd)->settings;
	struct st7565 *st7565 = to_st7565(lcd);

	glass->width = glass->width ?: module->width;
	glass->height = glass->height ?: module->height;
	if (!stnlcd_is_named(lcd, &glass->col_offset))
		glass->col_offset = module->col_offset;
	glass->segment_remap ^= module->segment_remap;
	glass->com_invdir ^= module->com_invdir;

	st7565->settings.duty = st7565->settings.duty ?: module->height + 1;
	st7565->drive.request.module = &module->drive;
}

/* Pins set the duty, and it counts the icon row. A glass is rarely driven with more than it has. */
static void settle_duty(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_settings *glass = &to_stnlcd_graphic(lcd)->settings;
	int commons = glass->com_offset + stnlcd_graphic_height(lcd);
	struct st7565 *st7565 = to_st7565(lcd);
	int *duty = &st7565->settings.duty;
	int limit;

	if (!*duty)
		for (limit = commons; *duty <= min(commons, ROWS); limit++)
			*duty = stnlcd_choice_up_to(lcd, duty, limit);

	st7565->drive.request.rows = *duty;
	st7565->drive.graphic.commons = *duty - 1;
}

/* The sheets allow a stage of the chip's own only together with all that follow it. */
static int choose_circuits(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *settings = stnlcd_drive_settings_of(lcd);
	struct st7565 *st7565 = to_st7565(lcd);
	const bool *outside = settings->external_divider ? &settings->external_divider :
							   &settings->external_regulator;

	if (*outside && settings->booster)
		return stnlcd_refuse(lcd, -EINVAL, "%s is allowed only with sitronix,booster 0\n",
				     stnlcd_name(lcd, outside));

	st7565->drive.has_regulator = !*outside;
	st7565->circuits = (settings->booster ? POWER_BOOSTER : 0) |
			   (*outside ? 0 : POWER_REGULATOR) |
			   (settings->external_divider ? 0 : POWER_DIVIDER);

	return 0;
}

/* The duty of such a node is a guess, and at a lower one the columns get more of the drive. */
static void note_unnamed_rows(struct stnlcd *lcd)
{
	const struct stnlcd_drive *drive = to_stnlcd_drive(lcd);
	const struct stnlcd_drive_settings *settings = &drive->settings;
	int bias = bias_at(duties[0], settings->bias == bias_of(lcd, true));
	int mv = drive->request.limits->drive_mv(settings->regulator_ratio, settings->contrast);
	int limit_mv = stnlcd_column_limit_mv(&drive->request, bias);

	if (chip_of(lcd)->height || stnlcd_is_named(lcd, &drive->graphic.settings.height) ||
	    stnlcd_is_named(lcd, &to_st7565(lcd)->settings.duty))
		return;

	if (drive->has_regulator && mv > limit_mv)
		dev_notice(stnlcd_parent(lcd),
			   "if the glass has 32 rows or fewer, a drive of %d mV is above the %d mV that the chip's columns allow; give its rows in sitronix,height (height= on a Pi)\n",
			   mv, limit_mv);
}

static int st7565_init(struct stnlcd *lcd)
{
	const struct st7565_chip *chip = chip_of(lcd);
	struct st7565 *st7565 = to_st7565(lcd);
	int err;

	if (chip->width)
		apply_module(lcd, chip);
	settle_duty(lcd);
	st7565->drive.request.limits = chip->limits;

	if (st7565->settings.temperature_coefficient)
		st7565->sends_extras = chip->width ||
			stnlcd_is_named(lcd, &st7565->settings.temperature_coefficient);

	err = choose_circuits(lcd) ?: stnlcd_drive_init(lcd);
	if (!err)
		note_unnamed_rows(lcd);

	return err;
}

static int st7565_check(struct stnlcd *lcd)
{
	const int *bias = &stnlcd_drive_settings_of(lcd)->bias;

	if (*bias != bias_of(lcd, true) && *bias != bias_of(lcd, false))
		return stnlcd_refuse(lcd, -EINVAL,
				     "%s is %d; allowed at sitronix,duty %d: 1/%d 1/%d\n",
				     stnlcd_name(lcd, bias), *bias, to_st7565(lcd)->settings.duty,
				     bias_of(lcd, true), bias_of(lcd, false));

	return stnlcd_drive_check(lcd);
}

static void st7565_check_status(struct stnlcd *lcd)
{
	struct stnlcd_bus *bus = lcd->bus;
	int status;

	if (!bus->read_status || to_st7565(lcd)->identified || bus->error)
		return;

	status = bus->read_status(bus);
	if (status < 0)
		return;
	to_st7565(lcd)->identified = true;

	if (status & STATUS_ZERO_BITS)
		dev_warn(bus->dev, "status %#04x: no chip answers; check its wiring and supply\n",
			 status);
}

/* The reset is also what drains a UC1701's capacitors. */
static void stop_driving(struct stnlcd *lcd)
{
	to_stnlcd_graphic(lcd)->circuits_stopped = true;
	stnlcd_bus_command(lcd->bus, DISPLAY(0));
	stnlcd_bus_command(lcd->bus, POWER(0));
	stnlcd_bus_command(lcd->bus, SOFTWARE_RESET);

	/* Even a transfer that failed may have got that far. */
	stnlcd_bus_flush(lcd->bus);
	fsleep(SOFTWARE_RESET_US);
}

static void st7565_start(struct stnlcd *lcd)
{
	stop_driving(lcd);

	/* Open data lines read back as the last byte, which must not pass for a status. */
	st7565_check_status(lcd);
}

/* All pixels on with the display off is the sleep mode. No operation ends a test mode. */
static void st7565_wake(struct stnlcd *lcd)
{
	if (stnlcd_is_stale(lcd))
		stnlcd_bus_command(lcd->bus, NO_OPERATION);
	if (!stnlcd_graphic_is_driven(lcd))
		stnlcd_bus_command(lcd->bus, ALL_PIXELS(0));
}

static void set_gain(struct stnlcd *lcd, int gain)
{
	stnlcd_bus_command(lcd->bus, GAIN(gain));
}

static void set_contrast(struct stnlcd *lcd, int contrast)
{
	stnlcd_bus_command_with(lcd->bus, CONTRAST, contrast, 0);
}

/* The chip scans from its first COM pad, wherever the glass begins. */
static void st7565_set_start_line(struct stnlcd *lcd, unsigned int line)
{
	line += ROWS - to_stnlcd_graphic(lcd)->settings.com_offset;
	stnlcd_bus_command(lcd->bus, START_LINE(line % ROWS));
}

/* Sends the settings that only one member of the family has, or else their defaults. */
static void send_extras(struct stnlcd *lcd, bool defaults)
{
	struct st7565 *st7565 = to_st7565(lcd);
	int ppm = st7565->settings.temperature_coefficient;
	int lines = st7565->settings.line_inversion;

	st7565->sends_extras |= lines || (ppm && ppm != STEEP_PPM);
	if (!st7565->sends_extras)
		return;

	if (ppm)
		stnlcd_bus_command_with(lcd->bus, PROGRAM_CONTROL, PROGRAM_PLAIN |
					(defaults || ppm == STEEP_PPM ? PROGRAM_STEEP : 0),
					PROGRAM_PLAIN);
	else if (lines && !defaults)
		stnlcd_bus_command_with(lcd->bus, LINE_INVERSION, lines - 1, 0);
	else
		stnlcd_bus_command(lcd->bus, FRAME_INVERSION);
}

/* All but gain and contrast, whose order matters. It is a few bytes, and none of them blinks. */
static void send_settings(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *drive = stnlcd_drive_settings_of(lcd);
	const struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	struct stnlcd_bus *bus = lcd->bus;

	stnlcd_bus_command(bus, REVERSE_SEGMENTS(graphic->reverse_segments));
	stnlcd_bus_command(bus, REVERSE_COMMONS(graphic->reverse_commons));
	stnlcd_bus_command(bus, INVERT(stnlcd_graphic_chip_is_inverted(lcd)));
	stnlcd_bus_command(bus, LOWER_BIAS(drive->bias == bias_of(lcd, true)));
	stnlcd_bus_command_with(bus, BOOSTER, booster_codes[drive->booster], 0);
	send_extras(lcd, false);
}

static void st7565_configure(struct stnlcd *lcd)
{
	const bool *all_pixels_on = &to_st7565(lcd)->settings.all_pixels_on;

	send_settings(lcd);
	stnlcd_drive_configure(lcd, set_gain, set_contrast);

	/* With the display off it would mean sleep, so then st7565_power_up() sends it. */
	if (!stnlcd_is_stale(lcd) && lcd->power == STNLCD_ON && stnlcd_changed(lcd, all_pixels_on))
		stnlcd_bus_command(lcd->bus, ALL_PIXELS(*all_pixels_on));
}

static void st7565_power_up(struct stnlcd *lcd)
{
	const struct st7565 *st7565 = to_st7565(lcd);
	struct stnlcd_bus *bus = lcd->bus;
	bool is_driven = stnlcd_graphic_is_driven(lcd);
	u8 stage, running = 0;

	/* Booster, regulator, divider. Stepping a lit glass would blink. */
	for (stage = POWER_BOOSTER; stage && !is_driven; stage >>= 1) {
		running |= st7565->circuits & stage;
		stnlcd_bus_command(bus, POWER(running));
		stnlcd_bus_wait(bus, POWER_STEP_US);
	}
	to_stnlcd_graphic(lcd)->circuits_stopped = !is_driven && bus->error;

	stnlcd_bus_command(bus, POWER(st7565->circuits));
	stnlcd_bus_command(bus, DISPLAY(1));
	stnlcd_bus_command(bus, ALL_PIXELS(st7565->settings.all_pixels_on));
}

/* Puts back what a software reset may have changed. The RAM has kept its picture. */
static void st7565_undo_reset(struct stnlcd *lcd)
{
	struct stnlcd_ram *ram = &to_stnlcd_graphic(lcd)->ram;

	send_settings(lcd);
	set_gain(lcd, stnlcd_drive_settings_of(lcd)->regulator_ratio);
	set_contrast(lcd, stnlcd_drive_settings_of(lcd)->contrast);
	st7565_set_start_line(lcd, ram->start_line);
	ram->at = STNLCD_POINTER_UNKNOWN;
}

static void st7565_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode == STNLCD_ON) {
		st7565_power_up(lcd);
		return;
	}

	stop_driving(lcd);

	/* Whoever comes next may not ask for the extras, and so not undo them. */
	if (mode == STNLCD_OFF)
		send_extras(lcd, true);
	else
		st7565_undo_reset(lcd);
	stnlcd_bus_command(lcd->bus, ALL_PIXELS(1));

	if (mode == STNLCD_OFF && (lcd->supply.logic || lcd->supply.drive))
		stnlcd_bus_wait(lcd->bus, DISCHARGE_US);
}

/* The page is a register of its own. The sheets do not say what half a column joins. */
static unsigned int st7565_address(struct stnlcd_pointer *at, unsigned int page,
				   unsigned int column, u8 *commands)
{
	unsigned int count = 0;

	if (at->page != page)
		commands[count++] = PAGE(page);
	if (at->column != column) {
		commands[count++] = COLUMN_HIGH(column);
		commands[count++] = COLUMN_LOW(column);
	}

	return count;
}

/* The parallel timing is the slowest chip's at 1.8 V, which suits every chip and supply. */
#define ST7565_PORT(_i2c_wiring) {							\
	.wirings = BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_8080) | BIT(STNLCD_6800) |	\
		   (_i2c_wiring),							\
	.queue_size = 2 * COLUMNS,							\
	.spi_max_hz = 20000000,								\
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },					\
	.i2c_address = 0x3c,								\
	.i2c_addresses = 4,								\
	.setup_ns = 20,									\
	.pulse_ns = 360,								\
	.hold_ns = 280,									\
	.read_ns = 360,									\
}

static const struct stnlcd_port st7565_port = ST7565_PORT(0);
static const struct stnlcd_port st7565_i2c_port = ST7565_PORT(BIT(STNLCD_I2C));

/* @_name also names its table of settings and its limits. */
#define ST7565_CHIP(_name, _port)							\
	.graphic = {									\
		.chip = {								\
			.name = #_name,							\
			.size = sizeof(struct st7565),					\
			.surface = &stnlcd_graphic_surface,				\
			.port = &(_port),						\
			.settings = { st7565_glass, stnlcd_drive_table,			\
				      st7565_settings, _name##_settings },		\
			.vendors = stnlcd_vendors,					\
			.logic_outlasts_drive = true,					\
			.supply_us = 1000,						\
			.ready_us = 10000,						\
			.init = st7565_init,						\
			.check = st7565_check,						\
			.start = st7565_start,						\
			.wake = st7565_wake,						\
			.configure = st7565_configure,					\
			.set_power = st7565_set_power,					\
		},									\
		.layout = {								\
			.columns = COLUMNS,						\
			.rows = ROWS,							\
			.planes = 1,							\
			.start_line_bytes = 1,						\
			.address = st7565_address,					\
		},									\
		.inverts = true,							\
		.set_start_line = st7565_set_start_line,				\
	},										\
	.limits = &_name##_limits

static const struct st7565_chip st7565r = { ST7565_CHIP(st7565r, st7565_port) };
static const struct st7565_chip st7567a = { ST7565_CHIP(st7567a, st7565_i2c_port) };
static const struct st7565_chip st7567s = { ST7565_CHIP(st7567s, st7565_i2c_port) };
static const struct st7565_chip uc1701x = { ST7565_CHIP(uc1701x, st7565_port) };

static const struct st7565_chip dogm132 = {
	ST7565_CHIP(st7565r, st7565_port),
	.width = 132, .height = 32, .segment_remap = true,
	.drive = { .contrast = 31, .gain = 3, .bias = 6, .booster = 4 },
};

static const struct st7565_chip dogm128 = {
	ST7565_CHIP(st7565r, st7565_port),
	.width = 128, .height = 64, .col_offset = 4, .segment_remap = true,
	.drive = { .contrast = 24, .gain = 7, .bias = 9, .booster = 4 },
};

static const struct st7565_chip dogs102 = {
	ST7565_CHIP(uc1701x, st7565_port),
	.width = 102, .height = 64, .col_offset = 30, .segment_remap = true,
	.drive = { .contrast = 16, .gain = 7, .bias = 9, .booster = 7 },
};

/*
 * The sheet's example scans the other way, and draws nothing; working drivers all
 * mirror it. Its contrast of 63 gives 7.35 V, where the sheet's table asks for 6 V.
 */
static const struct st7565_chip nhd_c12832 = {
	ST7565_CHIP(st7565r, st7565_port),
	.width = 128, .height = 32, .com_invdir = true,
	.drive = { .contrast = 33, .gain = 1, .bias = 6, .booster = 3 },
};

static const struct st7565_chip gfx_hat = {
	ST7565_CHIP(st7567a, st7565_port),
	.width = 128, .height = 64, .com_invdir = true,
	.drive = { .contrast = 58, .gain = 3, .bias = 7, .booster = 4 },
};

static const struct of_device_id st7565_of_match[] = {
	{ .compatible = "displayvisions,dogm132-5", .data = &dogm132.graphic.chip },
	{ .compatible = "displayvisions,dogm128-6", .data = &dogm128.graphic.chip },
	{ .compatible = "displayvisions,dogs102-6", .data = &dogs102.graphic.chip },
	{ .compatible = "newhaven,nhd-c12832a1z", .data = &nhd_c12832.graphic.chip },
	{ .compatible = "pimoroni,gfx-hat", .data = &gfx_hat.graphic.chip },
	{ .compatible = "sitronix,st7565r", .data = &st7565r.graphic.chip },
	{ .compatible = "sitronix,st7567a", .data = &st7567a.graphic.chip },
	{ .compatible = "sitronix,st7567s", .data = &st7567s.graphic.chip },
	{ .compatible = "ultrachip,uc1701x", .data = &uc1701x.graphic.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);

static const struct spi_device_id st7565_spi_ids[] = {
	{ .name = "dogm132-5" },
	{ .name = "dogm128-6" },
	{ .name = "dogs102-6" },
	{ .name = "nhd-c12832a1z" },
	{ .name = "gfx-hat" },
	{ .name = "st7565r" },
	{ .name = "st7567a" },
	{ .name = "st7567s" },
	{ .name = "uc1701x" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565_spi_ids);

static const struct i2c_device_id st7565_i2c_ids[] = {
	{ .name = "st7567a" },
	{ .name = "st7567s" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7565_i2c_ids);

static struct stnlcd_driver st7565_driver = {
	.name = "st7565",
	.of_match = st7565_of_match,
	.spi_ids = st7565_spi_ids,
	.i2c_ids = st7565_i2c_ids,
};
module_stnlcd_driver(st7565_driver);

MODULE_DESCRIPTION("Sitronix ST7565R and ST7567 and UltraChip UC1701 graphic LCD controllers");
MODULE_LICENSE("GPL");
