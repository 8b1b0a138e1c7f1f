/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon SSD1803A: up to four lines of 20 characters. */
#ifndef SSD1803A_H
#define SSD1803A_H

#include "hd447xx.h"

#define SSD1803A_ROMS		3
#define SSD1803A_DOTS		100
#define SSD1803A_OSCILLATORS	8
#define SSD1803A_TEMPERATURES	4

enum ssd1803a_register {
	SSD1803A_FUNCTION_EXTENDED = HD447XX_OWN_REGISTERS,
	SSD1803A_POWER_DOWN,
	SSD1803A_VIEW,
	SSD1803A_FONT,
	SSD1803A_FORMAT,
	SSD1803A_SHIFT_LINES,
	SSD1803A_SCROLL_LINES,
	SSD1803A_SCROLL,
	SSD1803A_REGISTERS
};

/* Each field is named after its attribute or property. */
struct ssd1803a_settings {
	int rotation;
	int contrast;
	int regulator_ratio;
	int bias;
	int booster;
	bool external_divider;
	int temperature_coefficient;
	int oscillator_khz;
	bool invert;
	bool cursor_invert;
};

/**
 * struct ssd1803a - a display, and what its chip holds
 * @family: the common part
 * @settings: its own
 * @warned_of_drive: the log has said that it exceeds the maximum voltage
 * @extended: the RE bit, or %STNLCD_UNKNOWN
 * @lines: the line count that it was last given
 * @tall: the DH bit, which every plain function set must repeat
 * @shifts: how far each line is shifted to the left
 */
struct ssd1803a {
	struct hd447xx family;
	struct ssd1803a_settings settings;
	bool warned_of_drive;
	int extended;
	int lines;
	bool tall;
	u8 shifts[STNLCD_TEXT_ROWS];
};

static_assert(offsetof(struct ssd1803a, family) == 0);
static_assert(SSD1803A_REGISTERS <= HD447XX_REGISTERS);

static inline struct ssd1803a *to_ssd1803a(struct stnlcd *lcd)
{
	return container_of(lcd, struct ssd1803a, family.text.lcd);
}

static inline const struct ssd1803a_settings *ssd1803a_settings(struct stnlcd *lcd)
{
	return &to_ssd1803a(lcd)->settings;
}

/* ssd1803a-rom.c */
extern const struct stnlcd_rom ssd1803a_roms[SSD1803A_ROMS];

/* ssd1803a-voltage.c */
struct ssd1803a_drive {
	int gain;
	int contrast;
};

/* Which of the drive's properties the node has. */
struct ssd1803a_named {
	bool contrast;
	bool gain;
	bool bias;
	bool booster;
};

struct ssd1803a_drive ssd1803a_drive(struct stnlcd *lcd);
void ssd1803a_choose_drive(struct ssd1803a_settings *settings, int height,
			   struct ssd1803a_named named);
int ssd1803a_drive_voltage(struct stnlcd *lcd);
int ssd1803a_safe_contrast(struct stnlcd *lcd);
int ssd1803a_safe_gain(struct stnlcd *lcd);
void ssd1803a_warn_of_rating(struct stnlcd *lcd);

/* ssd1803a-registers.c */
extern const int ssd1803a_oscillators[SSD1803A_OSCILLATORS];
extern const int ssd1803a_temperatures[SSD1803A_TEMPERATURES];

/* An instruction's meaning depends on the RE and IS bits of the last function sets. */
enum ssd1803a_page {
	SSD1803A_RE0 = HD447XX_EITHER_TABLE,
	SSD1803A_RE0_IS0 = HD447XX_TABLE_0,
	SSD1803A_RE0_IS1 = HD447XX_TABLE_1,
	SSD1803A_RE1 = HD447XX_OWN_TABLES,
	SSD1803A_RE1_IS0,
	SSD1803A_RE1_IS1,
};

void ssd1803a_select_page(struct stnlcd *lcd, unsigned int page);
void ssd1803a_select_rom(struct stnlcd *lcd, unsigned int rom);
void ssd1803a_shift(struct stnlcd *lcd, u8 lines, int cells_left);
void ssd1803a_scroll_dots(struct stnlcd *lcd);
void ssd1803a_show_cursor(struct stnlcd *lcd, bool lit);
void ssd1803a_begin(struct stnlcd *lcd);
void ssd1803a_wake(struct stnlcd *lcd);
void ssd1803a_configure(struct stnlcd *lcd);
void ssd1803a_set_power(struct stnlcd *lcd, enum stnlcd_power mode);

/* ssd1803a-ram.c */
void ssd1803a_show(struct stnlcd *lcd, const struct stnlcd_text_picture *picture);

#endif
