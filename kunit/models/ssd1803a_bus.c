// SPDX-License-Identifier: GPL-2.0-only
/* Model of the SSD1803A: how its interfaces make whole bytes. */
#include "ssd1803a.h"

static struct ssd1803a_registers *registers_of(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	return &lcd->reg;
}

/* DL decides between bytes and nibbles, however many lines are wired. */
void ssd1803a_strobe_write(struct chip *chip, bool data, u8 byte)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	if (reg->dl) {
		ssd1803a_take(chip, data, byte);
		return;
	}

	reg->second_nibble = !reg->second_nibble;
	if (reg->second_nibble) {
		ssd1803a_check_ready(chip);
		reg->nibbles = byte;
	} else {
		ssd1803a_take(chip, data, (reg->nibbles & 0xf0) | byte >> 4);
	}
}

int ssd1803a_strobe_read(struct chip *chip, bool data)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	if (reg->dl)
		return ssd1803a_give(chip, data);

	reg->second_nibble = !reg->second_nibble;
	if (!reg->second_nibble)
		return reg->nibbles << 4 & 0xf0;
	reg->nibbles = ssd1803a_give(chip, data);
	return reg->nibbles & 0xf0;
}

static void serial_enter(struct ssd1803a_registers *reg, enum ssd1803a_serial state)
{
	reg->serial = state;
	reg->bits = 0;
	reg->shifter = 0;
}

void ssd1803a_spi_select(struct chip *chip, bool selected)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	serial_enter(reg, SERIAL_IDLE);
	reg->ones = 0;
}

/* After the five high bits: R/W, RS and a low bit. */
static void serial_start_bit(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	reg->shifter = reg->shifter << 1 | high;
	if (++reg->bits < 3)
		return;

	if (high)
		chip_violation(chip, "bus: the start byte does not end with a low bit");
	reg->rs = reg->shifter & 2;
	serial_enter(reg, reg->shifter & 4 ? SERIAL_READ : SERIAL_WRITE);
}

/* D0 to D3, four low bits, D4 to D7, four low bits. */
static void serial_write_bit(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	if (!(reg->bits & 4))
		reg->shifter = reg->shifter >> 1 | high << 7;
	else if (high)
		chip_violation(chip, "bus: a high bit in the four that follow a nibble");

	if (++reg->bits == 16) {
		ssd1803a_take(chip, reg->rs, reg->shifter);
		serial_enter(reg, SERIAL_WRITE);
	}
}

static bool serial_read_bit(struct chip *chip)
{
	struct ssd1803a_registers *reg = registers_of(chip);
	unsigned int bit = reg->bits++ % 8;

	if (!bit)
		reg->shifter = ssd1803a_give(chip, reg->rs);
	return reg->shifter & BIT(bit);
}

/* One clock. Returns the level of SOD. */
static bool serial_clock(struct chip *chip, bool high)
{
	struct ssd1803a_registers *reg = registers_of(chip);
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

void ssd1803a_i2c_start(struct chip *chip, bool read)
{
	registers_of(chip)->i2c = I2C_CONTROL;
}

/* A control byte is Co, D/C# and six low bits. */
void ssd1803a_i2c_write(struct chip *chip, u8 byte)
{
	struct ssd1803a_registers *reg = registers_of(chip);

	if (reg->i2c == I2C_CONTROL) {
		if (byte & 0x3f)
			chip_violation(chip, "bus: %02x is no I2C control byte", byte);
		reg->i2c = byte & 0x80 ? I2C_ONE_BYTE : I2C_RUN;
		reg->rs = byte & 0x40;
		return;
	}

	if (reg->i2c == I2C_ONE_BYTE)
		reg->i2c = I2C_CONTROL;
	ssd1803a_take(chip, reg->rs, byte);
}

u8 ssd1803a_i2c_read(struct chip *chip)
{
	return ssd1803a_give(chip, registers_of(chip)->rs);
}
