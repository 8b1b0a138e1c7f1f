// SPDX-License-Identifier: GPL-2.0-only
/* SD0418, and Holtek's HT1621 of which it is a subset: up to 32 SEG by 4 COM. */

#include "../core/driver.h"
#include "../segment/segment.h"
#include "vendors.h"

#define MODE_COMMAND		0x4
#define MODE_WRITE		0x5
#define MODE_BITS		3
#define ADDRESS_BITS		6

#define OSCILLATOR(on)		(0x00 | (on))
#define DISPLAY(on)		(0x02 | (on))
#define DRIVE(commons, bias)	(0x20 | ((commons) - 2) << 2 | ((bias) - 2))

/* The SD0418 has none of these. */
#define HT1621_NO_WATCHDOG	0x05
#define HT1621_NO_TONE		0x08
#define HT1621_RC_CLOCK		0x18
#define HT1621_NO_IRQ		0x80
#define HT1621_NO_TEST_MODE	0xe3

#define WRITE_HEADER_BITS	(MODE_BITS + ADDRESS_BITS)
#define MAX_FRAME		DIV_ROUND_UP(WRITE_HEADER_BITS + STNLCD_SEGMENTS, BITS_PER_BYTE)

/* Each half of the clock. */
#define PHASE_NS		3340

struct sd0418_settings {
	int bias;
};

struct sd0418 {
	struct stnlcd_segment segment;
	struct sd0418_settings settings;
};

static_assert(offsetof(struct sd0418, segment) == 0);
static_assert(BIT(ADDRESS_BITS) >= STNLCD_SEGS);

struct frame {
	u8 bytes[MAX_FRAME + 1];
	unsigned int bits;
};

static const int biases[] = { 2, 3 };

static const struct stnlcd_setting sd0418_settings[] = {
	{ STNLCD_BOTH(sd0418, bias, "holtek,bias", bias), STNLCD_CHOICES(biases), .initial = 3 },
	{ STNLCD_FIXED(stnlcd_segment, commons, "holtek,commons", number),
	  .min = 2, .max = STNLCD_COMMONS, .initial = STNLCD_COMMONS },
	{ }
};

static void append_bits(struct frame *frame, unsigned int value, unsigned int count)
{
	for (; count--; frame->bits++)
		if (value & BIT(count))
			frame->bytes[frame->bits / 8] |= 0x80 >> frame->bits % 8;
}

/* COM0 goes first. */
static void append_nibble(struct frame *frame, u8 commons)
{
	unsigned int com;

	for (com = 0; com < STNLCD_COMMONS; com++)
		append_bits(frame, commons >> com, 1);
}

static void sd0418_command(struct stnlcd *lcd, u8 command)
{
	struct frame frame = { };

	append_bits(&frame, MODE_COMMAND, MODE_BITS);
	append_bits(&frame, command << 1, 9);
	stnlcd_bus_write_bits(lcd->bus, frame.bytes, frame.bits);
}

/*
 * SPI pads a frame to whole bytes: by three bits after an odd number of
 * nibbles, but by seven after an even number, which would write one more
 * address. So it gets odd numbers, and the three are that address's own.
 */
static unsigned int sd0418_write(struct stnlcd *lcd, const u8 *ram, unsigned int first,
				 unsigned int count)
{
	struct stnlcd_bus *bus = lcd->bus;
	struct frame frame = { };
	unsigned int i, bits;

	if (bus->wiring == STNLCD_SPI_BITS) {
		count = min_t(size_t, count,
			      (bus->size * BITS_PER_BYTE - WRITE_HEADER_BITS) / STNLCD_COMMONS);
		if (count % 2 == 0)
			count--;
	}

	append_bits(&frame, MODE_WRITE, MODE_BITS);
	append_bits(&frame, first, ADDRESS_BITS);
	for (i = first; i < first + count; i++)
		append_nibble(&frame, ram[i]);

	bits = frame.bits;
	append_nibble(&frame, ram[i % STNLCD_SEGS]);
	stnlcd_bus_write_bits(bus, frame.bytes, bits);

	return count;
}

/* Its sheet warns that the power-on reset, which would set these, may fail. */
static void ht1621_begin(struct stnlcd *lcd)
{
	if (!stnlcd_is_stale(lcd))
		return;

	sd0418_command(lcd, HT1621_NO_TEST_MODE);
	sd0418_command(lcd, HT1621_RC_CLOCK);
	sd0418_command(lcd, HT1621_NO_WATCHDOG);
	sd0418_command(lcd, HT1621_NO_TONE);
	sd0418_command(lcd, HT1621_NO_IRQ);
}

static void sd0418_start(struct stnlcd *lcd)
{
	sd0418_command(lcd, DISPLAY(0));
}

static void sd0418_wake(struct stnlcd *lcd)
{
	sd0418_command(lcd, OSCILLATOR(1));
}

static void sd0418_configure(struct stnlcd *lcd)
{
	const struct sd0418 *chip = container_of(lcd, struct sd0418, segment.lcd);

	if (stnlcd_changed(lcd, &chip->settings.bias))
		sd0418_command(lcd, DRIVE(chip->segment.settings.commons, chip->settings.bias));
}

static void sd0418_set_power(struct stnlcd *lcd, enum stnlcd_power mode)
{
	sd0418_command(lcd, DISPLAY(mode == STNLCD_ON));
	if (mode >= STNLCD_SLEEP)
		sd0418_command(lcd, OSCILLATOR(0));
}

static const struct stnlcd_port sd0418_port = {
	.wirings = BIT(STNLCD_SPI_BITS) | BIT(STNLCD_GPIO_BITS),
	.queue_size = MAX_FRAME,
	.spi_max_hz = NSEC_PER_SEC / (2 * PHASE_NS),
	.spi_modes = { SPI_MODE_0, SPI_MODE_3 },
	.setup_ns = 250,
	.pulse_ns = PHASE_NS,
	.hold_ns = PHASE_NS,
};

#define SD0418_CHIP(_name, _bonded, _begin) {			\
	.chip = {						\
		.name = _name,					\
		.size = sizeof(struct sd0418),			\
		.surface = &stnlcd_segment_surface,		\
		.port = &sd0418_port,				\
		.settings = { sd0418_settings },		\
		.vendors = stnlcd_vendors,			\
		.power_modes = BIT(STNLCD_STANDBY),		\
		.supply_us = 1000,				\
		.ready_us = 1000,				\
		.begin = _begin,				\
		.start = sd0418_start,				\
		.wake = sd0418_wake,				\
		.configure = sd0418_configure,			\
		.set_power = sd0418_set_power,			\
	},							\
	.bonded = _bonded,					\
	.write = sd0418_write,					\
}

static const struct stnlcd_segment_chip sd0418 =
	SD0418_CHIP("sd0418", GENMASK(5, 0) | GENMASK(19, 13) | GENMASK(30, 26), NULL);
static const struct stnlcd_segment_chip ht1621 =
	SD0418_CHIP("ht1621", GENMASK(31, 0), ht1621_begin);

static const struct of_device_id sd0418_of_match[] = {
	{ .compatible = "sd0418", .data = &sd0418.chip },
	{ .compatible = "holtek,ht1621", .data = &ht1621.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, sd0418_of_match);

static const struct spi_device_id sd0418_spi_ids[] = {
	{ .name = "sd0418" },
	{ .name = "ht1621" },
	{ }
};
MODULE_DEVICE_TABLE(spi, sd0418_spi_ids);

static struct stnlcd_driver sd0418_driver = {
	.name = "sd0418",
	.of_match = sd0418_of_match,
	.spi_ids = sd0418_spi_ids,
};
module_stnlcd_driver(sd0418_driver);

MODULE_DESCRIPTION("SD0418 and Holtek HT1621 segment LCD controllers");
MODULE_LICENSE("GPL");
