// SPDX-License-Identifier: GPL-2.0-only
/* The text chips' models: how strobes and I2C messages make whole bytes. */
#include "text.h"

static const struct text_variant *variant_of(const struct chip *chip)
{
	return chip->model->variant;
}

void text_take(struct chip *chip, bool data, u8 byte)
{
	if (variant_of(chip)->accepts(chip))
		variant_of(chip)->take(chip, data, byte);
}

/* DL decides between bytes and nibbles, however many lines are wired. */
void text_strobe_write(struct chip *chip, bool data, u8 lines)
{
	struct text_registers *reg = &text_of(chip)->reg;

	if (!variant_of(chip)->accepts(chip))
		return;

	if (reg->dl) {
		variant_of(chip)->take(chip, data, lines);
		return;
	}

	reg->second_nibble = !reg->second_nibble;
	if (reg->second_nibble)
		reg->nibbles = lines;
	else
		variant_of(chip)->take(chip, data, (reg->nibbles & 0xf0) | lines >> 4);
}

int text_strobe_read(struct chip *chip, bool data)
{
	struct text_registers *reg = &text_of(chip)->reg;

	if (reg->dl)
		return variant_of(chip)->give(chip, data);

	reg->second_nibble = !reg->second_nibble;
	if (!reg->second_nibble)
		return reg->nibbles << 4 & 0xf0;
	reg->nibbles = variant_of(chip)->give(chip, data);
	return reg->nibbles & 0xf0;
}

void text_i2c_start(struct chip *chip, bool read)
{
	text_of(chip)->reg.i2c = I2C_CONTROL;
}

/* A control byte is Co, RS and six low bits. */
void text_i2c_write(struct chip *chip, u8 byte)
{
	struct text_registers *reg = &text_of(chip)->reg;

	if (reg->i2c == I2C_CONTROL) {
		if (byte & 0x3f)
			chip_violation(chip, "bus: %02x is no I2C control byte", byte);
		reg->i2c = byte & 0x80 ? I2C_ONE_BYTE : I2C_RUN;
		reg->rs = byte & 0x40;
		return;
	}

	if (reg->i2c == I2C_ONE_BYTE)
		reg->i2c = I2C_CONTROL;
	text_take(chip, reg->rs, byte);
}
