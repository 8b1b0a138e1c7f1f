// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the SSD1803A: what the glass shows.
 *
 * The picture is the glass of a module in bottom view, whose leftmost dot is on
 * the highest SEG pad. The ROM's dot patterns are not published as data, so its
 * characters are blank in the picture and listed by code with the registers.
 */
#include <linux/string.h>

#include "ssd1803a.h"

#define DOT_BLINKING	128

/* The text rows from the top, each 1 or 2 lines high. NULL if the sheet forbids it. */
const char *ssd1803a_layout(const struct text_registers *reg)
{
	static const char *const normal[MAX_LINES] = { "1", "11", "111", "1111" };
	static const char *const by_ud[MAX_LINES][4] = {
		[1] = { [3] = "2" },
		[2] = { [1] = "12", [3] = "21" },
		[3] = { "112", "121", "22", "211" },
	};
	unsigned int mode = reg->lines.count - 1;

	return reg->dh ? by_ud[mode][reg->ud] : normal[mode];
}

static unsigned int font_width(const struct ssd1803a_registers *reg)
{
	return reg->fw ? 6 : 5;
}

/* The 6-dot font leaves four pads idle. */
static unsigned int scanned_dots(const struct ssd1803a_registers *reg)
{
	return rounddown(SEG_PADS, font_width(reg));
}

/* A row's bit in the shift and scroll enables. */
u8 ssd1803a_enable_bit(const struct chip *chip, unsigned int row)
{
	const char *layout = ssd1803a_layout(&text_of(chip)->reg) ?: "";
	unsigned int above, line = row;

	for (above = 0; above < row && layout[above]; above++)
		line += layout[above] == '2' && chip_reads(chip, READING_ENABLES_BY_LINE);
	return BIT(line);
}

static unsigned int scrolled_dots(const struct chip *chip, unsigned int row)
{
	const struct ssd1803a_registers *reg = ssd1803a_own(chip);

	if (reg->shift_per_line || !reg->sq)
		return 0;
	return reg->hs & ssd1803a_enable_bit(chip, row) ? reg->sq : 0;
}

/* The DDRAM cell that the @dot-th scanned dot of @row belongs to. */
static unsigned int cell_at(const struct chip *chip, unsigned int row, unsigned int dot)
{
	const struct ssd1803a_registers *reg = ssd1803a_own(chip);
	unsigned int column = (dot + scrolled_dots(chip, row)) / font_width(reg);
	unsigned int length = text_of(chip)->reg.lines.length;

	return row * length + (column + text_of(chip)->reg.shift[row]) % length;
}

static unsigned int picture_x(const struct ssd1803a_registers *reg, unsigned int dot)
{
	return reg->bds ? scanned_dots(reg) - 1 - dot : dot;
}

static unsigned int picture_y(const struct ssd1803a_registers *reg, unsigned int scan)
{
	return reg->bdc ? scan : ICON_ROW - 1 - scan;
}

/* Codes 8 to 15 show the same eight patterns as 0 to 7. */
static bool is_glyph(const struct chip *chip, u8 code)
{
	return code < (chip_reads(chip, READING_NO_SECOND_GLYPHS) ? 8 : 16);
}

static unsigned int glyph_base(u8 code)
{
	return CGRAM_BASE + code % 8 * LINE_DOTS;
}

static bool is_cursor(const struct chip *chip, int cell)
{
	return text_cursor_cell(&text_of(chip)->reg) == cell;
}

static bool is_lit(const struct chip *chip)
{
	const struct text_registers *reg = &text_of(chip)->reg;

	return reg->d && !ssd1803a_own(chip)->pd &&
	       (reg->bon || chip_has_outside(chip, OUTSIDE_SUPPLY)) &&
	       (reg->don || chip_has_outside(chip, OUTSIDE_DIVIDER));
}

static bool row_is_noisy(const struct chip *chip, unsigned int row)
{
	const struct ssd1803a *lcd = chip->state;
	unsigned int dot;

	for (dot = 0; dot < scanned_dots(&lcd->own); dot++) {
		unsigned int cell = cell_at(chip, row, dot);
		u8 code = lcd->text.ram[cell];

		if (picture_x(&lcd->own, dot) - chip->glass.seg >= chip->glass.width)
			continue;
		if (text_noisy(&lcd->text, cell, 1) ||
		    (is_glyph(chip, code) && text_noisy(&lcd->text, glyph_base(code), LINE_DOTS)))
			return true;
	}
	return false;
}

static bool noise_in_sight(const struct chip *chip)
{
	const struct ssd1803a *lcd = chip->state;
	const char *layout = ssd1803a_layout(&lcd->text.reg);
	unsigned int row, scan = 0;

	if (lcd->text.reg.ion && chip->glass.icons &&
	    text_noisy(&lcd->text, SEGRAM_BASE, SEGRAM_SIZE))
		return true;
	if (!layout || !text_noisy(&lcd->text, 0, SEGRAM_BASE))
		return false;

	for (row = 0; layout[row]; scan += (layout[row++] - '0') * LINE_DOTS)
		if (picture_y(&lcd->own, scan) - chip->glass.com < chip->glass.height &&
		    row_is_noisy(chip, row))
			return true;
	return false;
}

void ssd1803a_update_glass(struct chip *chip)
{
	bool lit = is_lit(chip);

	chip_set_lit(chip, lit);
	if (lit && noise_in_sight(chip))
		chip_noise_shown(chip);
}

/* Dot @x, from the left, of a CGRAM or SEGRAM byte. Its top two bits are B1 and B0. */
static u8 pattern_dot(const struct ssd1803a_registers *reg, u8 pattern, unsigned int x)
{
	bool set = pattern & BIT(font_width(reg) - 1 - x);

	if (set && reg->be && (pattern & 0x80 || (pattern & 0x40 && x == 0)))
		return DOT_BLINKING;
	return set != reg->rev ? DOT_DRIVEN : 0;
}

static void render_row(const struct chip *chip, unsigned int row, unsigned int top,
		       unsigned int stretch, u8 *pixels)
{
	const struct ssd1803a *lcd = chip->state;
	const struct ssd1803a_registers *reg = &lcd->own;
	unsigned int dot, y;

	for (dot = 0; dot < scanned_dots(reg); dot++) {
		unsigned int cell = cell_at(chip, row, dot);
		unsigned int x = (dot + scrolled_dots(chip, row)) % font_width(reg);
		u8 glyph[LINE_DOTS] = { }, code = lcd->text.ram[cell];

		if (is_glyph(chip, code))
			memcpy(glyph, &lcd->text.ram[glyph_base(code)], LINE_DOTS);
		if (lcd->text.reg.c && !reg->bw && is_cursor(chip, cell))
			glyph[LINE_DOTS - 1] = 0x3f;

		for (y = 0; y < LINE_DOTS * stretch; y++)
			pixels[picture_y(reg, top + y) * SEG_PADS + picture_x(reg, dot)] =
				pattern_dot(reg, glyph[y / stretch], x);
	}
}

void ssd1803a_render(struct chip *chip, u8 *pixels)
{
	const struct ssd1803a *lcd = chip->state;
	const struct ssd1803a_registers *reg = &lcd->own;
	const char *layout = ssd1803a_layout(&lcd->text.reg) ?: "";
	unsigned int row, icon, top = 0, width = font_width(reg);

	for (row = 0; layout[row]; top += (layout[row++] - '0') * LINE_DOTS)
		render_row(chip, row, top, layout[row] - '0', pixels);

	/* Which pad an icon is on depends on the glass, so they are drawn in SEGRAM order. */
	for (icon = 0; lcd->text.reg.ion && icon < SEGRAM_SIZE * width; icon++)
		pixels[ICON_ROW * SEG_PADS + icon] =
			pattern_dot(reg, lcd->text.ram[SEGRAM_BASE + icon / width], icon % width);
}

void ssd1803a_print_rows(struct chip *chip, struct seq_buf *out)
{
	const struct ssd1803a *lcd = chip->state;
	const struct ssd1803a_registers *reg = &lcd->own;
	const char *layout = ssd1803a_layout(&lcd->text.reg) ?: "";
	unsigned int row, dot, width = font_width(reg);
	int cursor_row = -1, cursor_column = -1;

	seq_buf_printf(out, "rows=%zu\n", strlen(layout));
	for (row = 0; layout[row]; row++) {
		seq_buf_printf(out, "row%u_height=%c\nrow%u_cut=%u\nrow%u=", row, layout[row],
			       row, scrolled_dots(chip, row) % width, row);

		/* One cell more than fits: a dot scroll brings part of it into sight. */
		for (dot = 0; dot <= scanned_dots(reg); dot += width) {
			unsigned int cell = cell_at(chip, row, dot);

			seq_buf_printf(out, "%s%u", dot ? "," : "", lcd->text.ram[cell]);
			if (cursor_row < 0 && is_cursor(chip, cell)) {
				cursor_row = row;
				cursor_column = dot / width;
			}
		}
		seq_buf_printf(out, "\n");
	}
	chip_print(out, "cursor_row", cursor_row);
	chip_print(out, "cursor_column", cursor_column);
}
