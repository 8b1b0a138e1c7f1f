// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1803A's three RAMs: cells, glyphs and icons. Only bytes that changed are sent. */

#include "ssd1803a.h"

#define CGRAM_ADDRESS		0x40
#define SEGRAM_ADDRESS		0x40
#define DDRAM_ADDRESS		0x80

/* In a glyph's row and in a group of icons. */
#define DOTS			GENMASK(5, 0)
#define BLINK_FIRST		BIT(6)
#define BLINK_ALL		BIT(7)

/* The fewer lines, the longer each is in DDRAM. */
static unsigned int line_length(struct stnlcd *lcd)
{
	int lines = ssd1803a_layout(lcd)->lines;

	return SSD1803A_CELLS / (lines == 3 ? 4 : lines);
}

static u8 cell_address(struct stnlcd *lcd, unsigned int cell)
{
	unsigned int step = ssd1803a_layout(lcd)->lines == 2 ? 0x40 : 0x20;
	unsigned int length = line_length(lcd);

	return DDRAM_ADDRESS | (cell / length * step + cell % length);
}

/*
 * The sheet does not say whether a shift's enable bits count lines or tall rows.
 * So with tall rows all shift alike, and cell_at() makes up the difference.
 */
static u8 hardware_shift(struct stnlcd *lcd, unsigned int line)
{
	return to_stnlcd_text(lcd)->shifts[ssd1803a_layout(lcd)->double_height ? 0 : line];
}

static unsigned int cell_at(struct stnlcd *lcd, unsigned int row, unsigned int column)
{
	/* From the top, a glass narrower than the chip lies at the far end of each line. */
	if (ssd1803a_settings(lcd)->rotation)
		column += SSD1803A_DOTS / ssd1803a_layout(lcd)->font_width -
			  stnlcd_text_columns(lcd);

	column += STNLCD_SHIFT_PERIOD + hardware_shift(lcd, row) - to_stnlcd_text(lcd)->shifts[row];

	return row * line_length(lcd) + column % line_length(lcd);
}

static void go_to_cell(struct stnlcd *lcd, unsigned int cell)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	u8 address = cell_address(lcd, cell);

	if (chip->address != address)
		ssd1803a_command(lcd, SSD1803A_RE0, address);
	chip->address = address;
}

static void place_cells(struct stnlcd *lcd, const struct stnlcd_text_picture *picture, u8 *wanted)
{
	unsigned int row, column;

	memset(wanted, ' ', SSD1803A_CELLS);
	for (row = 0; row < stnlcd_text_rows(lcd); row++)
		for (column = 0; column < stnlcd_text_columns(lcd); column++)
			wanted[cell_at(lcd, row, column)] = picture->codes[row][column];
}

static void show_cells(struct stnlcd *lcd, const u8 *wanted)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	unsigned int cell, count = ssd1803a_layout(lcd)->lines * line_length(lcd);

	for (cell = 0; cell < count; cell++) {
		bool ends_line = (cell + 1) % line_length(lcd) == 0;

		if (chip->ram_known && chip->ddram[cell] == wanted[cell])
			continue;

		stnlcd_begin(lcd);
		go_to_cell(lcd, cell);
		stnlcd_bus_data(lcd->bus, wanted[cell]);
		chip->ddram[cell] = wanted[cell];

		/* The sheet has the counter go on to the next line for two and four lines only. */
		if (cell + 1 == count || (ends_line && ssd1803a_layout(lcd)->lines == 3))
			chip->address = STNLCD_UNKNOWN;
		else
			chip->address = cell_address(lcd, cell + 1);
	}
}

/* Whether a code will look different once the picture's glyphs and ROM are in the chip. */
static bool changes_looks(struct stnlcd *lcd, const struct stnlcd_text_picture *picture, u8 code)
{
	const struct ssd1803a *chip = to_ssd1803a(lcd);
	unsigned int row, glyph = code % STNLCD_GLYPHS;

	if (code >= STNLCD_ROM_FIRST)
		return ssd1803a_roms[chip->rom].chart[code - STNLCD_ROM_FIRST] !=
		       ssd1803a_roms[picture->rom].chart[code - STNLCD_ROM_FIRST];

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
	const u8 *held = to_ssd1803a(lcd)->ddram;
	u8 between[SSD1803A_CELLS];
	unsigned int cell;

	for (cell = 0; cell < SSD1803A_CELLS; cell++) {
		between[cell] = held[cell];
		if (wanted[cell] != held[cell] && changes_looks(lcd, picture, held[cell]))
			between[cell] = changes_looks(lcd, picture, wanted[cell]) ?
					' ' : wanted[cell];
	}

	show_cells(lcd, between);
}

static void show_dots(struct stnlcd *lcd, enum ssd1803a_page page, u8 first_address, u8 *held,
		      const u8 *wanted, unsigned int count)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int i, next = STNLCD_UNKNOWN;

	for (i = 0; i < count; i++) {
		if (chip->ram_known && held[i] == wanted[i])
			continue;

		if (i != next)
			ssd1803a_command(lcd, page, first_address | i);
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
		if (test_bit(glyph, ssd1803a_layout(lcd)->glyphs_blink))
			wanted[i] |= BLINK_ALL;
	}

	show_dots(lcd, SSD1803A_RE0_IS0, CGRAM_ADDRESS, to_ssd1803a(lcd)->cgram, wanted,
		  sizeof(wanted));
}

static void show_icons(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *layout = ssd1803a_layout(lcd);
	const struct ssd1803a_settings *settings = ssd1803a_settings(lcd);
	u8 wanted[SSD1803A_ICON_GROUPS];
	unsigned int i;

	for (i = 0; i < sizeof(wanted); i++) {
		u8 blinking = ssd1803a_icon_group(settings->icons_blink, i, layout->font_width);

		wanted[i] = ssd1803a_icon_group(settings->icons, i, layout->font_width);
		if (blinking)
			wanted[i] |= blinking & 1 ? BLINK_ALL : BLINK_FIRST;
	}

	show_dots(lcd, SSD1803A_RE0_IS1, SEGRAM_ADDRESS, to_ssd1803a(lcd)->segram, wanted,
		  sizeof(wanted));
}

/* The shortest way round, to the left. */
static int shift_missing(struct stnlcd *lcd, unsigned int line)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int length = line_length(lcd);
	int cells = (STNLCD_SHIFT_PERIOD + hardware_shift(lcd, line) - chip->shifts[line]) % length;

	return cells > length / 2 ? cells - length : cells;
}

/* Lines that have equally far to go move together. */
static void show_shifts(struct stnlcd *lcd)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	unsigned int line, other;

	for (line = 0; line < ssd1803a_layout(lcd)->lines; line++) {
		int cells = shift_missing(lcd, line);
		u8 together = 0;

		if (!cells)
			continue;

		for (other = line; other < ssd1803a_layout(lcd)->lines; other++) {
			if (shift_missing(lcd, other) == cells) {
				together |= BIT(other);
				chip->shifts[other] = hardware_shift(lcd, other);
			}
		}
		ssd1803a_shift(lcd, together, cells);
	}
}

void ssd1803a_show(struct stnlcd *lcd, const struct stnlcd_text_picture *picture)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	const struct stnlcd_screen *screen = &chip->text.screen;
	unsigned int row = stnlcd_cursor_row(screen);
	u8 wanted[SSD1803A_CELLS];

	/* Lines that tall rows had pushed off the glass may or may not have shifted along. */
	if (!chip->ram_known || (stnlcd_changed(lcd, &ssd1803a_layout(lcd)->double_height) &&
				 memchr_inv(chip->shifts, 0, sizeof(chip->shifts)))) {
		ssd1803a_home(lcd);
		memset(chip->shifts, 0, sizeof(chip->shifts));
	}

	show_shifts(lcd);
	ssd1803a_scroll_dots(lcd);

	place_cells(lcd, picture, wanted);
	if (chip->ram_known)
		vacate_cells(lcd, picture, wanted);
	if (!chip->ram_known || chip->rom != picture->rom)
		ssd1803a_select_rom(lcd, picture->rom);
	show_glyphs(lcd, picture);
	if (ssd1803a_settings(lcd)->has_icons)
		show_icons(lcd);
	show_cells(lcd, wanted);
	chip->ram_known = true;

	if ((screen->cursor || screen->blink) && row < screen->rows)
		go_to_cell(lcd, cell_at(lcd, row, min(screen->x, screen->columns - 1)));
	ssd1803a_show_cursor(lcd, lcd->power == STNLCD_ON);
}
