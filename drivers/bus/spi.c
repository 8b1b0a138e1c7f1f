// SPDX-License-Identifier: GPL-2.0-only
/* SPI, with or without a D/C line. */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "bus.h"
#include "lines.h"

/* spi-gpio toggles lines as fast as it can; only these chips cannot keep up. */
#define SLOW_CHIP_HZ	HZ_PER_MHZ

struct spi_bus {
	struct stnlcd_bus bus;
	struct gpio_desc *dc;
};

static int spi_bus_send(struct stnlcd_bus *bus)
{
	struct spi_bus *spi_bus = container_of(bus, struct spi_bus, bus);
	int err;

	if (spi_bus->dc) {
		err = stnlcd_line_hold(spi_bus->dc, bus->kind == STNLCD_DATA, bus->port->setup_ns);
		if (err)
			return err;
	}

	return spi_write(to_spi_device(bus->dev), bus->queue, bus->len);
}

/* The other lines are the controller's. */
static int spi_bus_park(struct stnlcd_bus *bus, bool parked)
{
	return gpiod_direction_output(container_of(bus, struct spi_bus, bus)->dc, 0);
}

static const char *dc_line_name(const struct stnlcd_port *port)
{
	return port->dc_name && port->wirings & BIT(STNLCD_SPI_4WIRE) ? port->dc_name : "dc";
}

static int choose_spi_wiring(struct device *dev, const struct stnlcd_port *port, bool has_dc)
{
	unsigned int without_dc = port->wirings & (BIT(STNLCD_SPI_3WIRE) |
						   BIT(STNLCD_SPI_START_BYTE) |
						   BIT(STNLCD_SPI_BITS));

	if (!port->spi_max_hz)
		return dev_err_probe(dev, -EINVAL,
				     "compatible names a chip without SPI; use another bus or chip\n");
	if (has_dc && !(port->wirings & BIT(STNLCD_SPI_4WIRE)))
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is not allowed: this chip's SPI has no such line\n");
	if (has_dc)
		return STNLCD_SPI_4WIRE;
	if (!without_dc)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios is missing: only 4-wire SPI is allowed on this chip\n",
				     dc_line_name(port));

	return __ffs(without_dc);
}

static int choose_spi_mode(struct spi_device *spi, const struct stnlcd_port *port)
{
	struct device *dev = &spi->dev;
	const u8 *modes = port->spi_modes;
	unsigned int i;

	if (device_property_present(dev, "spi-cpol") || device_property_present(dev, "spi-cpha")) {
		u32 mode = spi->mode & SPI_MODE_X_MASK;

		/* An inverting level shifter would make it right. */
		if (mode != modes[0] && mode != modes[1])
			dev_warn(dev, "spi-cpol and spi-cpha give mode %u, but the chip samples in %u or %u; remove them, unless the clock is inverted\n",
				 mode, modes[0], modes[1]);
		return 0;
	}

	for (i = 0; i < ARRAY_SIZE(port->spi_modes); i++) {
		if (modes[i] & ~spi->controller->mode_bits)
			continue;

		spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | modes[i];
		return 0;
	}

	return dev_err_probe(dev, -EINVAL, "the SPI controller lacks the allowed modes %u and %u\n",
			     modes[0], modes[1]);
}

static int choose_spi_clock(struct spi_device *spi, const struct stnlcd_port *port)
{
	struct spi_controller *controller = spi->controller;
	struct device *dev = &spi->dev;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, port->spi_max_hz);

	if (spi->max_speed_hz < port->spi_min_hz)
		return dev_err_probe(dev, -ERANGE, "spi-max-frequency is %u; allowed: %u or more\n",
				     spi->max_speed_hz, port->spi_min_hz);
	if (spi->max_speed_hz < controller->min_speed_hz)
		return dev_err_probe(dev, -ERANGE,
				     "the SPI controller needs %u Hz; spi-max-frequency and the chip allow %u\n",
				     controller->min_speed_hz, spi->max_speed_hz);

	if (port->spi_max_hz <= SLOW_CHIP_HZ &&
	    of_device_is_compatible(controller->dev.of_node, "spi-gpio"))
		dev_warn(dev, "spi-gpio ignores the chip's clock limit of %u Hz; make its compatible stnlcd,spi-gpio\n",
			 port->spi_max_hz);

	return 0;
}

static void set_spi_prices(struct stnlcd_bus *bus, u32 hz)
{
	struct stnlcd_prices *prices = &bus->prices;

	prices->byte_ns = min_t(u64, div_u64(8ULL * NSEC_PER_SEC, hz), NSEC_PER_MSEC);

	if (bus->wiring == STNLCD_SPI_4WIRE) {
		prices->command_ns = STNLCD_MESSAGE_NS;
		prices->data_ns = STNLCD_MESSAGE_NS;
	} else {
		prices->data_ns = 2 * prices->byte_ns;
	}
}

struct stnlcd_bus *stnlcd_spi_attach(struct spi_device *spi, const struct stnlcd_port *port)
{
	struct device *dev = &spi->dev;
	struct spi_bus *spi_bus;
	int wiring, err;

	spi_bus = devm_kzalloc(dev, sizeof(*spi_bus), GFP_KERNEL);
	if (!spi_bus)
		return ERR_PTR(-ENOMEM);

	err = stnlcd_line_get(dev, dc_line_name(port), &spi_bus->dc);
	if (err)
		return ERR_PTR(err);

	wiring = choose_spi_wiring(dev, port, spi_bus->dc);
	if (wiring < 0)
		return ERR_PTR(wiring);

	err = choose_spi_mode(spi, port);
	if (err)
		return ERR_PTR(err);

	err = choose_spi_clock(spi, port);
	if (err)
		return ERR_PTR(err);

	spi->bits_per_word = 8;
	err = spi_setup(spi);
	if (err)
		return ERR_PTR(dev_err_probe(dev, err, "cannot set up SPI\n"));

	err = stnlcd_bus_init(&spi_bus->bus, dev, port, wiring, spi_max_transfer_size(spi));
	if (err)
		return ERR_PTR(err);

	spi_bus->bus.send = spi_bus_send;
	if (spi_bus->dc)
		spi_bus->bus.park = spi_bus_park;
	set_spi_prices(&spi_bus->bus, spi->max_speed_hz);

	return &spi_bus->bus;
}
