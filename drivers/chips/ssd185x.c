// SPDX-License-Identifier: GPL-2.0-only
/* Solomon SSD1850 and SSD1851: 128x64 and 128x80 pixels in four grays, and an icon row. */

#include <linux/property.h>
#include <linux/sysfs.h>

#include "ssd18xx.h"

#define COLUMNS			128
#define SSD1850_ROWS		64
#define SSD1851_ROWS		80

#define PALETTE(gray, frame)	(0x88 | (gray) << 1 | (frame) / 2)
#define GRAY_MODE(three, pwm)	(0x90 | (three) << 2 | ((pwm) + 1))
#define STANDBY			0xa8
#define NOISE_REDUCTION		0xf0
#define NOISE_REDUCTION_OFF	0x03
#define TEMPERATURE		0xf1
#define TEMPERATURE_BASE	0x08
#define OSCILLATOR_TRIM		0xf2
#define FRAME_TIMING		0xf6
#define CLOCK_SOURCE		0xf7
#define INTERFACE		0xfd
#define INTERFACE_UNLOCK	0x12
#define INTERFACE_LOCK		0x16

#define GRAYS			4
#define GRAY_FRAMES		4
#define PALETTE_WIDTHS		(GRAYS * GRAY_FRAMES)

struct palette {
	u8 widths[GRAYS][GRAY_FRAMES];
};

/* Each field is named after its attribute. */
struct ssd185x_settings {
	int pwm_steps;
	int frc_frames;
	struct palette gray_palette;
	int oscillator_khz;
	int oscillator_trim;
	int frame_divider;
	bool noise_reduction;
	bool interface_lock;
};

/**
 * struct ssd185x - a display
 * @family: the common part
 * @settings: its own
 * @locked: the last update locked the interface
 * @knows_noise_reduction: the user has turned it off at some time. Only later
 *                         dies have the command, so it is not sent before.
 */
struct ssd185x {
	struct ssd18xx family;
	struct ssd185x_settings settings;
	bool locked;
	bool knows_noise_reduction;
};

static const int ssd1850_biases[] = { 4, 5, 6, 7, 8, 9 };
static const int ssd1851_biases[] = { 4, 5, 6, 7, 8, 9, 10 };
static const int ssd1850_boosters[] = { 0, 2, 3, 4, 5 };
static const int ssd1851_boosters[] = { 0, 2, 3, 4, 5, 6 };
static const int temperatures[] = { 500, 700 };
static const int pwm_steps[] = { 9, 12, 15 };
static const int frc_frames[] = { 3, 4 };
static const int trims[] = { -9, -6, -3, 0, 3, 6, 9, 12 };
static const int oscillators[] = { 0, 59, 75, 94, 113 };

/* The chip's own palette has no grays. One for each entry of pwm_steps. */
static const u32 default_palettes[][GRAYS] = {
	{ 0, 5, 7, 9 }, { 0, 7, 10, 12 }, { 0, 10, 13, 15 },
};

struct frame_timing {
	u8 khz;
	u8 divider;
};

/* What the chip picks by itself: for up to 17, 33, 49, 65 and 81 rows, by pwm_steps. */
static const struct frame_timing default_timings[][ARRAY_SIZE(pwm_steps)] = {
	{ { 59, 5 }, { 94, 6 }, { 59, 3 } },
	{ { 75, 3 }, { 59, 2 }, { 75, 2 } },
	{ { 75, 2 }, { 94, 2 }, { 59, 1 } },
	{ { 94, 2 }, { 59, 1 }, { 75, 1 } },
	{ { 59, 1 }, { 75, 1 }, { 94, 1 } },
};

static_assert(ARRAY_SIZE(default_timings) == SSD1851_ROWS / 16);

static struct ssd185x *to_ssd185x(struct stnlcd *lcd)
{
	return container_of(lcd, struct ssd185x, family.drive.graphic.lcd);
}

static struct frame_timing frame_timing(struct stnlcd *lcd)
{
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	unsigned int band = (stnlcd_drive_rows(lcd) - 2) / 16;
	struct frame_timing timing;

	timing = default_timings[band][stnlcd_code(pwm_steps, settings->pwm_steps)];
	timing.khz = settings->oscillator_khz ?: timing.khz;
	timing.divider = settings->frame_divider ?: timing.divider;

	return timing;
}

static int read_frame_frequency(struct stnlcd *lcd)
{
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	struct frame_timing timing = frame_timing(lcd);

	return DIV_ROUND_CLOSEST(timing.khz * 10 * (100 + settings->oscillator_trim),
				 stnlcd_drive_rows(lcd) * timing.divider * settings->pwm_steps);
}

static int refuse_palette(struct stnlcd *lcd, int err)
{
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;

	return stnlcd_refuse(lcd, err,
			     "%s does not fit; allowed: %d or %d widths from 0 to %s, %d\n",
			     stnlcd_name(lcd, &settings->gray_palette), GRAYS, PALETTE_WIDTHS,
			     stnlcd_name(lcd, &settings->pwm_steps), settings->pwm_steps);
}

/* Takes one width a gray, or one for each frame of each gray. */
static int palette_set(struct stnlcd *lcd, const u32 *widths, int count)
{
	struct palette *palette = &to_ssd185x(lcd)->settings.gray_palette;
	unsigned int i;

	if (count != GRAYS && count != PALETTE_WIDTHS)
		return refuse_palette(lcd, -EINVAL);

	/* ssd185x_check() refuses what is too wide. */
	for (i = 0; i < PALETTE_WIDTHS; i++)
		palette->widths[i / GRAY_FRAMES][i % GRAY_FRAMES] =
			min_t(u32, widths[i * count / PALETTE_WIDTHS], U8_MAX);

	return 0;
}

static int palette_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	u32 widths[PALETTE_WIDTHS];
	unsigned int count = 0;
	char *word;

	while ((word = strsep(&text, " ,\t\r\n"))) {
		if (*word && (count == PALETTE_WIDTHS || kstrtou32(word, 10, &widths[count++])))
			return refuse_palette(lcd, -EINVAL);
	}

	return palette_set(lcd, widths, count);
}

static int palette_load(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	int count = device_property_count_u32(stnlcd_parent(lcd), setting->property);
	u32 widths[PALETTE_WIDTHS];

	if (count < 1 || count > PALETTE_WIDTHS ||
	    device_property_read_u32_array(stnlcd_parent(lcd), setting->property, widths, count))
		return refuse_palette(lcd, -EINVAL);

	return palette_set(lcd, widths, count);
}

static int palette_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	u8 (*palette)[GRAY_FRAMES] = to_ssd185x(lcd)->settings.gray_palette.widths;
	unsigned int gray, frame, frames = 1;
	int len = 0;

	for (gray = 0; gray < GRAYS; gray++)
		if (memchr_inv(palette[gray], palette[gray][0], GRAY_FRAMES))
			frames = GRAY_FRAMES;

	for (gray = 0; gray < GRAYS; gray++)
		for (frame = 0; frame < frames; frame++)
			len += sysfs_emit_at(buf, len, "%u ", palette[gray][frame]);
	buf[len - 1] = '\n';

	return len;
}

#define stnlcd_palette_field	struct palette

static const struct stnlcd_type stnlcd_palette = {
	.parse = palette_parse,
	.load = palette_load,
	.print = palette_print,
};

STNLCD_GLASS_TABLE(ssd1850_glass, COLUMNS, SSD18XX_MIN_ROWS, SSD1850_ROWS, SSD1850_ROWS);
STNLCD_GLASS_TABLE(ssd1851_glass, COLUMNS, SSD18XX_MIN_ROWS, SSD1851_ROWS, SSD1851_ROWS);

static const struct stnlcd_setting ssd185x_settings[] = {
	{ STNLCD_GAIN(SSD185X_MAX_GAIN) },
	{ STNLCD_EXTERNAL(gain) },
	{ STNLCD_EXTERNAL(reference) },
	{ SSD18XX_TEMPERATURE, STNLCD_CHOICES(temperatures) },
	{ STNLCD_BOTH(ssd185x, pwm_steps, "solomon,pwm-steps", number), STNLCD_CHOICES(pwm_steps),
	  .initial = 9 },
	{ STNLCD_BOTH(ssd185x, frc_frames, "solomon,frc-frames", number),
	  STNLCD_CHOICES(frc_frames), .initial = 3 },
	{ STNLCD_BOTH(ssd185x, gray_palette, "solomon,gray-palette", palette) },
	{ STNLCD_BOTH(ssd185x, oscillator_khz, "solomon,oscillator-khz", number),
	  STNLCD_CHOICES(oscillators) },
	{ STNLCD_BOTH(ssd185x, oscillator_trim, "solomon,oscillator-trim", number),
	  STNLCD_CHOICES(trims) },
	{ STNLCD_BOTH(ssd185x, frame_divider, "solomon,frame-divider", number), .max = 8 },
	{ STNLCD_READING(frame_frequency, read_frame_frequency) },
	{ STNLCD_BOTH(ssd185x, noise_reduction, "solomon,no-noise-reduction", flag), .initial = 1 },
	{ STNLCD_BOTH(ssd185x, interface_lock, "solomon,interface-lock", flag) },
	{ }
};

static const struct stnlcd_setting ssd1850_settings[] = {
	{ STNLCD_BIAS(ssd1850_biases) },
	{ STNLCD_BOOSTER(ssd1850_boosters) },
	{ }
};

static const struct stnlcd_setting ssd1851_settings[] = {
	{ STNLCD_BIAS(ssd1851_biases) },
	{ STNLCD_BOOSTER(ssd1851_boosters) },
	{ }
};

static int ssd185x_init(struct stnlcd *lcd)
{
	const struct stnlcd_drive_settings *drive = stnlcd_drive_settings_of(lcd);
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	u8 circuits = drive->booster ? SSD18XX_POWER_BOOSTER : 0;
	int err;

	/* An outside supply with an outside divider leaves the regulator nothing to do. */
	if (!drive->external_regulator && (drive->booster || !drive->external_divider))
		circuits |= SSD18XX_POWER_REGULATOR;

	err = ssd18xx_init(lcd, circuits);
	if (err)
		return err;

	if (stnlcd_is_named(lcd, &settings->gray_palette))
		return 0;

	return palette_set(lcd, default_palettes[stnlcd_code(pwm_steps, settings->pwm_steps)],
			   GRAYS);
}

static int ssd185x_check(struct stnlcd *lcd)
{
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	unsigned int gray, frame;

	/* A pulse wider than the step count drives nothing at all. */
	for (gray = 0; gray < GRAYS; gray++)
		for (frame = 0; frame < GRAY_FRAMES; frame++)
			if (settings->gray_palette.widths[gray][frame] > settings->pwm_steps)
				return refuse_palette(lcd, -ERANGE);

	return ssd18xx_check(lcd);
}

static void ssd185x_begin(struct stnlcd *lcd)
{
	if (stnlcd_is_stale(lcd) || to_ssd185x(lcd)->locked)
		stnlcd_bus_command_with(lcd->bus, INTERFACE, INTERFACE_UNLOCK,
					SSD18XX_UPDATE_FILLER);
}

static void ssd185x_end(struct stnlcd *lcd)
{
	struct ssd185x *ssd185x = to_ssd185x(lcd);

	ssd185x->locked = ssd185x->settings.interface_lock;
	if (ssd185x->locked)
		stnlcd_bus_command_with(lcd->bus, INTERFACE, INTERFACE_LOCK, SSD18XX_UPDATE_FILLER);
}

static void configure_grays(struct stnlcd *lcd)
{
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	unsigned int gray, frame;

	for (gray = 0; gray < GRAYS && stnlcd_changed(lcd, &settings->gray_palette); gray++) {
		const u8 *widths = settings->gray_palette.widths[gray];

		for (frame = 0; frame < GRAY_FRAMES; frame += 2)
			stnlcd_bus_command_with(lcd->bus, PALETTE(gray, frame),
						widths[frame + 1] << 4 | widths[frame], 0);
	}

	if (stnlcd_changed(lcd, &settings->pwm_steps) || stnlcd_changed(lcd, &settings->frc_frames))
		stnlcd_bus_command(lcd->bus,
				   GRAY_MODE(settings->frc_frames == 3,
					     stnlcd_code(pwm_steps, settings->pwm_steps)));
}

static void configure_clock(struct stnlcd *lcd)
{
	const struct ssd18xx_settings *family = &to_ssd18xx(lcd)->settings;
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	struct frame_timing timing = frame_timing(lcd);
	struct stnlcd_bus *bus = lcd->bus;

	if (stnlcd_changed(lcd, &family->external_clock))
		stnlcd_bus_command_with(bus, CLOCK_SOURCE, family->external_clock, 0);
	if (stnlcd_changed(lcd, &settings->oscillator_trim))
		stnlcd_bus_command_with(bus, OSCILLATOR_TRIM,
					stnlcd_code(trims, settings->oscillator_trim), 0);
	if (stnlcd_changed(lcd, &settings->oscillator_khz) ||
	    stnlcd_changed(lcd, &settings->frame_divider) ||
	    stnlcd_changed(lcd, &settings->pwm_steps))
		stnlcd_bus_command_with(bus, FRAME_TIMING,
					(stnlcd_code(oscillators, timing.khz) - 1) << 3 |
					(timing.divider - 1), 0);
}

static void ssd185x_configure(struct stnlcd *lcd)
{
	struct ssd185x *ssd185x = to_ssd185x(lcd);
	const struct ssd18xx_settings *family = &to_ssd18xx(lcd)->settings;
	const struct ssd185x_settings *settings = &to_ssd185x(lcd)->settings;
	int temperature = stnlcd_code(temperatures, family->temperature_coefficient);
	const int *booster = &stnlcd_drive_settings_of(lcd)->booster;
	struct stnlcd_bus *bus = lcd->bus;

	ssd18xx_configure(lcd);
	configure_grays(lcd);
	configure_clock(lcd);

	/* Only the capacitors tell 2x from 3x. */
	if (stnlcd_changed(lcd, booster) && *booster)
		stnlcd_bus_command(bus, SSD18XX_BOOSTER(max(*booster - 3, 0)));

	ssd185x->knows_noise_reduction |= !settings->noise_reduction;
	if (stnlcd_changed(lcd, &settings->noise_reduction) && ssd185x->knows_noise_reduction)
		stnlcd_bus_command_with(bus, NOISE_REDUCTION,
					settings->noise_reduction ? 0 : NOISE_REDUCTION_OFF, 0);

	if (stnlcd_changed(lcd, &family->temperature_coefficient))
		stnlcd_bus_command_with(bus, TEMPERATURE, TEMPERATURE_BASE | temperature,
					TEMPERATURE_BASE);
}

static void ssd185x_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode == STNLCD_ON)
		ssd18xx_power_up(lcd);
	else
		ssd18xx_power_down(lcd, mode == STNLCD_STANDBY ? STANDBY : SSD18XX_SLEEP);
}

/* The parallel timing is the sheet's for 1.8 V, which suits every supply. */
static const struct stnlcd_port ssd185x_port = {
	.wirings = SSD18XX_WIRINGS,
	.queue_size = SSD18XX_QUEUE_SIZE(2 * COLUMNS, SSD1851_ROWS),
	.spi_max_hz = 15000000,
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },
	.count_command = SSD18XX_DATA_LENGTH,
	.paired_data = true,
	.select_times_cycle = true,
	.setup_ns = 15,
	.pulse_ns = 45,
	.hold_ns = 40,
	.read_ns = 120,
};

#define SSD185X_CHIP(_name, _rows, _status, _other_icon_page) {				\
	.graphic = {									\
		.chip = {								\
			.name = #_name,							\
			.size = sizeof(struct ssd185x),					\
			.surface = &stnlcd_graphic_surface,				\
			.port = &ssd185x_port,						\
			.settings = { _name##_glass, stnlcd_drive_table, ssd18xx_settings,	\
				      ssd185x_settings, _name##_settings },		\
			.vendors = stnlcd_vendors,					\
			.power_modes = BIT(STNLCD_STANDBY),				\
			.supply_us = 1000,						\
			.ready_us = 1000,						\
			.init = ssd185x_init,						\
			.check = ssd185x_check,						\
			.begin = ssd185x_begin,						\
			.end = ssd185x_end,						\
			.start = ssd18xx_start,						\
			.wake = ssd18xx_wake,						\
			.configure = ssd185x_configure,					\
			.set_power = ssd185x_set_power,					\
		},									\
		.layout = {								\
			.columns = COLUMNS,						\
			.rows = _rows,							\
			.planes = 2,							\
			.start_line_bytes = 2,						\
			.address = ssd18xx_address,					\
		},									\
		.inverts = true,							\
		.mirrors_in_window = true,						\
		.other_icon_page = _other_icon_page,					\
		.set_start_line = ssd18xx_set_start_line,				\
	},										\
	.limits = &_name##_limits,							\
	.status = _status,								\
}

/* The sheet names only the SSD1851's icon page, which the SSD1850 may share. */
static const struct ssd18xx_chip ssd1850 =
	SSD185X_CHIP(ssd1850, SSD1850_ROWS, 0x08, SSD1851_ROWS / STNLCD_PAGE_ROWS);
static const struct ssd18xx_chip ssd1851 = SSD185X_CHIP(ssd1851, SSD1851_ROWS, 0x09, 0);

static const struct of_device_id ssd185x_of_match[] = {
	{ .compatible = "solomon,ssd1850", .data = &ssd1850.graphic.chip },
	{ .compatible = "solomon,ssd1851", .data = &ssd1851.graphic.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd185x_of_match);

static const struct spi_device_id ssd185x_spi_ids[] = {
	{ .name = "ssd1850" },
	{ .name = "ssd1851" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd185x_spi_ids);

static struct stnlcd_driver ssd185x_driver = {
	.name = "ssd185x",
	.of_match = ssd185x_of_match,
	.spi_ids = ssd185x_spi_ids,
};
module_stnlcd_driver(ssd185x_driver);

MODULE_DESCRIPTION("Solomon SSD1850 and SSD1851 graphic LCD controllers");
MODULE_LICENSE("GPL");
