// SPDX-License-Identifier: GPL-2.0-only
/* The settings and commands that the Solomon SSD1828, SSD1850 and SSD1851 have in common. */

#include <linux/delay.h>

#include "ssd18xx.h"

#define COLUMN_LOW(column)	(0x00 | ((column) & 0x0f))
#define COLUMN_HIGH(column)	(0x10 | (column) >> 4)
#define GAIN(index)		(0x20 | (index))
#define POWER(circuits)		(0x28 | (circuits))
#define START_LINE		0x40
#define COM_OFFSET		0x44
#define MULTIPLEX		0x48
#define LINE_INVERSION		0x4c
#define BIAS(denominator)	(0x50 | ((denominator) - 4))
#define CONTRAST		0x81
#define REVERSE_SEGMENTS(on)	(0xa0 | (on))
#define ICON_ROW(on)		(0xa2 | (on))
#define ALL_PIXELS(on)		(0xa4 | (on))
#define INVERT(on)		(0xa6 | (on))
#define START_OSCILLATOR	0xab
#define DISPLAY(on)		(0xae | (on))
#define PAGE(page)		(0xb0 | (page))
#define REVERSE_COMMONS(on)	(0xc0 | (on) << 3)
#define EXIT_POWER_SAVE		0xe1
#define SOFTWARE_RESET		0xe2

#define STATUS_FIXED_BITS	GENMASK(4, 0)
#define STATUS_IS_SSD1851	BIT(0)

#define MIN_INVERSION_LINES	3
#define MAX_INVERSION_LINES	33

/* For each power circuit to settle before the next loads it. */
#define POWER_STEP_US		20000

/* The status has a bit for a reset in progress, but no sheet says how long one takes. */
#define SOFTWARE_RESET_US	2000

const struct stnlcd_setting ssd18xx_settings[] = {
	{ STNLCD_CONTRAST },
	{ STNLCD_EXTERNAL(regulator) },
	{ STNLCD_EXTERNAL(divider) },
	{ STNLCD_BOTH(ssd18xx, line_inversion, "solomon,line-inversion", number),
	  .max = MAX_INVERSION_LINES },
	{ STNLCD_BOTH(ssd18xx, all_pixels_on, "solomon,all-pixels-on", flag) },
	{ STNLCD_FIXED(ssd18xx, external_clock, "solomon,external-clock", flag) },
	{ }
};
EXPORT_SYMBOL_GPL(ssd18xx_settings);

static const struct ssd18xx_chip *chip_of(struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct ssd18xx_chip, graphic.chip);
}

/* @circuits are the SSD18XX_POWER_* bits that the wiring needs, but for the divider. */
int ssd18xx_init(struct stnlcd *lcd, u8 circuits)
{
	struct stnlcd_drive *drive = to_stnlcd_drive(lcd);

	if (!drive->settings.external_divider)
		circuits |= SSD18XX_POWER_DIVIDER;
	to_ssd18xx(lcd)->circuits = circuits;

	drive->has_regulator = circuits & SSD18XX_POWER_REGULATOR;
	drive->request.limits = chip_of(lcd)->limits;
	drive->request.rows = stnlcd_graphic_height(lcd) + stnlcd_graphic_has_icons(lcd);

	return stnlcd_drive_init(lcd);
}
EXPORT_SYMBOL_GPL(ssd18xx_init);

int ssd18xx_check(struct stnlcd *lcd)
{
	const struct ssd18xx_settings *settings = &to_ssd18xx(lcd)->settings;
	int scanned = stnlcd_drive_rows(lcd);
	int lines = settings->line_inversion;

	/* Some rows would never change polarity, and DC ruins the liquid crystal. */
	if (lines && (lines < MIN_INVERSION_LINES || !(scanned % lines)))
		return stnlcd_refuse(lcd, -EINVAL,
				     "%s is %d; allowed: 0, or %d to %d if it does not divide the %d rows\n",
				     stnlcd_name(lcd, &settings->line_inversion), lines,
				     MIN_INVERSION_LINES, MAX_INVERSION_LINES, scanned);

	return stnlcd_drive_check(lcd);
}
EXPORT_SYMBOL_GPL(ssd18xx_check);

static void ssd18xx_check_status(struct stnlcd *lcd)
{
	struct stnlcd_bus *bus = lcd->bus;
	int status, wrong;

	if (!bus->read_status || to_ssd18xx(lcd)->identified || bus->error)
		return;

	status = bus->read_status(bus);
	if (status < 0)
		return;
	to_ssd18xx(lcd)->identified = true;

	wrong = (status ^ chip_of(lcd)->status) & STATUS_FIXED_BITS;
	if (wrong == STATUS_IS_SSD1851)
		dev_warn(bus->dev,
			 "status %#04x says that the chip is %s, not an %s; use that chip's overlay\n",
			 status,
			 status & STATUS_IS_SSD1851 ? "an ssd1851" : "an ssd1828 or ssd1850",
			 lcd->chip->name);
	else if (wrong)
		dev_warn(bus->dev, "status %#04x: no chip answers; check its wiring and supply\n",
			 status);
}

void ssd18xx_start(struct stnlcd *lcd)
{
	stnlcd_bus_command(lcd->bus, DISPLAY(0));
	stnlcd_bus_command(lcd->bus, POWER(0));
	stnlcd_bus_command(lcd->bus, SOFTWARE_RESET);

	/* Even a transfer that failed may have got that far. */
	stnlcd_bus_flush(lcd->bus);
	fsleep(SOFTWARE_RESET_US);

	/* Open data lines read back as the last byte, which must not pass for a status. */
	ssd18xx_check_status(lcd);
}
EXPORT_SYMBOL_GPL(ssd18xx_start);

void ssd18xx_wake(struct stnlcd *lcd)
{
	stnlcd_bus_command(lcd->bus, EXIT_POWER_SAVE);
	stnlcd_bus_command(lcd->bus, START_OSCILLATOR);
}
EXPORT_SYMBOL_GPL(ssd18xx_wake);

static void configure_glass(struct stnlcd *lcd)
{
	const struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	const struct stnlcd_graphic_settings *glass = &graphic->settings;
	struct stnlcd_bus *bus = lcd->bus;

	stnlcd_bus_command_with(bus, MULTIPLEX, stnlcd_graphic_com_rows(lcd), SSD18XX_MIN_ROWS);
	stnlcd_bus_command_with(bus, COM_OFFSET, glass->com_offset, 0);
	stnlcd_bus_command(bus, ICON_ROW(graphic->uses_icon_row));
	stnlcd_bus_command(bus, REVERSE_SEGMENTS(graphic->reverse_segments));
	stnlcd_bus_command(bus, REVERSE_COMMONS(graphic->reverse_commons));
}

static void set_gain(struct stnlcd *lcd, int gain)
{
	stnlcd_bus_command(lcd->bus, GAIN(gain));
}

static void set_contrast(struct stnlcd *lcd, int contrast)
{
	stnlcd_bus_command_with(lcd->bus, CONTRAST, contrast, 0);
}

void ssd18xx_configure(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_settings *glass = &to_stnlcd_graphic(lcd)->settings;
	const struct ssd18xx_settings *settings = &to_ssd18xx(lcd)->settings;
	const int *bias = &stnlcd_drive_settings_of(lcd)->bias;
	struct stnlcd_bus *bus = lcd->bus;

	if (stnlcd_is_stale(lcd))
		configure_glass(lcd);
	stnlcd_drive_configure(lcd, set_gain, set_contrast);

	if (stnlcd_changed(lcd, bias))
		stnlcd_bus_command(bus, BIAS(*bias));
	if (stnlcd_changed(lcd, &settings->line_inversion))
		stnlcd_bus_command_with(bus, LINE_INVERSION,
					max(settings->line_inversion - 2, 0), 0);
	if (stnlcd_changed(lcd, &glass->invert))
		stnlcd_bus_command(bus, INVERT(stnlcd_graphic_chip_is_inverted(lcd)));

	/* It needs the display on; otherwise ssd18xx_power_up() sends it. */
	if (!stnlcd_is_stale(lcd) && lcd->power == STNLCD_ON &&
	    stnlcd_changed(lcd, &settings->all_pixels_on))
		stnlcd_bus_command(bus, ALL_PIXELS(settings->all_pixels_on));
}
EXPORT_SYMBOL_GPL(ssd18xx_configure);

void ssd18xx_power_up(struct stnlcd *lcd)
{
	u8 circuits = to_ssd18xx(lcd)->circuits;
	struct stnlcd_bus *bus = lcd->bus;
	bool is_driven = stnlcd_graphic_is_driven(lcd);
	u8 next, running = 0;

	/* Booster, regulator, divider. Stepping a lit glass would blink. */
	for (next = SSD18XX_POWER_BOOSTER; next && !is_driven; next >>= 1) {
		if (circuits & next) {
			running |= next;
			stnlcd_bus_command(bus, POWER(running));
			stnlcd_bus_wait(bus, POWER_STEP_US);
		}
	}
	to_stnlcd_graphic(lcd)->circuits_stopped = !is_driven && bus->error;

	if (running != circuits)
		stnlcd_bus_command(bus, POWER(circuits));
	stnlcd_bus_command(bus, DISPLAY(1));
	stnlcd_bus_command(bus, ALL_PIXELS(to_ssd18xx(lcd)->settings.all_pixels_on));
}
EXPORT_SYMBOL_GPL(ssd18xx_power_up);

void ssd18xx_power_down(struct stnlcd *lcd, u8 power_save_command)
{
	to_stnlcd_graphic(lcd)->circuits_stopped = true;
	stnlcd_bus_command(lcd->bus, DISPLAY(0));
	stnlcd_bus_command(lcd->bus, POWER(0));
	stnlcd_bus_command(lcd->bus, power_save_command);
}
EXPORT_SYMBOL_GPL(ssd18xx_power_down);

void ssd18xx_set_start_line(struct stnlcd *lcd, unsigned int line)
{
	stnlcd_bus_command_with(lcd->bus, START_LINE, line, SSD18XX_UPDATE_FILLER);
}
EXPORT_SYMBOL_GPL(ssd18xx_set_start_line);

/* The sheets do not say what part of an address joins, so it is sent whole or not at all. */
unsigned int ssd18xx_address(struct stnlcd_pointer *at, unsigned int page, unsigned int column,
			     u8 *commands)
{
	if (at->page == page && at->column == column)
		return 0;

	commands[0] = PAGE(page);
	commands[1] = COLUMN_HIGH(column);
	commands[2] = COLUMN_LOW(column);

	return 3;
}
EXPORT_SYMBOL_GPL(ssd18xx_address);

MODULE_DESCRIPTION("Commands shared by the Solomon SSD1828, SSD1850 and SSD1851");
MODULE_LICENSE("GPL");
