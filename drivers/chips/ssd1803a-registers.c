// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1803A's registers. Most mix several settings, so each is computed
 * whole and sent if it differs from what the chip has.
 */

#include <linux/bitmap.h>

#include "ssd1803a.h"

#define POWER_DOWN(on)		(0x02 | (on))
#define VIEW_BOTTOM		0x06
#define VIEW_TOP		0x05
#define FONT(wide, invert_cursor, many)	(0x08 | (wide) << 2 | (invert_cursor) << 1 | (many))
#define FORMAT(tall, bs1, shifting)	(0x10 | (tall) << 2 | (bs1) << 1 | (shifting))
#define MOVED_LINES(lines)	(0x10 | (lines))
#define SHIFT(right)		(0x18 | (right) << 2)
#define FUNCTION_IS		BIT(0)
#define FUNCTION_BLINK		BIT(2)
#define FUNCTION_RE		BIT(1)
#define FUNCTION_INVERT		BIT(0)
#define SELECT_ROM		0x72
#define SELECT_TEMPERATURE	0x76
#define SCROLL(dots)		(0x80 | (dots))

/* No datasheet gives this; working drivers allow as much. */
#define VIEW_US			5000

/* The datasheet's power-off sequence. */
#define DISCHARGE_US		25000
#define POWER_STEP_US		1000

const int ssd1803a_oscillators[] = { 420, 460, 500, 540, 580, 620, 640, 680 };
const int ssd1803a_temperatures[] = { 500, 1000, 1500, 2000 };

static const u8 temperature_codes[] = { 2, 4, 6, 7 };
static const int bias_codes[] = { 5, 4, 7, 6 };
static const u8 tall_codes[] = {
	[STNLCD_TALL_NONE] = 3,
	[STNLCD_TALL_TOP] = 3,
	[STNLCD_TALL_MIDDLE] = 1,
	[STNLCD_TALL_BOTTOM] = 0,
	[STNLCD_TALL_BOTH] = 2,
};

static u8 plain_function(struct stnlcd *lcd)
{
	return hd447xx_bare_function(lcd) |
	       (hd447xx_layout(lcd)->lines % 2 ? 0 : HD447XX_FUNCTION_EVEN_LINES);
}

static u8 extended_function(struct stnlcd *lcd)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	bool blinks = !bitmap_empty(hd447xx_layout(lcd)->glyphs_blink, STNLCD_GLYPHS) ||
		      !bitmap_empty(to_hd447xx(lcd)->settings.icons_blink, HD447XX_ICONS);

	return plain_function(lcd) | FUNCTION_RE | (blinks ? FUNCTION_BLINK : 0) |
	       (settings->invert ? FUNCTION_INVERT : 0);
}

static void send_function(struct stnlcd *lcd, u8 instruction)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	bool extended = instruction & FUNCTION_RE;
	int *shadow = &chip->family.registers[extended ? SSD1803A_FUNCTION_EXTENDED :
							 HD447XX_FUNCTION];

	if (chip->extended == extended && *shadow == instruction)
		return;

	stnlcd_bus_command(lcd->bus, instruction);
	chip->extended = extended;
	*shadow = instruction;
}

/* IS can be set only while RE is 0, and outlasts RE going to 1. */
void ssd1803a_select_page(struct stnlcd *lcd, unsigned int page)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int held = chip->family.registers[HD447XX_FUNCTION];
	u8 plain = plain_function(lcd) | (chip->tall ? HD447XX_FUNCTION_TALL : 0);

	if (page == SSD1803A_RE0_IS1 || page == SSD1803A_RE1_IS1 ||
	    (page == SSD1803A_RE0 && held != STNLCD_UNKNOWN && held & FUNCTION_IS))
		plain |= FUNCTION_IS;

	if (page < SSD1803A_RE1 || (page != SSD1803A_RE1 && held != plain))
		send_function(lcd, plain);
	if (page >= SSD1803A_RE1)
		send_function(lcd, extended_function(lcd));
}

/*
 * These take their argument as data. Any legal one will do as the filler, which
 * alone goes to the first cell. On four lines it could arrive a nibble off, so
 * there hd447xx_agree_on_width() has to be enough.
 */
static void write_indirect_register(struct stnlcd *lcd, u8 instruction, u8 value, u8 filler)
{
	hd447xx_command(lcd, SSD1803A_RE0, HD447XX_SET_DDRAM(0));
	ssd1803a_select_page(lcd, SSD1803A_RE1);
	stnlcd_bus_flush(lcd->bus);
	if (lcd->bus->wiring != STNLCD_6800_4BIT)
		stnlcd_bus_guard(lcd->bus, STNLCD_DATA, filler);
	stnlcd_bus_command(lcd->bus, instruction);
	stnlcd_bus_data(lcd->bus, value);
	stnlcd_bus_flush(lcd->bus);
	to_hd447xx(lcd)->address = STNLCD_UNKNOWN;
}

void ssd1803a_begin(struct stnlcd *lcd)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);

	if (!stnlcd_is_stale(lcd))
		return;

	hd447xx_forget(lcd);
	chip->extended = STNLCD_UNKNOWN;
	chip->tall = chip->tall && hd447xx_layout(lcd)->double_height && lcd->power != STNLCD_OFF;

	if (lcd->bus->wiring == STNLCD_6800 || lcd->bus->wiring == STNLCD_6800_4BIT)
		hd447xx_agree_on_width(lcd, extended_function(lcd), hd447xx_chip(lcd)->home_us,
				       false);
}

void ssd1803a_wake(struct stnlcd *lcd)
{
	hd447xx_update(lcd, SSD1803A_POWER_DOWN, SSD1803A_RE1, POWER_DOWN(0));
}

static void update_font(struct stnlcd *lcd)
{
	const struct stnlcd_screen *screen = &to_stnlcd_text(lcd)->screen;
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);

	/* The chip would show an inverted cursor even when the cursor is off. */
	bool invert_cursor = settings->cursor_invert && (screen->cursor || screen->blink) &&
			     stnlcd_cursor_row(screen) < screen->rows;

	hd447xx_update(lcd, SSD1803A_FONT, SSD1803A_RE1,
		       FONT(layout->font_width == STNLCD_WIDE_FONT, invert_cursor,
			    layout->lines > 2));
}

static void update_format(struct stnlcd *lcd, bool shifting)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	int tall = layout->double_height;

	/* Three lines are the first three of the four-line layouts. */
	if (layout->lines == 3 && tall == STNLCD_TALL_BOTTOM)
		tall = STNLCD_TALL_MIDDLE;

	hd447xx_update(lcd, SSD1803A_FORMAT, SSD1803A_RE1_IS0,
		       FORMAT(tall_codes[tall], stnlcd_code(bias_codes, settings->bias) >> 1,
			      shifting));
}

static void configure_layout(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	struct ssd1803a *chip = to_ssd1803a(lcd);

	/* Some line counts forbid some tall rows, so go there by way of none. */
	if (layout->lines != chip->lines || !layout->double_height) {
		chip->tall = false;
		ssd1803a_select_page(lcd, SSD1803A_RE0);
	}
	if (stnlcd_changed(lcd, &layout->lines) || stnlcd_changed(lcd, &layout->font_width))
		chip->family.ram_known = false;
	chip->lines = layout->lines;

	if (chip->family.registers[SSD1803A_FUNCTION_EXTENDED] != extended_function(lcd))
		ssd1803a_select_page(lcd, SSD1803A_RE1);
	update_font(lcd);
	update_format(lcd, !layout->dot_scroll);

	chip->tall = layout->double_height;
	ssd1803a_select_page(lcd, SSD1803A_RE0);

	if (hd447xx_update(lcd, SSD1803A_VIEW, SSD1803A_RE1,
			   settings->rotation ? VIEW_TOP : VIEW_BOTTOM))
		stnlcd_bus_wait(lcd->bus, VIEW_US);
	hd447xx_update(lcd, HD447XX_ENTRY, SSD1803A_RE0, HD447XX_ENTRY_RIGHTWARDS);
}

static void update_voltage(struct stnlcd *lcd, bool booster, unsigned int gain,
			   unsigned int contrast)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);

	hd447xx_update(lcd, HD447XX_POWER, SSD1803A_RE0_IS1,
		       HD447XX_SET_POWER(hd447xx_has_icons(lcd), booster, contrast));
	hd447xx_update(lcd, HD447XX_FOLLOWER, SSD1803A_RE0_IS1,
		       HD447XX_SET_FOLLOWER(!settings->external_divider, gain));
	hd447xx_update(lcd, HD447XX_CONTRAST, SSD1803A_RE0_IS1, HD447XX_SET_CONTRAST(contrast));
}

void ssd1803a_configure(struct stnlcd *lcd)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	int temperature = stnlcd_code(ssd1803a_temperatures, settings->temperature_coefficient);
	int oscillator = stnlcd_code(ssd1803a_oscillators, settings->oscillator_khz);
	struct ssd1803a_drive drive = ssd1803a_drive(lcd);

	ssd1803a_warn_of_rating(lcd);
	configure_layout(lcd);

	if (stnlcd_changed(lcd, &settings->temperature_coefficient))
		write_indirect_register(lcd, SELECT_TEMPERATURE, temperature_codes[temperature],
					temperature_codes[0]);

	hd447xx_update(lcd, HD447XX_BIAS, SSD1803A_RE0_IS1,
		       HD447XX_SET_BIAS(stnlcd_code(bias_codes, settings->bias) & 1, oscillator));
	update_voltage(lcd, settings->booster, drive.gain, drive.contrast);
}

void ssd1803a_select_rom(struct stnlcd *lcd, unsigned int rom)
{
	write_indirect_register(lcd, SELECT_ROM, rom << 2, 0);
}

void ssd1803a_shift(struct stnlcd *lcd, u8 lines, int cells_left)
{
	int i;

	update_format(lcd, true);
	hd447xx_update(lcd, SSD1803A_SHIFT_LINES, SSD1803A_RE1_IS1, MOVED_LINES(lines));

	for (i = 0; i < abs(cells_left); i++)
		hd447xx_command(lcd, SSD1803A_RE0_IS0, SHIFT(cells_left < 0));
}

void ssd1803a_scroll_dots(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = hd447xx_layout(lcd);

	update_format(lcd, !layout->dot_scroll);
	if (layout->dot_scroll)
		hd447xx_update(lcd, SSD1803A_SCROLL_LINES, SSD1803A_RE1_IS1,
			       MOVED_LINES(*layout->shift_lines));
	hd447xx_update(lcd, SSD1803A_SCROLL, SSD1803A_RE1, SCROLL(layout->dot_scroll));
}

void ssd1803a_show_cursor(struct stnlcd *lcd, bool lit)
{
	update_font(lcd);
	hd447xx_show_cursor(lcd, lit);
}

void ssd1803a_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode == STNLCD_ON) {
		ssd1803a_show_cursor(lcd, true);
		return;
	}

	if (mode == STNLCD_OFF) {
		update_voltage(lcd, false, 0, 0);
		stnlcd_bus_wait(lcd->bus, DISCHARGE_US);
	}

	hd447xx_darken(lcd);
	stnlcd_bus_wait(lcd->bus, POWER_STEP_US);
	hd447xx_update(lcd, SSD1803A_POWER_DOWN, SSD1803A_RE1, POWER_DOWN(1));
	stnlcd_bus_wait(lcd->bus, POWER_STEP_US);
}
