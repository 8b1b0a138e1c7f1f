/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models of the HD44780 and of its three descendants have in common. */
#ifndef STNLCD_MODEL_TEXT_H
#define STNLCD_MODEL_TEXT_H

#include <linux/bitmap.h>

#include "model.h"

/* The three memories, end to end in &text_chip.ram. */
#define DDRAM_SIZE	80
#define CGRAM_SIZE	64
#define SEGRAM_SIZE	16
#define CGRAM_BASE	DDRAM_SIZE
#define SEGRAM_BASE	(CGRAM_BASE + CGRAM_SIZE)
#define ALL_RAM_SIZE	(SEGRAM_BASE + SEGRAM_SIZE)

#define MAX_LINES	4
#define LINE_DOTS	8
#define ICON_ROW	(MAX_LINES * LINE_DOTS)
#define DOT_DRIVEN	255

enum text_memory { MEMORY_DDRAM, MEMORY_CGRAM, MEMORY_SEGRAM };
enum text_i2c { I2C_CONTROL, I2C_ONE_BYTE, I2C_RUN };

/* How DDRAM is divided; @stride is how far apart the lines' addresses start. */
struct text_lines {
	u8 count, length, stride;
};

/* What a reset restores. Bits are named as in the command tables. */
struct text_registers {
	bool dl, n, dh, increment, entry_shift, d, c, b;
	bool ion, bon, don;
	u8 ud, osc, contrast, rab;
	u8 shift[MAX_LINES];
	enum text_memory memory;
	u8 ac, read_latch;
	u64 busy_until;

	bool second_nibble, rs;
	u8 nibbles;
	enum text_i2c i2c;

	/* These follow from other registers, and each chip's model keeps them up to date. */
	struct text_lines lines;
	u8 shifting_lines;
};

/**
 * struct text_chip - the first member of a text chip's &chip.state
 * @reg: its registers
 * @ram: DDRAM, CGRAM and the icons
 * @noise: the bytes of @ram that were not written since power-on
 * @excused: the host cannot be blamed for the present byte
 */
struct text_chip {
	struct text_registers reg;
	u8 ram[ALL_RAM_SIZE];
	DECLARE_BITMAP(noise, ALL_RAM_SIZE);
	bool excused;
};

/**
 * struct text_variant - a text chip's &chip_model.variant
 * @home_ns: how long clear and home take
 * @accepts: whether a write is taken now; it reports one that comes too soon
 * @take: execute a whole byte, whichever bus brought it
 * @give: answer a whole byte
 */
struct text_variant {
	u32 home_ns;
	bool (*accepts)(struct chip *chip);
	void (*take)(struct chip *chip, bool data, u8 byte);
	u8 (*give)(struct chip *chip, bool data);
};

static inline struct text_chip *text_of(const struct chip *chip)
{
	return chip->state;
}

static inline bool text_noisy(const struct text_chip *text, unsigned int first, unsigned int count)
{
	return find_next_bit(text->noise, first + count, first) < first + count;
}

#define text_violation(of, ...) do {				\
	struct chip *blamed = (of);				\
								\
	if (!text_of(blamed)->excused)				\
		chip_violation(blamed, __VA_ARGS__);		\
} while (0)

/* text.c */
int text_cursor_cell(const struct text_registers *reg);
void text_step_address(struct text_registers *reg, bool up);
void text_common_instruction(struct chip *chip, u8 byte);
void text_power_instruction(struct chip *chip, u8 byte);
void text_write_ram(struct chip *chip, u8 byte);
u8 text_ram_byte(const struct text_chip *text);
void text_power_on(struct chip *chip);
size_t text_ram(struct chip *chip, const u8 **bytes);
void text_print_switches(struct chip *chip, struct seq_buf *out);
void text_print_power(struct chip *chip, struct seq_buf *out);

/* text_bus.c */
void text_strobe_write(struct chip *chip, bool data, u8 lines);
int text_strobe_read(struct chip *chip, bool data);
void text_take(struct chip *chip, bool data, u8 byte);
void text_i2c_start(struct chip *chip, bool read);
void text_i2c_write(struct chip *chip, u8 byte);

#endif
