// SPDX-License-Identifier: GPL-2.0-only
/* Frames of any bit length on three GPIO lines: chip select, write clock and data. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/sched.h>

#include "bus.h"
#include "lines.h"

struct serial_bus {
	struct stnlcd_bus bus;
	struct gpio_desc *cs;
	struct gpio_desc *wr;
	struct gpio_desc *data;
};

/* The chip takes the bit as the clock is released. */
static int serial_send_bit(struct serial_bus *serial, bool bit)
{
	const struct stnlcd_port *port = serial->bus.port;
	int err;

	err = stnlcd_gpio_set(serial->data, bit);
	if (err)
		return err;

	err = stnlcd_line_hold(serial->wr, 1, port->pulse_ns);
	if (err)
		return err;

	return stnlcd_line_hold(serial->wr, 0, port->hold_ns);
}

/* A failed frame may have left either line asserted. */
static int serial_open_frame(struct serial_bus *serial)
{
	const struct stnlcd_port *port = serial->bus.port;
	int err;

	err = stnlcd_line_hold(serial->cs, 0, port->setup_ns);
	if (err)
		return err;

	err = stnlcd_line_hold(serial->wr, 0, port->hold_ns);
	if (err)
		return err;

	return stnlcd_line_hold(serial->cs, 1, port->setup_ns);
}

static int serial_send(struct stnlcd_bus *bus)
{
	struct serial_bus *serial = container_of(bus, struct serial_bus, bus);
	size_t i;
	int err;

	err = serial_open_frame(serial);
	if (err)
		return err;

	for (i = 0; i < bus->bits; i++) {
		err = serial_send_bit(serial, bus->queue[i / 8] & (0x80 >> (i % 8)));
		if (err)
			return err;
		cond_resched();
	}

	return stnlcd_gpio_set(serial->cs, 0);
}

static int serial_park(struct stnlcd_bus *bus, bool parked)
{
	struct serial_bus *serial = container_of(bus, struct serial_bus, bus);
	const struct stnlcd_level levels[] = {
		{ serial->cs, parked }, { serial->wr, parked }, { serial->data, false },
	};

	return stnlcd_lines_drive(levels, ARRAY_SIZE(levels));
}

struct stnlcd_bus *stnlcd_serial_attach(struct device *dev, const struct stnlcd_port *port)
{
	struct serial_bus *serial;
	int err;

	if (gpiod_count(dev, "data") > 1)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "data-gpios has several lines; allowed: 1\n"));

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return ERR_PTR(-ENOMEM);

	err = stnlcd_line_require(dev, "cs", &serial->cs);
	if (err)
		return ERR_PTR(err);

	err = stnlcd_line_require(dev, "wr", &serial->wr);
	if (err)
		return ERR_PTR(err);

	err = stnlcd_line_require(dev, "data", &serial->data);
	if (err)
		return ERR_PTR(err);

	err = stnlcd_bus_init(&serial->bus, dev, port, STNLCD_GPIO_BITS, SIZE_MAX);
	if (err)
		return ERR_PTR(err);

	serial->bus.send = serial_send;
	serial->bus.park = serial_park;

	return &serial->bus;
}
