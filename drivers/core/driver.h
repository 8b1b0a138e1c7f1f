/* SPDX-License-Identifier: GPL-2.0-only */
/* One chip module, registered on all of its buses. */
#ifndef STNLCD_DRIVER_H
#define STNLCD_DRIVER_H

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "stnlcd.h"

/**
 * struct stnlcd_driver - a chip module
 * @name: of the driver on each bus
 * @of_match: the compatibles, each with its &struct stnlcd_chip
 * @spi_ids: one for every compatible, since the SPI modalias names only the first;
 *           NULL if the chips have no SPI
 * @i2c_ids: NULL if the chips have no I2C
 * @platform: private
 * @spi: private
 * @i2c: private
 */
struct stnlcd_driver {
	const char *name;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	const struct i2c_device_id *i2c_ids;

	struct platform_driver platform;
	struct spi_driver spi;
	struct i2c_driver i2c;
};

int stnlcd_driver_register(struct stnlcd_driver *driver, struct module *owner);
void stnlcd_driver_unregister(struct stnlcd_driver *driver, struct module *owner);

#define module_stnlcd_driver(driver) \
	module_driver(driver, stnlcd_driver_register, stnlcd_driver_unregister, THIS_MODULE)

#endif
