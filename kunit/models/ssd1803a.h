/* SPDX-License-Identifier: GPL-2.0-only */
/* The SSD1803A model's state, shared by its instruction, bus and glass parts. */
#ifndef STNLCD_MODEL_SSD1803A_H
#define STNLCD_MODEL_SSD1803A_H

#include <linux/bitmap.h>

#include "model.h"

/* The three memories, end to end in &ssd1803a.ram. */
#define DDRAM_SIZE	80
#define CGRAM_SIZE	64
#define SEGRAM_SIZE	16
#define CGRAM_BASE	DDRAM_SIZE
#define SEGRAM_BASE	(CGRAM_BASE + CGRAM_SIZE)
#define ALL_RAM_SIZE	(SEGRAM_BASE + SEGRAM_SIZE)

#define MAX_LINES	4
#define LINE_DOTS	8
#define SEG_PADS	100
#define ICON_ROW	(MAX_LINES * LINE_DOTS)

enum ssd1803a_memory { MEMORY_DDRAM, MEMORY_CGRAM, MEMORY_SEGRAM };
enum ssd1803a_argument { ARGUMENT_NONE, ARGUMENT_ROM, ARGUMENT_TC };
enum ssd1803a_serial { SERIAL_IDLE, SERIAL_START_BYTE, SERIAL_WRITE, SERIAL_READ };
enum ssd1803a_i2c { I2C_CONTROL, I2C_ONE_BYTE, I2C_RUN };

/* The steps of the recommended power-off sequence. */
enum ssd1803a_off { OFF_NONE, OFF_DRIVE_DROPPED, OFF_DISPLAY, OFF_ASLEEP, OFF_DONE };

/* What a reset restores. Bits are named as in the command table. */
struct ssd1803a_registers {
	bool dl, n, nw, dh, re, is, be, rev, pd;
	bool increment, entry_shift, bdc, bds;
	bool d, c, b, fw, bw;
	bool bs1, bs0, shift_per_line, ion, bon, don;
	u8 ud, osc, ds, hs, sq, contrast, rab, tc, rom;
	u8 shift[MAX_LINES];
	enum ssd1803a_memory memory;
	u8 ac;
	enum ssd1803a_argument argument;
	u8 read_latch;
	bool id_next;
	u64 busy_until;

	bool second_nibble;
	u8 nibbles;

	enum ssd1803a_serial serial;
	u8 ones, bits, shifter;
	bool rs;
	enum ssd1803a_i2c i2c;
};

struct ssd1803a {
	struct ssd1803a_registers reg;
	u8 ram[ALL_RAM_SIZE];
	DECLARE_BITMAP(noise, ALL_RAM_SIZE);

	/* Waits that are advice rather than limits: measured, for tests to judge. */
	u64 powered_at, view_at, off_at;
	u32 startup_us, view_wait_us;
	u64 written_at;
	bool started, after_view;
	enum ssd1803a_off off;
};

static inline unsigned int ssd1803a_lines(const struct ssd1803a_registers *reg)
{
	return 1 + reg->n + 2 * reg->nw;
}

static inline unsigned int ssd1803a_line_length(const struct ssd1803a_registers *reg)
{
	if (reg->nw)
		return 20;
	return reg->n ? 40 : 80;
}

/* ssd1803a.c */
void ssd1803a_check_ready(struct chip *chip);
void ssd1803a_take(struct chip *chip, bool data, u8 byte);
u8 ssd1803a_give(struct chip *chip, bool data);
int ssd1803a_ram_index(const struct ssd1803a_registers *reg);

/* ssd1803a_bus.c */
void ssd1803a_strobe_write(struct chip *chip, bool data, u8 byte);
int ssd1803a_strobe_read(struct chip *chip, bool data);
void ssd1803a_spi_select(struct chip *chip, bool selected);
u8 ssd1803a_spi_byte(struct chip *chip, u8 byte);
void ssd1803a_i2c_start(struct chip *chip, bool read);
void ssd1803a_i2c_write(struct chip *chip, u8 byte);
u8 ssd1803a_i2c_read(struct chip *chip);

/* ssd1803a_glass.c */
const char *ssd1803a_layout(const struct ssd1803a_registers *reg);
u8 ssd1803a_enable_bit(const struct chip *chip, unsigned int row);
void ssd1803a_update_glass(struct chip *chip);
void ssd1803a_render(struct chip *chip, u8 *pixels);
void ssd1803a_print_rows(struct chip *chip, struct seq_buf *out);

#endif
