/* SPDX-License-Identifier: GPL-2.0-only */
/* The SSD1803A model's state, shared by its instruction, bus and glass parts. */
#ifndef STNLCD_MODEL_SSD1803A_H
#define STNLCD_MODEL_SSD1803A_H

#include "text.h"

#define SEG_PADS	100

enum ssd1803a_argument { ARGUMENT_NONE, ARGUMENT_ROM, ARGUMENT_TC };
enum ssd1803a_serial { SERIAL_IDLE, SERIAL_START_BYTE, SERIAL_WRITE, SERIAL_READ };

/* The steps of the recommended power-off sequence. */
enum ssd1803a_off { OFF_NONE, OFF_DRIVE_DROPPED, OFF_DISPLAY, OFF_ASLEEP, OFF_DONE };

/* What a reset restores beyond &struct text_registers. Bits are named as in the command table. */
struct ssd1803a_registers {
	bool nw, re, is, be, rev, pd, bdc, bds, fw, bw;
	bool bs1, bs0, shift_per_line;
	u8 ds, hs, sq, tc, rom;
	enum ssd1803a_argument argument;
	bool id_next;

	enum ssd1803a_serial serial;
	u8 ones, bits, shifter;
};

struct ssd1803a {
	struct text_chip text;
	struct ssd1803a_registers own;

	/* Waits that are advice rather than limits: measured, for tests to judge. */
	u64 powered_at, view_at, off_at;
	u32 startup_us, view_wait_us;
	u64 written_at;
	bool started, after_view;
	enum ssd1803a_off off;
};

static inline struct ssd1803a_registers *ssd1803a_own(const struct chip *chip)
{
	return &((struct ssd1803a *)chip->state)->own;
}

/* ssd1803a.c */
u8 ssd1803a_give(struct chip *chip, bool data);

/* ssd1803a_bus.c */
void ssd1803a_spi_select(struct chip *chip, bool selected);
u8 ssd1803a_spi_byte(struct chip *chip, u8 byte);
u8 ssd1803a_i2c_read(struct chip *chip);

/* ssd1803a_glass.c */
const char *ssd1803a_layout(const struct text_registers *reg);
u8 ssd1803a_enable_bit(const struct chip *chip, unsigned int row);
void ssd1803a_update_glass(struct chip *chip);
void ssd1803a_render(struct chip *chip, u8 *pixels);
void ssd1803a_print_rows(struct chip *chip, struct seq_buf *out);

#endif
