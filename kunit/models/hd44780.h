/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780 model's state, which the ST7032's and the ST7036's extend. */
#ifndef STNLCD_MODEL_HD44780_H
#define STNLCD_MODEL_HD44780_H

#include "text.h"

#define CELL_DOTS	5
#define MAX_COLUMNS	40
#define GLASS_DOTS	(MAX_COLUMNS * CELL_DOTS)

/**
 * struct hd44780 - an HD44780, ST7032 or ST7036
 * @text: what all text chips have
 * @tall_font: the HD44780's F
 * @table: a Sitronix chip's instruction table
 * @quarter_bias: its BS
 * @driven: whether the glass has a voltage, which the HD44780's always has
 * @glyph_codes: how many codes, from 0, show a pattern of CGRAM
 * @heights: of the rows from the top, each '1' or '2' lines
 * @strobes: writes since power-on, as far as they matter
 * @restarts: writes in a row that were 3X with RS low
 * @function_sets: in a row, with the DL that suits the wiring
 * @function_locked: N and F are past changing, under READING_FUNCTION_LOCKS
 * @written_at: when the last byte came
 * @follower_at: when the follower was started
 * @settling_ms: how long it had run when the glass was last lit
 */
struct hd44780 {
	struct text_chip text;
	bool tall_font;
	u8 table;
	bool quarter_bias, driven;
	u8 glyph_codes;
	const char *heights;
	u8 strobes, restarts, function_sets;
	bool function_locked;
	u64 written_at, follower_at;
	u32 settling_ms;
};

/* hd44780.c */
void hd44780_reset_registers(struct chip *chip);
void hd44780_strobe_write(struct chip *chip, bool data, u8 lines);
bool hd44780_accepts(struct chip *chip);
u8 hd44780_give(struct chip *chip, bool data, u32 busy_ns);
void hd44780_took(struct chip *chip, bool data, u8 byte);

/* hd44780_glass.c */
void hd44780_update_glass(struct chip *chip);
void hd44780_render(struct chip *chip, u8 *pixels);
void hd44780_print_rows(struct chip *chip, struct seq_buf *out);

#endif
