// SPDX-License-Identifier: GPL-2.0-only
/* Model of the HD44780U, from Hitachi's datasheet ADE-207-272(Z). */
#include <linux/string.h>
#include <linux/time64.h>

#include "hd44780.h"

/* The sheet's times are for 270 kHz, and its oscillator may be as slow as 190 kHz. */
#define WRITE_NS	(37000 * 270 / 190)
#define HOME_NS		(1520000 * 270 / 190)

/* From power to the first instruction, at 4.5 V and below that. */
#define START_5V_NS	(15 * NSEC_PER_MSEC)
#define START_NS	(40 * NSEC_PER_MSEC)

static void set_lines(struct text_registers *reg)
{
	if (reg->n)
		reg->lines = (struct text_lines){ 2, 40, 0x40 };
	else
		reg->lines = (struct text_lines){ 1, 80, 0x80 };
}

/* What the reset circuit leaves in the HD44780 and in the Sitronix chips. */
void hd44780_reset_registers(struct chip *chip)
{
	struct hd44780 *lcd = chip->state;

	lcd->text.reg = (struct text_registers){ .dl = true, .shifting_lines = 0xff };
	lcd->heights = "1111";
	set_lines(&lcd->text.reg);
	text_common_instruction(chip, 0x01);
}

/* A busy chip does not take an instruction, nor half of one. */
bool hd44780_accepts(struct chip *chip)
{
	struct text_chip *text = text_of(chip);

	text->excused = chip->upset;
	if (chip->now >= text->reg.busy_until)
		return true;

	text_violation(chip, "timing: written while busy");
	return false;
}

/* After each byte. Function sets that suit the wiring end an upset; four lines need three. */
void hd44780_took(struct chip *chip, bool data, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	bool four_lines = chip->bus == BUS_6800_4;
	bool suits = !data && (byte & 0xf0) == (four_lines ? 0x20 : 0x30);

	lcd->written_at = chip->now;
	lcd->function_sets = suits ? min(lcd->function_sets + 1, 3) : 0;
	if (lcd->function_sets >= (four_lines ? 3 : 1))
		chip->upset = false;
	hd44780_update_glass(chip);
}

void hd44780_strobe_write(struct chip *chip, bool data, u8 lines)
{
	struct hd44780 *lcd = chip->state;

	if (!hd44780_accepts(chip))
		return;

	/* The lines that are not wired have pull-ups. */
	if (chip->bus == BUS_6800_4)
		lines |= 0x0f;

	lcd->restarts = !data && lines >> 4 == 3 ? min(lcd->restarts + 1, 3) : 0;
	if (lcd->restarts == 3)
		lcd->function_locked = false;
	text_strobe_write(chip, data, lines);

	/* Three of these bring the chip back from any state. */
	if (lcd->restarts == 3)
		chip->upset = false;
}

/* RAM comes through a latch, which an address fills and a write does not. */
u8 hd44780_give(struct chip *chip, bool data, u32 busy_ns)
{
	struct text_chip *text = text_of(chip);
	struct text_registers *reg = &text->reg;
	u8 byte = reg->read_latch;

	if (!data)
		return reg->ac | (chip->now < reg->busy_until ? 0x80 : 0);

	reg->busy_until = max(reg->busy_until, chip->now + busy_ns);
	text_step_address(reg, reg->increment);
	reg->read_latch = text_ram_byte(text);
	return byte;
}

static u8 hitachi_give(struct chip *chip, bool data)
{
	return hd44780_give(chip, data, WRITE_NS);
}

static void function_set(struct chip *chip, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	if (reg->dl != !!(byte & 0x10))
		lcd->function_locked = false;
	if (lcd->function_locked)
		return;

	reg->dl = byte & 0x10;
	reg->n = byte & 0x08;
	lcd->tall_font = (byte & 0x0c) == 0x04;
	set_lines(reg);
}

static void hitachi_take(struct chip *chip, bool data, u8 byte)
{
	struct hd44780 *lcd = chip->state;
	bool sets_function = !data && (byte & 0xe0) == 0x20;

	/* The sheet has no address 28, but a captured host reaches the second line by it. */
	if (!data && byte == 0xa8 && lcd->text.reg.n)
		byte = 0xc0;

	lcd->text.reg.busy_until = chip->now + WRITE_NS;
	if (data)
		text_write_ram(chip, byte);
	else if (sets_function)
		function_set(chip, byte);
	else
		text_common_instruction(chip, byte);

	if (!data)
		lcd->text.reg.read_latch = text_ram_byte(&lcd->text);
	if (!sets_function)
		lcd->function_locked = chip_reads(chip, READING_FUNCTION_LOCKS);
	hd44780_took(chip, data, byte);
}

/* A chip that has had no reset needs the waits of "Initializing by Instruction". */
static void hitachi_strobe_write(struct chip *chip, bool data, u8 lines)
{
	static const u32 first_waits_ns[] = { 4100 * NSEC_PER_USEC, 100 * NSEC_PER_USEC };
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;
	bool taken = chip->now >= reg->busy_until;

	hd44780_strobe_write(chip, data, lines);
	if (taken && chip_reads(chip, READING_RESET_FAILS) &&
	    lcd->strobes < ARRAY_SIZE(first_waits_ns))
		reg->busy_until = max(reg->busy_until, chip->now + first_waits_ns[lcd->strobes++]);
}

/* It has no reset pin, so this follows power-on only. */
static void hitachi_reset(struct chip *chip)
{
	struct hd44780 *lcd = chip->state;
	struct text_registers *reg = &lcd->text.reg;

	hd44780_reset_registers(chip);
	lcd->driven = true;
	lcd->glyph_codes = 16;
	reg->busy_until = chip->now + (chip->vdd_mv >= 4500 ? START_5V_NS : START_NS);
	if (!chip_reads(chip, READING_RESET_FAILS))
		return;

	text_power_on(chip);
	memset(reg->shift, 7, sizeof(reg->shift));
	reg->increment = false;
	reg->entry_shift = true;
	reg->dl = false;
	reg->second_nibble = true;
	reg->nibbles = 0xb0;
}

static void hitachi_registers(struct chip *chip, struct seq_buf *out)
{
	const struct hd44780 *lcd = chip->state;

	text_print_switches(chip, out);
	chip_print(out, "rom", chip->rom);
	chip_print(out, "tall_font", lcd->tall_font);
	hd44780_print_rows(chip, out);
}

static const struct text_variant hitachi_variant = {
	.home_ns = HOME_NS,
	.accepts = hd44780_accepts,
	.take = hitachi_take,
	.give = hitachi_give,
};

const struct chip_model hd44780_model = {
	.name = "hd44780",
	.variant = &hitachi_variant,
	.state_size = sizeof(struct hd44780),
	.buses = BIT(BUS_6800) | BIT(BUS_6800_4),
	.width = GLASS_DOTS,
	.height = ICON_ROW + 1,
	/* Below 4.5 V. The times at 5 V are all shorter. */
	.parallel = {
		.cycle = 1000, .write_pulse = 450, .read_pulse = 450,
		.address_setup = 60, .address_hold = 20,
		.data_setup = 195, .data_hold = 10, .access = 360,
	},
	.power_on = text_power_on,
	.reset = hitachi_reset,
	.write = hitachi_strobe_write,
	.read = text_strobe_read,
	.render = hd44780_render,
	.registers = hitachi_registers,
	.ram = text_ram,
};
