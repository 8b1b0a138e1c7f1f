// SPDX-License-Identifier: GPL-2.0-only
/* The instructions and RAMs that the whole family has. Only what has changed is sent. */

#include <linux/module.h>

#include "hd447xx.h"

#define HOME				0x02
#define DISPLAY(on, cursor, blink)	(0x08 | (on) << 2 | (cursor) << 1 | (blink))
#define SET_DOTS_ADDRESS		0x40	/* of the glyphs in table 0, the icons in table 1 */

/* In a glyph's row and in a group of icons. */
#define DOTS			GENMASK(5, 0)
#define BLINK_FIRST		BIT(6)
#define BLINK_ALL		BIT(7)

/* After the first two strobes of the HD44780's start-up. */
#define FIRST_STROBE_US		4100
#define SECOND_STROBE_US	100

void hd447xx_command(struct stnlcd *lcd, unsigned int table, u8 instruction)
{
	stnlcd_begin(lcd);
	hd447xx_chip(lcd)->select_table(lcd, table);
	stnlcd_bus_command(lcd->bus, instruction);
}
EXPORT_SYMBOL_GPL(hd447xx_command);

/* Returns whether it had to be sent. */
bool hd447xx_update(struct stnlcd *lcd, unsigned int reg, unsigned int table, u8 instruction)
{
	int *shadow = &to_hd447xx(lcd)->registers[reg];

	if (*shadow == instruction)
		return false;

	hd447xx_command(lcd, table, instruction);
	*shadow = instruction;

	return true;
}
EXPORT_SYMBOL_GPL(hd447xx_update);

/* Opens an update of a stale chip. */
void hd447xx_forget(struct stnlcd *lcd)
{
	struct hd447xx *chip = to_hd447xx(lcd);

	memset32((u32 *)chip->registers, STNLCD_UNKNOWN, HD447XX_REGISTERS);
	chip->address = STNLCD_UNKNOWN;
	chip->ram_known = false;

	/* A transfer that failed may have got as far as HOME. */
	stnlcd_bus_wait(lcd->bus, hd447xx_chip(lcd)->home_us);
}
EXPORT_SYMBOL_GPL(hd447xx_forget);

/*
 * From either bus width, and from the middle of a byte. The sheets' nibbles, "8 lines" three times
 * and "4 lines", also change the mode for a moment. Those for @unseen are just two addresses to
 * a chip that is in step. One that is not makes "8 lines" of the 3, and "4 lines" of the 2.
 */
void hd447xx_agree_on_width(struct stnlcd *lcd, u8 function, unsigned int first_us, bool unseen)
{
	const u8 nibbles[] = { unseen ? 0x8 : 0x3, 0x3, unseen ? 0x8 : 0x3 };
	bool halves = lcd->bus->wiring == STNLCD_6800_4BIT;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nibbles); i++) {
		if (halves)
			stnlcd_bus_write_nibble(lcd->bus, nibbles[i]);
		else
			stnlcd_bus_command(lcd->bus, function);
		if (i < 2)
			stnlcd_bus_wait(lcd->bus, i ? SECOND_STROBE_US : first_us);
	}

	if (halves)
		stnlcd_bus_write_nibble(lcd->bus, 0x2);
}
EXPORT_SYMBOL_GPL(hd447xx_agree_on_width);

/* Undoes every shift. */
void hd447xx_home(struct stnlcd *lcd)
{
	hd447xx_command(lcd, HD447XX_EITHER_TABLE, HOME);
	stnlcd_bus_wait(lcd->bus, hd447xx_chip(lcd)->home_us);
	to_hd447xx(lcd)->address = STNLCD_UNKNOWN;
}
EXPORT_SYMBOL_GPL(hd447xx_home);

void hd447xx_darken(struct stnlcd *lcd)
{
	hd447xx_update(lcd, HD447XX_DISPLAY, HD447XX_EITHER_TABLE, DISPLAY(0, 0, 0));
}
EXPORT_SYMBOL_GPL(hd447xx_darken);

static u8 cell_address(const struct hd447xx_map *map, unsigned int cell)
{
	return HD447XX_SET_DDRAM(map->starts[cell / map->length] + cell % map->length);
}

static void go_to_cell(struct stnlcd *lcd, unsigned int cell)
{
	struct hd447xx *chip = to_hd447xx(lcd);
	u8 address = cell_address(&chip->map, cell);

	if (chip->address != address)
		hd447xx_command(lcd, HD447XX_EITHER_TABLE, address);
	chip->address = address;
}

static void show_cells(struct stnlcd *lcd, const u8 *wanted)
{
	struct hd447xx *chip = to_hd447xx(lcd);
	const struct hd447xx_map *map = &chip->map;
	unsigned int cell, count = map->lines * map->length;

	for (cell = 0; cell < count; cell++) {
		bool ends_line = (cell + 1) % map->length == 0;

		if (chip->ram_known && chip->ddram[cell] == wanted[cell])
			continue;

		stnlcd_begin(lcd);
		go_to_cell(lcd, cell);
		stnlcd_bus_data(lcd->bus, wanted[cell]);
		chip->ddram[cell] = wanted[cell];

		if (cell + 1 == count || (ends_line && !map->runs_on))
			chip->address = STNLCD_UNKNOWN;
		else
			chip->address = cell_address(map, cell + 1);
	}
}

/* Whether a code will look different once the picture's glyphs and ROM are in the chip. */
static bool changes_looks(struct stnlcd *lcd, const struct stnlcd_text_picture *picture, u8 code)
{
	const struct stnlcd_rom *roms = hd447xx_chip(lcd)->text.roms;
	const struct hd447xx *chip = to_hd447xx(lcd);
	unsigned int row, glyph = code % STNLCD_GLYPHS;

	if (code >= STNLCD_ROM_FIRST)
		return roms[chip->rom].chart[code - STNLCD_ROM_FIRST] !=
		       roms[picture->rom].chart[code - STNLCD_ROM_FIRST];

	for (row = 0; row < STNLCD_GLYPH_ROWS; row++)
		if (DOTS & (chip->cgram[glyph * STNLCD_GLYPH_ROWS + row] ^
			    picture->glyphs[glyph][row]))
			return true;

	return false;
}

/* A cell that is about to change must not show a third character in between. */
static void vacate_cells(struct stnlcd *lcd, const struct stnlcd_text_picture *picture,
			 const u8 *wanted)
{
	const u8 *held = to_hd447xx(lcd)->ddram;
	u8 between[HD447XX_CELLS];
	unsigned int cell;

	for (cell = 0; cell < HD447XX_CELLS; cell++) {
		between[cell] = held[cell];
		if (wanted[cell] != held[cell] && changes_looks(lcd, picture, held[cell]))
			between[cell] = changes_looks(lcd, picture, wanted[cell]) ?
					' ' : wanted[cell];
	}

	show_cells(lcd, between);
}

/* After an error any cell may still show a glyph, which may be about to get other dots. */
static void vacate_glyphs(struct stnlcd *lcd, const u8 *wanted)
{
	u8 between[HD447XX_CELLS];
	unsigned int cell;

	for (cell = 0; cell < HD447XX_CELLS; cell++)
		between[cell] = wanted[cell] < STNLCD_ROM_FIRST ? ' ' : wanted[cell];

	show_cells(lcd, between);
}

static void show_dots(struct stnlcd *lcd, unsigned int table, u8 *held, const u8 *wanted,
		      unsigned int count)
{
	struct hd447xx *chip = to_hd447xx(lcd);
	int i, next = STNLCD_UNKNOWN;

	for (i = 0; i < count; i++) {
		if (chip->ram_known && held[i] == wanted[i])
			continue;

		if (i != next)
			hd447xx_command(lcd, table, SET_DOTS_ADDRESS | i);
		stnlcd_bus_data(lcd->bus, wanted[i]);
		held[i] = wanted[i];
		next = i + 1;
		chip->address = STNLCD_UNKNOWN;
	}
}

static void show_glyphs(struct stnlcd *lcd, const struct stnlcd_text_picture *picture)
{
	u8 wanted[STNLCD_GLYPHS * STNLCD_GLYPH_ROWS];
	unsigned int i;

	for (i = 0; i < sizeof(wanted); i++) {
		unsigned int glyph = i / STNLCD_GLYPH_ROWS;

		wanted[i] = picture->glyphs[glyph][i % STNLCD_GLYPH_ROWS] & DOTS;
		if (picture->blinking & BIT(glyph))
			wanted[i] |= BLINK_ALL;
	}

	show_dots(lcd, HD447XX_TABLE_0, to_hd447xx(lcd)->cgram, wanted, sizeof(wanted));
}

static void show_icons(struct stnlcd *lcd)
{
	const struct hd447xx_settings *settings = &to_hd447xx(lcd)->settings;
	unsigned int i, width = hd447xx_layout(lcd)->font_width;
	u8 wanted[HD447XX_ICON_GROUPS];

	for (i = 0; i < sizeof(wanted); i++) {
		u8 blinks = hd447xx_icon_group(settings->icons_blink, i, width);

		wanted[i] = hd447xx_icon_group(settings->icons, i, width);
		if (blinks)
			wanted[i] |= blinks & 1 ? BLINK_ALL : BLINK_FIRST;
	}

	show_dots(lcd, HD447XX_TABLE_1, to_hd447xx(lcd)->icons, wanted, sizeof(wanted));
}

/* @cell_at gives the number in the map of a place in the text, or -1 if it has none. */
void hd447xx_show_ram(struct stnlcd *lcd, const struct stnlcd_text_picture *picture,
		      int (*cell_at)(struct stnlcd *lcd, unsigned int row, unsigned int column))
{
	struct hd447xx *chip = to_hd447xx(lcd);
	const struct stnlcd_screen *screen = &chip->text.screen;
	unsigned int i, row = stnlcd_cursor_row(screen);
	u8 wanted[HD447XX_CELLS];

	memset(wanted, ' ', sizeof(wanted));
	for (i = 0; i < screen->rows * screen->columns; i++) {
		int cell = cell_at(lcd, i / screen->columns, i % screen->columns);

		if (cell >= 0)
			wanted[cell] = picture->codes[i];
	}
	chip->cursor_cell = row < screen->rows ?
			    cell_at(lcd, row, min(screen->x, screen->columns - 1)) : -1;

	if (chip->ram_known)
		vacate_cells(lcd, picture, wanted);
	else if (lcd->failures)
		vacate_glyphs(lcd, wanted);
	if (hd447xx_chip(lcd)->select_rom && (!chip->ram_known || chip->rom != picture->rom))
		hd447xx_chip(lcd)->select_rom(lcd, picture->rom);
	chip->rom = picture->rom;
	show_glyphs(lcd, picture);
	if (hd447xx_has_icons(lcd))
		show_icons(lcd);
	show_cells(lcd, wanted);
	chip->ram_known = true;
}
EXPORT_SYMBOL_GPL(hd447xx_show_ram);

void hd447xx_show_cursor(struct stnlcd *lcd, bool lit)
{
	int cell = to_hd447xx(lcd)->cursor_cell;
	const struct stnlcd_screen *screen = &to_stnlcd_text(lcd)->screen;
	bool cursor = cell >= 0 && screen->cursor, blink = cell >= 0 && screen->blink;

	if (cursor || blink)
		go_to_cell(lcd, cell);
	hd447xx_update(lcd, HD447XX_DISPLAY, HD447XX_EITHER_TABLE,
		       DISPLAY(lit && screen->visible, cursor, blink));
}
EXPORT_SYMBOL_GPL(hd447xx_show_cursor);

/* The rest is ready hooks, for the chips that have only one function set. */

static u8 plain_function(struct stnlcd *lcd)
{
	return hd447xx_bare_function(lcd) |
	       (to_hd447xx(lcd)->map.lines > 1 ? HD447XX_FUNCTION_EVEN_LINES : 0) |
	       (hd447xx_layout(lcd)->double_height ? HD447XX_FUNCTION_TALL : 0);
}

void hd447xx_select_table(struct stnlcd *lcd, unsigned int table)
{
	int *shadow = &to_hd447xx(lcd)->registers[HD447XX_FUNCTION];
	u8 function = plain_function(lcd) | (table ? table - HD447XX_TABLE_0 : 0);

	if (*shadow != function)
		stnlcd_bus_command(lcd->bus, function);
	*shadow = function;
}
EXPORT_SYMBOL_GPL(hd447xx_select_table);

void hd447xx_begin(struct stnlcd *lcd)
{
	bool seems_healthy = lcd->power != STNLCD_OFF && !lcd->failures;
	u8 function = plain_function(lcd);

	if (!stnlcd_is_stale(lcd))
		return;

	hd447xx_forget(lcd);

	/* A module that has just been plugged in answers before it listens. */
	if (lcd->failures) {
		hd447xx_agree_on_width(lcd, function, FIRST_STROBE_US, true);
		stnlcd_bus_wait(lcd->bus, HD447XX_POWER_ON_US);
	}
	hd447xx_agree_on_width(lcd, function, FIRST_STROBE_US, seems_healthy);

	/* By the HD44780's sheet, it takes three in a row to change the number of lines. */
	stnlcd_bus_command(lcd->bus, function);
	stnlcd_bus_command(lcd->bus, function);
	hd447xx_select_table(lcd, HD447XX_TABLE_0);

	stnlcd_bus_command(lcd->bus, HD447XX_ENTRY_RIGHTWARDS);
	hd447xx_home(lcd);
}
EXPORT_SYMBOL_GPL(hd447xx_begin);

/* Their shift instruction moves all lines, and a refresh could not repeat it unseen. */
static int shifted_cell(struct stnlcd *lcd, unsigned int row, unsigned int column)
{
	const struct stnlcd_text *text = to_stnlcd_text(lcd);

	column = (column + STNLCD_SHIFT_PERIOD - text->shifts[row]) % hd447xx_line_length(lcd);

	return column < text->screen.columns ? row * text->screen.columns + column : -1;
}

void hd447xx_show(struct stnlcd *lcd, const struct stnlcd_text_picture *picture)
{
	hd447xx_show_ram(lcd, picture, shifted_cell);
	hd447xx_show_cursor(lcd, lcd->power == STNLCD_ON);
}
EXPORT_SYMBOL_GPL(hd447xx_show);

void hd447xx_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	if (mode == STNLCD_ON)
		hd447xx_show_cursor(lcd, true);
	else
		hd447xx_darken(lcd);
}
EXPORT_SYMBOL_GPL(hd447xx_set_power);

MODULE_DESCRIPTION("Common part of the HD44780 and the controllers that extend it");
MODULE_LICENSE("GPL");
