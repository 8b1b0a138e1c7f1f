// SPDX-License-Identifier: GPL-2.0-only
/* What the SSD1828, SSD1850 and SSD1851 share. Opcodes stand as in the command tables. */
#include <linux/time64.h>

#include "ssd18xx.h"

#define RESET_CONTRAST	32
#define STATUS_ON	BIT(6)
#define STATUS_RESET	BIT(5)

/* The sheets have a status bit for it, but give no time. */
#define RESET_NS	NSEC_PER_MSEC

/* The reference, and the most that it can be when cold. */
#define REFERENCE_MV		2100
#define COLD_REFERENCE_MV	2210

void ssd18xx_reset(struct ssd18xx *lcd)
{
	paged_reset(&lcd->paged);
	lcd->regs = (struct ssd18xx_registers){
		.contrast = RESET_CONTRAST, .bias = 9, .temperature_coefficient = 500,
	};
}

void ssd18xx_power_off(struct chip *chip)
{
	struct ssd18xx_registers *regs = &((struct ssd18xx *)chip->state)->regs;

	if (regs->power_mode == SSD18XX_AWAKE && regs->oscillator &&
	    (regs->stages.booster || regs->stages.divider))
		chip_violation(chip, "power: supply cut while the power stages run");
}

/* (2.3 + 0.7 gain) x (1 - (63 - contrast) / 210) x 2.1 V */
static unsigned int drive_mv(const struct ssd18xx_registers *regs)
{
	return (23 + 7 * regs->gain) * (147 + regs->contrast);
}

/* With outside resistors or reference, the registers do not tell the voltage. */
static bool sets_its_voltage(const struct chip *chip, const struct ssd18xx_registers *regs)
{
	return regs->stages.regulator && !chip_has_outside(chip, OUTSIDE_GAIN) &&
	       !chip_has_outside(chip, OUTSIDE_REFERENCE);
}

static void check_voltages(struct chip *chip)
{
	const struct ssd18xx_variant *variant = chip->model->variant;
	const struct ssd18xx_registers *regs = &((struct ssd18xx *)chip->state)->regs;
	unsigned int cold_mv = drive_mv(regs) * COLD_REFERENCE_MV / REFERENCE_MV;
	unsigned int booster_mv = regs->booster * chip->vci_mv;

	if (regs->stages.booster && booster_mv > variant->max_booster_mv)
		chip_over_rating(chip, booster_mv);
	if (!sets_its_voltage(chip, regs))
		return;

	if (drive_mv(regs) > variant->max_mv)
		chip_violation(chip, "voltage: %u mV, allowed %u", drive_mv(regs), variant->max_mv);
	else if (cold_mv > variant->max_mv)
		chip_over_rating(chip, cold_mv);
}

static void update_glass(struct chip *chip)
{
	const struct ssd18xx_variant *variant = chip->model->variant;
	struct ssd18xx *lcd = chip->state;
	struct ssd18xx_registers *regs = &lcd->regs;
	unsigned int mux = lcd->paged.view.lines + lcd->paged.view.icon_row;
	bool awake = regs->power_mode == SSD18XX_AWAKE;
	bool lit = paged_has_drive(chip, regs->stages) && awake && regs->display_on &&
		   regs->oscillator &&
		   (!regs->external_clock || chip_has_outside(chip, OUTSIDE_CLOCK));

	if (awake)
		check_voltages(chip);

	/* The reset gain gives about 4 V, which moves no liquid crystal. */
	if (sets_its_voltage(chip, regs) && !regs->gain)
		lit = false;

	if (lit) {
		if (regs->line_inversion && !(mux % regs->line_inversion))
			chip_violation(chip, "drive: inversion every %u of %u lines leaves DC",
				       regs->line_inversion, mux);
		variant->check_lit(chip);
	}
	paged_set_boosting(chip, awake && regs->stages.booster);
	paged_show(chip, lit);
}

static void take_argument(struct chip *chip, u8 command, u8 byte)
{
	struct ssd18xx *lcd = chip->state;
	struct paged_view *view = &lcd->paged.view;
	u8 rows = lcd->paged.rows, line = byte & 0x7f;

	switch (command) {
	case 0x40 ... 0x43:
		if (paged_argument_ok(chip, line < rows, command, byte))
			view->start_line = line;
		break;
	case 0x44 ... 0x47:
		if (paged_argument_ok(chip, line < rows, command, byte))
			view->com_offset = line;
		break;
	case 0x48 ... 0x4b:
		if (paged_argument_ok(chip, line >= 16 && line <= rows, command, byte))
			view->lines = line;
		break;
	case 0x4c ... 0x4f:
		lcd->regs.line_inversion = byte & 0x1f ? (byte & 0x1f) + 2 : 0;
		break;
	case 0x81:
		lcd->regs.contrast = byte & 0x3f;
		break;
	}
}

static void run_command(struct chip *chip, u8 command)
{
	struct ssd18xx *lcd = chip->state;
	struct ssd18xx_registers *regs = &lcd->regs;
	struct paged_view *view = &lcd->paged.view;
	bool bit = command & 1;

	switch (command) {
	case 0x40 ... 0x4f:
	case 0x81:
		regs->pending = command;
		break;
	case 0x20 ... 0x27:
		regs->gain = command & 7;
		break;
	case 0x28 ... 0x2f:
		regs->stages = (struct paged_stages){ command & 4, command & 2, command & 1 };
		break;
	case 0x50 ... 0x55:
		regs->bias = 4 + (command & 7);
		break;
	case 0xa0 ... 0xa1:
		paged_set_remap(chip, bit);
		break;
	case 0xa2 ... 0xa3:
		view->icon_row = bit;
		break;
	case 0xa4 ... 0xa5:
		if (bit && !regs->display_on)
			chip_violation(chip, "order: all pixels on before display on");
		view->all_pixels_on = bit;
		break;
	case 0xa6 ... 0xa7:
		view->invert = bit;
		break;
	case 0xa9:
		regs->power_mode = SSD18XX_SLEEP;
		break;
	case 0xab:
		regs->oscillator = true;
		break;
	case 0xae ... 0xaf:
		regs->display_on = bit;
		break;
	case 0xc0 ... 0xcf:
		view->com_reverse = command & 8;
		break;
	case 0xe1:
		regs->power_mode = SSD18XX_AWAKE;
		break;
	case 0xe2:
		view->page = 0;
		view->page_is_unseen = false;
		paged_set_column_bits(chip, 0xff, 0);
		regs->resetting_until = chip->now + RESET_NS;
		view->start_line = 0;
		regs->gain = 0;
		regs->contrast = RESET_CONTRAST;
		break;
	case 0xe4:
		regs->line_inversion = 0;
		break;
	default:
		paged_reserved(chip, command);
	}
}

/* The SSD1850/51's sheet allows pages up to 10 on both chips, and only one holds the icons. */
static bool set_page(struct chip *chip, u8 page)
{
	struct paged *paged = chip->state;
	u8 last = paged->planes == 2 ? 10 : paged_icon_page(paged);
	u8 icons = chip_reads(chip, READING_ICON_PAGE_10) ? last : paged_icon_page(paged);

	if (page > last)
		return false;

	paged->view.page = min(page, paged_icon_page(paged));
	paged->view.page_is_unseen = page >= paged_icon_page(paged) && page != icons;
	return true;
}

/* The commands of every update, which leave the glass as it is. */
static bool run_address_command(struct chip *chip, u8 command)
{
	struct ssd18xx *lcd = chip->state;

	if (command <= 0x17)
		paged_set_column_nibble(chip, command);
	else if (command >= 0xb0 && command <= 0xbf)
		return set_page(chip, command & 0x0f);
	else if (command == 0xe8 && chip->bus == BUS_SPI3)
		lcd->regs.pending = command;
	else
		return false;
	return true;
}

void ssd18xx_write(struct chip *chip, bool data, u8 byte)
{
	const struct ssd18xx_variant *variant = chip->model->variant;
	struct ssd18xx_registers *regs = &((struct ssd18xx *)chip->state)->regs;
	u8 pending = regs->pending;

	if (chip->now < regs->resetting_until)
		chip_violation(chip, "timing: written during the software reset");

	if (data || regs->data_left) {
		regs->data_left -= !!regs->data_left;
		paged_write(chip, byte);
		return;
	}

	regs->pending = 0;
	if (pending == 0xe8) {
		regs->data_left = byte + 1;
		return;
	}

	if (pending) {
		if (!variant->argument(chip, pending, byte))
			take_argument(chip, pending, byte);
	} else if (run_address_command(chip, byte)) {
		return;
	} else if (!variant->command(chip, byte)) {
		run_command(chip, byte);
	}
	update_glass(chip);
}

int ssd18xx_read(struct chip *chip, bool data)
{
	const struct ssd18xx_variant *variant = chip->model->variant;
	struct ssd18xx_registers *regs = &((struct ssd18xx *)chip->state)->regs;
	u8 latched = regs->read_latch;

	if (!data)
		return (regs->display_on ? STATUS_ON : 0) |
		       (chip->now < regs->resetting_until ? STATUS_RESET : 0) | variant->status_id;

	/* RAM is read through a latch, hence the sheets' dummy read. */
	regs->read_latch = paged_read(chip);
	return latched;
}

void ssd18xx_registers(struct chip *chip, struct seq_buf *out)
{
	static const char *const power_modes[] = { "on", "standby", "sleep" };
	struct ssd18xx_registers *regs = &((struct ssd18xx *)chip->state)->regs;

	paged_registers(chip, out);
	seq_buf_printf(out, "power_mode=%s\n", power_modes[regs->power_mode]);
	chip_print(out, "regulator_ratio", regs->gain);
	chip_print(out, "contrast", regs->contrast);
	chip_print(out, "drive_voltage_mv", drive_mv(regs));
	chip_print(out, "bias", regs->bias);
	chip_print(out, "booster", regs->booster);
	chip_print(out, "line_inversion", regs->line_inversion);
	chip_print(out, "temperature_coefficient", regs->temperature_coefficient);
	chip_print(out, "booster_on", regs->stages.booster);
	chip_print(out, "regulator_on", regs->stages.regulator);
	chip_print(out, "divider_on", regs->stages.divider);
	chip_print(out, "waiting", regs->pending || regs->data_left);
	chip_print(out, "external_clock", regs->external_clock);
	chip_print(out, "oscillator", regs->oscillator);
	chip_print(out, "display_on", regs->display_on);
}
