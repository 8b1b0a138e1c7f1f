/* SPDX-License-Identifier: GPL-2.0-only */
/* Solomon SSD1803A: up to four lines of 20 characters. */
#ifndef SSD1803A_H
#define SSD1803A_H

#include "../text/text.h"

#define SSD1803A_ROMS		3
#define SSD1803A_DOTS		100
#define SSD1803A_CELLS		80
#define SSD1803A_ICON_GROUPS	16
#define SSD1803A_ICONS		(SSD1803A_ICON_GROUPS * STNLCD_WIDE_FONT)
#define SSD1803A_OSCILLATORS	8
#define SSD1803A_TEMPERATURES	4
#define SSD1803A_GAINS		8
#define SSD1803A_MAX_CONTRAST	63

enum ssd1803a_register {
	SSD1803A_FUNCTION,
	SSD1803A_FUNCTION_EXTENDED,
	SSD1803A_POWER_DOWN,
	SSD1803A_ENTRY,
	SSD1803A_VIEW,
	SSD1803A_DISPLAY,
	SSD1803A_FONT,
	SSD1803A_FORMAT,
	SSD1803A_OSCILLATOR,
	SSD1803A_SHIFT_LINES,
	SSD1803A_SCROLL_LINES,
	SSD1803A_SCROLL,
	SSD1803A_POWER,
	SSD1803A_FOLLOWER,
	SSD1803A_CONTRAST,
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
	bool has_icons;
	DECLARE_BITMAP(icons, SSD1803A_ICONS);
	DECLARE_BITMAP(icons_blink, SSD1803A_ICONS);
};

/**
 * struct ssd1803a - a display, and what its chip holds
 * @text: the common part
 * @settings: its own
 * @warned_of_drive: the log has said that it exceeds the maximum voltage
 * @registers: the instruction last sent to each, or %STNLCD_UNKNOWN
 * @extended: the RE bit, or %STNLCD_UNKNOWN
 * @lines: the line count that it was last given
 * @tall: the DH bit, which every plain function set must repeat
 * @address: the instruction that would set the address counter to its value, if known
 * @ram_known: the fields below are right
 * @rom: the one that is selected
 * @ddram: the cells, line after line
 * @cgram: the glyphs
 * @segram: the icons
 * @shifts: how far each line is shifted to the left
 */
struct ssd1803a {
	struct stnlcd_text text;
	struct ssd1803a_settings settings;
	bool warned_of_drive;
	int registers[SSD1803A_REGISTERS];
	int extended;
	int lines;
	bool tall;
	int address;
	bool ram_known;
	unsigned int rom;
	u8 ddram[SSD1803A_CELLS];
	u8 cgram[STNLCD_GLYPHS * STNLCD_GLYPH_ROWS];
	u8 segram[SSD1803A_ICON_GROUPS];
	u8 shifts[STNLCD_TEXT_ROWS];
};

static_assert(offsetof(struct ssd1803a, text) == 0);
static_assert(STNLCD_TEXT_CELLS <= SSD1803A_CELLS);
static_assert(!(STNLCD_SHIFT_PERIOD % SSD1803A_CELLS));

static inline struct ssd1803a *to_ssd1803a(struct stnlcd *lcd)
{
	return container_of(lcd, struct ssd1803a, text.lcd);
}

static inline const struct ssd1803a_settings *ssd1803a_settings(struct stnlcd *lcd)
{
	return &to_ssd1803a(lcd)->settings;
}

static inline const struct stnlcd_text_settings *ssd1803a_layout(struct stnlcd *lcd)
{
	return &to_stnlcd_text(lcd)->settings;
}

/* One SEGRAM byte's worth of an icon list, its first icon in the highest bit. */
static inline u8 ssd1803a_icon_group(const unsigned long *icons, unsigned int group,
				     unsigned int font_width)
{
	unsigned int i;
	u8 dots = 0;

	for (i = 0; i < font_width; i++)
		dots = dots << 1 | test_bit(group * font_width + i, icons);

	return dots;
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
	SSD1803A_RE0,
	SSD1803A_RE0_IS0,
	SSD1803A_RE0_IS1,
	SSD1803A_RE1,
	SSD1803A_RE1_IS0,
	SSD1803A_RE1_IS1,
};

void ssd1803a_command(struct stnlcd *lcd, enum ssd1803a_page page, u8 instruction);
void ssd1803a_select_rom(struct stnlcd *lcd, unsigned int rom);
void ssd1803a_home(struct stnlcd *lcd);
void ssd1803a_shift(struct stnlcd *lcd, u8 lines, int cells_left);
void ssd1803a_scroll_dots(struct stnlcd *lcd);
void ssd1803a_show_cursor(struct stnlcd *lcd, bool lit);
void ssd1803a_begin(struct stnlcd *lcd);
void ssd1803a_start(struct stnlcd *lcd);
void ssd1803a_wake(struct stnlcd *lcd);
void ssd1803a_configure(struct stnlcd *lcd);
void ssd1803a_set_power(struct stnlcd *lcd, enum stnlcd_power mode);

/* ssd1803a-ram.c */
void ssd1803a_show(struct stnlcd *lcd, const struct stnlcd_text_picture *picture);

#endif
