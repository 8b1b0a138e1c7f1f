/* SPDX-License-Identifier: GPL-2.0-only */
/* What the HD44780 has in common with the chips that extend it. */
#ifndef HD447XX_H
#define HD447XX_H

#include "../text/text.h"

#define HD447XX_CELLS		80
#define HD447XX_ICON_GROUPS	16
#define HD447XX_ICONS		(HD447XX_ICON_GROUPS * STNLCD_WIDE_FONT)
#define HD447XX_REGISTERS	16
#define HD447XX_GAINS		8
#define HD447XX_MAX_CONTRAST	63
#define HD447XX_POWER_ON_US	40000
#define HD447XX_SECOND_LINE	0x40

#define HD447XX_ENTRY_RIGHTWARDS	0x06
#define HD447XX_FUNCTION_EVEN_LINES	BIT(3)
#define HD447XX_FUNCTION_TALL		BIT(2)
#define HD447XX_SET_DDRAM(address)	(0x80 | (address))

/* In table 1. */
#define HD447XX_SET_BIAS(bias, low_bits)	(0x10 | (bias) << 3 | (low_bits))
#define HD447XX_SET_POWER(icons, booster, contrast) \
	(0x50 | (icons) << 3 | (booster) << 2 | (contrast) >> 4)
#define HD447XX_SET_FOLLOWER(divider, gain)	(0x60 | (divider) << 3 | (gain))
#define HD447XX_SET_CONTRAST(contrast)		(0x70 | ((contrast) & 0x0f))

/* What an instruction means may depend on the last function set. A chip may have more tables. */
enum hd447xx_table {
	HD447XX_EITHER_TABLE,
	HD447XX_TABLE_0,
	HD447XX_TABLE_1,
	HD447XX_OWN_TABLES
};

enum hd447xx_register {
	HD447XX_FUNCTION,
	HD447XX_ENTRY,
	HD447XX_DISPLAY,
	HD447XX_BIAS,
	HD447XX_POWER,
	HD447XX_FOLLOWER,
	HD447XX_CONTRAST,
	HD447XX_OWN_REGISTERS
};

/* A controller, or a module built on one. */
struct hd447xx_chip {
	struct stnlcd_text_chip text;
	void (*select_table)(struct stnlcd *lcd, unsigned int table);
	void (*select_rom)(struct stnlcd *lcd, unsigned int rom);	/* optional */
	unsigned int home_us;	/* the slowest instruction */
};

/* Where the cells in use are in DDRAM. They are numbered line after line. */
struct hd447xx_map {
	u8 lines;
	u8 length;
	u8 starts[STNLCD_TEXT_ROWS];
	bool runs_on;		/* the address counter goes from one line's end to the next line */
};

struct hd447xx_settings {
	bool has_icons;
	DECLARE_BITMAP(icons, HD447XX_ICONS);
	DECLARE_BITMAP(icons_blink, HD447XX_ICONS);
};

/* A display, and what its chip holds. */
struct hd447xx {
	struct stnlcd_text text;
	struct hd447xx_settings settings;
	struct hd447xx_map map;
	int cursor_cell;	/* where the last picture had it, or -1 */
	int registers[HD447XX_REGISTERS];	/* the last instruction of each, if known */
	int address;		/* the instruction that would set the counter as it is, if known */
	bool ram_known;		/* the fields below are right */
	unsigned int rom;
	u8 ddram[HD447XX_CELLS];
	u8 cgram[STNLCD_GLYPHS * STNLCD_GLYPH_ROWS];
	u8 icons[HD447XX_ICON_GROUPS];
};

static_assert(offsetof(struct hd447xx, text) == 0);
static_assert(STNLCD_TEXT_CELLS <= HD447XX_CELLS);
static_assert(!(STNLCD_SHIFT_PERIOD % HD447XX_CELLS));

static inline struct hd447xx *to_hd447xx(struct stnlcd *lcd)
{
	return container_of(lcd, struct hd447xx, text.lcd);
}

static inline const struct hd447xx_chip *hd447xx_chip(const struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct hd447xx_chip, text.chip);
}

static inline const struct stnlcd_text_settings *hd447xx_layout(struct stnlcd *lcd)
{
	return &to_stnlcd_text(lcd)->settings;
}

static inline bool hd447xx_has_icons(struct stnlcd *lcd)
{
	return to_hd447xx(lcd)->settings.has_icons;
}

/* A function set with no more than the width of the bus. */
static inline u8 hd447xx_bare_function(const struct stnlcd *lcd)
{
	return lcd->bus->wiring == STNLCD_6800_4BIT ? 0x20 : 0x30;
}

/* The cells that a shift takes a line through. The fewer lines, the longer each is. */
static inline unsigned int hd447xx_line_length(struct stnlcd *lcd)
{
	int lines = hd447xx_layout(lcd)->lines;

	return HD447XX_CELLS / (lines == 3 ? 4 : lines);
}

/* One byte's worth of an icon list, its first icon in the highest bit. */
static inline u8 hd447xx_icon_group(const unsigned long *icons, unsigned int group,
				    unsigned int font_width)
{
	unsigned int i;
	u8 dots = 0;

	for (i = 0; i < font_width; i++)
		dots = dots << 1 | test_bit(group * font_width + i, icons);

	return dots;
}

void hd447xx_command(struct stnlcd *lcd, unsigned int table, u8 instruction);
bool hd447xx_update(struct stnlcd *lcd, unsigned int reg, unsigned int table, u8 instruction);
void hd447xx_forget(struct stnlcd *lcd);
void hd447xx_agree_on_width(struct stnlcd *lcd, u8 function, unsigned int first_us, bool unseen);
void hd447xx_home(struct stnlcd *lcd);
void hd447xx_darken(struct stnlcd *lcd);
void hd447xx_show_ram(struct stnlcd *lcd, const struct stnlcd_text_picture *picture,
		      int (*cell_at)(struct stnlcd *lcd, unsigned int row, unsigned int column));
void hd447xx_show_cursor(struct stnlcd *lcd, bool lit);
void hd447xx_select_table(struct stnlcd *lcd, unsigned int table);
void hd447xx_begin(struct stnlcd *lcd);
void hd447xx_show(struct stnlcd *lcd, const struct stnlcd_text_picture *picture);
void hd447xx_set_power(struct stnlcd *lcd, enum stnlcd_power mode);

#endif
