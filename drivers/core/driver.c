// SPDX-License-Identifier: GPL-2.0-only
/* The core module, and the glue between a chip module and the kernel's buses. */

#include <linux/debugfs.h>
#include <linux/of_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../bus/spi-gpio.h"
#include "driver.h"

struct workqueue_struct *stnlcd_workqueue;
EXPORT_SYMBOL_GPL(stnlcd_workqueue);

struct dentry *stnlcd_debugfs;

static int stnlcd_uevent(STNLCD_UEVENT_DEVICE *dev, struct kobj_uevent_env *env)
{
	const struct stnlcd *lcd = container_of(dev, struct stnlcd, dev);

	return stnlcd_optional_uevent(lcd, env) ?: stnlcd_backlight_uevent(lcd, env);
}

struct class stnlcd_class = {
	.name = "stnlcd",
	.dev_uevent = stnlcd_uevent,
};

static int stnlcd_suspend(struct device *dev)
{
	return stnlcd_set_suspended(dev_get_drvdata(dev), true);
}

static int stnlcd_resume(struct device *dev)
{
	return stnlcd_set_suspended(dev_get_drvdata(dev), false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(stnlcd_pm_ops, stnlcd_suspend, stnlcd_resume);

static int stnlcd_platform_probe(struct platform_device *pdev)
{
	const struct stnlcd_chip *chip = device_get_match_data(&pdev->dev);

	if (!chip)
		return -ENODEV;

	if (chip->port->wirings & BIT(STNLCD_GPIO_BITS))
		return stnlcd_probe(stnlcd_serial_attach(&pdev->dev, chip->port), chip);

	return stnlcd_probe(stnlcd_parallel_attach(&pdev->dev, chip->port), chip);
}

static void stnlcd_platform_shutdown(struct platform_device *pdev)
{
	stnlcd_shutdown(platform_get_drvdata(pdev));
}

/* A device that has no node, as one from new_device, is named after a compatible. */
static const struct stnlcd_chip *find_chip(struct device *dev, const char *name)
{
	const struct stnlcd_chip *chip = device_get_match_data(dev);
	const struct of_device_id *id;

	for (id = dev->driver->of_match_table; !chip && *id->compatible; id++) {
		const char *comma = strchr(id->compatible, ',');

		if (!strcmp(name, id->compatible) || (comma && !strcmp(name, comma + 1)))
			chip = id->data;
	}

	return chip;
}

static int stnlcd_spi_probe(struct spi_device *spi)
{
	const struct stnlcd_chip *chip = find_chip(&spi->dev, spi->modalias);

	return chip ? stnlcd_probe(stnlcd_spi_attach(spi, chip->port), chip) : -ENODEV;
}

static void stnlcd_spi_shutdown(struct spi_device *spi)
{
	stnlcd_shutdown(spi_get_drvdata(spi));
}

static void describe_bus_driver(struct device_driver *bus_driver,
				const struct stnlcd_driver *driver)
{
	bus_driver->name = driver->name;
	bus_driver->of_match_table = driver->of_match;
	bus_driver->pm = pm_sleep_ptr(&stnlcd_pm_ops);
	/* A probe may have to load a module. */
	bus_driver->probe_type = PROBE_FORCE_SYNCHRONOUS;
}

static int register_platform(struct stnlcd_driver *driver, struct module *owner)
{
	describe_bus_driver(&driver->platform.driver, driver);
	driver->platform.probe = stnlcd_platform_probe;
	driver->platform.shutdown = stnlcd_platform_shutdown;

	return stnlcd_platform_register(&driver->platform, owner);
}

static int register_spi(struct stnlcd_driver *driver, struct module *owner)
{
	if (!IS_ENABLED(CONFIG_SPI_MASTER) || !driver->spi_ids)
		return 0;

	describe_bus_driver(&driver->spi.driver, driver);
	driver->spi.id_table = driver->spi_ids;
	driver->spi.probe = stnlcd_spi_probe;
	driver->spi.shutdown = stnlcd_spi_shutdown;

	return __spi_register_driver(owner, &driver->spi);
}

static void unregister_spi(struct stnlcd_driver *driver)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && driver->spi_ids)
		spi_unregister_driver(&driver->spi);
}

#if IS_ENABLED(CONFIG_I2C)
static int stnlcd_i2c_probe(struct i2c_client *client)
{
	const struct stnlcd_chip *chip = find_chip(&client->dev, client->name);

	return chip ? stnlcd_probe(stnlcd_i2c_attach(client, chip->port), chip) : -ENODEV;
}

static void stnlcd_i2c_shutdown(struct i2c_client *client)
{
	stnlcd_shutdown(i2c_get_clientdata(client));
}

static int register_i2c(struct stnlcd_driver *driver, struct module *owner)
{
	if (!driver->i2c_ids)
		return 0;

	describe_bus_driver(&driver->i2c.driver, driver);
	driver->i2c.id_table = driver->i2c_ids;
	driver->i2c.STNLCD_I2C_PROBE = stnlcd_i2c_probe;
	driver->i2c.shutdown = stnlcd_i2c_shutdown;

	return i2c_register_driver(owner, &driver->i2c);
}

static void unregister_i2c(struct stnlcd_driver *driver)
{
	if (driver->i2c_ids)
		i2c_del_driver(&driver->i2c);
}
#else
static int register_i2c(struct stnlcd_driver *driver, struct module *owner)
{
	return 0;
}

static void unregister_i2c(struct stnlcd_driver *driver)
{
}
#endif

int stnlcd_driver_register(struct stnlcd_driver *driver, struct module *owner)
{
	int err;

	/* Built in, the core may have failed to start. */
	if (!stnlcd_workqueue)
		return -ENODEV;

	err = register_platform(driver, owner);
	if (err)
		return err;

	err = register_spi(driver, owner);
	if (err)
		goto unregister_platform;

	err = register_i2c(driver, owner);
	if (err)
		goto unregister_spi;

	return 0;

unregister_spi:
	unregister_spi(driver);
unregister_platform:
	platform_driver_unregister(&driver->platform);
	return err;
}
EXPORT_SYMBOL_GPL(stnlcd_driver_register);

void stnlcd_driver_unregister(struct stnlcd_driver *driver, struct module *owner)
{
	unregister_i2c(driver);
	unregister_spi(driver);
	platform_driver_unregister(&driver->platform);
}
EXPORT_SYMBOL_GPL(stnlcd_driver_unregister);

static int __init stnlcd_init(void)
{
	int err;

	err = class_register(&stnlcd_class);
	if (err)
		return err;

	/*
	 * Not freezable: in Linux 6.12, cancelling the last work that waits in a frozen
	 * unbound queue stalls that queue for good, and a suspend cancels our timers.
	 * Nor need it be, since a suspended display keeps off its bus whoever asks.
	 */
	stnlcd_workqueue = alloc_workqueue("stnlcd", WQ_UNBOUND, 0);
	if (!stnlcd_workqueue) {
		err = -ENOMEM;
		goto unregister_class;
	}

	err = stnlcd_spi_gpio_register();
	if (err)
		goto destroy_workqueue;

	stnlcd_debugfs = debugfs_create_dir("stnlcd", NULL);

	return 0;

destroy_workqueue:
	destroy_workqueue(stnlcd_workqueue);
	stnlcd_workqueue = NULL;
unregister_class:
	class_unregister(&stnlcd_class);
	return err;
}
subsys_initcall(stnlcd_init);

static void __exit stnlcd_exit(void)
{
	debugfs_remove(stnlcd_debugfs);
	stnlcd_spi_gpio_unregister();
	destroy_workqueue(stnlcd_workqueue);
	class_unregister(&stnlcd_class);
}
module_exit(stnlcd_exit);

MODULE_DESCRIPTION("Core of the drivers for passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
