// SPDX-License-Identifier: GPL-2.0-only
/*
 * A write-only SPI controller on GPIO lines. The kernel's spi-gpio never waits
 * between two edges, so on a fast board it outruns a slow chip.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "lines.h"
#include "spi-gpio.h"

struct gpio_spi {
	struct gpio_desc *sck;
	struct gpio_desc *mosi;
};

static unsigned int phase_ns(u32 hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
}

static int rest_clock(struct spi_device *spi, unsigned int ns)
{
	struct gpio_spi *lines = spi_controller_get_devdata(spi->controller);

	return stnlcd_line_hold(lines->sck, !!(spi->mode & SPI_CPOL), ns);
}

/* In every mode, data changes after the edge that does not sample. */
static int shift_byte_out(struct spi_device *spi, u8 byte, unsigned int ns)
{
	struct gpio_spi *lines = spi_controller_get_devdata(spi->controller);
	bool samples_high = !(spi->mode & SPI_CPOL) == !(spi->mode & SPI_CPHA);
	int bit, err = 0;

	for (bit = BITS_PER_BYTE - 1; bit >= 0 && !err; bit--)
		err = stnlcd_gpio_set(lines->sck, !samples_high) ?:
		      stnlcd_line_hold(lines->mosi, (byte >> bit) & 1, ns) ?:
		      stnlcd_line_hold(lines->sck, samples_high, ns);

	return err;
}

/* This comes before chip select, so the clock's way to its resting level shifts no bit. */
static int gpio_spi_prepare(struct spi_controller *controller, struct spi_message *message)
{
	return rest_clock(message->spi, phase_ns(message->spi->max_speed_hz));
}

static int gpio_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			     struct spi_transfer *transfer)
{
	unsigned int i, ns = phase_ns(transfer->speed_hz);
	const u8 *bytes = transfer->tx_buf;
	int err;

	ndelay(ns);
	for (i = 0; i < transfer->len; i++) {
		err = shift_byte_out(spi, bytes[i], ns);
		if (err)
			return err;
		cond_resched();
	}

	return rest_clock(spi, ns);
}

static int gpio_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller;
	struct gpio_spi *lines;
	int err;

	controller = __devm_spi_alloc_controller(dev, sizeof(*lines), false);
	if (!controller)
		return -ENOMEM;

	lines = spi_controller_get_devdata(controller);
	lines->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	if (IS_ERR(lines->sck))
		return stnlcd_line_error(dev, "sck", lines->sck);

	lines->mosi = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	if (IS_ERR(lines->mosi))
		return stnlcd_line_error(dev, "mosi", lines->mosi);

	device_set_node(&controller->dev, dev_fwnode(dev));
	controller->use_gpio_descriptors = true;
	controller->flags = SPI_CONTROLLER_NO_RX;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->min_speed_hz = HZ_PER_KHZ;
	controller->max_speed_hz = 50 * HZ_PER_MHZ;
	controller->prepare_message = gpio_spi_prepare;
	controller->transfer_one = gpio_spi_transfer;

	err = devm_spi_register_controller(dev, controller);

	return err ? stnlcd_line_error(dev, "cs", ERR_PTR(err)) : 0;
}

static const struct of_device_id gpio_spi_of_match[] = {
	{ .compatible = "stnlcd,spi-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, gpio_spi_of_match);

static struct platform_driver gpio_spi_driver = {
	.probe = gpio_spi_probe,
	.driver = {
		.name = "stnlcd-spi-gpio",
		.of_match_table = gpio_spi_of_match,
	},
};

int stnlcd_spi_gpio_register(void)
{
	return platform_driver_register(&gpio_spi_driver);
}

void stnlcd_spi_gpio_unregister(void)
{
	platform_driver_unregister(&gpio_spi_driver);
}
