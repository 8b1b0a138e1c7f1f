// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1828: 96 x 64 and an icon row. Times are the sheet's for 2.7 V. */
#include <linux/time64.h>

#include "ssd18xx.h"

struct ssd1828 {
	struct ssd18xx common;
	u8 frame_frequency;
};

static void ssd1828_power_on(struct chip *chip)
{
	/* With no pin between booster and regulator, an outside supply replaces both. */
	if (chip_has_outside(chip, OUTSIDE_SUPPLY))
		chip->outside |= BIT(OUTSIDE_REGULATOR);
	paged_power_on(chip, 1);
}

static void ssd1828_reset(struct chip *chip)
{
	struct ssd1828 *lcd = chip->state;

	ssd18xx_reset(&lcd->common);
	lcd->common.regs.booster = 2;
	lcd->frame_frequency = 75;
}

static bool ssd1828_command(struct chip *chip, u8 command)
{
	static const u8 frame_frequencies[] = { 68, 73, 75, 80, 80, 86, 90, 100 };
	static const u16 coefficients[] = { 100, 350, 500, 830 };
	static const u8 boosters[] = { 3, 4, 5, 2 };
	struct ssd1828 *lcd = chip->state;
	struct ssd18xx_registers *regs = &lcd->common.regs;

	switch (command) {
	case 0x26 ... 0x27:
		paged_reserved(chip, command);
		break;
	case 0x28 ... 0x2f:
		regs->stages = (struct paged_stages){ command & 6, command & 6, command & 1 };
		break;
	case 0x39 ... 0x3c:
		regs->temperature_coefficient = coefficients[command - 0x39];
		break;
	case 0x56 ... 0x57:
		regs->bias = 9;
		break;
	case 0x64 ... 0x67:
		regs->booster = boosters[command & 3];
		break;
	case 0xa8:		/* no operation */
		break;
	case 0xd8 ... 0xdf:
		lcd->frame_frequency = frame_frequencies[command & 7];
		break;
	case 0xf2:
		regs->pending = command;
		break;
	default:
		return false;
	}
	return true;
}

static bool ssd1828_argument(struct chip *chip, u8 command, u8 byte)
{
	struct ssd18xx *lcd = chip->state;

	switch (command) {
	case 0x44 ... 0x47:
		lcd->paged.view.com_offset = byte & 0x3f;
		return true;
	case 0xf2:
		if (paged_argument_ok(chip, !(byte & ~0x08), command, byte))
			lcd->regs.external_clock = byte;
		return true;
	default:
		return false;
	}
}

static void ssd1828_check_lit(struct chip *chip)
{
	const struct paged *paged = chip->state;
	const struct paged_view *view = &paged->view;

	/* The sheet does not say whether the window or the whole chip is mirrored. */
	if (view->com_reverse && 2 * view->com_offset + view->lines != paged->rows)
		chip_violation(chip, "open: reversed COM scan in an off-centre window");
}

static void ssd1828_registers(struct chip *chip, struct seq_buf *out)
{
	struct ssd1828 *lcd = chip->state;

	ssd18xx_registers(chip, out);
	chip_print(out, "frame_frequency", lcd->frame_frequency);
}

static const struct ssd18xx_variant ssd1828_variant = {
	.max_mv = 12000,
	.max_booster_mv = 12000,
	.status_id = 0x08,
	.command = ssd1828_command,
	.argument = ssd1828_argument,
	.check_lit = ssd1828_check_lit,
};

const struct chip_model ssd1828_model = {
	.name = "ssd1828",
	.variant = &ssd1828_variant,
	.state_size = sizeof(struct ssd1828),
	.buses = SSD18XX_BUSES,
	.width = 96,
	.height = 64 + 1,
	.spi_modes = BIT(0) | BIT(3),
	.spi_max_hz = NSEC_PER_SEC / (30 + 30),	/* data set-up and hold */
	.reset_pulse_ns = 1000,
	.parallel = {
		.cycle = 100, .write_pulse = 50, .read_pulse = 250, .rest = 100,
		.data_setup = 30, .data_hold = 5, .access = 15, .cs_per_byte = true,
	},
	.power_on = ssd1828_power_on,
	.power_off = ssd18xx_power_off,
	.reset = ssd1828_reset,
	.write = ssd18xx_write,
	.read = ssd18xx_read,
	.render = paged_render_mono,
	.registers = ssd1828_registers,
	.ram = paged_ram,
};
