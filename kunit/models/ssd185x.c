// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1850 and SSD1851: 128 x 64 or 80 in four grays. Times are the sheet's for 2.7 V. */
#include <linux/string.h>

#include "ssd18xx.h"

#define LEVELS		4
#define FRAMES		4
#define LOCK_COMMAND	0xfd

struct ssd185x_registers {
	u8 widths[LEVELS][FRAMES];
	u8 widths_written;	/* a bit for each of commands 88 to 8F */
	u8 pwm_steps, frc_frames, oscillator_trim;
	u8 frame_setting;	/* F6's argument */
	bool frame_set, noise_reduction, locked;
};

struct ssd185x {
	struct ssd18xx common;
	struct ssd185x_registers regs;
};

static bool is_ssd1851(const struct chip *chip)
{
	return chip->model == &ssd1851_model;
}

static void reset_palette(struct ssd185x_registers *regs)
{
	unsigned int level;

	for (level = 0; level < LEVELS; level++)
		memset(regs->widths[level], level < 2 ? 0 : 15, FRAMES);
	regs->widths_written = 0;
}

static void ssd185x_power_on(struct chip *chip)
{
	paged_power_on(chip, 2);
}

static void ssd185x_reset(struct chip *chip)
{
	struct ssd185x *lcd = chip->state;

	ssd18xx_reset(&lcd->common);
	lcd->common.regs.booster = 3;
	lcd->common.regs.bias = 9 + is_ssd1851(chip);
	lcd->regs = (struct ssd185x_registers){
		.pwm_steps = 9, .frc_frames = 4, .oscillator_trim = 3, .noise_reduction = true,
	};
	reset_palette(&lcd->regs);
}

static bool ssd185x_command(struct chip *chip, u8 command)
{
	static const u8 pwm_steps[] = { 9, 9, 12, 15 };
	struct ssd185x *lcd = chip->state;
	struct ssd18xx_registers *common = &lcd->common.regs;

	switch (command) {
	case 0x56:
		common->bias = 9 + is_ssd1851(chip);
		break;
	case 0x64 ... 0x66:	/* 64 is 2x too, by the capacitors */
		common->booster = 3 + (command & 3);
		break;
	case 0x67:
		common->booster = 5 + is_ssd1851(chip);
		break;
	case 0x82 ... 0x83:
		chip_violation(chip, "reserved: OTP command %02x", command);
		common->pending = command == 0x82 ? command : 0;
		break;
	case 0x88 ... 0x8f: case 0xf0 ... 0xf2: case 0xf6 ... 0xf7: case LOCK_COMMAND:
		common->pending = command;
		break;
	case 0x90 ... 0x97:
		lcd->regs.frc_frames = command & 4 ? 3 : 4;
		lcd->regs.pwm_steps = pwm_steps[command & 3];
		break;
	case 0xa8:
		common->power_mode = SSD18XX_STANDBY;
		break;
	case 0xe2:		/* and what it does on the SSD1828 */
		reset_palette(&lcd->regs);
		return false;
	default:
		return false;
	}
	return true;
}

static bool ssd185x_argument(struct chip *chip, u8 command, u8 byte)
{
	struct ssd185x *lcd = chip->state;
	struct ssd185x_registers *regs = &lcd->regs;
	u8 *widths;

	switch (command) {
	case 0x88 ... 0x8f:
		widths = &regs->widths[command >> 1 & 3][2 * (command & 1)];
		widths[0] = byte & 0x0f;
		widths[1] = byte >> 4;
		regs->widths_written |= BIT(command & 7);
		break;
	case 0xf0:
		if (paged_argument_ok(chip, byte == 0 || byte == 3, command, byte))
			regs->noise_reduction = !byte;
		break;
	case 0xf1:
		if (paged_argument_ok(chip, byte == 8 || byte == 9, command, byte))
			lcd->common.regs.temperature_coefficient = byte & 1 ? 700 : 500;
		break;
	case 0xf2:
		if (paged_argument_ok(chip, byte < 8, command, byte))
			regs->oscillator_trim = byte;
		break;
	case 0xf6:
		if (paged_argument_ok(chip, byte < 0x20, command, byte)) {
			regs->frame_setting = byte;
			regs->frame_set = true;
		}
		break;
	case 0xf7:
		if (paged_argument_ok(chip, byte < 2, command, byte))
			lcd->common.regs.external_clock = byte;
		break;
	case LOCK_COMMAND:
		if (paged_argument_ok(chip, (byte & 0x0b) == 0x02, command, byte))
			regs->locked = byte & 0x04;
		break;
	default:
		return false;
	}
	return true;
}

static void ssd185x_write(struct chip *chip, bool data, u8 byte)
{
	struct ssd185x *lcd = chip->state;
	u8 *pending = &lcd->common.regs.pending;

	if (!lcd->regs.locked) {
		ssd18xx_write(chip, data, byte);
	} else if (!data) {
		if (*pending && (byte & 0x0f) == 0x02)
			lcd->regs.locked = false;
		*pending = !*pending && byte == LOCK_COMMAND ? byte : 0;
	}
}

/*
 * The steps for which a level is driven in a frame, or -1 for a width past the
 * step count. The reset widths of 15 are exempt: the maker's example keeps them.
 */
static int driven_steps(const struct ssd185x_registers *regs, unsigned int level,
			unsigned int frame)
{
	u8 width = regs->widths[level][frame];

	if (width <= regs->pwm_steps)
		return width;
	return regs->widths_written & BIT(2 * level + frame / 2) ? -1 : regs->pwm_steps;
}

static void ssd185x_check_lit(struct chip *chip)
{
	const struct ssd185x_registers *regs = &((struct ssd185x *)chip->state)->regs;
	unsigned int level, frame;

	for (level = 0; level < LEVELS; level++)
		for (frame = 0; frame < regs->frc_frames; frame++)
			if (driven_steps(regs, level, frame) < 0)
				chip_violation(chip, "drive: gray width %u with %u steps",
					       regs->widths[level][frame], regs->pwm_steps);
}

static void ssd185x_render(struct chip *chip, u8 *pixels)
{
	const struct ssd185x_registers *regs = &((struct ssd185x *)chip->state)->regs;
	unsigned int level, frame, steps;
	u8 drive_of_level[LEVELS];

	for (level = 0; level < LEVELS; level++) {
		steps = 0;
		for (frame = 0; frame < regs->frc_frames; frame++)
			steps += max(driven_steps(regs, level, frame), 0);
		drive_of_level[level] = 255 * steps / (regs->pwm_steps * regs->frc_frames);
	}
	if (chip_reads(chip, READING_LOW_PLANE_FIRST))
		swap(drive_of_level[1], drive_of_level[2]);
	paged_render(chip, drive_of_level, pixels);
}

/* The sheet's "Frame Frequency Default Setting", as arguments of F6. */
static u8 default_frame_setting(unsigned int mux, unsigned int pwm_steps)
{
	static const u8 settings[][3] = {
		/* 9, 12 and 15 steps */
		{ 0x04, 0x15, 0x02 },	/* up to 17 lines */
		{ 0x0a, 0x01, 0x09 },	/* 33 */
		{ 0x09, 0x11, 0x00 },	/* 49 */
		{ 0x11, 0x00, 0x08 },	/* 65 */
		{ 0x00, 0x08, 0x10 },	/* 81 */
	};

	return settings[(mux - 2) / 16][(pwm_steps - 9) / 3];
}

static void ssd185x_registers(struct chip *chip, struct seq_buf *out)
{
	static const u8 oscillator_khz[] = { 59, 75, 94, 113 };
	struct ssd185x *lcd = chip->state;
	const struct ssd185x_registers *regs = &lcd->regs;
	const struct paged_view *view = &lcd->common.paged.view;
	unsigned int i, mux = view->lines + view->icon_row;
	u8 setting = regs->frame_set ? regs->frame_setting :
				       default_frame_setting(mux, regs->pwm_steps);

	ssd18xx_registers(chip, out);
	for (i = 0; i < LEVELS * FRAMES; i++)
		seq_buf_printf(out, "%s%u", i ? " " : "gray_palette=",
			       regs->widths[i / FRAMES][i % FRAMES]);
	seq_buf_printf(out, "\npwm_steps=%u\n", regs->pwm_steps);
	chip_print(out, "frc_frames", regs->frc_frames);
	chip_print(out, "frame_divider", (setting & 7) + 1);
	chip_print(out, "oscillator_khz", oscillator_khz[setting >> 3]);
	chip_print(out, "oscillator_trim", 3 * regs->oscillator_trim - 9);
	chip_print(out, "frame_frequency", 1000 * oscillator_khz[setting >> 3] /
					   (mux * ((setting & 7) + 1) * regs->pwm_steps));
	chip_print(out, "noise_reduction", regs->noise_reduction);
	chip_print(out, "interface_lock", regs->locked);
}

/* The drive voltage must stay 0.5 V under VCC, which may reach 15 V. */
#define SSD185X_MODEL(_name, _rows, _status_id) {					\
	.name = _name,									\
	.variant = &(const struct ssd18xx_variant){					\
		.max_mv = 14500,							\
		.max_booster_mv = 15000,						\
		.status_id = _status_id,						\
		.command = ssd185x_command,						\
		.argument = ssd185x_argument,						\
		.check_lit = ssd185x_check_lit,						\
	},										\
	.state_size = sizeof(struct ssd185x),						\
	.buses = SSD18XX_BUSES,								\
	.width = 128,									\
	.height = (_rows) + 1,								\
	.spi_modes = BIT(0) | BIT(3),							\
	.spi_max_hz = 15000000,								\
	.reset_pulse_ns = 1000,								\
	.parallel = {									\
		.cycle = 100, .write_pulse = 15, .read_pulse = 95, .rest = 30,		\
		.data_setup = 10, .data_hold = 2, .access = 80, .cs_per_byte = true,	\
	},										\
	.power_on = ssd185x_power_on,							\
	.power_off = ssd18xx_power_off,							\
	.reset = ssd185x_reset,								\
	.write = ssd185x_write,								\
	.read = ssd18xx_read,								\
	.render = ssd185x_render,							\
	.registers = ssd185x_registers,							\
	.ram = paged_ram,								\
}

const struct chip_model ssd1850_model = SSD185X_MODEL("ssd1850", 64, 0x08);
const struct chip_model ssd1851_model = SSD185X_MODEL("ssd1851", 80, 0x09);
