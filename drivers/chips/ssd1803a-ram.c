// SPDX-License-Identifier: GPL-2.0-only
/* What goes where in the SSD1803A's RAMs, whose lines it can shift one by one. */

#include "ssd1803a.h"

/* The sheet has the counter go on to the next line for two and four lines only. */
static void map_ddram(struct stnlcd *lcd)
{
	int lines = hd447xx_layout(lcd)->lines;
	u8 step = lines == 2 ? HD447XX_SECOND_LINE : 0x20;

	to_hd447xx(lcd)->map = (struct hd447xx_map){
		lines, hd447xx_line_length(lcd), { 0, step, 2 * step, 3 * step }, lines != 3
	};
}

/*
 * The sheet does not say whether a shift's enable bits count lines or tall rows.
 * So with tall rows all shift alike, and cell_at() makes up the difference.
 */
static u8 hardware_shift(struct stnlcd *lcd, unsigned int line)
{
	return to_stnlcd_text(lcd)->shifts[hd447xx_layout(lcd)->double_height ? 0 : line];
}

static int cell_at(struct stnlcd *lcd, unsigned int row, unsigned int column)
{
	/* From the top, a glass narrower than the chip lies at the far end of each line. */
	if (ssd1803a_settings(lcd)->rotation)
		column += SSD1803A_DOTS / hd447xx_layout(lcd)->font_width -
			  stnlcd_text_columns(lcd);

	column += STNLCD_SHIFT_PERIOD + hardware_shift(lcd, row) - to_stnlcd_text(lcd)->shifts[row];

	return row * hd447xx_line_length(lcd) + column % hd447xx_line_length(lcd);
}

/* The shortest way round, to the left. */
static int shift_missing(struct stnlcd *lcd, unsigned int line)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	int length = hd447xx_line_length(lcd);
	int cells = (STNLCD_SHIFT_PERIOD + hardware_shift(lcd, line) - chip->shifts[line]) % length;

	return cells > length / 2 ? cells - length : cells;
}

/* Lines that have equally far to go move together. */
static void show_shifts(struct stnlcd *lcd)
{
	struct ssd1803a *chip = to_ssd1803a(lcd);
	unsigned int line, other;

	for (line = 0; line < hd447xx_layout(lcd)->lines; line++) {
		int cells = shift_missing(lcd, line);
		u8 together = 0;

		if (!cells)
			continue;

		for (other = line; other < hd447xx_layout(lcd)->lines; other++) {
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

	/* Lines that tall rows had pushed off the glass may or may not have shifted along. */
	if (!chip->family.ram_known ||
	    (stnlcd_changed(lcd, &hd447xx_layout(lcd)->double_height) &&
	     memchr_inv(chip->shifts, 0, sizeof(chip->shifts)))) {
		hd447xx_home(lcd);
		memset(chip->shifts, 0, sizeof(chip->shifts));
	}

	map_ddram(lcd);
	show_shifts(lcd);
	ssd1803a_scroll_dots(lcd);

	hd447xx_show_ram(lcd, picture, cell_at);
	ssd1803a_show_cursor(lcd, lcd->power == STNLCD_ON);
}
