// SPDX-License-Identifier: GPL-2.0-only
/* Model of the SSD1803A: its serial interface, and reads on I2C. */
#include "ssd1803a.h"

static void serial_enter(struct ssd1803a_registers *reg, enum ssd1803a_serial state)
{
	reg->serial = state;
	reg->bits = 0;
	reg->shifter = 0;
}

void ssd1803a_spi_select(struct chip *chip, bool selected)
{
	struct ssd1803a_registers *reg = ssd1803a_own(chip);

	serial_enter(reg, SERIAL_IDLE);
	reg->ones = 0;
}

/* After the five high bits: R/W, RS and a low bit. */
static void serial_start_bit(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = ssd1803a_own(chip);

	reg->shifter = reg->shifter << 1 | high;
	if (++reg->bits < 3)
		return;

	if (high)
		chip_violation(chip, "bus: the start byte does not end with a low bit");
	text_of(chip)->reg.rs = reg->shifter & 2;
	serial_enter(reg, reg->shifter & 4 ? SERIAL_READ : SERIAL_WRITE);
}

/* D0 to D3, four low bits, D4 to D7, four low bits. */
static void serial_write_bit(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = ssd1803a_own(chip);

	if (!(reg->bits & 4))
		reg->shifter = reg->shifter >> 1 | high << 7;
	else if (high)
		chip_violation(chip, "bus: a high bit in the four that follow a nibble");

	if (++reg->bits == 16) {
		text_take(chip, text_of(chip)->reg.rs, reg->shifter);
		serial_enter(reg, SERIAL_WRITE);
	}
}

static bool serial_read_bit(struct chip *chip)
{
	struct ssd1803a_registers *reg = ssd1803a_own(chip);
	unsigned int bit = reg->bits++ % 8;

	if (!bit)
		reg->shifter = ssd1803a_give(chip, text_of(chip)->reg.rs);
	return reg->shifter & BIT(bit);
}

/* One clock. Returns the level of SOD. */
static bool serial_clock(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = ssd1803a_own(chip);
	unsigned int ones_before = reg->ones;

	/* Five high bits begin a start byte, wherever they come. */
	reg->ones = high ? reg->ones + 1 : 0;
	if (reg->ones == 5) {
		reg->ones = 0;
		serial_enter(reg, SERIAL_START_BYTE);
		return false;
	}

	switch (reg->serial) {
	case SERIAL_IDLE:
		if (!high && ones_before)
			chip_violation(chip, "bus: serial data without a start byte");
		break;
	case SERIAL_START_BYTE:
		serial_start_bit(chip, high);
		break;
	case SERIAL_WRITE:
		serial_write_bit(chip, high);
		break;
	case SERIAL_READ:
		return serial_read_bit(chip);
	}
	return false;
}

u8 ssd1803a_spi_byte(struct chip *chip, u8 byte)
{
	u8 answer = 0;
	int bit;

	for (bit = 7; bit >= 0; bit--)
		answer |= serial_clock(chip, byte & BIT(bit)) << bit;
	return answer;
}

u8 ssd1803a_i2c_read(struct chip *chip)
{
	return ssd1803a_give(chip, text_of(chip)->reg.rs);
}
