// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's supplies and reset line. Without supply, a line that idles high would
 * feed the chip through its input, so the bus is parked whenever the supply is off.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/export.h>
#include <linux/regulator/consumer.h>

#include "../bus/lines.h"
#include "stnlcd.h"

/**
 * stnlcd_regulator_get() - get a supply that the node may name
 * @lcd: the display
 * @name: without "-supply"
 * @regulator: takes the supply, or NULL if there is none
 *
 * Return: 0 or an error, which has been logged.
 */
int stnlcd_regulator_get(struct stnlcd *lcd, const char *name, struct regulator **regulator)
{
	struct regulator *found = devm_regulator_get_optional(stnlcd_parent(lcd), name);

	if (IS_ERR(found) && PTR_ERR(found) != -ENODEV)
		return dev_err_probe(stnlcd_parent(lcd), PTR_ERR(found), "cannot get %s-supply\n",
				     name);

	*regulator = IS_ERR(found) ? NULL : found;

	return 0;
}
EXPORT_SYMBOL_GPL(stnlcd_regulator_get);

/* Letting go of a supply need not cut it: it may be shared, or have no switch. */
static void follow_supply(struct stnlcd *lcd)
{
	stnlcd_bus_park(lcd->bus, lcd->supply.logic && !regulator_is_enabled(lcd->supply.logic));
}

static void follow_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd, supply.follow);

	mutex_lock(&lcd->lock);
	if (lcd->state == STNLCD_UNPOWERED)
		follow_supply(lcd);
	mutex_unlock(&lcd->lock);
}

/* Called under the regulator's lock, which comes after the display's. */
static int supply_switched(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct stnlcd_supply *supply = container_of(notifier, struct stnlcd_supply, notifier);

	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		schedule_work(&supply->follow);

	return NOTIFY_OK;
}

static int watch_supply(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	int err;

	err = devm_work_autocancel(stnlcd_parent(lcd), &supply->follow, follow_work);
	if (err)
		return err;

	supply->notifier.notifier_call = supply_switched;

	return devm_regulator_register_notifier(supply->logic, &supply->notifier);
}

int stnlcd_supply_init(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	struct device *dev = stnlcd_parent(lcd);
	int err;

	err = stnlcd_regulator_get(lcd, "vdd", &supply->logic);
	if (err)
		return err;

	supply->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(supply->reset))
		return stnlcd_line_error(dev, "reset", supply->reset);

	if (supply->logic && lcd->bus->park) {
		err = watch_supply(lcd);
		if (err)
			return err;
	}

	mutex_lock(&lcd->lock);
	follow_supply(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

static int enable(struct regulator *regulator)
{
	return regulator ? regulator_enable(regulator) : 0;
}

static void disable(struct regulator *regulator)
{
	if (regulator)
		regulator_disable(regulator);
}

/* The bus is idle again before the reset ends. */
static int pulse_reset(struct stnlcd *lcd)
{
	int err;

	err = stnlcd_gpio_set(lcd->supply.reset, 1);
	if (err)
		return err;

	err = stnlcd_bus_park(lcd->bus, false);
	if (err)
		return err;

	fsleep(lcd->chip->supply_us);

	return stnlcd_gpio_set(lcd->supply.reset, 0);
}

int stnlcd_supply_on(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	int err;

	err = enable(supply->drive);
	if (err)
		return err;

	err = enable(supply->logic);
	if (err)
		goto disable_drive;

	err = pulse_reset(lcd);
	if (err)
		goto disable_logic;

	fsleep(lcd->chip->ready_us);

	/* Lines that the driver does not own may have kept the chip alive all along. */
	lcd->state = supply->reset ? STNLCD_JUST_RESET : STNLCD_STALE;

	return 0;

disable_logic:
	disable(supply->logic);
	follow_supply(lcd);
disable_drive:
	disable(supply->drive);
	return err;
}

void stnlcd_supply_off(struct stnlcd *lcd)
{
	if (lcd->state == STNLCD_UNPOWERED)
		return;

	stnlcd_gpio_set(lcd->supply.reset, 1);
	disable(lcd->supply.logic);
	follow_supply(lcd);
	disable(lcd->supply.drive);

	lcd->state = STNLCD_UNPOWERED;
	lcd->power = STNLCD_OFF;
}
