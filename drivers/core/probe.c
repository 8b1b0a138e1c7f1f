// SPDX-License-Identifier: GPL-2.0-only
/* A display's birth. Its end is the managed actions below, in reverse. */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>

#include "stnlcd.h"

/* One glitch should not cost the display, but a chip that is absent must fail. */
#define FIRST_LIGHT_TRIES	3

/* Enough for a person, or a script, that tries one value after another. */
#define REFUSALS_PER_SECOND	50

static DEFINE_IDA(stnlcd_ids);

static void stnlcd_release(struct device *dev)
{
	struct stnlcd *lcd = to_stnlcd(dev);

	mutex_destroy(&lcd->lock);
	mutex_destroy(&lcd->write_lock);
	kfree(lcd->last_refusal);
	kfree(lcd->table);
	kfree(lcd);
}

/* The number is free again at once, even if a file keeps the memory. */
static void put_display(void *data)
{
	struct stnlcd *lcd = data;

	cancel_delayed_work_sync(&lcd->refresh);
	if (lcd->id >= 0)
		ida_free(&stnlcd_ids, lcd->id);
	put_device(&lcd->dev);
}

static struct stnlcd *stnlcd_create(struct stnlcd_bus *bus, const struct stnlcd_chip *chip)
{
	struct stnlcd *lcd;
	int err;

	if (WARN_ON(chip->size < max(sizeof(*lcd), chip->surface->size)))
		return ERR_PTR(-EINVAL);

	lcd = kzalloc(chip->size, GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	lcd->chip = chip;
	lcd->bus = bus;
	lcd->power_modes = chip->power_modes | BIT(STNLCD_ON) | BIT(STNLCD_SLEEP) | BIT(STNLCD_OFF);
	mutex_init(&lcd->write_lock);
	mutex_init(&lcd->lock);
	ratelimit_state_init(&lcd->refusals, HZ, REFUSALS_PER_SECOND);
	stnlcd_sync_init(lcd);

	device_initialize(&lcd->dev);
	lcd->dev.class = &stnlcd_class;
	lcd->dev.parent = bus->dev;
	lcd->dev.release = stnlcd_release;

	lcd->id = ida_alloc_max(&stnlcd_ids, STNLCD_MAX_DISPLAYS - 1, GFP_KERNEL);

	err = devm_add_action_or_reset(bus->dev, put_display, lcd);
	if (err)
		return ERR_PTR(err);
	if (lcd->id < 0)
		return ERR_PTR(dev_err_probe(bus->dev, lcd->id,
					     "no number is free; allowed: %d displays\n",
					     STNLCD_MAX_DISPLAYS));

	err = dev_set_name(&lcd->dev, "stnlcd%d", lcd->id);

	return err ? ERR_PTR(err) : lcd;
}

static int get_resources(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);

	if (device_property_present(dev, "label") &&
	    device_property_read_string(dev, "label", &lcd->label))
		return stnlcd_refuse(lcd, -EINVAL, "label is malformed; allowed: a string\n");

	/* A switched supply is no cure: the bus may keep the chip alive. */
	if (lcd->bus->wiring == STNLCD_SPI_3WIRE && !lcd->supply.reset)
		dev_warn(dev, "3-wire SPI without reset-gpios may not recover from a clock glitch; wire reset to a GPIO\n");

	return stnlcd_backlight_init(lcd);
}

static void stop_display_action(void *lcd)
{
	stnlcd_stop(lcd);
}

static int first_light(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);
	unsigned int tries = FIRST_LIGHT_TRIES;
	int err;

	err = devm_add_action_or_reset(dev, stop_display_action, lcd);
	if (err)
		return err;

	mutex_lock(&lcd->lock);
	do {
		err = stnlcd_sync(lcd);
	} while (err && --tries);
	if (!err)
		lcd->life = STNLCD_RUNNING;
	mutex_unlock(&lcd->lock);

	if (!err)
		return 0;

	/* The driver core would take these two for "not my device" and say nothing. */
	return dev_err_probe(dev, err == -ENXIO || err == -ENODEV ? -EIO : err,
			     "cannot start the chip; check its wiring and supply\n");
}

static void delete_class_device(void *dev)
{
	if (device_is_registered(dev))
		device_del(dev);
}

/* A managed action that ends the display ahead of its turn: no attribute or update follows. */
void stnlcd_retire(void *data)
{
	struct stnlcd *lcd = data;

	delete_class_device(&lcd->dev);
	stnlcd_stop(lcd);
}

static void remove_counters(void *dir)
{
	debugfs_remove(dir);
}

static int add_counters(struct stnlcd *lcd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&lcd->dev), stnlcd_debugfs);

	debugfs_create_u64("updates", 0444, dir, &lcd->updates);
	debugfs_create_u64("bytes", 0444, dir, &lcd->bus->bytes);
	debugfs_create_u64("transfers", 0444, dir, &lcd->bus->transfers);
	debugfs_create_u64("errors", 0444, dir, &lcd->errors);
	debugfs_create_u64("recoveries", 0444, dir, &lcd->recoveries);

	return devm_add_action_or_reset(stnlcd_parent(lcd), remove_counters, dir);
}

static int settle_settings(struct stnlcd *lcd)
{
	int err;

	err = stnlcd_settings_load(lcd);
	if (err)
		return err;

	if (lcd->chip->init) {
		err = lcd->chip->init(lcd);
		if (err)
			return err;
	}

	err = lcd->chip->surface->init(lcd);
	if (err)
		return err;

	return stnlcd_settings_check(lcd);
}

/* The class device comes last: whoever sees it may rely on all the rest. */
static int publish_display(struct stnlcd *lcd)
{
	int err;

	err = lcd->chip->surface->publish(lcd);
	if (err)
		return err;

	err = add_counters(lcd);
	if (err)
		return err;

	err = device_add(&lcd->dev);
	if (err)
		return err;

	return devm_add_action_or_reset(stnlcd_parent(lcd), delete_class_device, &lcd->dev);
}

/**
 * stnlcd_probe() - bring up a display
 * @bus: its wires, or the error from attaching them
 * @chip: its controller
 *
 * Return: 0 or an error, which has been logged.
 */
int stnlcd_probe(struct stnlcd_bus *bus, const struct stnlcd_chip *chip)
{
	struct stnlcd *lcd;
	int err;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = stnlcd_create(bus, chip);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	dev_set_drvdata(bus->dev, lcd);

	/* First, so that a refused tree leaves no line of the bus floating. */
	err = stnlcd_supply_init(lcd);
	if (err)
		return err;

	err = settle_settings(lcd);
	if (err)
		return err;

	err = get_resources(lcd);
	if (err)
		return err;

	err = stnlcd_sysfs_init(lcd);
	if (err)
		return err;

	err = first_light(lcd);
	if (err)
		return err;

	return publish_display(lcd);
}
