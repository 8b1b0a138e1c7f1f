// SPDX-License-Identifier: GPL-2.0-only
/* Solomon SSD1809: 160x64 pixels and an icon row. */

#include "../core/driver.h"
#include "../graphic/graphic.h"
#include "vendors.h"

#define STNLCD_VENDOR		"solomon,"

#define COLUMNS			160
#define ROWS			64
#define MAX_CONTRAST		15

#define PAGE(page)		(0x00 | (page))
#define FIRST_COM		0x09
#define CONTRAST(level)		(0x10 | (level))
#define REVERSE_SEGMENTS(on)	(0x22 | (on))
#define REVERSE_COMMONS(on)	(0x24 | (on))
#define COLUMN_MSB(bit)		(0x26 | (bit))
#define DISPLAY(on)		(0x28 | (on))
#define GENERATOR(on)		(0x2a | (on))
#define REGULATOR(on)		(0x2c | (on))
#define DIVIDER(on)		(0x2e | (on))
#define EXTERNAL_CONTRAST(on)	(0x31 - (on))
#define HALF_FREQUENCY(on)	(0x32 | (on))
#define CLEAR_RAM		0x36
#define FULL_DISPLAY(on)	(0x3e | (on))
#define START_LINE		0x40
#define MASKED_PAGES		0x41
#define LOGICAL_MASK(on)	(0x42 | (on))
#define MASK_PAGES(on)		(0x44 | (on))
#define MASK_ICONS(on)		(0x46 | (on))
#define ICON_MODE(mode)		(0x64 | (mode))
#define NOP			0x68
#define MULTIPLEX		0x6a
#define MULTIPLEX_CHARACTERS	BIT(7)
#define FRAME_DIVIDER		0x6b
#define TEMPERATURE(on)		(0x6c | 3 * (on))
#define REGULATED_CONVERTER(on)	(0x74 | (on))
#define EXTERNAL_CLOCK(on)	(0x7a | (on))
#define OSCILLATOR(on)		(0x7e | (on))
#define COLUMN_LOW(column)	(0x80 | ((column) & 0x7f))

#define ICON_PAGE		(ROWS / STNLCD_PAGE_ROWS)

/* A legal argument of every two-byte command, and a page address when alone. */
#define FILLER			0x00

/* The character mode puts a gap between lines of 16 rows. */
#define CHARACTER_ROWS		16
#define CHARACTER_GAP		2

/* Scanned rows times the divider after reset, which gives 64 Hz from 50 kHz. */
#define RESET_FRAME_DIVIDER	6
#define RESET_FRAME_LENGTH	((ROWS + 1) * RESET_FRAME_DIVIDER)
#define MAX_FRAME_DIVIDER	16

/* The most that VCC, the booster's output, may work at. */
#define MAX_BOOSTER_MV		16500

/* For the drive voltages to rise before the glass is lit. */
#define POWER_UP_US		50000

/* Each field is named after its attribute or property. */
struct ssd1809_settings {
	int character_lines;
	int contrast;
	int bias;
	int booster;
	bool regulated_converter;
	bool external_regulator;
	bool external_divider;
	bool external_contrast;
	bool external_clock;
	int temperature_coefficient;
	int frame_divider;
	bool half_frequency;
	int icon_mode;
	bool icon_mask;
	DECLARE_BITMAP(page_mask, ICON_PAGE);
	int page_mask_mode;
};

struct ssd1809 {
	struct stnlcd_graphic graphic;
	struct ssd1809_settings settings;
};

static const int biases[] = { 5, 7, 8, 9 };
static const u8 bias_commands[] = { 0x3d, 0x39, 0x3c, 0x38 };
static const int boosters[] = { 0, 2, 3, 4, 5 };
static const u8 booster_commands[] = { NOP, 0x0a, 0x0b, 0x20, 0x21 };
static const int temperatures[] = { 0, 3500 };
static const char * const icon_modes[] = { "A", "B", "C", "D" };
static const char * const mask_modes[] = { "physical", "logical" };

static struct ssd1809_settings *settings_of(struct stnlcd *lcd)
{
	return &container_of(lcd, struct ssd1809, graphic.lcd)->settings;
}

static bool has_contrast(struct stnlcd *lcd)
{
	return !settings_of(lcd)->external_regulator && !settings_of(lcd)->external_contrast;
}

static int read_max_contrast(struct stnlcd *lcd)
{
	return MAX_CONTRAST;
}

STNLCD_GLASS_TABLE(ssd1809_glass, COLUMNS, 1, ROWS, ROWS + 1);

static const struct stnlcd_setting ssd1809_settings[] = {
	{ STNLCD_FIXED(ssd1809, character_lines, "solomon,character-lines", number),
	  .min = 1, .max = 3 },
	{ STNLCD_BOTH(ssd1809, contrast, "solomon,contrast", number), .max = MAX_CONTRAST,
	  .initial = 8, .exists = has_contrast },
	{ STNLCD_READING(max_contrast, read_max_contrast), .exists = has_contrast },
	{ STNLCD_BOTH(ssd1809, bias, "solomon,bias", bias), STNLCD_CHOICES(biases), .initial = 9 },
	{ STNLCD_FIXED(ssd1809, booster, "solomon,booster", number), STNLCD_CHOICES(boosters),
	  .initial = 4 },
	{ STNLCD_FIXED(ssd1809, regulated_converter, "solomon,regulated-converter", flag) },
	{ STNLCD_FIXED(ssd1809, external_regulator, "solomon,external-regulator", flag) },
	{ STNLCD_FIXED(ssd1809, external_divider, "solomon,external-divider", flag) },
	{ STNLCD_FIXED(ssd1809, external_contrast, "solomon,external-contrast", flag) },
	{ STNLCD_FIXED(ssd1809, external_clock, "solomon,external-clock", flag) },
	{ STNLCD_BOTH(ssd1809, temperature_coefficient, "solomon,temperature-coefficient", number),
	  STNLCD_CHOICES(temperatures) },
	{ STNLCD_BOTH(ssd1809, frame_divider, "solomon,frame-divider", number),
	  .min = 1, .max = MAX_FRAME_DIVIDER },
	{ STNLCD_BOTH(ssd1809, half_frequency, "solomon,half-frequency", flag) },
	{ STNLCD_BOTH(ssd1809, icon_mode, "solomon,icon-mode", keyword),
	  STNLCD_KEYWORDS(icon_modes), .initial = 2, .exists = stnlcd_graphic_has_icons },
	{ STNLCD_LIVE(ssd1809, icon_mask, flag), .exists = stnlcd_graphic_has_icons },
	{ STNLCD_LIST(ssd1809, page_mask, ICON_PAGE) },
	{ STNLCD_LIVE(ssd1809, page_mask_mode, keyword), STNLCD_KEYWORDS(mask_modes) },
	{ }
};

/* The COM pads that are scanned, without the icon row. */
static int scanned_rows(struct stnlcd *lcd)
{
	int lines = settings_of(lcd)->character_lines;

	if (lines)
		return lines * (CHARACTER_ROWS + CHARACTER_GAP) - CHARACTER_GAP;

	return stnlcd_graphic_com_rows(lcd);
}

static int fit_character_lines(struct stnlcd *lcd)
{
	struct stnlcd_graphic_settings *glass = &to_stnlcd_graphic(lcd)->settings;
	const struct ssd1809_settings *settings = settings_of(lcd);
	int height = settings->character_lines * CHARACTER_ROWS;

	if (glass->height && glass->height != height)
		return stnlcd_refuse(lcd, -EINVAL,
				     "solomon,height is %d; allowed with solomon,character-lines %d: %d\n",
				     glass->height, settings->character_lines, height);
	if (glass->com_offset + scanned_rows(lcd) > ROWS)
		return stnlcd_refuse(lcd, -ERANGE,
				     "solomon,com-offset is %d; allowed with solomon,character-lines %d: 0 to %d\n",
				     glass->com_offset, settings->character_lines,
				     ROWS - scanned_rows(lcd));

	glass->height = height;

	return 0;
}

static int ssd1809_init(struct stnlcd *lcd)
{
	struct ssd1809_settings *settings = settings_of(lcd);
	int vdd_mv = stnlcd_supply_mv(lcd->supply.logic);

	stnlcd_limit_booster(lcd, &settings->booster, vdd_mv < 0 ? STNLCD_USUAL_SUPPLY_MV : vdd_mv,
			     MAX_BOOSTER_MV);

	if (settings->regulated_converter && !settings->booster)
		return stnlcd_refuse(lcd, -EINVAL,
				     "solomon,regulated-converter is allowed only with solomon,booster 2 to 5\n");

	/* The icon modes drive the glass from VDD, which no outside voltage may meet. */
	if (stnlcd_graphic_has_icons(lcd) && settings->booster && !settings->external_divider)
		lcd->power_modes |= BIT(STNLCD_ICONS);

	if (!settings->frame_divider)
		settings->frame_divider = min(DIV_ROUND_CLOSEST(RESET_FRAME_LENGTH,
								scanned_rows(lcd) + 1),
					      MAX_FRAME_DIVIDER);

	return settings->character_lines ? fit_character_lines(lcd) : 0;
}

static int ssd1809_check(struct stnlcd *lcd)
{
	const struct ssd1809_settings *settings = settings_of(lcd);

	if (settings->temperature_coefficient && settings->external_regulator)
		return stnlcd_refuse(lcd, -EINVAL,
				     "%s is %d; allowed with solomon,external-regulator: 0\n",
				     stnlcd_name(lcd, &settings->temperature_coefficient),
				     settings->temperature_coefficient);

	return 0;
}

/* On SPI a byte takes effect only when the next one arrives. */
static void ssd1809_push(struct stnlcd *lcd)
{
	if (lcd->bus->wiring == STNLCD_SPI_4WIRE)
		stnlcd_bus_command(lcd->bus, NOP);
}

static void ssd1809_start(struct stnlcd *lcd)
{
	stnlcd_bus_command(lcd->bus, DISPLAY(0));
}

static void ssd1809_wake(struct stnlcd *lcd)
{
	stnlcd_bus_command(lcd->bus, EXTERNAL_CLOCK(settings_of(lcd)->external_clock));
	stnlcd_bus_command(lcd->bus, OSCILLATOR(1));
}

static void configure_wiring(struct stnlcd *lcd)
{
	const struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	const struct stnlcd_graphic_settings *glass = &graphic->settings;
	const struct ssd1809_settings *settings = settings_of(lcd);
	struct stnlcd_bus *bus = lcd->bus;

	stnlcd_bus_command_with(bus, MULTIPLEX, settings->character_lines ?
				MULTIPLEX_CHARACTERS | (settings->character_lines - 1) :
				scanned_rows(lcd) - 1, FILLER);
	stnlcd_bus_command_with(bus, FIRST_COM, glass->com_offset, FILLER);
	stnlcd_bus_command(bus, REVERSE_SEGMENTS(graphic->reverse_segments));
	stnlcd_bus_command(bus, REVERSE_COMMONS(graphic->reverse_commons));
	stnlcd_bus_command(bus, booster_commands[stnlcd_code(boosters, settings->booster)]);
	stnlcd_bus_command(bus, REGULATED_CONVERTER(settings->regulated_converter));
	stnlcd_bus_command(bus, EXTERNAL_CONTRAST(settings->external_contrast));

	/* Half an address may have left the column past the RAM; see ssd1809_clear(). */
	stnlcd_bus_command(bus, COLUMN_MSB(0));
}

/* The icon modes take no less time for fewer rows, so they undo what the divider adds for that. */
static int divider_in(struct stnlcd *lcd, enum stnlcd_power mode)
{
	int divider = settings_of(lcd)->frame_divider;

	if (mode != STNLCD_ICONS)
		return divider;

	return max(divider * (scanned_rows(lcd) + 1) / (ROWS + 1),
		   min(divider, RESET_FRAME_DIVIDER));
}

static void set_divider(struct stnlcd *lcd, enum stnlcd_power mode)
{
	stnlcd_bus_command_with(lcd->bus, FRAME_DIVIDER, divider_in(lcd, mode) - 1, FILLER);
}

static void ssd1809_configure(struct stnlcd *lcd)
{
	const struct ssd1809_settings *settings = settings_of(lcd);
	struct stnlcd_bus *bus = lcd->bus;

	if (stnlcd_is_stale(lcd))
		configure_wiring(lcd);

	if (stnlcd_changed(lcd, &settings->contrast))
		stnlcd_bus_command(bus, CONTRAST(settings->contrast));
	if (stnlcd_changed(lcd, &settings->bias))
		stnlcd_bus_command(bus, bias_commands[stnlcd_code(biases, settings->bias)]);
	if (stnlcd_changed(lcd, &settings->temperature_coefficient))
		stnlcd_bus_command(bus, TEMPERATURE(!!settings->temperature_coefficient));
	if (stnlcd_changed(lcd, &settings->frame_divider))
		set_divider(lcd, lcd->power);
	if (stnlcd_changed(lcd, &settings->half_frequency))
		stnlcd_bus_command(bus, HALF_FREQUENCY(settings->half_frequency));
	if (stnlcd_changed(lcd, &settings->icon_mode))
		stnlcd_bus_command(bus, ICON_MODE(settings->icon_mode));
	if (stnlcd_changed(lcd, &settings->icon_mask))
		stnlcd_bus_command(bus, MASK_ICONS(settings->icon_mask));
	if (stnlcd_changed(lcd, &settings->page_mask_mode))
		stnlcd_bus_command(bus, LOGICAL_MASK(settings->page_mask_mode));
	if (stnlcd_changed(lcd, settings->page_mask)) {
		stnlcd_bus_command_with(bus, MASKED_PAGES, *settings->page_mask, FILLER);
		stnlcd_bus_command(bus, MASK_PAGES(*settings->page_mask != 0));
	}
}

static void ssd1809_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	const struct ssd1809_settings *settings = settings_of(lcd);
	struct stnlcd_bus *bus = lcd->bus;
	bool lit = stnlcd_is_lit(mode);
	bool on = mode == STNLCD_ON;

	if (!lit)
		stnlcd_bus_command(bus, DISPLAY(0));
	if (mode == STNLCD_ICONS)
		stnlcd_bus_command(bus, FULL_DISPLAY(0));
	if (lcd->power_modes & BIT(STNLCD_ICONS))
		set_divider(lcd, mode);

	stnlcd_bus_command(bus, GENERATOR(on && settings->booster));
	stnlcd_bus_command(bus, REGULATOR(on && !settings->external_regulator));
	stnlcd_bus_command(bus, DIVIDER(lit && !settings->external_divider));

	if (on) {
		stnlcd_bus_command(bus, FULL_DISPLAY(1));
		if (!stnlcd_graphic_is_driven(lcd)) {
			ssd1809_push(lcd);
			stnlcd_bus_wait(bus, POWER_UP_US);
		}
	}
	to_stnlcd_graphic(lcd)->circuits_stopped = !on ||
		(bus->error && !stnlcd_graphic_is_driven(lcd));

	stnlcd_bus_command(bus, lit ? DISPLAY(1) : OSCILLATOR(0));
}

/*
 * The sheet does not say whether the column's top bit is the counter's or a
 * latch of its own, so it is left out only where both would be right.
 */
static unsigned int ssd1809_address(struct stnlcd_pointer *at, unsigned int page,
				    unsigned int column, u8 *commands)
{
	int msb = column >> 7;
	unsigned int count = 0;

	if (at->page != page)
		commands[count++] = PAGE(page);
	if (at->column == column)
		return count;

	if (at->column == STNLCD_UNKNOWN || at->column >> 7 != msb || at->latch != msb)
		commands[count++] = COLUMN_MSB(msb);
	commands[count++] = COLUMN_LOW(column);
	at->latch = msb;

	return count;
}

static void ssd1809_set_start_line(struct stnlcd *lcd, unsigned int line)
{
	stnlcd_bus_command_with(lcd->bus, START_LINE, line, FILLER);
}

/*
 * The command acts on the data byte that follows it. Alone, the filler goes to
 * RAM, so it must not cover a later address, half of which may be past it.
 */
static void ssd1809_clear(struct stnlcd *lcd)
{
	stnlcd_bus_guard(lcd->bus, STNLCD_DATA, 0);
	stnlcd_bus_command(lcd->bus, CLEAR_RAM);
	stnlcd_bus_data(lcd->bus, 0);
	stnlcd_bus_flush(lcd->bus);
}

/* The start line means something else in character mode, and would drag a logical mask along. */
static bool ssd1809_pins_start_line(struct stnlcd *lcd)
{
	const struct ssd1809_settings *settings = settings_of(lcd);

	return settings->character_lines || (*settings->page_mask && settings->page_mask_mode);
}

static const struct stnlcd_port ssd1809_port = {
	.wirings = BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_8080) | BIT(STNLCD_6800),
	.queue_size = COLUMNS,
	.spi_max_hz = 1000000,
	.spi_modes = { SPI_MODE_2, SPI_MODE_1 },
	.setup_ns = 250,
	.pulse_ns = 500,
	.hold_ns = 250,
};

static const struct stnlcd_graphic_chip ssd1809 = {
	.chip = {
		.name = "ssd1809",
		.size = sizeof(struct ssd1809),
		.surface = &stnlcd_graphic_surface,
		.port = &ssd1809_port,
		.settings = { ssd1809_glass, ssd1809_settings },
		.vendors = stnlcd_vendors,
		.supply_us = 1000,
		.ready_us = 1000,
		.init = ssd1809_init,
		.check = ssd1809_check,
		.end = ssd1809_push,
		.start = ssd1809_start,
		.wake = ssd1809_wake,
		.configure = ssd1809_configure,
		.set_power = ssd1809_set_power,
	},
	.layout = {
		.columns = COLUMNS,
		.rows = ROWS,
		.planes = 1,
		.start_line_bytes = 2,
		.address = ssd1809_address,
	},
	.mirrors_in_window = true,
	.set_start_line = ssd1809_set_start_line,
	.clear = ssd1809_clear,
	.pins_start_line = ssd1809_pins_start_line,
};

static const struct of_device_id ssd1809_of_match[] = {
	{ .compatible = "solomon,ssd1809", .data = &ssd1809.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1809_of_match);

static const struct spi_device_id ssd1809_spi_ids[] = {
	{ .name = "ssd1809" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1809_spi_ids);

static struct stnlcd_driver ssd1809_driver = {
	.name = "ssd1809",
	.of_match = ssd1809_of_match,
	.spi_ids = ssd1809_spi_ids,
};
module_stnlcd_driver(ssd1809_driver);

MODULE_DESCRIPTION("Solomon SSD1809 graphic LCD controller");
MODULE_LICENSE("GPL");
