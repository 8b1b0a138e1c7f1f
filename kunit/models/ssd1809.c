// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1809: 160 x 64 and an icon row. Opcodes stand as in the sheet's command table. */
#include "paged.h"

struct ssd1809_registers {
	struct paged_stages stages;
	u8 pending;		/* the command that waits for its argument */
	u8 armed_clear;		/* the master clear that waits for its dummy write */
	u8 booster, bias, contrast, saved_column, page_mask, icon_mode, frame_register;
	u8 character_lines;
	u16 temperature_coefficient;
	bool display_on, oscillator, external_clock, internal_contrast, half_frequency;
	bool page_mask_on, page_mask_logical, regulated_converter;

	/* SPI's buffer: a byte acts when the next has arrived. */
	bool buffer_full, buffer_is_data;
	u8 buffer;
};

struct ssd1809 {
	struct paged paged;
	struct ssd1809_registers regs;
};

static void ssd1809_power_on(struct chip *chip)
{
	paged_power_on(chip, 1);
}

static void ssd1809_reset(struct chip *chip)
{
	struct ssd1809 *lcd = chip->state;

	paged_reset(&lcd->paged);
	lcd->paged.view.icon_row = true;
	lcd->regs = (struct ssd1809_registers){
		.booster = 4, .bias = 9, .icon_mode = 2, .frame_register = 5,
	};
}

static void update_glass(struct chip *chip)
{
	struct ssd1809 *lcd = chip->state;
	struct ssd1809_registers *regs = &lcd->regs;
	struct paged_view *view = &lcd->paged.view;
	u8 mask = regs->page_mask_on ? regs->page_mask : 0;
	bool lit = regs->display_on && regs->oscillator &&
		   (!regs->external_clock || chip_has_outside(chip, OUTSIDE_CLOCK));
	struct paged_stages stages = regs->stages;

	view->masked_ram_pages = regs->page_mask_logical ? mask : 0;
	view->masked_pad_pages = regs->page_mask_logical ? 0 : mask;

	/* The regulated converter holds VCC at the regulator's voltage by itself. */
	if (regs->regulated_converter && !chip_has_outside(chip, OUTSIDE_REGULATOR))
		stages.regulator = true;

	/* Icon mode drives from VDD, with the stages stopped. */
	if (!view->icons_only)
		lit &= paged_has_drive(chip, stages);
	else if (chip_has_outside(chip, OUTSIDE_DIVIDER) || chip_has_outside(chip, OUTSIDE_SUPPLY))
		chip_violation(chip, "power: icon mode with outside drive voltages");

	/* VCC, the booster's output, may work at 16.5 V. */
	if (regs->stages.booster && regs->booster * chip->vdd_mv > 16500)
		chip_over_rating(chip, regs->booster * chip->vdd_mv);

	if (lit && view->character_mode && view->start_line)
		chip_violation(chip, "open: start line %u in character mode", view->start_line);
	paged_set_boosting(chip, regs->stages.booster);
	paged_show(chip, lit);
}

static void take_argument(struct chip *chip, u8 command, u8 byte)
{
	struct ssd1809 *lcd = chip->state;
	struct ssd1809_registers *regs = &lcd->regs;
	struct paged_view *view = &lcd->paged.view;

	switch (command) {
	case 0x09:
		view->com_offset = byte & 0x3f;
		break;
	case 0x40:
		paged_argument_ok(chip, byte < 64, command, byte);
		view->start_line = byte & 0x3f;
		break;
	case 0x41:
		regs->page_mask = byte;
		break;
	case 0x6a:
		if (!paged_argument_ok(chip, (byte & 0x83) != 0x83, command, byte))
			break;
		view->character_mode = byte & 0x80;
		regs->character_lines = view->character_mode ? (byte & 3) + 1 : 0;
		view->lines = view->character_mode ? 18 * regs->character_lines - 2 :
						     (byte & 0x3f) + 1;
		break;
	case 0x6b:
		regs->frame_register = byte & 0x0f;
		break;
	}
}

static bool run_address_command(struct chip *chip, u8 command)
{
	struct ssd1809 *lcd = chip->state;
	struct paged_view *view = &lcd->paged.view;

	switch (command) {
	case 0x00 ... 0x08:
		view->page = command;
		break;
	case 0x26 ... 0x27:
		paged_set_column_bits(chip, 0x80, (command & 1) << 7);
		break;
	case 0x80 ... 0xff:
		paged_set_column_bits(chip, 0x7f, command & 0x7f);
		break;
	case 0x34:
		view->column = lcd->regs.saved_column;
		break;
	case 0x35:
		lcd->regs.saved_column = view->column;
		break;
	case 0x36 ... 0x37:
		lcd->regs.armed_clear = command;
		break;
	case 0x68 ... 0x69:	/* no operation */
		break;
	default:
		return false;
	}
	return true;
}

static bool run_analogue_command(struct chip *chip, u8 command)
{
	struct ssd1809_registers *regs = &((struct ssd1809 *)chip->state)->regs;
	bool bit = command & 1;

	switch (command) {
	case 0x0a ... 0x0b:
		regs->booster = 2 + bit;
		break;
	case 0x20 ... 0x21:
		regs->booster = 4 + bit;
		break;
	case 0x10 ... 0x1f:
		regs->contrast = command & 0x0f;
		break;
	case 0x70:
		regs->contrast -= regs->internal_contrast && regs->contrast > 0;
		break;
	case 0x71:
		regs->contrast += regs->internal_contrast && regs->contrast < 15;
		break;
	case 0x2a ... 0x2b:
		regs->stages.booster = bit;
		break;
	case 0x2c ... 0x2d:
		regs->stages.regulator = bit;
		break;
	case 0x2e ... 0x2f:
		regs->stages.divider = bit;
		break;
	case 0x30 ... 0x31:
		regs->internal_contrast = bit;
		break;
	case 0x32 ... 0x33:
		regs->half_frequency = bit;
		break;
	case 0x38 ... 0x39:
		regs->bias = bit ? 7 : 9;
		break;
	case 0x3c ... 0x3d:
		regs->bias = bit ? 5 : 8;
		break;
	case 0x64 ... 0x67:
		regs->icon_mode = command & 3;
		break;
	case 0x6c:
	case 0x6f:
		regs->temperature_coefficient = bit ? 3500 : 0;
		break;
	case 0x74 ... 0x75:
		regs->regulated_converter = bit;
		break;
	case 0x7a ... 0x7b:
		if (regs->oscillator && regs->external_clock != bit)
			chip_violation(chip, "order: clock source changed after 7f");
		regs->external_clock = bit;
		break;
	case 0x7e ... 0x7f:
		regs->oscillator = bit;
		break;
	default:
		return false;
	}
	return true;
}

static bool run_display_command(struct chip *chip, u8 command)
{
	struct ssd1809 *lcd = chip->state;
	struct ssd1809_registers *regs = &lcd->regs;
	struct paged_view *view = &lcd->paged.view;
	bool bit = command & 1;

	switch (command) {
	case 0x09: case 0x40: case 0x41: case 0x6a: case 0x6b:
		regs->pending = command;
		break;
	case 0x22 ... 0x23:
		paged_set_remap(chip, bit);
		break;
	case 0x24 ... 0x25:
		view->com_reverse = bit;
		break;
	case 0x28 ... 0x29:
		if (bit && !regs->oscillator)
			chip_violation(chip, "order: display on before the oscillator");
		regs->display_on = bit;
		break;
	case 0x3e ... 0x3f:
		view->icons_only = !bit;
		break;
	case 0x42 ... 0x43:
		regs->page_mask_logical = bit;
		break;
	case 0x44 ... 0x45:
		regs->page_mask_on = bit;
		break;
	case 0x46 ... 0x47:
		view->icon_row = !bit;
		break;
	default:
		return false;
	}
	return true;
}

static void take_data(struct chip *chip, u8 byte)
{
	struct ssd1809 *lcd = chip->state;
	u8 icon_page = paged_icon_page(&lcd->paged);

	if (!lcd->regs.armed_clear)
		paged_write(chip, byte);
	else if (lcd->regs.armed_clear == 0x36)
		paged_clear(chip, 0, icon_page);
	else if (lcd->paged.view.page == icon_page)
		paged_clear(chip, icon_page, 1);
	else
		chip_violation(chip, "order: icons cleared from page %u", lcd->paged.view.page);
	lcd->regs.armed_clear = 0;
}

static void take_command(struct chip *chip, u8 byte)
{
	struct ssd1809_registers *regs = &((struct ssd1809 *)chip->state)->regs;

	if (regs->pending) {
		take_argument(chip, regs->pending, byte);
		regs->pending = 0;
	} else if (run_address_command(chip, byte)) {
		return;
	} else if (!run_analogue_command(chip, byte) && !run_display_command(chip, byte)) {
		paged_reserved(chip, byte);
	}
	update_glass(chip);
}

static void ssd1809_write(struct chip *chip, bool data, u8 byte)
{
	struct ssd1809_registers *regs = &((struct ssd1809 *)chip->state)->regs;

	if (chip->bus == BUS_SPI4) {
		swap(byte, regs->buffer);
		swap(data, regs->buffer_is_data);
		if (!regs->buffer_full) {
			regs->buffer_full = true;
			return;
		}
	}

	if (data)
		take_data(chip, byte);
	else
		take_command(chip, byte);
}

static int ssd1809_read(struct chip *chip, bool data)
{
	if (data)
		return paged_read(chip);

	chip_violation(chip, "bus: status read, which this chip lacks");
	return -1;
}

/* With the sheet's 50 kHz. */
static unsigned int frame_frequency(const struct ssd1809 *lcd)
{
	static const u8 icon_clocks[] = { 48, 64, 96, 144 };
	const struct paged_view *view = &lcd->paged.view;
	unsigned int clocks = view->icons_only ? icon_clocks[lcd->regs.icon_mode] :
						 2 * (view->lines + 1);

	return 50000 / (clocks * (lcd->regs.frame_register + 1) << lcd->regs.half_frequency);
}

static void ssd1809_registers(struct chip *chip, struct seq_buf *out)
{
	struct ssd1809 *lcd = chip->state;
	struct ssd1809_registers *regs = &lcd->regs;

	paged_registers(chip, out);
	seq_buf_printf(out, "power_mode=%s\nicon_mode=%c\npage_mask_mode=%s\n",
		       !regs->display_on ? "sleep" : lcd->paged.view.icons_only ? "icons" : "on",
		       'A' + regs->icon_mode, regs->page_mask_logical ? "logical" : "physical");
	chip_print(out, "display_on", regs->display_on);
	chip_print(out, "oscillator", regs->oscillator);
	chip_print(out, "external_clock", regs->external_clock);
	chip_print(out, "booster_on", regs->stages.booster);
	chip_print(out, "regulator_on", regs->stages.regulator);
	chip_print(out, "divider_on", regs->stages.divider);
	chip_print(out, "booster", regs->booster);
	chip_print(out, "bias", regs->bias);
	chip_print(out, "contrast", regs->contrast);
	chip_print(out, "internal_contrast", regs->internal_contrast);
	chip_print(out, "regulated_converter", regs->regulated_converter);
	chip_print(out, "temperature_coefficient", regs->temperature_coefficient);
	chip_print(out, "frame_divider", regs->frame_register + 1);
	chip_print(out, "frame_frequency", frame_frequency(lcd));
	chip_print(out, "half_frequency", regs->half_frequency);
	chip_print(out, "character_lines", regs->character_lines);
	chip_print(out, "page_mask", regs->page_mask_on ? regs->page_mask : 0);
	chip_print(out, "icon_mask", !lcd->paged.view.icon_row);
	chip_print(out, "waiting", regs->pending || regs->armed_clear);
}

const struct chip_model ssd1809_model = {
	.name = "ssd1809",
	.state_size = sizeof(struct ssd1809),
	.buses = BIT(BUS_SPI4) | BIT(BUS_8080) | BIT(BUS_6800),
	.width = 160,
	.height = 64 + 1,
	.spi_modes = BIT(1) | BIT(2),
	.spi_max_hz = 1000000,
	.reset_pulse_ns = 1000,
	.parallel = {
		.cycle = 1000, .write_pulse = 500, .read_pulse = 500,
		.address_setup = 200, .address_hold = 250,
		.data_setup = 350, .data_hold = 250, .access = 350,
	},
	.power_on = ssd1809_power_on,
	.reset = ssd1809_reset,
	.write = ssd1809_write,
	.read = ssd1809_read,
	.render = paged_render_mono,
	.registers = ssd1809_registers,
	.ram = paged_ram,
};
