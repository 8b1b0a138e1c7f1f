// SPDX-License-Identifier: GPL-2.0-only
/* Models of the ST7032i and the ST7036, from their datasheets (V1.4, V1.1), with EXT low. */
#include <linux/math64.h>
#include <linux/time64.h>

#include "hd44780.h"

/* The sheets' longest times are for 380 kHz, but their DC tables allow 350 kHz. */
#define WRITE_NS	(26300 * 380 / 350)
#define HOME_NS		(1080000 * 380 / 350)
#define START_NS	(40 * NSEC_PER_MSEC)

#define MAX_DRIVE_MV	7000
#define MAX_VIN_MV	3500
#define LOWEST_5V_MV	4500
/* Gain and contrast take three instructions, and the follower cannot follow each. */
#define SETTLE_NS	NSEC_PER_MSEC

static bool is_st7036(const struct chip *chip)
{
	return chip->model == &st7036_model;
}

/* The pin N3, which is tied to suit the glass. */
static bool has_three_lines(const struct chip *chip)
{
	return is_st7036(chip) && chip->glass.height == 3 * LINE_DOTS;
}

static unsigned int wanted_mv(const struct chip *chip)
{
	static const u16 gain_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	const struct text_registers *reg = &text_of(chip)->reg;

	return gain_percent[reg->rab] * (reg->contrast + 36) * chip->vdd_mv / 10000;
}

/* VOUT. A module for 5 V has it tied to VDD. */
static unsigned int supply_mv(const struct chip *chip)
{
	if (chip_has_outside(chip, OUTSIDE_SUPPLY))
		return max(chip->vci_mv, chip->vdd_mv);
	if (text_of(chip)->reg.bon)
		return 2 * chip->vdd_mv;
	return chip->vdd_mv >= LOWEST_5V_MV ? chip->vdd_mv : 0;
}

/* V0 cannot rise above VOUT. */
static unsigned int glass_mv(const struct chip *chip)
{
	return text_of(chip)->reg.don ? min(wanted_mv(chip), supply_mv(chip)) : 0;
}

static bool mode_is_forbidden(const struct chip *chip)
{
	const struct text_registers *reg = &text_of(chip)->reg;

	return has_three_lines(chip) ? !reg->n : reg->n && reg->dh;
}

static void follow_registers(struct chip *chip)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	if (has_three_lines(chip))
		reg->lines = (struct text_lines){ 3, 16, 0x10 };
	else if (reg->n)
		reg->lines = (struct text_lines){ 2, 40, 0x40 };
	else
		reg->lines = (struct text_lines){ 1, reg->dh ? 40 : 80, 0x80 };

	lcd->heights = !reg->dh ? "1111" : has_three_lines(chip) && !reg->ud ? "1211" : "2111";
	lcd->driven = glass_mv(chip) || chip_has_outside(chip, OUTSIDE_DIVIDER);
}

static void function_set(struct chip *chip, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	reg->dl = byte & 0x10;
	reg->n = byte & 0x08;
	reg->dh = byte & 0x04;
	lcd->table = byte & 0x03;
	if (lcd->table > (is_st7036(chip) ? 2 : 1))
		text_violation(chip, "reserved: function set %02x", byte);
	else if (mode_is_forbidden(chip))
		text_violation(chip, "argument: function set %02x on this glass", byte);
}

static void set_bias(struct chip *chip, u8 byte)
{
	struct hd44780 *lcd = chip->state;

	lcd->quarter_bias = byte & 0x08;
	if (!is_st7036(chip))
		lcd->text.reg.osc = byte & 0x07;
	else if ((byte & 0x07) != (0x04 | has_three_lines(chip)))
		text_violation(chip, "argument: bias set %02x on this glass", byte);
}

static void set_power(struct chip *chip, u8 byte)
{
	struct hd44780 *lcd = chip->state;

	if (!lcd->text.reg.don)
		lcd->follower_at = chip->now;
	text_power_instruction(chip, byte);
	if (lcd->text.reg.bon && chip->vdd_mv > MAX_VIN_MV)
		text_violation(chip, "voltage: the booster runs from %u mV", chip->vdd_mv);
}

static void execute(struct chip *chip, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	bool is_shift = (byte & 0xf0) == 0x10;

	if ((byte & 0xe0) == 0x20)
		function_set(chip, byte);
	else if (!lcd->table || !(is_shift || (byte & 0xc0) == 0x40))
		text_common_instruction(chip, byte);
	else if (lcd->table == 1 && is_shift)
		set_bias(chip, byte);
	else if (lcd->table == 1)
		set_power(chip, byte);
	else if (lcd->table == 2 && is_shift)
		lcd->text.reg.ud = !!(byte & 0x08);
	else
		text_violation(chip, "reserved: instruction %02x in table %u", byte, lcd->table);
}

/* The sheet's own start on four lines makes 3F and 2F, and ends any stale nibble with a 3. */
static bool may_be_starting(const struct chip *chip, bool data, u8 byte)
{
	const struct hd44780 *lcd = chip->state;

	return chip->bus == BUS_6800_4 && !data &&
	       (lcd->restarts || (lcd->text.reg.dl && byte == 0x2f));
}

static void sitronix_take(struct chip *chip, bool data, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;
	bool was_lit = reg->d && lcd->driven;

	if (glass_mv(chip) > MAX_DRIVE_MV && chip->now - lcd->written_at > SETTLE_NS)
		chip_over_rating(chip, glass_mv(chip));

	lcd->text.excused |= may_be_starting(chip, data, byte);
	reg->busy_until = chip->now + WRITE_NS;
	if (data) {
		if (lcd->table == 3 || mode_is_forbidden(chip))
			text_violation(chip, "order: data before a valid function set");
		text_write_ram(chip, byte);
	} else {
		execute(chip, byte);
		follow_registers(chip);
		reg->read_latch = text_ram_byte(&lcd->text);
	}

	if (!was_lit && reg->d && lcd->driven)
		lcd->settling_ms = div_u64(chip->now - lcd->follower_at, NSEC_PER_MSEC);
	hd44780_took(chip, data, byte);
}

static u8 sitronix_give(struct chip *chip, bool data)
{
	return hd44780_give(chip, data, WRITE_NS);
}

/* The serial buses take whole bytes, whatever DL says. */
static void sitronix_write(struct chip *chip, bool data, u8 byte)
{
	if (chip->bus == BUS_SPI4)
		text_take(chip, data, byte);
	else
		hd44780_strobe_write(chip, data, byte);
}

static void sitronix_i2c_start(struct chip *chip, bool read)
{
	u32 max_hz = is_st7036(chip) && chip->vdd_mv < LOWEST_5V_MV ? 300000 : 400000;

	if (chip->byte_ns < 9 * (NSEC_PER_SEC / max_hz))
		chip_violation(chip, "timing: I2C faster than %u Hz", max_hz);
	if (text_of(chip)->reg.i2c == I2C_RUN)
		chip_violation(chip, "bus: only a STOP may end a run of bytes");
	text_i2c_start(chip, read);
}

static void sitronix_i2c_stop(struct chip *chip)
{
	text_of(chip)->reg.i2c = I2C_CONTROL;
}

static void sitronix_reset(struct chip *chip)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	hd44780_reset_registers(chip);
	reg->osc = 4;
	reg->contrast = 0x20;
	reg->rab = 2;
	reg->busy_until = chip->now + START_NS;
	lcd->table = 0;
	lcd->quarter_bias = false;
	lcd->glyph_codes = chip->glyphs;
	follow_registers(chip);
}

/* drive_voltage_mv is what gain and contrast ask for, and glass_mv what VOUT allows of that. */
static void sitronix_registers(struct chip *chip, struct seq_buf *out)
{
	const struct hd44780 *lcd = chip->state;

	text_print_switches(chip, out);
	text_print_power(chip, out);
	seq_buf_printf(out, "bias=%d\ndrive_voltage_mv=%u\nglass_mv=%u\nsettling_ms=%u\n",
		       5 - lcd->quarter_bias, wanted_mv(chip), glass_mv(chip), lcd->settling_ms);
	if (!is_st7036(chip))
		chip_print(out, "oscillator", lcd->text.reg.osc);
	hd44780_print_rows(chip, out);
}

static const struct text_variant sitronix_variant = {
	.home_ns = HOME_NS,
	.accepts = hd44780_accepts,
	.take = sitronix_take,
	.give = sitronix_give,
};

#define SITRONIX_MODEL					\
	.variant = &sitronix_variant,			\
	.state_size = sizeof(struct hd44780),		\
	.width = GLASS_DOTS,				\
	.height = ICON_ROW + 1,				\
	.reset_pulse_ns = 100 * NSEC_PER_USEC,		\
	.reset_recovery_ns = START_NS,			\
	.power_on = text_power_on,			\
	.reset = sitronix_reset,			\
	.i2c_start = sitronix_i2c_start,		\
	.i2c_write = text_i2c_write,			\
	.i2c_stop = sitronix_i2c_stop,			\
	.render = hd44780_render,			\
	.registers = sitronix_registers,		\
	.ram = text_ram

const struct chip_model st7032_model = {
	SITRONIX_MODEL,
	.name = "st7032",
	.buses = BIT(BUS_I2C),
};

/* The bus times are those below 4.5 V. */
const struct chip_model st7036_model = {
	SITRONIX_MODEL,
	.name = "st7036",
	.buses = BIT(BUS_SPI4) | BIT(BUS_I2C) | BIT(BUS_6800) | BIT(BUS_6800_4),
	.spi_modes = BIT(0) | BIT(3),
	/* The clock is low for 160 ns at least. */
	.spi_max_hz = 3125000,
	.parallel = {
		.cycle = 400, .write_pulse = 200, .read_pulse = 200, .rest = 150,
		.address_setup = 20, .address_hold = 20,
		.data_setup = 100, .data_hold = 40, .access = 500,
	},
	.write = sitronix_write,
	.read = text_strobe_read,
};
