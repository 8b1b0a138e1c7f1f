/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip model offers the virtual board, and what it may ask of it.
 *
 * The board checks what is alike on all chips: supply, reset, SPI edge and
 * clock, and the parallel buses' timing. A model sees only traffic that reached
 * a powered chip out of reset. Every hook runs under the socket's spinlock.
 */
#ifndef STNLCD_MODEL_H
#define STNLCD_MODEL_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/seq_buf.h>
#include <linux/types.h>

/* A socket's GPIO line numbers. */
enum chip_pin {
	PIN_D0,			/* to D7; DATA on three GPIOs */
	PIN_DC = 8,		/* D/C or RS */
	PIN_WR,			/* the write strobe: /WR, or E on the 6800 bus */
	PIN_RD,			/* /RD, or R/W on the 6800 bus */
	PIN_CS,
	PIN_RESET,
	PIN_BACKLIGHT,		/* not the chip's; for gpio-backlight */
	PIN_COUNT
};

#define PINS_DATA	GENMASK(7, 0)

/* Not a line, but tied like one. */
#define TIED_VDD	BIT(PIN_COUNT)

enum chip_bus {
	BUS_SPI4,		/* SPI with a D/C line */
	BUS_SPI3,		/* SPI without one */
	BUS_I2C,
	BUS_8080,
	BUS_6800,
	BUS_6800_4,		/* on D4 to D7; a model gets D0 to D3 as low */
	BUS_GPIO3,		/* CS, WR and D0, decoded by the model */
};

/* What the circuit around a chip may provide in place of the chip's own. */
enum chip_outside {
	OUTSIDE_SUPPLY,		/* the boosted voltage */
	OUTSIDE_REGULATOR,
	OUTSIDE_DIVIDER,
	OUTSIDE_CLOCK,
	OUTSIDE_GAIN,		/* the regulator's resistors */
	OUTSIDE_REFERENCE,
};

/* Where a datasheet can be read two ways, these choose the other one. */
enum chip_reading {
	READING_LATE_WRAP,		/* the column returns to 0 only with the next write */
	READING_WRAP_TO_NEXT_PAGE,
	READING_COLUMN_STOPS,		/* it stays at the last column */
	READING_LATCHED_COLUMN,		/* half an address joins the other half as last written */
	READING_REMAP_ON_SCAN,		/* segments are re-mapped when shown, not when written */
	READING_ICON_PAGE_10,		/* on the SSD1850, as on the SSD1851 */
	READING_SHORT_RING,		/* the start line wraps at the multiplex ratio */
	READING_LOW_PLANE_FIRST,	/* of a gray column's two bytes */
	READING_SHORT_INDICATOR,	/* AC and AD take no second byte */
	READING_FULL_SOFT_RESET,	/* E2 resets all that the pin does */
	READING_DDRAM_MOVES,		/* a new line count leaves cells anywhere */
	READING_NO_RUN_ON,		/* at three lines the address stays off the next line */
	READING_ENABLES_BY_LINE,	/* shift and scroll enables count lines, not tall rows */
	READING_NO_SECOND_GLYPHS,	/* codes 8 to 15 are the ROM's */
	READING_BITS_ACT_AT_ONCE,	/* half a nibble is written too */
	READING_RESET_FAILS,		/* an HT1621 or HD44780 wakes up in any state */
	READING_FUNCTION_LOCKS,		/* the HD44780's N and F change only at its start */
};

/**
 * struct chip_glass - the pads that are wired to the glass
 * @seg: lowest SEG pad
 * @com: first COM pad; on a graphic chip, COM0 follows the last
 * @width: number of SEG pads
 * @height: number of COM pads; one more than a graphic chip has is the icon row
 * @icons: whether the icon row is wired
 * @undivided: an HD44780's 16x1 glass is one line, not two of 8 side by side
 */
struct chip_glass {
	unsigned int seg, com, width, height;
	bool icons, undivided;
};

/**
 * struct chip - one chip in a socket
 * @model: what it is
 * @state: the model's own, &chip_model.state_size bytes, zeroed before power_on
 * @bus: how its interface pins are strapped
 * @i2c_address: the address that it is strapped to
 * @glass: where noise would be seen
 * @tied: BIT(PIN_...) of the lines that the host cannot move
 * @outside: BIT(OUTSIDE_...) of what the circuit provides
 * @readings: BIT(READING_...) of how this one differs from the likeliest chip
 * @vdd_mv: the logic supply
 * @vci_mv: the booster's input
 * @duty: the rows that its pins ask for, with the icon row; 0 for the most
 * @booster: the factor that its capacitors are wired for; 0 for the usual one
 * @rom: which mask it was made with, from 0
 * @glyphs: the codes that its pins give to CGRAM
 * @upset: a fault has struck, so it may misread a faultless host. A model that
 *	   excuses this clears it when the host has brought the chip back
 * @pins: BIT(PIN_...) of the lines that are high
 * @now: nanoseconds: guest time plus all modelled wire time. In a byte's hook,
 *	 the end of that byte
 * @byte_ns: how long the present SPI or I2C byte took
 * @unchanged: the model counts here each RAM write that changed nothing
 */
struct chip {
	const struct chip_model *model;
	void *state;
	enum chip_bus bus;
	u8 i2c_address;
	struct chip_glass glass;
	u32 tied;
	u32 outside;
	u32 readings;
	unsigned int vdd_mv;
	unsigned int vci_mv;
	u8 duty;
	u8 booster;
	u8 rom;
	u8 glyphs;
	bool upset;
	u32 pins;
	u64 now;
	u32 byte_ns;
	u64 unchanged;
};

/**
 * struct chip_parallel - minimum times of a parallel bus, in nanoseconds
 * @cycle: from one strobe's start to the next one's
 * @write_pulse: strobe active, writing
 * @read_pulse: strobe active, reading
 * @rest: strobe inactive
 * @address_setup: D/C and R/W stable before the strobe starts
 * @address_hold: and after it ends
 * @data_setup: data stable before the strobe ends
 * @data_hold: and after it
 * @access: from the strobe's start until read data is valid
 * @cs_per_byte: the sheet times the cycle by CS, so a wired CS must pulse
 */
struct chip_parallel {
	u16 cycle, write_pulse, read_pulse, rest;
	u16 address_setup, address_hold, data_setup, data_hold, access;
	bool cs_per_byte;
};

/**
 * struct chip_model - a controller, as its datasheet has it
 * @name: the value of chip= in a strap
 * @variant: the model's own, to tell siblings apart
 * @state_size: of &chip.state
 * @buses: BIT(BUS_...) of those that it can be strapped for
 * @width: of the picture that @render draws
 * @height: of that picture, icon row included
 * @spi_modes: BIT(n) for each SPI mode n that it can sample
 * @spi_min_hz: slowest SPI clock, or 0
 * @spi_max_hz: fastest SPI clock
 * @reset_pulse_ns: shortest reset pulse
 * @reset_recovery_ns: from the end of reset to the first access
 * @parallel: timing of the 8080 and 6800 buses
 * @vci_needs_vdd: VCI may be on only while VDD is; on the other chips it is the reverse
 * @power_on: the supply came, or dipped: fill RAM with chip_noise(). @reset follows
 * @power_off: optional; a supply is cut, with the glass dark
 * @reset: load the reset values. Also called as the reset pin falls
 * @write: one strobe of a parallel bus, or one byte of BUS_SPI4 without @spi_byte
 * @read: optional; one read strobe. Returns D7 to D0, or -1 to leave them floating
 * @pins_changed: BUS_GPIO3 only; &chip.pins were @old until now
 * @spi_select: optional; CS became active or inactive
 * @spi_byte: optional; eight clocks, bit 7 first. Returns what the chip sent back
 * @i2c_start: a START with the chip's address, which the board acknowledges
 * @i2c_write: a byte of that message
 * @i2c_read: optional; a byte that the host reads. Without it, no read is acknowledged
 * @i2c_stop: optional; a STOP
 * @render: draw into zeroed @pixels, 0 undriven to 255 fully driven; only while lit
 * @registers: print "key=value\n" lines, numbers in decimal
 * @ram: optional; point @bytes at the display RAM and return its size
 */
struct chip_model {
	const char *name;
	const void *variant;
	size_t state_size;
	u32 buses;
	unsigned int width, height;
	u8 spi_modes;
	u32 spi_min_hz, spi_max_hz;
	u32 reset_pulse_ns, reset_recovery_ns;
	struct chip_parallel parallel;
	bool vci_needs_vdd;

	void (*power_on)(struct chip *chip);
	void (*power_off)(struct chip *chip);
	void (*reset)(struct chip *chip);

	void (*write)(struct chip *chip, bool data, u8 byte);
	int (*read)(struct chip *chip, bool data);
	void (*pins_changed)(struct chip *chip, u32 old);
	void (*spi_select)(struct chip *chip, bool selected);
	u8 (*spi_byte)(struct chip *chip, u8 byte);
	void (*i2c_start)(struct chip *chip, bool read);
	void (*i2c_write)(struct chip *chip, u8 byte);
	u8 (*i2c_read)(struct chip *chip);
	void (*i2c_stop)(struct chip *chip);

	void (*render)(struct chip *chip, u8 *pixels);
	void (*registers)(struct chip *chip, struct seq_buf *out);
	size_t (*ram)(struct chip *chip, const u8 **bytes);
};

/* Record a breach of the datasheet, as "kind: what", without a newline. */
__printf(2, 3) void chip_violation(struct chip *chip, const char *format, ...);

/* Say that a voltage which a user may ask for can exceed the maximum, so a warning is due. */
void chip_over_rating(struct chip *chip, unsigned int mv);

/* Say whether the glass is driven. The board darkens it on reset and power loss. */
void chip_set_lit(struct chip *chip, bool lit);

/* Say what the lit glass shows, as a number that differs from picture to picture. */
void chip_set_picture(struct chip *chip, u32 picture);

/* Say that the lit glass shows RAM that was not written since power_on. */
void chip_noise_shown(struct chip *chip);

/* Fill @bytes with noise: new each time, the same from boot to boot. */
void chip_noise(struct chip *chip, u8 *bytes, size_t count);

static inline bool chip_has_outside(const struct chip *chip, enum chip_outside part)
{
	return chip->outside & BIT(part);
}

static inline bool chip_reads(const struct chip *chip, enum chip_reading reading)
{
	return chip->readings & BIT(reading);
}

/* Print one line for &chip_model.registers. */
static inline void chip_print(struct seq_buf *out, const char *key, s64 value)
{
	seq_buf_printf(out, "%s=%lld\n", key, value);
}

/* Returns NULL for an unknown name. */
const struct chip_model *chip_model_find(const char *name);

extern const struct chip_model hd44780_model;
extern const struct chip_model ht1621_model;
extern const struct chip_model sd0418_model;
extern const struct chip_model sh1106_model;
extern const struct chip_model ssd1803a_model;
extern const struct chip_model ssd1809_model;
extern const struct chip_model ssd1828_model;
extern const struct chip_model ssd1850_model;
extern const struct chip_model ssd1851_model;
extern const struct chip_model st7032_model;
extern const struct chip_model st7036_model;
extern const struct chip_model st7565r_model;
extern const struct chip_model st7567_model;
extern const struct chip_model st7567a_model;
extern const struct chip_model st7567s_model;
extern const struct chip_model uc1701x_model;

#endif
