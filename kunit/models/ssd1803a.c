// SPDX-License-Identifier: GPL-2.0-only
/* Model of the SSD1803A, from its datasheet (revision 2.0): instructions and RAM. */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "ssd1803a.h"

/* The sheet gives no execution times. These are what working drivers allow. */
#define WRITE_NS	(40 * NSEC_PER_USEC)
#define CLEAR_NS	(2 * NSEC_PER_MSEC)

/* The sheet rates the drive at 10 V, but the DOGM204-A's maker runs it at this. */
#define MAX_DRIVE_MV	10140
/* Gain and contrast take three instructions, and the regulator cannot follow each. */
#define SETTLE_NS	NSEC_PER_MSEC

#define PART_ID		0x1a

/* Count @step of the power-off sequence if the one before it is @wait_ms old. */
static void power_off_step(struct chip *chip, enum ssd1803a_off step, unsigned int wait_ms)
{
	struct ssd1803a *lcd = chip->state;

	if (lcd->off == step - 1 && chip->now - lcd->off_at >= wait_ms * NSEC_PER_MSEC) {
		lcd->off = step;
		lcd->off_at = chip->now;
	}
}

static void function_set(struct ssd1803a *lcd, u8 byte)
{
	struct ssd1803a_registers *own = &lcd->own;
	struct text_registers *reg = &lcd->text.reg;

	reg->dl = byte & 0x10;
	reg->n = byte & 0x08;
	own->re = byte & 0x02;
	if (own->re) {
		own->be = byte & 0x04;
		own->rev = byte & 0x01;
	} else {
		reg->dh = byte & 0x04;
		own->is = byte & 0x01;
	}
}

/* RE=0. */
static void basic_instruction(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	if (lcd->own.is && (byte & 0xf0) == 0x10) {
		lcd->own.bs0 = byte & 0x08;
		reg->osc = byte & 0x07;
	} else if (lcd->own.is && (byte & 0xc0) == 0x40) {
		text_power_instruction(chip, byte);
		if (byte < 0x50)
			return;
		if (reg->bon || reg->contrast || reg->rab)
			lcd->off = OFF_NONE;
		else
			power_off_step(chip, OFF_DRIVE_DROPPED, 0);
	} else {
		text_common_instruction(chip, byte);
		if ((byte & 0xfc) == 0x08)
			power_off_step(chip, OFF_DISPLAY, 25);
	}
}

/* RE=1. */
static void extended_instruction(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *own = &lcd->own;
	struct text_registers *reg = &lcd->text.reg;

	switch (byte) {
	case 0x02 ... 0x03:
		own->pd = byte & 0x01;
		if (own->pd)
			power_off_step(chip, OFF_ASLEEP, 1);
		break;
	case 0x04 ... 0x07:
		own->bdc = byte & 0x02;
		own->bds = byte & 0x01;
		lcd->after_view = true;
		lcd->view_at = chip->now;
		break;
	case 0x08 ... 0x0f:
		own->fw = byte & 0x04;
		own->bw = byte & 0x02;
		own->nw = byte & 0x01;
		break;
	case 0x10 ... 0x1f:
		if (!own->is) {
			reg->ud = byte >> 2 & 3;
			own->bs1 = byte & 0x02;
			own->shift_per_line = byte & 0x01;
		} else if (own->shift_per_line) {
			own->ds = byte & 0x0f;
		} else {
			own->hs = byte & 0x0f;
		}
		break;
	case 0x72:
		own->argument = ARGUMENT_ROM;
		break;
	case 0x76:
		own->argument = ARGUMENT_TC;
		break;
	case 0x80 ... 0xff:
		own->sq = min(byte & 0x3f, 48);
		break;
	default:
		/* No host can avoid this when its 3, 3, 3, 2 start completes a stale 7. */
		if (byte == 0x73 && !reg->dl)
			break;
		chip_violation(chip, "reserved: instruction %02x with RE=1", byte);
	}
}

static void execute(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;

	if (byte <= 0x01)
		text_common_instruction(chip, byte);
	else if ((byte & 0xe0) == 0x20)
		function_set(lcd, byte);
	else if (lcd->own.re)
		extended_instruction(chip, byte);
	else
		basic_instruction(chip, byte);
}

static void take_argument(struct chip *chip, u8 byte)
{
	struct ssd1803a_registers *own = ssd1803a_own(chip);

	if (own->argument == ARGUMENT_ROM) {
		if (byte == 0x00 || byte == 0x04 || byte == 0x08)
			own->rom = byte >> 2;
		else
			chip_violation(chip, "argument: ROM selection %02x", byte);
	} else {
		if (byte == 2 || byte == 4 || byte == 6 || byte == 7)
			own->tc = byte;
		else
			chip_violation(chip, "argument: temperature coefficient %02x", byte);
	}
	own->argument = ARGUMENT_NONE;
}

static void write_ram(struct chip *chip, u8 byte)
{
	const struct text_registers *reg = &text_of(chip)->reg;

	if (!ssd1803a_layout(reg))
		chip_violation(chip, "argument: double height with UD=%u in %u-line mode",
			       reg->ud, reg->lines.count);
	text_write_ram(chip, byte);
}

static void follow_registers(struct chip *chip)
{
	const struct ssd1803a_registers *own = ssd1803a_own(chip);
	struct text_registers *reg = &text_of(chip)->reg;
	unsigned int line;

	reg->lines.count = 1 + reg->n + 2 * own->nw;
	reg->lines.length = own->nw ? 20 : reg->n ? 40 : 80;
	reg->lines.stride = own->nw ? 0x20 : reg->n ? 0x40 : 0x80;
	reg->shifting_lines = 0;
	for (line = 0; line < MAX_LINES; line++)
		if (own->ds & ssd1803a_enable_bit(chip, line))
			reg->shifting_lines |= BIT(line);
}

/* The times are only inferred, so a byte that comes too soon is still taken. */
static bool ssd1803a_accepts(struct chip *chip)
{
	if (chip->now < text_of(chip)->reg.busy_until)
		chip_violation(chip, "timing: written while busy");
	return true;
}

static u32 microseconds_since(const struct chip *chip, u64 then)
{
	return min_t(u64, div_u64(chip->now - then, NSEC_PER_USEC), U32_MAX);
}

static unsigned int drive_mv(const struct text_registers *reg)
{
	static const u8 gain_tenths[] = { 19, 22, 26, 30, 36, 44, 53, 65 };

	return gain_tenths[reg->rab] * 200 * (300 - 63 + reg->contrast) / 300;
}

static void check_drive(struct chip *chip)
{
	const struct ssd1803a *lcd = chip->state;

	if (lcd->text.reg.bon && !lcd->own.pd && drive_mv(&lcd->text.reg) > MAX_DRIVE_MV &&
	    chip->now - lcd->written_at > SETTLE_NS)
		chip_over_rating(chip, drive_mv(&lcd->text.reg));
}

static void move_cells(struct ssd1803a *lcd)
{
	unsigned int cell;

	for (cell = 0; cell < DDRAM_SIZE / 2; cell++)
		swap(lcd->text.ram[cell], lcd->text.ram[DDRAM_SIZE - 1 - cell]);
}

static void ssd1803a_take(struct chip *chip, bool data, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	unsigned int lines = lcd->text.reg.lines.count;

	check_drive(chip);
	lcd->written_at = chip->now;
	if (!lcd->started)
		lcd->startup_us = microseconds_since(chip, lcd->powered_at);
	if (lcd->after_view)
		lcd->view_wait_us = microseconds_since(chip, lcd->view_at);
	lcd->started = true;
	lcd->after_view = false;
	lcd->own.id_next = false;

	/* The sheet's I2C takes bytes back to back at its full rate. */
	if (chip->bus != BUS_I2C)
		lcd->text.reg.busy_until = chip->now + WRITE_NS;

	if (!data)
		execute(chip, byte);
	else if (lcd->own.argument != ARGUMENT_NONE)
		take_argument(chip, byte);
	else
		write_ram(chip, byte);

	follow_registers(chip);
	if (lines != lcd->text.reg.lines.count && chip_reads(chip, READING_DDRAM_MOVES))
		move_cells(lcd);
	ssd1803a_update_glass(chip);
}

/* Answer one whole byte. RAM comes through a latch, so the first read is a dummy. */
u8 ssd1803a_give(struct chip *chip, bool data)
{
	struct ssd1803a_registers *own = ssd1803a_own(chip);
	struct text_registers *reg = &text_of(chip)->reg;
	u8 byte;

	if (!data) {
		byte = own->id_next ? PART_ID : reg->ac;
		own->id_next = !own->id_next;
		return byte | (chip->now < reg->busy_until ? 0x80 : 0);
	}

	byte = reg->read_latch;
	reg->read_latch = text_ram_byte(text_of(chip));
	text_step_address(reg, reg->increment);
	return byte;
}

static void ssd1803a_power_on(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	text_power_on(chip);
	lcd->powered_at = chip->now;
}

static void ssd1803a_power_off(struct chip *chip)
{
	power_off_step(chip, OFF_DONE, 1);
}

static void ssd1803a_reset(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	/* Holding reset while the supply falls also ends the sequence. */
	power_off_step(chip, OFF_DONE, 1);

	/*
	 * Pins choose the line mode, the directions and the ROM. These are
	 * strapped as no module is (two lines, mirrored, ROM B), so a host must
	 * set all three by command.
	 */
	lcd->text.reg = (struct text_registers) {
		.n = true, .dl = true, .increment = true, .ud = 3, .osc = 3,
		.contrast = 0x20, .rab = 2,
	};
	lcd->own = (struct ssd1803a_registers) {
		.bdc = true, .bds = true, .rom = 1, .ds = 0x0f, .hs = 0x0f, .tc = 2,
	};
	follow_registers(chip);
}

/*
 * Beside the chip's switches, and its settings in the units of sysfs:
 *
 * rows			text rows in the present layout; 0 if the sheet forbids it
 * rowN			its codes after shift and scroll, as scanned; one more than fit
 * rowN_height		1 or 2 lines
 * rowN_cut		dots of its first cell that have scrolled out
 * mirror_x, mirror_y	both 0 in bottom view, both 1 in top view
 * cursor_row, _column	where the address counter points in rowN, or -1
 * startup_us		from power to the first write
 * view_wait_us		from the last view instruction to the next write
 * power_off_steps	of the sheet's sequence, done in order and in time
 */
static void ssd1803a_registers(struct chip *chip, struct seq_buf *out)
{
	static const u16 oscillator_khz[] = { 420, 460, 500, 540, 580, 620, 640, 680 };
	static const u16 ppm[] = { [2] = 500, [4] = 1000, [6] = 1500, [7] = 2000 };
	static const u8 bias[] = { 5, 4, 7, 6 };
	const struct ssd1803a *lcd = chip->state;
	const struct ssd1803a_registers *own = &lcd->own;
	const struct text_registers *reg = &lcd->text.reg;

	text_print_switches(chip, out);
	text_print_power(chip, out);
	seq_buf_printf(out, "sleep=%d\ndrive_voltage_mv=%u\nbias=%u\n",
		       own->pd, drive_mv(reg), bias[own->bs1 << 1 | own->bs0]);
	seq_buf_printf(out, "oscillator_khz=%u\ntemperature_coefficient=%u\nrom=%u\n",
		       oscillator_khz[reg->osc], ppm[own->tc], own->rom);
	seq_buf_printf(out, "font_width=%d\ninvert=%d\nmirror_x=%d\nmirror_y=%d\n",
		       5 + own->fw, own->rev, own->bds, !own->bdc);
	chip_print(out, "cursor_invert", own->bw);
	seq_buf_printf(out, "startup_us=%u\nview_wait_us=%u\npower_off_steps=%u\n",
		       lcd->startup_us, lcd->view_wait_us, lcd->off);
	ssd1803a_print_rows(chip, out);
}

static const struct text_variant ssd1803a_variant = {
	.home_ns = CLEAR_NS,
	.accepts = ssd1803a_accepts,
	.take = ssd1803a_take,
	.give = ssd1803a_give,
};

const struct chip_model ssd1803a_model = {
	.name = "ssd1803a",
	.variant = &ssd1803a_variant,
	.state_size = sizeof(struct ssd1803a),
	.buses = BIT(BUS_SPI3) | BIT(BUS_I2C) | BIT(BUS_6800) | BIT(BUS_6800_4),
	.width = SEG_PADS,
	.height = ICON_ROW + 1,
	.spi_modes = BIT(0) | BIT(3),
	.spi_min_hz = 50000,
	.spi_max_hz = 1000000,
	.reset_pulse_ns = 20 * NSEC_PER_USEC,
	.reset_recovery_ns = NSEC_PER_MSEC,
	.parallel = {
		.cycle = 400, .write_pulse = 50, .read_pulse = 250, .rest = 55,
		.address_setup = 13, .address_hold = 17,
		.data_setup = 35, .data_hold = 13, .access = 125,
	},
	.power_on = ssd1803a_power_on,
	.power_off = ssd1803a_power_off,
	.reset = ssd1803a_reset,
	.write = text_strobe_write,
	.read = text_strobe_read,
	.spi_select = ssd1803a_spi_select,
	.spi_byte = ssd1803a_spi_byte,
	.i2c_start = text_i2c_start,
	.i2c_write = text_i2c_write,
	.i2c_read = ssd1803a_i2c_read,
	.render = ssd1803a_render,
	.registers = ssd1803a_registers,
	.ram = text_ram,
};
