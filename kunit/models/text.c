// SPDX-License-Identifier: GPL-2.0-only
/* The text chips' models: the RAM, its address counter and the instructions that they share. */
#include <linux/string.h>

#include "text.h"

/* Where the address counter points in &text_chip.ram, or -1 if at no cell. */
static int text_ram_index(const struct text_registers *reg)
{
	unsigned int line = reg->ac / reg->lines.stride, column = reg->ac % reg->lines.stride;

	if (reg->memory == MEMORY_CGRAM)
		return CGRAM_BASE + reg->ac % CGRAM_SIZE;
	if (reg->memory == MEMORY_SEGRAM)
		return SEGRAM_BASE + reg->ac % SEGRAM_SIZE;
	if (line >= reg->lines.count || column >= reg->lines.length)
		return -1;
	return line * reg->lines.length + column;
}

int text_cursor_cell(const struct text_registers *reg)
{
	return reg->memory == MEMORY_DDRAM ? text_ram_index(reg) : -1;
}

void text_step_address(struct text_registers *reg, bool up)
{
	unsigned int length = reg->lines.length, cells = length * reg->lines.count;
	int cell = text_cursor_cell(reg);

	if (cell < 0) {
		reg->ac = (reg->ac + (up ? 1 : -1)) & 0x7f;
		return;
	}
	cell = (cell + (up ? 1 : cells - 1)) % cells;
	reg->ac = cell / length * reg->lines.stride + cell % length;
}

static void shift_display(struct text_registers *reg, bool left)
{
	unsigned int line;

	/* Every line length divides DDRAM_SIZE. */
	for (line = 0; line < MAX_LINES; line++)
		if (reg->shifting_lines & BIT(line))
			reg->shift[line] = (reg->shift[line] + (left ? 1 : DDRAM_SIZE - 1)) %
					   DDRAM_SIZE;
}

static void set_address(struct text_registers *reg, enum text_memory memory, u8 address)
{
	reg->memory = memory;
	reg->ac = address;
}

/* The HD44780's instructions, all but the function set. */
void text_common_instruction(struct chip *chip, u8 byte)
{
	const struct text_variant *variant = chip->model->variant;
	struct text_chip *text = text_of(chip);
	struct text_registers *reg = &text->reg;

	switch (byte) {
	case 0x00:
		text_violation(chip, "reserved: instruction 00");
		break;
	case 0x01:
		memset(text->ram, ' ', DDRAM_SIZE);
		bitmap_clear(text->noise, 0, DDRAM_SIZE);
		reg->increment = true;
		fallthrough;
	case 0x02 ... 0x03:
		set_address(reg, MEMORY_DDRAM, 0);
		memset(reg->shift, 0, sizeof(reg->shift));
		reg->busy_until = chip->now + variant->home_ns;
		break;
	case 0x04 ... 0x07:
		reg->increment = byte & 0x02;
		reg->entry_shift = byte & 0x01;
		break;
	case 0x08 ... 0x0f:
		reg->d = byte & 0x04;
		reg->c = byte & 0x02;
		reg->b = byte & 0x01;
		break;
	case 0x10 ... 0x17:
		text_step_address(reg, byte & 0x04);
		break;
	case 0x18 ... 0x1f:
		shift_display(reg, !(byte & 0x04));
		break;
	case 0x40 ... 0x7f:
		set_address(reg, MEMORY_CGRAM, byte & 0x3f);
		break;
	case 0x80 ... 0xff:
		set_address(reg, MEMORY_DDRAM, byte & 0x7f);
	}
}

/* 40 to 7F in the descendants' instruction table 1. */
void text_power_instruction(struct chip *chip, u8 byte)
{
	struct text_registers *reg = &text_of(chip)->reg;

	switch (byte >> 4) {
	case 4:
		set_address(reg, MEMORY_SEGRAM, byte & 0x0f);
		return;
	case 5:
		reg->ion = byte & 0x08;
		reg->bon = byte & 0x04;
		reg->contrast = (byte & 0x03) << 4 | (reg->contrast & 0x0f);
		break;
	case 6:
		reg->don = byte & 0x08;
		reg->rab = byte & 0x07;
		break;
	default:
		reg->contrast = (reg->contrast & 0x30) | (byte & 0x0f);
	}

	if (reg->bon && chip_has_outside(chip, OUTSIDE_SUPPLY))
		text_violation(chip, "power: the booster runs against an outside supply");
	if (reg->don && chip_has_outside(chip, OUTSIDE_DIVIDER))
		text_violation(chip, "power: the divider runs against an outside one");
}

void text_write_ram(struct chip *chip, u8 byte)
{
	struct text_chip *text = text_of(chip);
	struct text_registers *reg = &text->reg;
	int index = text_ram_index(reg);

	if (index < 0) {
		text_violation(chip, "address: DDRAM has no %02x in %u-line mode",
			       reg->ac, reg->lines.count);
	} else {
		if (!__test_and_clear_bit(index, text->noise) && text->ram[index] == byte)
			chip->unchanged++;
		text->ram[index] = byte;
	}

	if (reg->memory == MEMORY_DDRAM && reg->lines.count == 3 &&
	    chip_reads(chip, READING_NO_RUN_ON))
		reg->ac++;
	else
		text_step_address(reg, reg->increment);
	if (reg->memory == MEMORY_DDRAM && reg->entry_shift)
		shift_display(reg, reg->increment);
}

/* The byte that the address counter points at. */
u8 text_ram_byte(const struct text_chip *text)
{
	int index = text_ram_index(&text->reg);

	return index < 0 ? 0xff : text->ram[index];
}

void text_power_on(struct chip *chip)
{
	struct text_chip *text = text_of(chip);

	chip_noise(chip, text->ram, sizeof(text->ram));
	bitmap_fill(text->noise, ALL_RAM_SIZE);
}

size_t text_ram(struct chip *chip, const u8 **bytes)
{
	*bytes = text_of(chip)->ram;
	return ALL_RAM_SIZE;
}

/* half_byte says that the chip waits for a second nibble; cursor_cell is in RAM, or -1. */
void text_print_switches(struct chip *chip, struct seq_buf *out)
{
	const struct text_registers *reg = &text_of(chip)->reg;

	seq_buf_printf(out, "display_on=%d\ncursor=%d\nblink=%d\ncursor_cell=%d\n",
		       reg->d, reg->c, reg->b, text_cursor_cell(reg));
	seq_buf_printf(out, "lines=%u\nhalf_byte=%d\n", reg->lines.count, reg->second_nibble);
}

void text_print_power(struct chip *chip, struct seq_buf *out)
{
	const struct text_registers *reg = &text_of(chip)->reg;

	seq_buf_printf(out, "booster_on=%d\ndivider_on=%d\nicons_on=%d\n",
		       reg->bon, reg->don, reg->ion);
	seq_buf_printf(out, "contrast=%u\nregulator_ratio=%u\n", reg->contrast, reg->rab);
}
