// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hitachi HD44780U and its copies, on GPIO lines or on a backpack: a PCF8574
 * that has the 4-bit bus and the light. There each byte of an I2C message sets
 * all eight lines, so one message carries many strobes, and its clock times them.
 */

#include <linux/backlight.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../core/driver.h"
#include "hd44780u-rom.h"
#include "hd447xx.h"
#include "vendors.h"

/* At the slowest clock, 190 kHz. A write also has to move the address counter. */
#define BUSY_US		61
#define HOME_US		2200

/* In the order of hit,backpack-pins. */
enum backpack_signal { SIGNAL_RS, SIGNAL_RW, SIGNAL_E, SIGNAL_LIGHT, SIGNAL_D4, SIGNALS = 8 };

struct hd44780u {
	struct hd447xx family;
	struct {
		bool contiguous_row;
		u8 backpack_pins[SIGNALS];	/* a bit each, or 0 for the usual one */
		bool backlight_active_low;
	} settings;
	struct mutex port_lock;	/* keeps a message from carrying an outdated state of the light */
	bool light_is_off;
};

static struct hd44780u *to_hd44780u(struct stnlcd *lcd)
{
	return container_of(lcd, struct hd44780u, family.text.lcd);
}

static u8 backpack_line(struct stnlcd *lcd, enum backpack_signal signal)
{
	return to_hd44780u(lcd)->settings.backpack_pins[signal] ?: BIT(signal);
}

static void queue_nibble(struct stnlcd *lcd, u8 port, unsigned long nibble)
{
	unsigned int bit;

	for_each_set_bit(bit, &nibble, 4)
		port |= backpack_line(lcd, SIGNAL_D4 + bit);

	lcd->bus->queue[lcd->bus->len++] = port | backpack_line(lcd, SIGNAL_E);
	lcd->bus->queue[lcd->bus->len++] = port;
}

static size_t frame_by_strobes(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
			       const u8 *bytes, size_t len)
{
	struct stnlcd *lcd = dev_get_drvdata(bus->dev);
	u8 port = kind == STNLCD_DATA ? backpack_line(lcd, SIGNAL_RS) : 0;
	/* The next strobe's two bytes, and a message's address, are part of the wait. */
	int idle = DIV_ROUND_UP(BUSY_US * 1000, (int)bus->shortest_byte_ns) - 2 - !bus->len;

	/* RS and R/W must stand before E rises. */
	idle = max_t(int, idle, !bus->len || kind != bus->kind);
	if (bus->len + idle + 4 > bus->size)
		return 0;

	memset(bus->queue + bus->len, port, idle);
	bus->len += idle;
	queue_nibble(lcd, port, *bytes >> 4);
	if (!bus->bits)
		queue_nibble(lcd, port, *bytes);

	return 1;
}

/* Puts the light's level into each byte. */
static int write_backpack(struct stnlcd *lcd, u8 *bytes, int len)
{
	struct hd44780u *chip = to_hd44780u(lcd);
	u8 light = backpack_line(lcd, SIGNAL_LIGHT);
	bool high;
	int i, err;

	mutex_lock(&chip->port_lock);
	high = READ_ONCE(chip->light_is_off) == chip->settings.backlight_active_low;
	for (i = 0; i < len; i++)
		bytes[i] = high ? bytes[i] | light : bytes[i] & ~light;
	err = stnlcd_i2c_write(lcd->bus, bytes, len);
	mutex_unlock(&chip->port_lock);

	return err;
}

static int backpack_send(struct stnlcd_bus *bus)
{
	return write_backpack(dev_get_drvdata(bus->dev), bus->queue, bus->len);
}

static int backpack_switch_light(struct backlight_device *backlight)
{
	struct stnlcd *lcd = bl_get_data(backlight);
	u8 port = ~backpack_line(lcd, SIGNAL_E);
	int err = 0;

	WRITE_ONCE(to_hd44780u(lcd)->light_is_off, !backlight_get_brightness(backlight));
	if (!lcd->supply.logic || regulator_is_enabled(lcd->supply.logic))
		err = write_backpack(lcd, &port, 1);
	if (err && !READ_ONCE(lcd->failures))
		mod_delayed_work(stnlcd_workqueue, &lcd->refresh, 0);

	return err;
}

static int backpack_init(struct stnlcd *lcd)
{
	static const struct backlight_ops ops = { .update_status = backpack_switch_light };
	static const struct backlight_properties on_or_off = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
	};
	struct device *dev = stnlcd_parent(lcd);

	mutex_init(&to_hd44780u(lcd)->port_lock);
	lcd->bus->wiring = STNLCD_6800_4BIT;
	lcd->bus->frame = frame_by_strobes;
	lcd->bus->send = backpack_send;
	if (IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		lcd->backlight.device = devm_backlight_device_register(dev, dev_name(dev), dev, lcd,
								       &ops, &on_or_off);

	return PTR_ERR_OR_ZERO(lcd->backlight.device);
}

static int load_pins(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	u8 *lines = stnlcd_value(lcd, setting), seen = 0;
	u32 pins[SIGNALS], i;

	if (device_property_count_u32(stnlcd_parent(lcd), setting->property) == SIGNALS &&
	    !device_property_read_u32_array(stnlcd_parent(lcd), setting->property, pins, SIGNALS))
		for (i = 0; i < SIGNALS && pins[i] < SIGNALS; seen |= lines[i++])
			lines[i] = BIT(pins[i]);
	if (seen == U8_MAX)
		return 0;

	return stnlcd_refuse(lcd, -EINVAL,
			     "%s is wrong; allowed: each of 0 to 7 once, for RS, R/W, E, the light and D4 to D7\n",
			     setting->property);
}

#define stnlcd_pins_field	u8[SIGNALS]
static const struct stnlcd_type stnlcd_pins = { .load = load_pins };

static const struct stnlcd_setting hd44780u_table[] = {
	{ STNLCD_TEXT_WIDTH, .min = 1, .max = 40 },
	{ STNLCD_TEXT_HEIGHT, .min = 1, .max = 4, .initial = 2 },
	{ STNLCD_FIXED(stnlcd_text, canvas, "hit,canvas", canvas) },
	{ STNLCD_BOTH(stnlcd_text, rom, "hit,rom", keyword), STNLCD_KEYWORDS(hd44780u_rom_names) },
	{ STNLCD_FIXED(hd44780u, contiguous_row, "hit,contiguous-row", flag) },
	{ STNLCD_FIXED(hd44780u, backpack_pins, "hit,backpack-pins", pins) },
	{ STNLCD_FIXED(hd44780u, backlight_active_low, "hit,backlight-active-low", flag) },
	{ }
};

static int hd44780u_init(struct stnlcd *lcd)
{
	int width = hd447xx_layout(lcd)->width ?: stnlcd_text_chip(lcd)->columns;
	int height = hd447xx_layout(lcd)->height;
	/* Most 16x1 are two lines side by side. A third and a fourth row go on from those two. */
	bool split = width == 16 && height == 1 && !to_hd44780u(lcd)->settings.contiguous_row;

	to_hd447xx(lcd)->map = (struct hd447xx_map){
		.lines = height << split, .length = width >> split,
		.starts = { 0, HD447XX_SECOND_LINE, width, HD447XX_SECOND_LINE + width },
	};

	return IS_ENABLED(CONFIG_I2C) && lcd->bus->wiring == STNLCD_I2C ? backpack_init(lcd) : 0;
}

static void hd44780u_begin(struct stnlcd *lcd)
{
	/* A backpack powers up with all lines high. That is a read, which this ends cleanly. */
	if (lcd->bus->frame == frame_by_strobes && stnlcd_is_stale(lcd))
		lcd->bus->queue[lcd->bus->len++] = ~backpack_line(lcd, SIGNAL_E);
	hd447xx_begin(lcd);
}

/* The times are those for 3 V, which are the longer. */
static const struct stnlcd_port hd44780u_port = {
	.wirings = BIT(STNLCD_I2C) | BIT(STNLCD_6800) | BIT(STNLCD_6800_4BIT),
	.queue_size = 512,
	.i2c_address = 0x20,
	.i2c_other_address = 0x38,
	.i2c_addresses = 8,
	.dc_name = "rs",
	.setup_ns = 60,
	.pulse_ns = 450,
	.hold_ns = 490,
	.busy_us = BUSY_US,
};

static const struct hd447xx_chip hd44780u = {
	.text.chip = {
		.name = "hd44780u",
		.size = sizeof(struct hd44780u),
		.surface = &stnlcd_text_surface,
		.port = &hd44780u_port,
		.settings = { hd44780u_table },
		.vendors = stnlcd_vendors,
		.ready_us = HD447XX_POWER_ON_US,
		.init = hd44780u_init,
		.begin = hd44780u_begin,
		.start = hd447xx_darken,
		.set_power = hd447xx_set_power,
	},
	.text.columns = 16,
	.text.max_columns = { 40, 40, 20, 20 },
	.text.roms = hd44780u_roms,
	.text.rom_count = ARRAY_SIZE(hd44780u_roms),
	.text.show = hd447xx_show,
	.select_table = hd447xx_select_table,
	.home_us = HOME_US,
};

static const struct of_device_id hd44780u_of_match[] = {
	{ .compatible = "hit,hd44780u", .data = &hd44780u.text.chip },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780u_of_match);

static const struct i2c_device_id hd44780u_i2c_ids[] = { { .name = "hd44780u" }, { } };
MODULE_DEVICE_TABLE(i2c, hd44780u_i2c_ids);

static struct stnlcd_driver hd44780u_driver = {
	.name = "hd44780u",
	.of_match = hd44780u_of_match,
	.i2c_ids = hd44780u_i2c_ids,
};
module_stnlcd_driver(hd44780u_driver);

MODULE_DESCRIPTION("Hitachi HD44780U character LCD controller, also on a PCF8574 backpack");
MODULE_LICENSE("GPL");
