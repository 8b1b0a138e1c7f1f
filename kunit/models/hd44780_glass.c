// SPDX-License-Identifier: GPL-2.0-only
/*
 * Models of the HD44780, ST7032 and ST7036: what a module's glass shows.
 *
 * The picture is as its viewer sees it. The ROM's characters are blank in it,
 * and listed by code with the registers.
 */
#include <linux/jhash.h>

#include "hd44780.h"

#define NO_CELL	-1

static unsigned int glass_columns(const struct chip *chip)
{
	return min_t(unsigned int, chip->glass.width / CELL_DOTS, MAX_COLUMNS);
}

static unsigned int glass_lines(const struct chip *chip)
{
	return min_t(unsigned int, chip->glass.height / LINE_DOTS, MAX_LINES);
}

static unsigned int row_height(const struct chip *chip, unsigned int row)
{
	return ((struct hd44780 *)chip->state)->heights[row] - '0';
}

static unsigned int glass_rows(const struct chip *chip)
{
	unsigned int row = 0, line;

	for (line = 0; line < glass_lines(chip); row++)
		line += row_height(chip, row);
	return row;
}

/* An HD44780's 16x1 glass has the two lines side by side. */
static bool is_divided(const struct chip *chip)
{
	return chip->model == &hd44780_model && !chip->glass.undivided &&
	       glass_columns(chip) == 16 && glass_lines(chip) == 1;
}

/* The DDRAM cell that is seen there, or NO_CELL if the chip does not scan that line. */
static int cell_at(const struct chip *chip, unsigned int row, unsigned int column)
{
	const struct text_registers *reg = &text_of(chip)->reg;
	unsigned int line = row;

	if (is_divided(chip)) {
		line = column / 8;
		column %= 8;
	} else if (glass_lines(chip) == 4) {
		/* The two lines go on as the third row and the fourth. */
		line = row % 2;
		column += row / 2 * glass_columns(chip);
	}
	if (line >= reg->lines.count)
		return NO_CELL;
	return line * reg->lines.length + (column + reg->shift[line]) % reg->lines.length;
}

static u8 code_in(const struct hd44780 *lcd, int cell)
{
	return cell == NO_CELL ? ' ' : lcd->text.ram[cell];
}

/* Where the pattern of @code starts in RAM, or 0 if the ROM has it. */
static unsigned int glyph_base(const struct hd44780 *lcd, u8 code)
{
	if (code >= lcd->glyph_codes)
		return 0;
	return CGRAM_BASE + (code & (lcd->tall_font ? 6 : 7)) * LINE_DOTS;
}

static bool shows_icons(const struct chip *chip)
{
	return text_of(chip)->reg.ion && chip->glass.icons;
}

/* Folds @count patterns into @picture. Their upper three bits are not shown. */
static u32 fold_patterns(const u8 *patterns, unsigned int count, u32 picture)
{
	while (count--)
		picture = picture * 37 + (*patterns++ & 0x1f);
	return picture;
}

void hd44780_update_glass(struct chip *chip)
{
	struct hd44780 *lcd = chip->state;
	unsigned int row, column, rows = glass_rows(chip), columns = glass_columns(chip);
	bool lit = lcd->text.reg.d && lcd->driven, noise = false;
	u32 picture = 0;

	chip_set_lit(chip, lit);
	if (!lit)
		return;

	/* No host can help what a chip shows while it misreads it. */
	if (chip->upset)
		bitmap_zero(lcd->text.noise, ALL_RAM_SIZE);

	for (row = 0; row < rows; row++) {
		picture = jhash_1word(row_height(chip, row), picture);
		for (column = 0; column < columns; column++) {
			int cell = cell_at(chip, row, column);
			unsigned int glyph = glyph_base(lcd, code_in(lcd, cell));

			noise |= cell != NO_CELL && test_bit(cell, lcd->text.noise);
			noise |= glyph && text_noisy(&lcd->text, glyph, LINE_DOTS);
			picture = glyph ? fold_patterns(&lcd->text.ram[glyph], LINE_DOTS, picture) :
					  picture * 257 + code_in(lcd, cell);
		}
	}
	if (shows_icons(chip)) {
		noise |= text_noisy(&lcd->text, SEGRAM_BASE, SEGRAM_SIZE);
		picture = fold_patterns(&lcd->text.ram[SEGRAM_BASE], SEGRAM_SIZE, picture);
	}

	chip_set_picture(chip, picture);
	if (noise)
		chip_noise_shown(chip);
}

static void draw_pattern(u8 *pixels, unsigned int column, unsigned int y, u8 pattern)
{
	unsigned int x;

	for (x = 0; x < CELL_DOTS; x++)
		if (pattern & BIT(CELL_DOTS - 1 - x))
			pixels[y * GLASS_DOTS + column * CELL_DOTS + x] = DOT_DRIVEN;
}

static bool is_cursor(const struct hd44780 *lcd, int cell)
{
	return cell != NO_CELL && cell == text_cursor_cell(&lcd->text.reg);
}

static void render_cell(const struct chip *chip, unsigned int row, unsigned int column,
			unsigned int top, u8 *pixels)
{
	const struct hd44780 *lcd = chip->state;
	int cell = cell_at(chip, row, column);
	unsigned int glyph = glyph_base(lcd, code_in(lcd, cell));
	unsigned int y, stretch = row_height(chip, row);
	/* The tall font's cursor is on an eleventh row, which this glass lacks. */
	bool underlined = lcd->text.reg.c && is_cursor(lcd, cell) && !lcd->tall_font;

	for (y = 0; y < LINE_DOTS * stretch && top + y < glass_lines(chip) * LINE_DOTS; y++) {
		if (glyph)
			draw_pattern(pixels, column, top + y, lcd->text.ram[glyph + y / stretch]);
		if (underlined && y / stretch == LINE_DOTS - 1)
			draw_pattern(pixels, column, top + y, 0xff);
	}
}

void hd44780_render(struct chip *chip, u8 *pixels)
{
	const struct text_chip *text = text_of(chip);
	unsigned int row, column, top = 0;

	for (row = 0; row < glass_rows(chip); top += row_height(chip, row++) * LINE_DOTS)
		for (column = 0; column < glass_columns(chip); column++)
			render_cell(chip, row, column, top, pixels);

	for (column = 0; text->reg.ion && column < SEGRAM_SIZE; column++)
		draw_pattern(pixels, column, ICON_ROW, text->ram[SEGRAM_BASE + column]);
}

/* The rows of the glass, under the keys that the SSD1803A's have. */
void hd44780_print_rows(struct chip *chip, struct seq_buf *out)
{
	const struct hd44780 *lcd = chip->state;
	int cursor_row = -1, cursor_column = -1;
	unsigned int row, column;

	seq_buf_printf(out, "glyph_codes=%u\nrows=%u\n", lcd->glyph_codes, glass_rows(chip));
	for (row = 0; row < glass_rows(chip); row++) {
		seq_buf_printf(out, "row%u_height=%u\nrow%u=", row, row_height(chip, row), row);
		for (column = 0; column < glass_columns(chip); column++) {
			int cell = cell_at(chip, row, column);

			seq_buf_printf(out, "%s%u", column ? "," : "", code_in(lcd, cell));
			if (is_cursor(lcd, cell)) {
				cursor_row = row;
				cursor_column = column;
			}
		}
		seq_buf_printf(out, "\n");
	}
	chip_print(out, "cursor_row", cursor_row);
	chip_print(out, "cursor_column", cursor_column);
}
