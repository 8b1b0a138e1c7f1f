// SPDX-License-Identifier: GPL-2.0-only
/*
 * Model of the SD0418, from its datasheet (V1.20), clock by clock. The HT1621
 * is modelled as the same chip with all 32 addresses bonded, and takes the
 * commands for its clock source, timer and tone too.
 */
#include <linux/bitops.h>

#include "model.h"

#define ADDRESSES	32
#define COMS		4

/* The AC table at 3 V, in nanoseconds. */
#define PHASE_NS	3340
#define SETUP_NS	120
#define HOLD_NS		120
#define DESELECT_NS	250

enum field { FIELD_MODE, FIELD_COMMAND, FIELD_ADDRESS, FIELD_NIBBLE, FIELD_IGNORED };

struct sd0418 {
	u8 ram[ADDRESSES];
	u32 noise;
	bool oscillator, bias_generator, outside_clock, watchdog, tone, irq, test_mode;
	u8 bias, commons;

	enum field field;
	unsigned int bits, shifter, address;
	u64 cs_at, wr_at, data_at, sampled_at;
};

static const u32 sd0418_bonded = GENMASK(5, 0) | GENMASK(19, 13) | GENMASK(30, 26);
static const u32 ht1621_bonded = GENMASK(31, 0);

static u32 bonded(const struct chip *chip)
{
	return *(const u32 *)chip->model->variant;
}

static void update_glass(struct chip *chip)
{
	const struct sd0418 *lcd = chip->state;
	u64 wired = (BIT_ULL(chip->glass.width) - 1) << chip->glass.seg;
	/* The sheet gives bias and commons no default, so nothing shows until they are set. */
	bool lit = lcd->oscillator && lcd->bias_generator && lcd->commons && !lcd->outside_clock;

	chip_set_lit(chip, lit);
	if (lit && lcd->noise & wired)
		chip_noise_shown(chip);
}

static bool execute_on_ht1621(struct sd0418 *lcd, u8 code)
{
	switch (code) {
	case 0x05:	/* WDT DIS */
	case 0x07:	/* WDT EN */
		lcd->watchdog = code & 2;
		return true;
	case 0x14 ... 0x1f:	/* XTAL 32K, RC 256K, EXT 256K */
		lcd->outside_clock = (code & 0x0c) != 0x08;
		return true;
	case 0x08 ... 0x09:	/* TONE OFF, TONE ON */
		lcd->tone = code & 1;
		return true;
	case 0x80 ... 0x9f:	/* IRQ DIS, IRQ EN */
		lcd->irq = code & 8;
		return true;
	case 0x04: case 0x06: case 0x0c ... 0x0f: case 0xa0 ... 0xbf:	/* the timer */
	case 0x40 ... 0x7f:						/* the tone's pitch */
		return true;
	default:
		return false;
	}
}

static void execute(struct chip *chip, u8 code)
{
	struct sd0418 *lcd = chip->state;

	switch (code) {
	case 0x00:	/* SYS DIS */
		lcd->oscillator = false;
		lcd->bias_generator = false;
		break;
	case 0x01:	/* SYS EN */
		lcd->oscillator = true;
		break;
	case 0x02:	/* LCD OFF */
	case 0x03:	/* LCD ON */
		lcd->bias_generator = code & 1;
		break;
	case 0x20 ... 0x2b:
		lcd->commons = 2 + (code >> 2 & 3);
		lcd->bias = 2 + (code & 1);
		break;
	case 0xe0:
		chip_violation(chip, "reserved: test mode");
		break;
	case 0xe3:	/* TNORMAL */
		lcd->test_mode = false;
		break;
	default:
		if (chip->model != &ht1621_model || !execute_on_ht1621(lcd, code))
			chip_violation(chip, "reserved: command %02x", code);
	}
	update_glass(chip);
}

/* @bits arrived D0 first, and D0 is COM0. */
static void write_nibble(struct chip *chip, u8 bits)
{
	struct sd0418 *lcd = chip->state;
	u8 nibble = (bits & 8) >> 3 | (bits & 4) >> 1 | (bits & 2) << 1 | (bits & 1) << 3;
	unsigned int address = lcd->address++;

	/* Nobody knows where the counter goes in a gap, so this may have hit any address. */
	if (address >= ADDRESSES || !(bonded(chip) & BIT(address))) {
		chip_violation(chip, "address: %u is not bonded", address);
		return;
	}

	if (!(lcd->noise & BIT(address)) && lcd->ram[address] == nibble)
		chip->unchanged++;
	lcd->ram[address] = nibble;
	lcd->noise &= ~BIT(address);
}

static enum field mode_field(struct chip *chip, unsigned int id)
{
	if (id == 4)
		return FIELD_COMMAND;
	if (id == 5)
		return FIELD_ADDRESS;
	chip_violation(chip, "reserved: mode ID %u%u%u", id >> 2, id >> 1 & 1, id & 1);
	return FIELD_IGNORED;
}

static void start_field(struct sd0418 *lcd, enum field field)
{
	lcd->field = field;
	lcd->bits = 0;
	lcd->shifter = 0;
}

static void write_bit(struct sd0418 *lcd, u32 addresses, bool high)
{
	if (lcd->address < ADDRESSES && addresses & BIT(lcd->address))
		lcd->ram[lcd->address] = (lcd->ram[lcd->address] & ~BIT(lcd->bits)) |
					 high << lcd->bits;
}

/* A field acts with its last bit. CS drops one that is cut short. */
static void clock_in(struct chip *chip, bool high)
{
	static const u8 field_bits[] = {
		[FIELD_MODE] = 3, [FIELD_COMMAND] = 9, [FIELD_ADDRESS] = 6,
		[FIELD_NIBBLE] = 4, [FIELD_IGNORED] = 1,
	};
	struct sd0418 *lcd = chip->state;
	enum field next = lcd->field;

	if (lcd->field == FIELD_NIBBLE && chip_reads(chip, READING_BITS_ACT_AT_ONCE))
		write_bit(lcd, bonded(chip), high);

	lcd->shifter = lcd->shifter << 1 | high;
	if (++lcd->bits < field_bits[lcd->field])
		return;

	switch (lcd->field) {
	case FIELD_MODE:
		next = mode_field(chip, lcd->shifter);
		break;
	case FIELD_COMMAND:
		execute(chip, lcd->shifter >> 1);
		break;
	case FIELD_ADDRESS:
		lcd->address = lcd->shifter;
		next = FIELD_NIBBLE;
		break;
	case FIELD_NIBBLE:
		write_nibble(chip, lcd->shifter);
		break;
	case FIELD_IGNORED:
		break;
	}
	start_field(lcd, next);
}

static void check_time(struct chip *chip, const char *what, u64 since, unsigned int least_ns)
{
	if (chip->now - since < least_ns)
		chip_violation(chip, "timing: %s under %u ns", what, least_ns);
}

static void sd0418_pins_changed(struct chip *chip, u32 old)
{
	struct sd0418 *lcd = chip->state;
	bool selected = !(chip->pins & BIT(PIN_CS));
	u32 moved = chip->pins ^ old;

	if (moved & BIT(PIN_CS)) {
		if (selected)
			check_time(chip, "CS high time", lcd->cs_at, DESELECT_NS);
		else
			check_time(chip, "CS hold time", lcd->sampled_at, HOLD_NS);
		lcd->cs_at = chip->now;
		start_field(lcd, FIELD_MODE);
	}

	if (moved & BIT(PIN_D0)) {
		if (selected)
			check_time(chip, "DATA hold time", lcd->sampled_at, HOLD_NS);
		lcd->data_at = chip->now;
	}

	if (!(moved & BIT(PIN_WR)))
		return;
	if (selected) {
		check_time(chip, "CS set-up time", lcd->cs_at, SETUP_NS);
		check_time(chip, "WR phase", lcd->wr_at, PHASE_NS);
	}
	lcd->wr_at = chip->now;
	if (selected && chip->pins & BIT(PIN_WR)) {
		check_time(chip, "DATA set-up time", lcd->data_at, SETUP_NS);
		lcd->sampled_at = chip->now;
		clock_in(chip, chip->pins & BIT(PIN_D0));
	}
}

static void sd0418_spi_select(struct chip *chip, bool selected)
{
	start_field(chip->state, FIELD_MODE);
}

static u8 sd0418_spi_byte(struct chip *chip, u8 byte)
{
	int bit;

	for (bit = 7; bit >= 0; bit--)
		clock_in(chip, byte & BIT(bit));
	return 0xff;
}

static void sd0418_power_on(struct chip *chip)
{
	struct sd0418 *lcd = chip->state;
	unsigned int address;

	chip_noise(chip, lcd->ram, sizeof(lcd->ram));
	lcd->noise = bonded(chip);
	for (address = 0; address < ADDRESSES; address++)
		lcd->ram[address] &= lcd->noise & BIT(address) ? 0x0f : 0;

	if (chip->model == &ht1621_model && chip_reads(chip, READING_RESET_FAILS)) {
		lcd->outside_clock = true;
		lcd->watchdog = true;
		lcd->tone = true;
		lcd->irq = true;
		lcd->test_mode = true;
	}
}

/* The chip has no reset pin: this is its power-on state, SYS DIS. */
static void sd0418_reset(struct chip *chip)
{
	execute(chip, 0x00);
	start_field(chip->state, FIELD_MODE);
}

static void sd0418_render(struct chip *chip, u8 *pixels)
{
	const struct sd0418 *lcd = chip->state;
	unsigned int com, seg;

	for (com = 0; com < lcd->commons; com++)
		for (seg = 0; seg < ADDRESSES; seg++)
			pixels[com * ADDRESSES + seg] = lcd->ram[seg] & BIT(com) ? 255 : 0;
}

static void sd0418_registers(struct chip *chip, struct seq_buf *out)
{
	const struct sd0418 *lcd = chip->state;

	seq_buf_printf(out, "oscillator=%d\nbias_generator=%d\nbias=%u\ncommons=%u\n",
		       lcd->oscillator, lcd->bias_generator, lcd->bias, lcd->commons);
	chip_print(out, "watchdog", lcd->watchdog);
	chip_print(out, "tone", lcd->tone);
	chip_print(out, "irq", lcd->irq);
	chip_print(out, "test_mode", lcd->test_mode);
}

static size_t sd0418_ram(struct chip *chip, const u8 **bytes)
{
	const struct sd0418 *lcd = chip->state;

	*bytes = lcd->ram;
	return sizeof(lcd->ram);
}

#define SEGMENT_MODEL(chip_name, bonded_addresses) {	\
	.name = chip_name,				\
	.variant = bonded_addresses,			\
	.state_size = sizeof(struct sd0418),		\
	.buses = BIT(BUS_SPI3) | BIT(BUS_GPIO3),	\
	.width = ADDRESSES,				\
	.height = COMS,					\
	.spi_modes = BIT(0) | BIT(3),			\
	.spi_max_hz = 150000,				\
	.power_on = sd0418_power_on,			\
	.reset = sd0418_reset,				\
	.pins_changed = sd0418_pins_changed,		\
	.spi_select = sd0418_spi_select,		\
	.spi_byte = sd0418_spi_byte,			\
	.render = sd0418_render,			\
	.registers = sd0418_registers,			\
	.ram = sd0418_ram,				\
}

const struct chip_model sd0418_model = SEGMENT_MODEL("sd0418", &sd0418_bonded);
const struct chip_model ht1621_model = SEGMENT_MODEL("ht1621", &ht1621_bonded);
