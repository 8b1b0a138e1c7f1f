// SPDX-License-Identifier: GPL-2.0-only
/* Model of the SSD1803A, from its datasheet (revision 2.0): instructions and RAM. */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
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

/* How far apart the lines start in the address space. */
static unsigned int line_stride(const struct ssd1803a_registers *reg)
{
	if (reg->nw)
		return 0x20;
	return reg->n ? 0x40 : 0x80;
}

/* Where the address counter points in &ssd1803a.ram, or -1 if at no cell. */
int ssd1803a_ram_index(const struct ssd1803a_registers *reg)
{
	unsigned int line = reg->ac / line_stride(reg), column = reg->ac % line_stride(reg);

	if (reg->memory == MEMORY_CGRAM)
		return CGRAM_BASE + reg->ac % CGRAM_SIZE;
	if (reg->memory == MEMORY_SEGRAM)
		return SEGRAM_BASE + reg->ac % SEGRAM_SIZE;
	if (line >= ssd1803a_lines(reg) || column >= ssd1803a_line_length(reg))
		return -1;
	return line * ssd1803a_line_length(reg) + column;
}

static void step_address(struct ssd1803a_registers *reg, bool up)
{
	unsigned int length = ssd1803a_line_length(reg), cells = length * ssd1803a_lines(reg);
	int cell = ssd1803a_ram_index(reg);

	if (reg->memory != MEMORY_DDRAM || cell < 0) {
		reg->ac = (reg->ac + (up ? 1 : -1)) & 0x7f;
		return;
	}
	cell = (cell + (up ? 1 : cells - 1)) % cells;
	reg->ac = cell / length * line_stride(reg) + cell % length;
}

static void shift_display(struct chip *chip, bool left)
{
	struct ssd1803a_registers *reg = &((struct ssd1803a *)chip->state)->reg;
	unsigned int line;

	/* Every line length divides DDRAM_SIZE. */
	for (line = 0; line < MAX_LINES; line++)
		if (reg->ds & ssd1803a_enable_bit(chip, line))
			reg->shift[line] = (reg->shift[line] + (left ? 1 : DDRAM_SIZE - 1)) %
					   DDRAM_SIZE;
}

static void set_address(struct ssd1803a_registers *reg, enum ssd1803a_memory memory, u8 address)
{
	reg->memory = memory;
	reg->ac = address;
}

static void return_home(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	set_address(&lcd->reg, MEMORY_DDRAM, 0);
	memset(lcd->reg.shift, 0, sizeof(lcd->reg.shift));
	lcd->reg.busy_until = chip->now + CLEAR_NS;
}

static void clear_display(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	memset(lcd->ram, ' ', DDRAM_SIZE);
	bitmap_clear(lcd->noise, 0, DDRAM_SIZE);
	lcd->reg.increment = true;
	return_home(chip);
}

/* Count @step of the power-off sequence if the one before it is @wait_ms old. */
static void power_off_step(struct chip *chip, enum ssd1803a_off step, unsigned int wait_ms)
{
	struct ssd1803a *lcd = chip->state;

	if (lcd->off == step - 1 && chip->now - lcd->off_at >= wait_ms * NSEC_PER_MSEC) {
		lcd->off = step;
		lcd->off_at = chip->now;
	}
}

static void function_set(struct ssd1803a_registers *reg, u8 byte)
{
	reg->dl = byte & 0x10;
	reg->n = byte & 0x08;
	reg->re = byte & 0x02;
	if (reg->re) {
		reg->be = byte & 0x04;
		reg->rev = byte & 0x01;
	} else {
		reg->dh = byte & 0x04;
		reg->is = byte & 0x01;
	}
}

/* 40 to 7F with IS=1 and RE=0. */
static void special_instruction(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;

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
		chip_violation(chip, "power: the booster runs against an outside supply");
	if (reg->don && chip_has_outside(chip, OUTSIDE_DIVIDER))
		chip_violation(chip, "power: the divider runs against an outside one");

	if (reg->bon || reg->contrast || reg->rab)
		lcd->off = OFF_NONE;
	else
		power_off_step(chip, OFF_DRIVE_DROPPED, 0);
}

/* RE=0. */
static void basic_instruction(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;

	switch (byte) {
	case 0x02 ... 0x03:
		return_home(chip);
		break;
	case 0x04 ... 0x07:
		reg->increment = byte & 0x02;
		reg->entry_shift = byte & 0x01;
		break;
	case 0x08 ... 0x0f:
		reg->d = byte & 0x04;
		reg->c = byte & 0x02;
		reg->b = byte & 0x01;
		if (!reg->d)
			power_off_step(chip, OFF_DISPLAY, 25);
		break;
	case 0x10 ... 0x1f:
		if (reg->is) {
			reg->bs0 = byte & 0x08;
			reg->osc = byte & 0x07;
		} else if (byte & 0x08) {
			shift_display(chip, !(byte & 0x04));
		} else {
			step_address(reg, byte & 0x04);
		}
		break;
	case 0x40 ... 0x7f:
		if (reg->is)
			special_instruction(chip, byte);
		else
			set_address(reg, MEMORY_CGRAM, byte & 0x3f);
		break;
	default:
		set_address(reg, MEMORY_DDRAM, byte & 0x7f);
	}
}

/* RE=1. */
static void extended_instruction(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;

	switch (byte) {
	case 0x02 ... 0x03:
		reg->pd = byte & 0x01;
		if (reg->pd)
			power_off_step(chip, OFF_ASLEEP, 1);
		break;
	case 0x04 ... 0x07:
		reg->bdc = byte & 0x02;
		reg->bds = byte & 0x01;
		lcd->after_view = true;
		lcd->view_at = chip->now;
		break;
	case 0x08 ... 0x0f:
		reg->fw = byte & 0x04;
		reg->bw = byte & 0x02;
		reg->nw = byte & 0x01;
		break;
	case 0x10 ... 0x1f:
		if (!reg->is) {
			reg->ud = byte >> 2 & 3;
			reg->bs1 = byte & 0x02;
			reg->shift_per_line = byte & 0x01;
		} else if (reg->shift_per_line) {
			reg->ds = byte & 0x0f;
		} else {
			reg->hs = byte & 0x0f;
		}
		break;
	case 0x72:
		reg->argument = ARGUMENT_ROM;
		break;
	case 0x76:
		reg->argument = ARGUMENT_TC;
		break;
	case 0x80 ... 0xff:
		reg->sq = min(byte & 0x3f, 48);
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

	if (!byte)
		chip_violation(chip, "reserved: instruction 00");
	else if (byte == 0x01)
		clear_display(chip);
	else if ((byte & 0xe0) == 0x20)
		function_set(&lcd->reg, byte);
	else if (lcd->reg.re)
		extended_instruction(chip, byte);
	else
		basic_instruction(chip, byte);
}

static void take_argument(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;

	if (reg->argument == ARGUMENT_ROM) {
		if (byte == 0x00 || byte == 0x04 || byte == 0x08)
			reg->rom = byte >> 2;
		else
			chip_violation(chip, "argument: ROM selection %02x", byte);
	} else {
		if (byte == 2 || byte == 4 || byte == 6 || byte == 7)
			reg->tc = byte;
		else
			chip_violation(chip, "argument: temperature coefficient %02x", byte);
	}
	reg->argument = ARGUMENT_NONE;
}

static void write_ram(struct chip *chip, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;
	int index = ssd1803a_ram_index(reg);

	if (!ssd1803a_layout(reg))
		chip_violation(chip, "argument: double height with UD=%u in %u-line mode",
			       reg->ud, ssd1803a_lines(reg));

	if (index < 0) {
		chip_violation(chip, "address: DDRAM has no %02x in %u-line mode",
			       reg->ac, ssd1803a_lines(reg));
	} else {
		if (!__test_and_clear_bit(index, lcd->noise) && lcd->ram[index] == byte)
			chip->unchanged++;
		lcd->ram[index] = byte;
	}

	if (reg->memory == MEMORY_DDRAM && ssd1803a_lines(reg) == 3 &&
	    chip_reads(chip, READING_NO_RUN_ON))
		reg->ac++;
	else
		step_address(reg, reg->increment);
	if (reg->memory == MEMORY_DDRAM && reg->entry_shift)
		shift_display(chip, reg->increment);
}

void ssd1803a_check_ready(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	if (chip->now < lcd->reg.busy_until)
		chip_violation(chip, "timing: written while busy");
}

static u32 microseconds_since(const struct chip *chip, u64 then)
{
	return min_t(u64, div_u64(chip->now - then, NSEC_PER_USEC), U32_MAX);
}

static unsigned int drive_mv(const struct ssd1803a_registers *reg)
{
	static const u8 gain_tenths[] = { 19, 22, 26, 30, 36, 44, 53, 65 };

	return gain_tenths[reg->rab] * 200 * (300 - 63 + reg->contrast) / 300;
}

static void check_drive(struct chip *chip)
{
	const struct ssd1803a *lcd = chip->state;

	if (lcd->reg.bon && !lcd->reg.pd && drive_mv(&lcd->reg) > MAX_DRIVE_MV &&
	    chip->now - lcd->written_at > SETTLE_NS)
		chip_over_rating(chip, drive_mv(&lcd->reg));
}

static void move_cells(struct ssd1803a *lcd)
{
	unsigned int cell;

	for (cell = 0; cell < DDRAM_SIZE / 2; cell++)
		swap(lcd->ram[cell], lcd->ram[DDRAM_SIZE - 1 - cell]);
}

/* Execute one whole byte, whichever bus brought it. */
void ssd1803a_take(struct chip *chip, bool data, u8 byte)
{
	struct ssd1803a *lcd = chip->state;
	unsigned int lines = ssd1803a_lines(&lcd->reg);

	ssd1803a_check_ready(chip);
	check_drive(chip);
	lcd->written_at = chip->now;
	if (!lcd->started)
		lcd->startup_us = microseconds_since(chip, lcd->powered_at);
	if (lcd->after_view)
		lcd->view_wait_us = microseconds_since(chip, lcd->view_at);
	lcd->started = true;
	lcd->after_view = false;
	lcd->reg.id_next = false;

	/* The sheet's I2C takes bytes back to back at its full rate. */
	if (chip->bus != BUS_I2C)
		lcd->reg.busy_until = chip->now + WRITE_NS;

	if (!data)
		execute(chip, byte);
	else if (lcd->reg.argument != ARGUMENT_NONE)
		take_argument(chip, byte);
	else
		write_ram(chip, byte);

	if (lines != ssd1803a_lines(&lcd->reg) && chip_reads(chip, READING_DDRAM_MOVES))
		move_cells(lcd);
	ssd1803a_update_glass(chip);
}

/* Answer one whole byte. RAM comes through a latch, so the first read is a dummy. */
u8 ssd1803a_give(struct chip *chip, bool data)
{
	struct ssd1803a *lcd = chip->state;
	struct ssd1803a_registers *reg = &lcd->reg;
	int index = ssd1803a_ram_index(reg);
	u8 byte;

	if (!data) {
		byte = reg->id_next ? PART_ID : reg->ac;
		reg->id_next = !reg->id_next;
		return byte | (chip->now < reg->busy_until ? 0x80 : 0);
	}

	byte = reg->read_latch;
	reg->read_latch = index < 0 ? 0xff : lcd->ram[index];
	step_address(reg, reg->increment);
	return byte;
}

static void ssd1803a_power_on(struct chip *chip)
{
	struct ssd1803a *lcd = chip->state;

	chip_noise(chip, lcd->ram, sizeof(lcd->ram));
	bitmap_fill(lcd->noise, ALL_RAM_SIZE);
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
	lcd->reg = (struct ssd1803a_registers) {
		.n = true, .bdc = true, .bds = true, .rom = 1,
		.dl = true, .increment = true, .ud = 3, .osc = 3, .ds = 0x0f, .hs = 0x0f,
		.contrast = 0x20, .rab = 2, .tc = 2,
	};
}

/*
 * Beside the chip's switches, and its settings in the units of sysfs:
 *
 * rows			text rows in the present layout; 0 if the sheet forbids it
 * rowN			its codes after shift and scroll, as scanned; one more than fit
 * rowN_height		1 or 2 lines
 * rowN_cut		dots of its first cell that have scrolled out
 * mirror_x, mirror_y	both 0 in bottom view, both 1 in top view
 * cursor_*		where the address counter points in rowN, and in RAM; or -1
 * half_byte		the chip waits for a second nibble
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
	const struct ssd1803a_registers *reg = &lcd->reg;

	seq_buf_printf(out, "display_on=%d\nsleep=%d\nbooster_on=%d\ndivider_on=%d\nicons_on=%d\n",
		       reg->d, reg->pd, reg->bon, reg->don, reg->ion);
	seq_buf_printf(out, "contrast=%u\nregulator_ratio=%u\ndrive_voltage_mv=%u\nbias=%u\n",
		       reg->contrast, reg->rab, drive_mv(reg), bias[reg->bs1 << 1 | reg->bs0]);
	seq_buf_printf(out, "oscillator_khz=%u\ntemperature_coefficient=%u\nrom=%u\n",
		       oscillator_khz[reg->osc], ppm[reg->tc], reg->rom);
	seq_buf_printf(out, "lines=%u\nfont_width=%d\ninvert=%d\nmirror_x=%d\nmirror_y=%d\n",
		       ssd1803a_lines(reg), 5 + reg->fw, reg->rev, reg->bds, !reg->bdc);
	seq_buf_printf(out, "cursor=%d\nblink=%d\ncursor_invert=%d\nhalf_byte=%d\n",
		       reg->c, reg->b, reg->bw, reg->second_nibble);
	seq_buf_printf(out, "startup_us=%u\nview_wait_us=%u\npower_off_steps=%u\n",
		       lcd->startup_us, lcd->view_wait_us, lcd->off);
	ssd1803a_print_rows(chip, out);
}

static size_t ssd1803a_ram(struct chip *chip, const u8 **bytes)
{
	const struct ssd1803a *lcd = chip->state;

	*bytes = lcd->ram;
	return sizeof(lcd->ram);
}

const struct chip_model ssd1803a_model = {
	.name = "ssd1803a",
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
	.write = ssd1803a_strobe_write,
	.read = ssd1803a_strobe_read,
	.spi_select = ssd1803a_spi_select,
	.spi_byte = ssd1803a_spi_byte,
	.i2c_start = ssd1803a_i2c_start,
	.i2c_write = ssd1803a_i2c_write,
	.i2c_read = ssd1803a_i2c_read,
	.render = ssd1803a_render,
	.registers = ssd1803a_registers,
	.ram = ssd1803a_ram,
};
