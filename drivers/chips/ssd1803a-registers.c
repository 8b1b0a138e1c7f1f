// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1803A's registers. Most mix several settings, so each is computed
 * whole and sent if it differs from what the chip has.
 */

#include <linux/bitmap.h>

#include "ssd1803a.h"

#define HOME			0x02
#define POWER_DOWN(on)		(0x02 | (on))
#define ENTRY_RIGHTWARDS	0x06
#define VIEW_BOTTOM		0x06
#define VIEW_TOP		0x05
#define DISPLAY(on, cursor, blink)	(0x08 | (on) << 2 | (cursor) << 1 | (blink))
#define FONT(wide, invert_cursor, many)	(0x08 | (wide) << 2 | (invert_cursor) << 1 | (many))
#define FORMAT(tall, bs1, shifting)	(0x10 | (tall) << 2 | (bs1) << 1 | (shifting))
#define OSCILLATOR(bs0, index)	(0x10 | (bs0) << 3 | (index))
#define MOVED_LINES(lines)	(0x10 | (lines))
#define SHIFT(right)		(0x18 | (right) << 2)
#define FUNCTION		0x20
#define FUNCTION_8BIT		BIT(4)
#define FUNCTION_EVEN_LINES	BIT(3)
#define FUNCTION_TALL		BIT(2)
#define FUNCTION_IS		BIT(0)
#define FUNCTION_BLINK		BIT(2)
#define FUNCTION_RE		BIT(1)
#define FUNCTION_INVERT		BIT(0)
#define POWER(icons, booster, contrast)	(0x50 | (icons) << 3 | (booster) << 2 | (contrast) >> 4)
#define FOLLOWER(divider, gain)	(0x60 | (divider) << 3 | (gain))
#define CONTRAST(contrast)	(0x70 | ((contrast) & 0x0f))
#define SELECT_ROM		0x72
#define SELECT_TEMPERATURE	0x76
#define FIRST_CELL		0x80
#define SCROLL(dots)		(0x80 | (dots))

/* No datasheet gives these two; working drivers allow as much. */
#define HOME_US			2000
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
	return FUNCTION | (lcd->bus->wiring == STNLCD_6800_4BIT ? 0 : FUNCTION_8BIT) |
	       (ssd1803a_layout(lcd)->lines % 2 ? 0 : FUNCTION_EVEN_LINES);
}

static u8 extended_function(struct stnlcd *lcd)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	bool blinks = !bitmap_empty(ssd1803a_layout(lcd)->glyphs_blink, STNLCD_GLYPHS) ||
		      !bitmap_empty(settings->icons_blink, SSD1803A_ICONS);

	return plain_function(lcd) | FUNCTION_RE | (blinks ? FUNCTION_BLINK : 0) |
	       (settings->invert ? FUNCTION_INVERT : 0);
}

static void send_function(struct stnlcd *lcd, u8 instruction)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	bool extended = instruction & FUNCTION_RE;
	int *shadow = &chip->registers[extended ? SSD1803A_FUNCTION_EXTENDED : SSD1803A_FUNCTION];

	if (chip->extended == extended && *shadow == instruction)
		return;

	stnlcd_bus_command(lcd->bus, instruction);
	chip->extended = extended;
	*shadow = instruction;
}

/* IS can be set only while RE is 0, and outlasts RE going to 1. */
static void select_page(struct stnlcd *lcd, enum ssd1803a_page page)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int held = chip->registers[SSD1803A_FUNCTION];
	u8 plain = plain_function(lcd) | (chip->tall ? FUNCTION_TALL : 0);

	if (page == SSD1803A_RE0_IS1 || page == SSD1803A_RE1_IS1 ||
	    (page == SSD1803A_RE0 && held != STNLCD_UNKNOWN && held & FUNCTION_IS))
		plain |= FUNCTION_IS;

	if (page < SSD1803A_RE1 || (page != SSD1803A_RE1 && held != plain))
		send_function(lcd, plain);
	if (page >= SSD1803A_RE1)
		send_function(lcd, extended_function(lcd));
}

void ssd1803a_command(struct stnlcd *lcd, enum ssd1803a_page page, u8 instruction)
{
	stnlcd_begin(lcd);
	select_page(lcd, page);
	stnlcd_bus_command(lcd->bus, instruction);
}

/* Returns whether it had to be sent. */
static bool update_register(struct stnlcd *lcd, enum ssd1803a_register reg, enum ssd1803a_page page,
			    u8 instruction)
{
	int *shadow = &to_ssd1803a(lcd)->registers[reg];

	if (*shadow == instruction)
		return false;

	ssd1803a_command(lcd, page, instruction);
	*shadow = instruction;

	return true;
}

/*
 * These take their argument as data. Any legal one will do as the filler, which
 * alone goes to the first cell. On four lines it could arrive a nibble off, so
 * there agree_on_bus_width() has to be enough.
 */
static void write_indirect_register(struct stnlcd *lcd, u8 instruction, u8 value, u8 filler)
{
	ssd1803a_command(lcd, SSD1803A_RE0, FIRST_CELL);
	select_page(lcd, SSD1803A_RE1);
	stnlcd_bus_flush(lcd->bus);
	if (lcd->bus->wiring != STNLCD_6800_4BIT)
		stnlcd_bus_guard(lcd->bus, STNLCD_DATA, filler);
	stnlcd_bus_command(lcd->bus, instruction);
	stnlcd_bus_data(lcd->bus, value);
	stnlcd_bus_flush(lcd->bus);
	to_ssd1803a(lcd)->address = STNLCD_UNKNOWN;
}

/*
 * Three times "8 lines" gets there from either bus width, and from the middle
 * of a byte. The first may complete a stray instruction as slow as HOME.
 */
static void agree_on_bus_width(struct stnlcd *lcd)
{
	struct stnlcd_bus *bus = lcd->bus;
	unsigned int i;

	for (i = 0; i < 3; i++) {
		if (bus->wiring == STNLCD_6800_4BIT)
			stnlcd_bus_write_nibble(bus, (FUNCTION | FUNCTION_8BIT) >> 4);
		else
			stnlcd_bus_command(bus, extended_function(lcd));
		if (!i)
			stnlcd_bus_wait(bus, HOME_US);
	}

	if (bus->wiring == STNLCD_6800_4BIT)
		stnlcd_bus_write_nibble(bus, FUNCTION >> 4);
}

void ssd1803a_begin(struct stnlcd *lcd)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);

	if (!stnlcd_is_stale(lcd))
		return;

	memset32((u32 *)chip->registers, STNLCD_UNKNOWN, SSD1803A_REGISTERS);
	chip->extended = STNLCD_UNKNOWN;
	chip->address = STNLCD_UNKNOWN;
	chip->ram_known = false;
	chip->tall = chip->tall && ssd1803a_layout(lcd)->double_height && lcd->power != STNLCD_OFF;

	/* A transfer that failed may have got as far as HOME. */
	stnlcd_bus_wait(lcd->bus, HOME_US);
	if (lcd->bus->wiring == STNLCD_6800 || lcd->bus->wiring == STNLCD_6800_4BIT)
		agree_on_bus_width(lcd);
}

void ssd1803a_start(struct stnlcd *lcd)
{
	update_register(lcd, SSD1803A_DISPLAY, SSD1803A_RE0, DISPLAY(0, 0, 0));
}

void ssd1803a_wake(struct stnlcd *lcd)
{
	update_register(lcd, SSD1803A_POWER_DOWN, SSD1803A_RE1, POWER_DOWN(0));
}

static bool cursor_is_on_glass(struct stnlcd *lcd)
{
	const struct stnlcd_screen *screen = &to_stnlcd_text(lcd)->screen;

	return stnlcd_cursor_row(screen) < screen->rows;
}

static void update_font(struct stnlcd *lcd)
{
	const struct stnlcd_screen *screen = &to_stnlcd_text(lcd)->screen;
	const struct stnlcd_text_settings *layout = ssd1803a_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);

	/* The chip would show an inverted cursor even when the cursor is off. */
	bool invert_cursor = settings->cursor_invert && (screen->cursor || screen->blink) &&
			     cursor_is_on_glass(lcd);

	update_register(lcd, SSD1803A_FONT, SSD1803A_RE1,
			FONT(layout->font_width == STNLCD_WIDE_FONT, invert_cursor,
			     layout->lines > 2));
}

static void update_format(struct stnlcd *lcd, bool shifting)
{
	const struct stnlcd_text_settings *layout = ssd1803a_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	int tall = layout->double_height;

	/* Three lines are the first three of the four-line layouts. */
	if (layout->lines == 3 && tall == STNLCD_TALL_BOTTOM)
		tall = STNLCD_TALL_MIDDLE;

	update_register(lcd, SSD1803A_FORMAT, SSD1803A_RE1_IS0,
			FORMAT(tall_codes[tall], stnlcd_code(bias_codes, settings->bias) >> 1,
			       shifting));
}

static void configure_layout(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = ssd1803a_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	struct ssd1803a *chip = to_ssd1803a(lcd);

	/* Some line counts forbid some tall rows, so go there by way of none. */
	if (layout->lines != chip->lines || !layout->double_height) {
		chip->tall = false;
		select_page(lcd, SSD1803A_RE0);
	}
	if (stnlcd_changed(lcd, &layout->lines) || stnlcd_changed(lcd, &layout->font_width))
		chip->ram_known = false;
	chip->lines = layout->lines;

	if (chip->registers[SSD1803A_FUNCTION_EXTENDED] != extended_function(lcd))
		select_page(lcd, SSD1803A_RE1);
	update_font(lcd);
	update_format(lcd, !layout->dot_scroll);

	chip->tall = layout->double_height;
	select_page(lcd, SSD1803A_RE0);

	if (update_register(lcd, SSD1803A_VIEW, SSD1803A_RE1,
			    settings->rotation ? VIEW_TOP : VIEW_BOTTOM))
		stnlcd_bus_wait(lcd->bus, VIEW_US);
	update_register(lcd, SSD1803A_ENTRY, SSD1803A_RE0, ENTRY_RIGHTWARDS);
}

static void update_voltage(struct stnlcd *lcd, bool booster, unsigned int gain,
			   unsigned int contrast)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);

	update_register(lcd, SSD1803A_POWER, SSD1803A_RE0_IS1,
			POWER(settings->has_icons, booster, contrast));
	update_register(lcd, SSD1803A_FOLLOWER, SSD1803A_RE0_IS1,
			FOLLOWER(!settings->external_divider, gain));
	update_register(lcd, SSD1803A_CONTRAST, SSD1803A_RE0_IS1, CONTRAST(contrast));
}

void ssd1803a_configure(struct stnlcd *lcd)
{
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	int temperature = stnlcd_code(ssd1803a_temperatures, settings->temperature_coefficient);
	struct ssd1803a_drive drive = ssd1803a_drive(lcd);

	ssd1803a_warn_of_rating(lcd);
	configure_layout(lcd);

	if (stnlcd_changed(lcd, &settings->temperature_coefficient))
		write_indirect_register(lcd, SELECT_TEMPERATURE, temperature_codes[temperature],
					temperature_codes[0]);

	update_register(lcd, SSD1803A_OSCILLATOR, SSD1803A_RE0_IS1,
			OSCILLATOR(stnlcd_code(bias_codes, settings->bias) & 1,
				   stnlcd_code(ssd1803a_oscillators, settings->oscillator_khz)));
	update_voltage(lcd, settings->booster, drive.gain, drive.contrast);
}

void ssd1803a_select_rom(struct stnlcd *lcd, unsigned int rom)
{
	write_indirect_register(lcd, SELECT_ROM, rom << 2, 0);
	to_ssd1803a(lcd)->rom = rom;
}

/* Undoes every shift. */
void ssd1803a_home(struct stnlcd *lcd)
{
	ssd1803a_command(lcd, SSD1803A_RE0, HOME);
	stnlcd_bus_wait(lcd->bus, HOME_US);
	to_ssd1803a(lcd)->address = STNLCD_UNKNOWN;
}

void ssd1803a_shift(struct stnlcd *lcd, u8 lines, int cells_left)
{
	int i;

	update_format(lcd, true);
	update_register(lcd, SSD1803A_SHIFT_LINES, SSD1803A_RE1_IS1, MOVED_LINES(lines));

	for (i = 0; i < abs(cells_left); i++)
		ssd1803a_command(lcd, SSD1803A_RE0_IS0, SHIFT(cells_left < 0));
}

void ssd1803a_scroll_dots(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = ssd1803a_layout(lcd);

	update_format(lcd, !layout->dot_scroll);
	if (layout->dot_scroll)
		update_register(lcd, SSD1803A_SCROLL_LINES, SSD1803A_RE1_IS1,
				MOVED_LINES(*layout->shift_lines));
	update_register(lcd, SSD1803A_SCROLL, SSD1803A_RE1, SCROLL(layout->dot_scroll));
}

void ssd1803a_show_cursor(struct stnlcd *lcd, bool lit)
{
	const struct stnlcd_screen *screen = &to_stnlcd_text(lcd)->screen;
	bool placed = cursor_is_on_glass(lcd);

	update_font(lcd);
	update_register(lcd, SSD1803A_DISPLAY, SSD1803A_RE0,
			DISPLAY(lit && screen->visible, placed && screen->cursor,
				placed && screen->blink));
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

	update_register(lcd, SSD1803A_DISPLAY, SSD1803A_RE0, DISPLAY(0, 0, 0));
	stnlcd_bus_wait(lcd->bus, POWER_STEP_US);
	update_register(lcd, SSD1803A_POWER_DOWN, SSD1803A_RE1, POWER_DOWN(1));
	stnlcd_bus_wait(lcd->bus, POWER_STEP_US);
}
