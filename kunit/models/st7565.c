// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7565R, ST7567, ST7567A, ST7567S and UC1701: 132 x 64 and an icon row.
 * Opcodes stand as in the command tables, and times are the sheets' for 3.3 V.
 */
#include <linux/time64.h>

#include "paged.h"

#define DRAIN_NS	(250 * NSEC_PER_MSEC)

enum member { ST7565R, ST7567, ST7567A, ST7567S, UC1701 };

/* Above @max_mv the chip is at risk, and above @warm_mv it is when cold. */
struct variant {
	enum member member;
	unsigned int max_mv, warm_mv;
};

enum i2c_turn { CONTROL_BYTE, ONE_BYTE, STREAM };

struct registers {
	struct paged_stages stages;
	u8 gain, contrast, booster_code, line_inversion, pending, return_column, read_latch;
	bool lower_bias, display_on, steep, modifying;
};

struct st7565 {
	struct paged paged;
	struct registers regs;
	enum i2c_turn turn;
	bool i2c_data;
	bool holds_charge;
	u64 drained_at;
};

static const struct variant *variant_of(const struct chip *chip)
{
	return chip->model->variant;
}

static bool is(const struct chip *chip, enum member member)
{
	return variant_of(chip)->member == member;
}

static unsigned int duty(const struct chip *chip)
{
	return chip->duty ?: 65;
}

static void st7565_power_on(struct chip *chip)
{
	unsigned int rows = duty(chip);

	if (rows != 33 && rows != 49 && rows != 55 && rows != 65 &&
	    (rows != 53 || !is(chip, ST7565R)))
		chip_violation(chip, "strap: no pins give a duty of %u", rows);

	/* These two sheets have the column stop, and the others have it wrap. */
	if ((is(chip, ST7567) || is(chip, UC1701)) &&
	    !chip_reads(chip, READING_WRAP_TO_NEXT_PAGE))
		chip->readings |= BIT(READING_COLUMN_STOPS);

	/* An outside divider hangs on an outside regulator. */
	if (chip_has_outside(chip, OUTSIDE_DIVIDER))
		chip->outside |= BIT(OUTSIDE_REGULATOR);
	paged_power_on(chip, 1);
}

static void st7565_reset(struct chip *chip)
{
	struct st7565 *lcd = chip->state;

	paged_reset(&lcd->paged);
	lcd->paged.view.lines = duty(chip) - 1;
	lcd->paged.view.icon_row = true;
	lcd->regs = (struct registers){ .gain = 4, .contrast = 32, .steep = true };
	lcd->holds_charge = false;
}

static void st7565_power_off(struct chip *chip)
{
	struct st7565 *lcd = chip->state;

	if (lcd->holds_charge || chip->now < lcd->drained_at)
		chip_violation(chip, "power: supply cut before the capacitors have drained");
}

static bool is_asleep(const struct st7565 *lcd)
{
	return !lcd->regs.display_on && lcd->paged.view.all_pixels_on;
}

static unsigned int drive_mv(const struct chip *chip)
{
	static const u32 ultrachip[] = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 };
	const struct registers *regs = &((struct st7565 *)chip->state)->regs;
	u32 full_uv = is(chip, UC1701) ? ultrachip[regs->gain] * 1680 :
					 (3000 + 500 * regs->gain) * 2100;

	return (full_uv - full_uv * (63 - regs->contrast) / 162 + 500) / 1000;
}

static unsigned int bias(const struct chip *chip)
{
	bool lower = ((struct st7565 *)chip->state)->regs.lower_bias;

	switch (duty(chip)) {
	case 65:
		return lower ? 7 : 9;
	case 33:
		return lower ? 5 : 6;
	default:
		return lower ? 6 : 8;
	}
}

static unsigned int booster(const struct chip *chip)
{
	if (is(chip, UC1701))
		return 7;
	if (is(chip, ST7565R))
		return chip->booster ?: 4;
	return 4 + ((struct st7565 *)chip->state)->regs.booster_code;
}

/* Only the ST7565R's booster has outside capacitors, and it runs unregulated. */
static void check_booster(struct chip *chip)
{
	unsigned int code = ((struct st7565 *)chip->state)->regs.booster_code;
	unsigned int factor = booster(chip);

	if (code != (factor == 6 ? 3 : factor == 5))
		chip_violation(chip, "power: booster code %u with capacitors for %u", code, factor);
	if (factor * chip->vci_mv > variant_of(chip)->max_mv)
		chip_over_rating(chip, factor * chip->vci_mv);
}

static void check_supplies(struct chip *chip)
{
	unsigned int least_mv = is(chip, ST7567A) ? 2000 : 2400;
	unsigned int most_mv = is(chip, ST7565R) ? 3300 : is(chip, ST7567) ? 3465 : 3600;

	/* A VDD that is tied is taken to suit VCI. */
	if (is(chip, UC1701) && !(chip->tied & TIED_VDD)) {
		least_mv = max(least_mv, chip->vdd_mv);
		most_mv = min(most_mv, chip->vdd_mv + 1200);
	}
	if (chip->vci_mv < least_mv || chip->vci_mv > most_mv)
		chip_over_rating(chip, chip->vci_mv);
}

/* An ST7567 makes its columns' level, VG, straight from VDD2. */
static void check_columns(struct chip *chip)
{
	unsigned int most_mv = chip->vci_mv - (is(chip, ST7567) ? 0 : 200);

	if (2 * drive_mv(chip) > most_mv * bias(chip))
		chip_over_rating(chip, 2 * drive_mv(chip) / bias(chip));
}

static void check_voltages(struct chip *chip, struct paged_stages stages)
{
	const struct variant *variant = variant_of(chip);
	unsigned int mv = drive_mv(chip);

	if (stages.booster)
		check_supplies(chip);
	if (stages.booster && is(chip, ST7565R))
		check_booster(chip);
	if (!stages.regulator || chip_has_outside(chip, OUTSIDE_GAIN))
		return;

	if (!is(chip, ST7565R) && !is(chip, UC1701))
		check_columns(chip);
	if (mv > variant->max_mv)
		chip_violation(chip, "voltage: %u mV, allowed %u", mv, variant->max_mv);
	else if (mv > variant->warm_mv)
		chip_over_rating(chip, mv);
}

static void update_glass(struct chip *chip)
{
	struct st7565 *lcd = chip->state;
	struct paged_stages stages = lcd->regs.stages;
	bool has_drive = paged_has_drive(chip, stages);

	if (!is_asleep(lcd))
		check_voltages(chip, stages);

	/* A UC1701 keeps its charge while it sleeps, and only a reset drains it. */
	if (!is_asleep(lcd) && (stages.booster || stages.regulator)) {
		lcd->holds_charge = true;
	} else if (lcd->holds_charge && !is(chip, UC1701)) {
		lcd->holds_charge = false;
		lcd->drained_at = chip->now + DRAIN_NS;
	}

	paged_set_boosting(chip, !is_asleep(lcd) && stages.booster);
	paged_show(chip, has_drive && lcd->regs.display_on);
}

static void take_argument(struct chip *chip, u8 command, u8 byte)
{
	struct registers *regs = &((struct st7565 *)chip->state)->regs;

	switch (command) {
	case 0x81:
		/* Real chips ignore the top bits, on which some working code relies. */
		paged_argument_ok(chip, byte < 64, command, byte);
		regs->contrast = byte & 0x3f;
		break;
	case 0x85:
		if (paged_argument_ok(chip, byte < 32, command, byte))
			regs->line_inversion = byte + 1;
		break;
	case 0xf8:
		if (!is(chip, UC1701) &&
		    paged_argument_ok(chip, byte < 2 || (byte == 3 && is(chip, ST7565R)), command,
				      byte))
			regs->booster_code = byte;
		break;
	case 0xfa:
		if (paged_argument_ok(chip, (byte & 0x7f) == 0x10, command, byte))
			regs->steep = byte & 0x80;
		break;
	}
}

static void software_reset(struct chip *chip)
{
	struct st7565 *lcd = chip->state;
	struct paged_view *view = &lcd->paged.view;

	if (lcd->holds_charge && is(chip, UC1701))
		lcd->drained_at = chip->now + 3 * NSEC_PER_MSEC;
	lcd->holds_charge &= !is(chip, UC1701);

	if (chip_reads(chip, READING_FULL_SOFT_RESET)) {
		paged_set_remap(chip, false);
		st7565_reset(chip);
	}
	paged_set_column_bits(chip, 0xff, 0);
	view->page = 0;
	view->start_line = 0;
	view->com_reverse = false;
	lcd->regs.gain = 4;
	lcd->regs.contrast = 32;
	lcd->regs.modifying = false;
}

/* The commands that only some members have. */
static bool run_own_command(struct chip *chip, u8 command)
{
	struct registers *regs = &((struct st7565 *)chip->state)->regs;
	bool ultrachip = is(chip, UC1701);

	switch (command) {
	case 0x84:
		regs->line_inversion = 0;
		return is(chip, ST7567A) || ultrachip;
	case 0x85:
		regs->pending = is(chip, ST7567A) ? command : 0;
		return is(chip, ST7567A) || ultrachip;
	case 0xac ... 0xad:
		if (!chip_reads(chip, READING_SHORT_INDICATOR) && (!ultrachip || command == 0xad))
			regs->pending = command;
		return is(chip, ST7565R) || ultrachip;
	case 0xfa:
		regs->pending = ultrachip ? command : 0;
		return ultrachip;
	default:
		/* The UC1701 ignores what it does not know, up to its test commands. */
		return ultrachip && command < 0xfb;
	}
}

static void run_command(struct chip *chip, u8 command)
{
	struct st7565 *lcd = chip->state;
	struct paged_view *view = &lcd->paged.view;
	struct registers *regs = &lcd->regs;
	bool bit = command & 1;

	switch (command) {
	case 0x20 ... 0x27:
		regs->gain = command & 7;
		break;
	case 0x28 ... 0x2f:
		regs->stages = (struct paged_stages){ command & 4, command & 2, command & 1 };
		break;
	case 0x40 ... 0x7f:
		view->start_line = command & 0x3f;
		break;
	case 0x81:
	case 0xf8:
		regs->pending = command;
		break;
	case 0xa0 ... 0xa1:
		paged_set_remap(chip, bit);
		break;
	case 0xa2 ... 0xa3:
		regs->lower_bias = bit;
		break;
	case 0xa4 ... 0xa5:
		view->all_pixels_on = bit;
		break;
	case 0xa6 ... 0xa7:
		view->invert = bit;
		break;
	case 0xae ... 0xaf:
		regs->display_on = bit;
		break;
	case 0xc0 ... 0xcf:
		view->com_reverse = command & 8;
		break;
	case 0xe0:
		regs->modifying = true;
		regs->return_column = view->column;
		break;
	case 0xe2:
		software_reset(chip);
		break;
	case 0xe3:
		break;
	case 0xee:
		if (regs->modifying)
			paged_set_column_bits(chip, 0xff, regs->return_column);
		regs->modifying = false;
		break;
	default:
		if (!run_own_command(chip, command))
			paged_reserved(chip, command);
	}
}

static void st7565_write(struct chip *chip, bool data, u8 byte)
{
	struct st7565 *lcd = chip->state;
	u8 pending = lcd->regs.pending;

	if (data) {
		if (pending)
			chip_violation(chip, "order: data after half of command %02x", pending);
		paged_write(chip, byte);
		return;
	}

	if (!pending && byte <= 0x1f) {
		paged_set_column_nibble(chip, byte);
		return;
	}
	if (!pending && byte >= 0xb0 && byte <= 0xb8) {
		lcd->paged.view.page = byte & 0x0f;
		return;
	}

	lcd->regs.pending = 0;
	if (pending)
		take_argument(chip, pending, byte);
	else
		run_command(chip, byte);
	update_glass(chip);
}

static int st7565_read(struct chip *chip, bool data)
{
	struct st7565 *lcd = chip->state;
	u8 latched = lcd->regs.read_latch, column = lcd->paged.view.column;

	if (!data)
		return !lcd->paged.view.segment_remap << 6 | !lcd->regs.display_on << 5;

	/* RAM is read through a latch, and between E0 and EE a read does not move on. */
	lcd->regs.read_latch = paged_read(chip);
	if (lcd->regs.modifying)
		lcd->paged.view.column = column;
	return latched;
}

static void st7565_i2c_start(struct chip *chip, bool read)
{
	((struct st7565 *)chip->state)->turn = CONTROL_BYTE;
}

static void st7565_i2c_write(struct chip *chip, u8 byte)
{
	struct st7565 *lcd = chip->state;

	if (lcd->turn == CONTROL_BYTE) {
		if (byte & 0x3f)
			chip_violation(chip, "bus: control byte %02x", byte);
		lcd->i2c_data = byte & 0x40;
		lcd->turn = byte & 0x80 ? ONE_BYTE : STREAM;
		return;
	}

	if (lcd->turn == ONE_BYTE)
		lcd->turn = CONTROL_BYTE;
	st7565_write(chip, lcd->i2c_data, byte);
}

static u8 st7565_i2c_read(struct chip *chip)
{
	return st7565_read(chip, ((struct st7565 *)chip->state)->i2c_data);
}

static void st7565_registers(struct chip *chip, struct seq_buf *out)
{
	struct st7565 *lcd = chip->state;
	struct registers *regs = &lcd->regs;

	paged_registers(chip, out);
	seq_buf_printf(out, "power_mode=%s\n", is_asleep(lcd) ? "sleep" : "on");
	chip_print(out, "regulator_ratio", regs->gain);
	chip_print(out, "contrast", regs->contrast);
	chip_print(out, "drive_voltage_mv", drive_mv(chip));
	chip_print(out, "bias", bias(chip));
	chip_print(out, "booster", booster(chip));
	chip_print(out, "line_inversion", regs->line_inversion);
	chip_print(out, "temperature_coefficient", is(chip, UC1701) && regs->steep ? 1100 : 500);
	chip_print(out, "booster_on", regs->stages.booster);
	chip_print(out, "regulator_on", regs->stages.regulator);
	chip_print(out, "divider_on", regs->stages.divider);
	chip_print(out, "holds_charge", lcd->holds_charge);
	chip_print(out, "waiting", regs->pending != 0);
	chip_print(out, "display_on", regs->display_on);
}

#define ST7565_MODEL(_name, _member, _max_mv, _warm_mv, _i2c, _recovery_ns)		\
const struct chip_model _name##_model = {						\
	.name = #_name,									\
	.variant = &(const struct variant){ (_member), (_max_mv), (_warm_mv) },		\
	.state_size = sizeof(struct st7565),						\
	.buses = BIT(BUS_SPI4) | BIT(BUS_8080) | BIT(BUS_6800) | (_i2c) << BUS_I2C,	\
	.width = 132,									\
	.height = 64 + 1,								\
	.spi_modes = BIT(0) | BIT(3),							\
	.spi_max_hz = 20000000,								\
	.reset_pulse_ns = 5000,								\
	.reset_recovery_ns = (_recovery_ns),						\
	.parallel = {									\
		.cycle = 240, .write_pulse = 80, .read_pulse = 140, .rest = 80,		\
		.address_hold = 10, .data_setup = 40, .data_hold = 20, .access = 70,	\
	},										\
	.vci_needs_vdd = true,								\
	.power_on = st7565_power_on,							\
	.power_off = st7565_power_off,							\
	.reset = st7565_reset,								\
	.write = st7565_write,								\
	.read = st7565_read,								\
	.i2c_start = st7565_i2c_start,							\
	.i2c_write = st7565_i2c_write,							\
	.i2c_read = st7565_i2c_read,							\
	.render = paged_render_mono,							\
	.registers = st7565_registers,							\
	.ram = paged_ram,								\
}

/* A Sitronix chip's voltage can be 4.7 % higher: 1.4 for its reference, and the rest at -40 C. */
ST7565_MODEL(st7565r, ST7565R, 13500, 12894, 0, 3000);
ST7565_MODEL(st7567, ST7567, 16000, 15281, 0, 3000);
ST7565_MODEL(st7567a, ST7567A, 13650, 13037, 1, 3000);
ST7565_MODEL(st7567s, ST7567S, 13000, 12416, 1, 3000);
ST7565_MODEL(uc1701x, UC1701, 13200, 11500, 0, 5 * NSEC_PER_MSEC);
